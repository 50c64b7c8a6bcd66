// The signs of an author's text that np's Markdown, or a later step of the import, could take for markup.
import emoji from 'markdown-it-emoji/lib/data/full.mjs';

const anyOf = (...patterns: RegExp[]) => patterns.map(({ source }) => source).join('|');

/** A backslash before these starts a formula, even when it is doubled. */
const TEX_START = /\\(?=[([]|begin\{|eqref\{)/;
/** A snippet's call, or a template tag or a list of attributes that the import would translate. */
const TAG_START = /(?<=\{)[{%:]/;
/** The import would rewrite what follows as a link's address or its attributes, even after a backslash. */
const AFTER_LINK = /(?<=\])\(|^\{/;
const PERCENT_PAIR = /(?<=%)%/;

/**
 * What these mean depends on the paragraphs around them, or on the blog, so reading one paragraph back cannot clear them.
 * A line end stands before the text of a line's start.
 */
const ALWAYS = anyOf(
  TEX_START,
  TAG_START,
  AFTER_LINK,
  PERCENT_PAIR,
  /\\(?=[!-/:-@[-`{-~]|$)/,
  /\$(?=\$)|(?<=\$)\$/,
  /\[(?=\^)/,
  /(?<=\n@?)\[(?=!|[ xX]\](?:\s|$)|\[?[tT][oO][cC]\])|(?<=\n\[)\[(?=[tT][oO][cC]\])/,
  /(?<=\n)(?::(?=\s|$)|-(?=[-\s]*$)|[^\S\n])/,
  /(?<=\n)(?::(?=::)|!(?=!! )|\?(?=\?\?\+? ))/,
  /(?<=\n)R(?=EADMORE$)/,
);

/** Each of these is escaped only in a paragraph that would not read back without. */
export const DOUBTFUL = [
  /(?<=\n)[-+=>#]|(?<=\n\d{1,9})[.)](?=\s|$)/,
  /(?<=^|[\s{]|\{:)#/,
  /\*/,
  /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/u,
  /`/,
  /~/,
  /=(?==)|(?<==)=|^=|=$/,
  /\$/,
  /</,
  /&(?=#?\w+;)/,
  /\]/,
  /\[/,
  /!$/,
  /\|/,
  /:(?=\/\/)|(?<=[wW]{3})\.|(?<=\S)@/,
];

const EMOJI_NAME = /(?<![a-zA-Z\d/=]):(?=([\w+-]+):(?![a-zA-Z\d/]))/g;
const ENTITIES = new Map(Object.entries({ '\u00a0': '&nbsp;', '<': '&lt;', '>': '&gt;', '&': '&amp;' }));
export const entityOf = (sign: string) => ENTITIES.get(sign) ?? `&#${sign.codePointAt(0)};`;

const patterns = new Map<string, RegExp>();

/** `doubtful` are those of `DOUBTFUL` to escape. */
export function escaped(words: string, startsLine: boolean, doubtful: RegExp[]): string {
  const source = [ALWAYS, ...doubtful.map(({ source }) => source)].join('|');
  const pattern = patterns.get(source) ?? new RegExp(source, 'gu');
  patterns.set(source, pattern);
  const line = startsLine ? `\n${words}` : words;
  const places = new Set([...line.matchAll(pattern)].map(({ index }) => index));
  for (const { 1: name = '', index } of line.matchAll(EMOJI_NAME)) if (Object.hasOwn(emoji, name)) places.add(index);
  if (places.size === 0) return words;
  const written = line.split('').map((sign, at) => {
    if (!places.has(at)) return sign;
    // `\(` and `\]` belong to formulas, and the import finds a tag even after a backslash.
    const needsEntity = /[\s(\]<R]/.test(sign) || line.slice(at, at + 8).search(TEX_START) === 0;
    return needsEntity ? entityOf(sign) : `\\${sign}`;
  });
  return written.slice(Number(startsLine)).join('');
}

const IN_HTML = new RegExp(
  anyOf(/[&<>]/, TAG_START, AFTER_LINK, PERCENT_PAIR, TEX_START, /\$(?=[^$]*\$)/, /(?<=!)\[/),
  'g',
);

/** For text within an HTML block, where np still reads formulas, snippets and comments. */
export const escapedInHtml = (words: string) => words.replace(IN_HTML, entityOf);
