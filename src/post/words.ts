// What counts as a word, for a post's length and for comparing its versions.
import { normalize, plainText } from '../base/encoding.ts';
import { Refusal } from '../base/problem.ts';
import { splitSource } from './header.ts';
import { scanHeader } from './scan.ts';

/** These scripts put no spaces between words, so each character counts as one, as in word processors. */
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const PIECE = new RegExp(String.raw`[${UNSPACED}]|[^\s${UNSPACED}]+`, 'gu');
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

/** The runs of text between blanks, with where each starts. Marks such as `*` and `==` are among them. */
export const piecesOf = (text: string) => [...text.matchAll(PIECE)];

export const isWord = (piece: string) => LETTER_OR_DIGIT.test(piece);

export const countWords = (text: string) => text.match(PIECE)?.filter(isWord).length ?? 0;

/** The text of a source whatever its encoding. What is in none that np knows is read as well as it can be. */
export function anyText(bytes: Buffer, file: string): string {
  try {
    return plainText(bytes, file);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return bytes.toString().replace(/\r\n?/g, '\n');
  }
}

/** The text below the header, or all of it if the header cannot be read. */
export function bodyText(bytes: Buffer, file: string): string {
  try {
    const { text, body } = splitSource(bytes, file);
    // An Org header is part of the text to convert.
    const end = scanHeader(text, file).layout?.end;
    return end === undefined ? body : normalize(text.slice(end));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return anyText(bytes, file);
  }
}
