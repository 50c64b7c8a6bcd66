import type { MarkdownIt, StateBlock } from 'markdown-it';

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
  const startOf = (line: number) => (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
  if (state.src[startOf(first)] !== '[' || (state.sCount[first] ?? 0) - state.blkIndent >= 4) return false;
  const textOf = (line: number) => state.src.slice(startOf(line), state.eMarks[line]).trimEnd();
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
