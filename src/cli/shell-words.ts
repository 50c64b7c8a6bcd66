/** Reads a command line that is being typed, and writes text that the shell takes literally. Nothing is expanded. */

export type Quote = '' | '"' | "'" | "$'";

export interface TypedLine {
  /** Without their quotes and backslashes. The last is the one being typed, and may be empty. */
  words: string[];
  /** The quote that is open at the end. */
  quote: Quote;
}

const PIECE = new RegExp(
  [
    /(?<blank>[ \t\n]+)/,
    /\$'(?<ansi>(?:\\.|[^'\\])*)\\?(?<ansiEnd>')?/,
    /'(?<single>[^']*)(?<singleEnd>')?/,
    /\$?"(?<double>(?:\\.|[^"\\])*)\\?(?<doubleEnd>")?/,
    /\\(?<escaped>.?)/,
    /./,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gs',
);

const fromAnsi = (text: string) =>
  text.replace(/\\(?:x([\da-fA-F]{1,2})|([\\'"?!]))/g, (_, code, plain) =>
    code ? String.fromCharCode(Number.parseInt(code, 16)) : plain,
  );

export function readLine(line: string): TypedLine {
  const words: string[] = [];
  let word = '';
  let quote: Quote = '';
  for (const { 0: piece, index, groups = {} } of line.matchAll(PIECE)) {
    const { blank, ansi, single, double, escaped } = groups;
    if (blank) {
      if (index > 0) words.push(word);
      word = '';
    } else if (ansi !== undefined) {
      word += fromAnsi(ansi);
      if (!groups.ansiEnd) quote = "$'";
    } else if (single !== undefined) {
      word += single;
      if (!groups.singleEnd) quote = "'";
    } else if (double !== undefined) {
      // zsh escapes an exclamation mark here too.
      word += double.replace(/\\([$`"\\!])/g, '$1');
      if (!groups.doubleEnd) quote = '"';
    } else word += escaped ?? piece;
  }
  return { words: [...words, word], quote };
}

const ESCAPES: Record<Quote, (text: string) => string> = {
  '': (text) => text.replace(/[^\w.,/+%\u0080-\uffff-]/g, '\\$&'),
  // Within double quotes a backslash would stop history expansion, but stay in the word.
  '"': (text) => text.replace(/[$`"\\]/g, '\\$&').replaceAll('!', '"\\!"'),
  "'": (text) => text.replaceAll("'", "'\\''"),
  // Readline takes \' for the end of the quote.
  "$'": (text) => text.replace(/['\\!]/g, (mark) => `\\x${mark.charCodeAt(0).toString(16)}`),
};

/** A word as it is typed to a shell: in single quotes, unless it needs none. */
export const quoted = (word: string) => (ESCAPES[''](word) === word ? word : `'${ESCAPES["'"](word)}'`);

/** What bash must insert where `quote` is open, for the word to go on with exactly `text`. */
export function escapeForBash(text: string, quote: Quote): string {
  const escaped = ESCAPES[quote](text);
  const mark = quote.at(-1);
  if (!mark) return escaped;
  // Readline drops a quote that the insertion starts with, and adds no closing quote if it ends with one.
  const start = escaped.startsWith(mark) ? mark : '';
  return start + escaped + (escaped.endsWith(mark) ? mark : '');
}
