// A placeholder's number is written in private-use characters, which no format takes into a heading's id.

const ZERO = 0xe000;

/** The source of a pattern that matches such a number. */
export const PRIVATE_DIGITS = '[\ue000-\ue009]+';

export const toPrivateDigits = (number: number) =>
  String(number).replace(/\d/g, (digit) => String.fromCharCode(ZERO + Number(digit)));

export const fromPrivateDigits = (digits: string) =>
  Number([...digits].map((digit) => digit.charCodeAt(0) - ZERO).join(''));
