// What counts as a word, for a post's length and for comparing its versions.
import { normalize, plainText } from '../../base/encoding.ts';
import { unlessRefused } from '../../base/problem.ts';
import { splitSource } from '../header.ts';
import { scanHeader } from '../scan.ts';

/** These scripts put no spaces between words, so each character counts as one, as in word processors. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const PIECE = new RegExp(String.raw`[${UNSPACED}]|[^\s${UNSPACED}]+`, 'gu');
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** The runs of text between blanks, with where each starts. Marks such as `*` and `==` are among them. */
export const piecesOf = (text: string) => [...text.matchAll(PIECE)];

export const isWord = (piece: string) => LETTER_OR_DIGIT.test(piece);

export const countWords = (text: string) => text.match(PIECE)?.filter(isWord).length ?? 0;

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
