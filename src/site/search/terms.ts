// Turns text into the terms of the index, at build time and in the browser alike. Characters are named by range, as
// `\p{L}` and Intl.Segmenter would differ with the version of Unicode that each machine knows.
import { once, remembered } from '../../base/once.ts';

/** Chinese, Japanese, Korean and emoji. Where words are not set apart, a term starts at every character. */
const IN_PAIRS = String.raw`\u1100-\u11ff\u2e80-\u2fdf\u3005-\u3007\u3040-\u30fa\u30fc-\u312f\u31f0-\u31ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff\u{1f300}-\u{1faff}\u{20000}-\u{3ffff}`;
/** Thai, Lao, Myanmar and Khmer, whose few letters make pairs too common to tell posts apart. */
const IN_TRIPLES = String.raw`\u0e01-\u0e4e\u0e80-\u0ecf\u1000-\u103f\u1780-\u17d3`;
const PUNCTUATION = String.raw`\0-/:-@\[-\x60{-\xbf\xd7\xf7\u02b9-\u02ff\u055a-\u055f\u0589\u05be\u05f3\u05f4\u0600-\u061f\u066a-\u066d\u06d4\u0964\u0965\u0e4f\u0e5a\u0e5b\u0f04-\u0f14\u104a\u104b\u1360-\u1368\u17d4-\u17da\u2000-\u2bff\u2e00-\u2e7f\u3000-\u303f\u30fb\ud800-\uf8ff\ufe10-\ufe6f\ufff0-\uffff\u{1f000}-\u{1f2ff}`;

const LETTERS = `[^${PUNCTUATION}${IN_PAIRS}${IN_TRIPLES}]+`;
/** As in `foo_bar` and `1.75`. */
const JOINT = String.raw`_+|(?<=\d)\.(?=\d)`;
/** As in `c++` and `c#`. */
const ENDING = String.raw`\+\+|(?<=\b[a-z])#(?!\w)`;
const WORD = `${LETTERS}(?:(?:${JOINT})${LETTERS})*(?:${ENDING})?`;

const tokenPattern = once(() => new RegExp(`([${IN_PAIRS}]+)|([${IN_TRIPLES}]+)|${WORD}`, 'gu'));

/** A character beyond ASCII, with the marks that make one kana or one Korean syllable of it. */
export const FOLDABLE = /[\x80-\u{10ffff}](?:[\u1160-\u11ff\uff9e\uff9f]|\u3099|\u309a)*/gu;

const ACCENTS = String.raw`\u0300-\u036f\u0591-\u05bd\u05bf-\u05c7\u0640\u064b-\u065f\u0670`;
const INVISIBLE = String.raw`\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff`;
const ignoredPattern = once(() => new RegExp(`[${ACCENTS}${INVISIBLE}]`, 'g'));

/** Letters that Unicode does not take apart, and that people type in more than one way. */
const SPELLINGS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ı: 'i',
  ς: 'σ',
  '\u0629': '\u0647',
  '\u0649': '\u064a',
  '\u06cc': '\u064a',
  '\u06a9': '\u0643',
};
const ARABIC_DIGIT = /[\u0660-\u0669\u06f0-\u06f9]/;
/** The article, with a conjunction or a preposition before it. */
const ARABIC_ARTICLE = /^\u0648?(?:[\u0628\u0641\u0643]?\u0627\u0644|\u0644\u0644)(?=..)/;

const LONGEST_TERM = 40;

const foldings = new Map<string, string>();

export function foldCharacter(character: string): string {
  return remembered(foldings, character, () => {
    if (ARABIC_DIGIT.test(character)) return String(character.charCodeAt(0) % 16);
    const plain = character.normalize('NFKD').toLowerCase().replace(ignoredPattern(), '');
    return SPELLINGS[plain] ?? (/^[\u1100-\u11ff\u3040-\u30ff]/.test(plain) ? plain.normalize('NFC') : plain);
  });
}

/** Without case, accents and full-width forms. */
export const fold = (text: string) => text.replace(FOLDABLE, foldCharacter).toLowerCase();

/** A word, or a run of a script that has no spaces. */
export interface Token {
  text: string;
  start: number;
  /** For a run, the number of characters in each of its terms. */
  gram?: number;
}

export function* tokensIn(folded: string): Generator<Token> {
  for (const { 0: text, 1: pairs, 2: triples, index: start } of folded.matchAll(tokenPattern())) {
    yield { text, start, gram: pairs ? 2 : triples ? 3 : undefined };
  }
}

/** The last are shorter, so that every character of the run starts one. */
function gramsOf(run: string, length: number): string[] {
  const characters = [...run];
  return characters.map((_, at) => characters.slice(at, at + length).join(''));
}

/** The terms under which a token is found: `foo_bar` also under `bar`, and `v1.2` under `1.2`. */
export function indexTerms({ text, gram }: Token): string[] {
  if (gram) return gramsOf(text, gram);
  const terms = text.includes('_') ? [text, ...text.split(/_+/)] : [text];
  const bare = text.replace(/^v(?=\d)/, '').replace(ARABIC_ARTICLE, '');
  if (bare !== text) terms.push(bare);
  return terms.map((term) => term.slice(0, LONGEST_TERM));
}

/** A post has a token of a query if it has, for each of these, a term that starts with it. */
export function queryTerms({ text, gram }: Token): string[] {
  if (!gram) return [text.slice(0, LONGEST_TERM)];
  const grams = gramsOf(text, gram);
  return grams.slice(0, Math.max(1, grams.length - gram + 1));
}

export const termsIn = (text: string) => [...tokensIn(fold(text))].flatMap(indexTerms);

const FIRST_IN_RUNS = '\u0e01';
const runPattern = once(() => new RegExp(`^[${IN_PAIRS}${IN_TRIPLES}]`, 'u'));

export const isGram = (term: string) => term >= FIRST_IN_RUNS && runPattern().test(term);
