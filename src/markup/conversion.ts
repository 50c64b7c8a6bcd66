import { lineAt, type Problem } from '../base/problem.ts';
import type { FileResolver, MarkupSettings, Source } from './body.ts';
import type { Snippets } from './snippets/snippets.ts';
import type { TitleLinks } from './title-links.ts';

/** One post on its way to HTML. A format's file exports `toHtml`, which takes this. */
export interface Conversion {
  /** Its text holds no control characters. */
  source: Source;
  settings: MarkupSettings;
  resolver: FileResolver;
  links: TitleLinks;
  snippets: Snippets;
  warn(problem: Problem): void;
  /** For what only `np check` mentions. */
  hint(problem: Problem): void;
}

/** A text with parts cut out. */
export interface Shortened {
  text: string;
  /** For each of its lines, the one that it was. Both are counted from 0. */
  lines: number[];
}

export type Place = Pick<Problem, 'file' | 'line'>;

/** Where `snippet` next starts, looking from `line`, for the parsers that tell only where its block does. */
export function placeOf(source: Pick<Source, 'file' | 'text' | 'firstLine'>, snippet: string, line?: number): Place {
  const { file, text, firstLine } = source;
  let offset = 0;
  for (let at = firstLine; at < (line ?? firstLine); at++) offset = text.indexOf('\n', offset) + 1;
  const found = text.indexOf(snippet.trim().split('\n', 1)[0] ?? '', offset);
  return { file, line: found === -1 ? (line ?? firstLine) : firstLine + lineAt(text, found) - 1 };
}
