import { type Field, linesOf, type Span } from './dialect.ts';

const QUOTED = String.raw`"[^"\\\p{Cc}]*"|'[^'\p{Cc}]*'`;
/** Words with single marks or spaces between, none of which means anything to YAML there. */
const plain = (marks: string) =>
  String.raw`[\p{L}\p{N}](?:[\p{L}\p{N}.+/()!?_'${marks}-]|:(?=\d)| +(?=[\p{L}\p{N}(]))*`;
const ITEM = `${QUOTED}|${plain('')}`;
const LINE = new RegExp(
  String.raw`^([A-Za-z]\w{0,99}): +(${QUOTED}|${plain(',')}|\[(?:${ITEM})(?:, *(?:${ITEM}))*\]) *$`,
  'u',
);
const ITEMS = new RegExp(ITEM, 'gu');
const LONGEST_LINE = 2000;

function spanOf(spelling: string, start: number): Span {
  const value = /^["']/.test(spelling) ? spelling.slice(1, -1) : spelling.replace(/^(?:null|\[.*)$/s, '');
  return { value, start, end: start + spelling.length };
}

/**
 * Reads front matter of the plainest kind, a `key: value` or `key: [a, b]` on each line, many times faster than the
 * library and without loading it. Undefined for anything else.
 */
export function plainFields(text: string, offset: number): Field[] | undefined {
  const fields: Field[] = [];
  for (const line of linesOf(text)) {
    const match = line.text.length <= LONGEST_LINE ? LINE.exec(line.text) : null;
    const [, key = '', spelling = ''] = match ?? [];
    if (!match || key === 'null') return undefined;
    const lineStart = offset + line.start;
    const start = lineStart + line.text.indexOf(spelling, key.length + 1);
    const listed = spelling.startsWith('[') ? [...spelling.matchAll(ITEMS)] : undefined;
    const items = listed?.map((item) => spanOf(item[0], start + item.index));
    fields.push({ ...spanOf(spelling, start), key: key.toLowerCase(), lineStart, items });
  }
  return fields;
}
