// Tables that older engines drew, and that GitHub's rules would print as text or cut short.
import { htmlBlocksIn, rangeAt, replaceInProse } from '../code-ranges.ts';

/** Two or more lines that each have a bar. */
const ROWS = /^(?=.*\|).+(?:\n(?=.*\||[ :+-]+$).+)+/gm;
/** kramdown also takes `+` between the dashes, and `=` above a footer. */
const RULE = /^(?=.*[|+])(?=.*[-=])[ \t|+:=-]+$/;
const CODE_SPAN = /(?<!`)(`+)[^`]+\1(?!`)/g;
const BAR = /(?<!\\)\|/g;

const cellsIn = (row: string) =>
  row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(BAR);

const withCodeWhole = (row: string) => row.replace(CODE_SPAN, (code) => code.replace(BAR, '\\|'));

function ruleOf(typed: string, columns: number): string {
  const given = cellsIn(typed.replaceAll('+', '|'));
  if (given.length === columns && given.every((cell) => /^\s*:?-+:?\s*$/.test(cell)) && !typed.includes('+'))
    return typed;
  const cells = Array.from({ length: columns }, (_, at) => given[at]?.trim() ?? '');
  return `|${cells.map((cell) => `${cell.startsWith(':') ? ':' : ''}---${/.:$/.test(cell) ? ':' : ''}`).join('|')}|`;
}

function mendedTable(typed: string, needsNoHeader: boolean): string | undefined {
  const lines = typed.split('\n');
  if (RULE.test(lines[0] ?? '')) lines.shift();
  const [header = '', rule = ''] = lines;
  const indent = /^ */.exec(header)?.[0] ?? '';
  const hasHeader = RULE.test(rule);
  if (!hasHeader && !(needsNoHeader && lines.every((line) => /^ *\|.*\S.*\|/.test(line) || RULE.test(line))))
    return undefined;
  const columns = Math.max(...(hasHeader ? [header] : lines).map((row) => cellsIn(withCodeWhole(row)).length));
  const rows = lines
    .slice(hasHeader ? 2 : 0)
    .filter((row) => !(RULE.test(row) && /[-=]{3}/.test(row) && needsNoHeader))
    .map((row) => (cellsIn(row).length > columns ? withCodeWhole(row) : row));
  const head = hasHeader ? withCodeWhole(header) : `${indent}|${' |'.repeat(columns)}`;
  const written = ruleOf(hasHeader ? rule : '', columns);
  return [head, written === rule ? rule : indent + written, ...rows].join('\n');
}

/** With `needsNoHeader`, lines that start with a bar are a table by themselves. */
export function withTablesMended(text: string, needsNoHeader: boolean): string {
  if (text.search(ROWS) === -1) return text;
  const html = htmlBlocksIn(text);
  return replaceInProse(text, 'md', ROWS, ({ 0: typed, index }) => {
    const startsBlock = /(?:^|\n)[ \t]*\n$|^\n?$/.test(text.slice(Math.max(0, index - 40), index));
    // Within a formula, bars are signs.
    if (rangeAt(html, index) || /^\s*(?:>|[-*+] |\d+\. |\$\$)/.test(typed)) return undefined;
    return mendedTable(typed, needsNoHeader && startsBlock);
  });
}
