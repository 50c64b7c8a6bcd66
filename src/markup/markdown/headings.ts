import type { Token } from 'markdown-it';
import { HeadingIds } from '../headings.ts';
import { openingMarker } from './contents.ts';

const CHOSEN_ID = /\{:?\s*#([^\s{}]+)\s*\}$/;
const WORDS = new Set(['text', 'text_special', 'code_inline', 'math_inline']);

/** The layout prints the title, so a first `# Title` that repeats it would show twice. */
export function withoutTitle(tokens: Token[], title: string): Token[] {
  const at = openingMarker(tokens);
  const [opening, inline] = tokens.slice(at, at + 2);
  return opening?.tag === 'h1' && inline && textOf(inline) === title ? tokens.toSpliced(at, 3) : tokens;
}

export function anchorHeadings(tokens: Token[]): void {
  const headings = tokens.flatMap((opening, index) => {
    const inline = opening.type === 'heading_open' && tokens[index + 1];
    return inline ? [{ opening, inline, chosen: takeChosenId(inline) }] : [];
  });
  const ids = new HeadingIds(headings.flatMap(({ chosen }) => chosen ?? []));
  for (const { opening, inline, chosen } of headings) opening.attrSet('id', chosen ?? ids.next(textOf(inline)));
}

function takeChosenId(inline: Token): string | undefined {
  const last = inline.children?.at(-1);
  const found = last?.type === 'text' && CHOSEN_ID.exec(last.content);
  if (!found) return undefined;
  last.content = last.content.slice(0, found.index).trimEnd();
  return found[1];
}

function textOf(inline: Token): string {
  return (inline.children ?? []).map((child) => (WORDS.has(child.type) ? child.content : '')).join('');
}
