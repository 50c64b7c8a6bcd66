// Takes a block out of the list or quote that it stands in, and puts one in.

const MARGIN = /^[\s>]*(?:(?:[-*+]|\d+\.) +)?/;

export const lineBefore = (text: string, at: number) => text.slice(text.slice(0, at).lastIndexOf('\n') + 1, at);

/** What the further lines of a block start with, if its first starts with this. */
export const indentBelow = (start: string) => (MARGIN.exec(start)?.[0] ?? '').replace(/[^\s>]/g, ' ');

export const indented = (block: string, indent: string) =>
  block.replace(/\n(?=(.?))/g, (_, next) => `\n${next ? indent : indent.trimEnd()}`);

/** Code keeps its own indentation, so it loses `indent` only if every line has that. */
export function withoutIndent(code: string, indent: string): string {
  const [first = '', ...rest] = code.split('\n');
  const isIndented = rest.every((line) => line.startsWith(indent) || indent.startsWith(line.trimEnd()));
  return isIndented ? [first, ...rest.map((line) => line.slice(indent.length))].join('\n') : code;
}

/** Without the empty lines around it, the quote marks of `indent`, and the spaces that all its lines start with. */
export function dedented(block: string, indent = ''): string {
  const quoteMarks = new RegExp(String.raw`^(?:[ \t]*>){0,${indent.split('>').length - 1}}`, 'gm');
  const [first = '', ...rest] = block.replace(quoteMarks, '').trimEnd().split('\n');
  const least = rest.reduce((min, line) => (line.trim() ? Math.min(min, line.search(/\S/)) : min), Infinity);
  const lines = [first.trimStart(), ...rest.map((line) => line.slice(least))];
  return lines.join('\n').replace(/^\n+/, '');
}

/** Gives a block that takes the place of `start` to `end` lines of its own, indented as Markdown needs it to be. */
export function asBlock(block: string, text: string, start: number, end: number): string {
  const before = lineBefore(text, start);
  const indent = indentBelow(before);
  const followsHtml = /\w["'\s/]*>[ \t]*\n[ \t]*$/.test(text.slice(Math.max(0, start - 200), start));
  const opening = before.length === indent.length ? (followsHtml ? `\n${indent}` : '') : `\n\n${indent}`;
  const rest = /^[ \t]*(\n?)[ \t]*(\n|$)?/.exec(text.slice(end, end + 200));
  const needsGap = rest?.[2] === undefined && (!rest?.[1] || block.endsWith('>'));
  return opening + indented(block, indent) + (needsGap ? (rest?.[1] ? '\n' : `\n\n${indent}`) : '');
}
