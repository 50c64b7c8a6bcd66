import { lineAt, Refusal } from '../../base/problem.ts';
import { linesOf } from './dialect.ts';

export interface FrontMatter {
  start: number;
  end: number;
  bodyAt: number;
}

/** Finds the text between two fences at the top of a file. */
export function frontMatter(text: string, file: string, fence: '---' | '+++'): FrontMatter | undefined {
  let start: number | undefined;
  for (const line of linesOf(text)) {
    const content = line.text.trimEnd();
    if (start !== undefined) {
      if (content === fence || (fence === '---' && content === '...')) {
        return { start, end: line.start, bodyAt: line.next };
      }
    } else if (content.trimStart() === fence) start = line.next;
    else if (content) return undefined;
  }
  if (start === undefined) return undefined;
  const line = lineAt(text, start - 1);
  throw new Refusal({ file, line, cause: 'the front matter never ends', fix: `Close it with a line of ${fence}` });
}
