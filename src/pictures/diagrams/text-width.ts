// How wide text will be in the reader's fonts, without having them. In doubt the guess is too wide.

/** Helvetica's widths, in ems. */
const GROUPS: [string, number][] = [
  ["ijl'|", 0.24],
  [' !,./:;I[\\]ft', 0.28],
  ['()-`r"{}*', 0.36],
  ['Jcksvxyz^', 0.5],
  ['abdeghnopqu0123456789#$?_L', 0.56],
  ['+<=>~FTZ', 0.61],
  ['&ABEKPSVXY', 0.67],
  ['CDHNRUwGOQ', 0.76],
  ['Mm%жмфшщыюæœ', 0.87],
  ['W@ЖМФШЩЫЮÆŒ', 1.02],
];
const WIDTHS = new Map(GROUPS.flatMap(([characters, width]) => [...characters].map((each) => [each, width] as const)));

const EUROPEAN = /[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{sc=Hebrew}]/u;

export function emsOf(character: string): number {
  const known = WIDTHS.get(character) ?? WIDTHS.get(character.normalize('NFD').charAt(0));
  if (known) return known;
  if (/[\p{Mn}\p{Cf}]/u.test(character)) return 0;
  if (/\p{Extended_Pictographic}/u.test(character)) return 1.3;
  if (EUROPEAN.test(character) && character < '\uff00') return /\p{Lu}/u.test(character) ? 0.78 : 0.6;
  return 1;
}

export function textWidth(text: string, size: number, isBold = false): number {
  return [...text].reduce((sum, character) => sum + emsOf(character), 0) * size * (isBold ? 1.13 : 1.03);
}
