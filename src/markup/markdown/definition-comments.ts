import type { MarkdownIt, StateBlock } from 'markdown-it';
import { indentOf, lineOf, startOf } from './lines.ts';

const OPENING = /^\[(?:\/\/|comment)\]:[ \t]*(?:#|<>)(?=\s|$)/i;
const CLOSING: Record<string, string> = { '(': ')', '"': '"' };

/**
 * `[//]: # (a note)` hides its note by being a link definition. CommonMark prints it if it follows a line of text,
 * holds brackets or has none around it.
 */
export function definitionComments(markdown: MarkdownIt): void {
  markdown.block.ruler.after('reference', 'definition_comment', comment, { alt: ['paragraph', 'blockquote'] });
}

function comment(state: StateBlock, first: number, limit: number, silent: boolean): boolean {
  if (state.src[startOf(state, first)] !== '[' || indentOf(state, first) >= 4) return false;
  const textOf = (line: number) => lineOf(state, line);
  const opening = OPENING.exec(textOf(first))?.[0];
  if (!opening) return false;
  if (silent) return true;

  const closing = CLOSING[textOf(first).slice(opening.length).trim().charAt(0)] ?? '';
  const goesOnAt = (line: number) => line < limit && !state.isEmpty(line) && !OPENING.test(textOf(line));
  let last = first;
  while (!textOf(last).endsWith(closing) && goesOnAt(last + 1)) last++;
  state.line = (textOf(last).endsWith(closing) ? last : first) + 1;
  return true;
}
