// What counts as a word, for a post's length and for comparing its versions.
import { normalize, plainText } from '../../base/encoding.ts';
import { unlessRefused } from '../../base/problem.ts';
import { splitSource } from '../header.ts';
import { scanHeader } from '../scan.ts';

/** Chinese and Japanese put no spaces between words, so each character counts as one, as in word processors. */
const [HAN, KANA] = [String.raw`\p{sc=Han}`, String.raw`\p{sc=Hiragana}\p{sc=Katakana}`];
/** These have spaces only between phrases. It takes a dictionary to find their words, which have about four letters. */
const PHRASED = String.raw`\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const PIECE = new RegExp(String.raw`[^\s${HAN}${KANA}${PHRASED}]+|[${HAN}${KANA}]|(?:[${PHRASED}]\p{M}*){1,4}`, 'gu');
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** The runs of text between blanks, with where each starts. Marks such as `*` and `==` are among them. */
export const piecesOf = (text: string) => [...text.matchAll(PIECE)];

export const isWord = (piece: string) => LETTER_OR_DIGIT.test(piece);

/** The ranges that hold all the scripts above. Most texts have none of them, and are counted in a quicker way. */
const MAY_BE_UNSPACED = /[\u0e00-\u19ff\u2e80-\uffff]/;
const SPACED_WORD = /[\p{L}\p{N}]\S*/gu;

function countOf(pattern: RegExp, text: string): number {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

export const countWords = (text: string) =>
  MAY_BE_UNSPACED.test(text) ? (text.match(PIECE)?.filter(isWord).length ?? 0) : countOf(SPACED_WORD, text);

/** How many of each an adult reads in a minute. */
const SPEED = { words: 230, han: 350, kana: 700 };
const [EACH_HAN, EACH_KANA] = [new RegExp(HAN, 'gu'), new RegExp(`[${KANA}]`, 'gu')];

export interface Length {
  words: number;
  /** To read it: a whole number, and at least 1. */
  minutes: number;
}

export function lengthOf(text: string): Length {
  const words = countWords(text);
  const [han, kana] = MAY_BE_UNSPACED.test(text) ? [countOf(EACH_HAN, text), countOf(EACH_KANA, text)] : [0, 0];
  const minutes = (words - han - kana) / SPEED.words + han / SPEED.han + kana / SPEED.kana;
  return { words, minutes: Math.max(1, Math.round(minutes)) };
}

/** The text of a source whatever its encoding. What is in none that np knows is read as well as it can be. */
export const anyText = (bytes: Buffer, file: string) =>
  unlessRefused(() => plainText(bytes, file)) ?? normalize(bytes.toString());

/** The text below the header, or all of it if the header cannot be read. */
export function bodyText(bytes: Buffer, file: string): string {
  const parts = unlessRefused(() => splitSource(bytes, file));
  if (!parts) return anyText(bytes, file);
  // An Org header is part of the text to convert.
  const end = scanHeader(parts.text, file).layout?.end;
  return end === undefined ? parts.body : normalize(parts.text.slice(end));
}
