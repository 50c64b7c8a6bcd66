import markdownIt, { type Token } from 'markdown-it';
import { Splices } from '../../markup/html/splices.ts';
import type { Format } from '../../post/formats.ts';

export type Range = [start: number, end: number];

const markdown = markdownIt({ html: true });

const HTML_CODE = String.raw`<(?<tag>pre|code|textarea)\b(?<!<!--(?:(?!-->).){0,200})[^<>]*>[\s\S]*?<\/\k<tag>>`;
const CODE_SPAN = String.raw`(?<![\\\x60])(?<ticks>\x60+)(?!\x60)(?:[^\n]|\n(?![ \t]*\n))+?(?<!\x60)\k<ticks>(?!\x60)`;

const CODE: Record<Format, RegExp> = {
  md: new RegExp(`${CODE_SPAN}|${HTML_CODE}`, 'gi'),
  html: new RegExp(HTML_CODE, 'gi'),
  adoc: /^(-{4,}|\.{4,}|\/{4,})[ \t]*\n(?:.*\n)*?\1[ \t]*$|^```.*\n(?:.*\n)*?```|(?<=\n\n|^\[(?:source|listing|literal)\b.*\n)(?:[ \t]+(?![-*.]+ )|(?<=\]\n))\S.*(?:\n.+)*|`[^`\n]+`/gm,
  org: /^[ \t]*#\+begin_(src|example)\b[\s\S]*?^[ \t]*#\+end_\1|^[ \t]*: .*|(?<=^|[\s(])([=~])\S.*?\2(?=$|[\s.,;:)])/gim,
};

function blockTokens(text: string): Token[] {
  const tokens: Token[] = [];
  markdown.block.parse(text, markdown, {}, tokens);
  return tokens;
}

export const hasWrappedParagraph = (text: string) =>
  blockTokens(text).some(({ type, content }) => type === 'inline' && content.includes('\n'));

function markdownBlocks(text: string, ...types: string[]): Range[] {
  const tokens = blockTokens(text);
  const starts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return tokens.flatMap(({ type, map }): Range[] =>
    map && types.includes(type) ? [[starts[map[0]] ?? 0, starts[map[1]] ?? text.length]] : [],
  );
}

/** Where Markdown is not read, as HTML stands around it. */
export const htmlBlocksIn = (text: string) => markdownBlocks(text, 'html_block');

/** Where a text has code samples, in order. */
export function codeRangesIn(text: string, format: Format): Range[] {
  const ranges: Range[] = [];
  let from = 0;
  for (const block of [
    ...(format === 'md' ? markdownBlocks(text, 'fence', 'code_block') : []),
    [text.length, text.length] as Range,
  ]) {
    for (const { 0: code, index } of text.slice(from, block[0]).matchAll(CODE[format])) {
      ranges.push([from + index, from + index + code.length]);
    }
    ranges.push(block);
    from = block[1];
  }
  return ranges;
}

export function rangeAt(ranges: Range[], at: number): Range | undefined {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((ranges[middle]?.[1] ?? 0) <= at) low = middle + 1;
    else high = middle;
  }
  const range = ranges[low];
  return range && range[0] <= at ? range : undefined;
}

/** The matches of a global pattern that start outside code. */
export function* matchesInProse(text: string, format: Format, pattern: RegExp): Generator<RegExpExecArray> {
  const search = new RegExp(pattern);
  let code: Range[] | undefined;
  for (let match = search.exec(text); match; match = search.exec(text)) {
    code ??= codeRangesIn(text, format);
    const sample = rangeAt(code, match.index);
    if (sample) search.lastIndex = sample[1];
    else yield match;
  }
}

/** Where `change` gives nothing, the match stays. */
export function replaceInProse(
  text: string,
  format: Format,
  pattern: RegExp,
  change: (match: RegExpExecArray) => string | undefined,
): string {
  const output = new Splices(text);
  for (const match of matchesInProse(text, format, pattern)) {
    output.replace(match.index, match.index + match[0].length, change(match) ?? match[0]);
  }
  return output.toString();
}
