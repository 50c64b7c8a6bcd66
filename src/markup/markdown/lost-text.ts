// The places where markdown-it drops text, or prints a comment, and does not say so.
import type { Token } from 'markdown-it';
import { Refusal } from '../../base/problem.ts';
import type { Source } from '../body.ts';
import { LIMITS } from '../limits.ts';
import type { Warn } from './environment.ts';

const CONTAINERS = new Set(['list_item_open', 'blockquote_open', 'footnote_reference_open', 'dd_open']);

/** At its limit the parser skips all the rest of the text. */
export function refuseDeepNesting(tokens: Token[], { file, firstLine }: Source): void {
  const deepest = tokens.find(({ type, level }) => level >= LIMITS.blockDepth - 1 && CONTAINERS.has(type));
  if (!deepest) return;
  const line = firstLine + (deepest.map?.[0] ?? 0);
  throw new Refusal({ file, line, cause: 'Lists and quotes are nested too deeply', fix: 'Use fewer levels' });
}

export function warnOfLostText(tokens: Token[], text: string, warn: Warn): void {
  const nesting = notesThatCiteThemselves(tokens);
  let lines: string[] | undefined;
  let line = 0;
  let columns = 0;
  let openComment: number | undefined;
  for (const token of tokens) {
    const { type, content } = token;
    line = token.map?.[0] ?? line;
    if (type === 'table_open') columns = 0;
    else if (type === 'th_open') columns++;
    else if (type === 'tr_open' && columns > 0) {
      lines ??= text.split('\n');
      checkRow(lines[line] ?? '', columns, line, warn);
    } else if (type === 'fence') checkFence(token, line, warn);
    else if (type === 'inline') {
      if (openComment !== undefined && hasText(token, '-->')) {
        const cause = 'A comment that starts within a paragraph has to end in it, so this one is shown';
        warn(openComment, cause, 'Start it on a line of its own');
        openComment = undefined;
      }
      if (
        content.includes('^[') &&
        token.children?.some((child) => nesting.has(child.meta?.id) && child.type === 'footnote_ref')
      ) {
        warn(line, 'A footnote within an inline footnote is left out', 'Write the outer one as [^label]');
      }
      const opening = content.lastIndexOf('<!--');
      if (opening !== -1 && content[opening - 1] !== '\\' && hasText(token, '<!--')) {
        openComment = line + content.slice(0, opening).split('\n').length - 1;
      }
    }
  }
}

/** The plugin gives a note that is first cited in an inline note that note's own number, and loses its text. */
function notesThatCiteThemselves(tokens: Token[]): Set<unknown> {
  const found = new Set<unknown>();
  tokens.forEach(({ type, meta }, at) => {
    if (type !== 'footnote_open' || meta?.label) return;
    const words = tokens[at + 2]?.children ?? [];
    if (words.some((word) => word.type === 'footnote_ref' && word.meta?.id === meta?.id)) found.add(meta?.id);
  });
  return found;
}

const hasText = ({ children }: Token, text: string) =>
  children?.some(({ type, content }) => type === 'text' && content.includes(text));

function checkRow(row: string, columns: number, line: number, warn: Warn): void {
  const cells = row.replace(/^[\s>]*\|?/, '').split(/(?<!\\)\|/);
  const dropped = cells
    .slice(columns)
    .join('|')
    .replace(/\|\s*$/, '')
    .trim();
  if (!/[^\s|]/.test(dropped) || /^<!--.*-->$/.test(dropped)) return;
  const cause = `This row has more cells than the table's header, so "${dropped}" is left out`;
  warn(line, cause, 'Write a | within a cell as \\|, also in code');
}

/** What follows the language is options, unless the block has nothing else. */
function checkFence({ info, content }: Token, line: number, warn: Warn): void {
  if (content.trim() || !/\S\s+\S/.test(info)) return;
  warn(line, 'The text on the opening line of a code block is not shown', 'Move it to the next line');
}
