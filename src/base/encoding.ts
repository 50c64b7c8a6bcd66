import { isAscii, isUtf8 } from 'node:buffer';
import { lineAt, Refusal } from './problem.ts';

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** A file's text with all that is needed to get the very same bytes back. */
export interface Decoded {
  text: string;
  encoding: Encoding;
  bom: boolean;
}

// Bytes 0x80 to 0x9f. TextDecoder cannot encode, and some Node releases decode this code page as Latin-1.
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

/** A UTF-8 sequence, or a run of high bytes too long for a Western language: either rules out Windows-1252. */
const NOT_WINDOWS_1252 = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\x80-\xff]{4}/;

/** `„groß“` and `café »` are valid UTF-8 by chance. The lead bytes that Western UTF-8 really uses are left out. */
const WORD_END = /(?<=[A-Za-z])[\xc6-\xe1\xe3-\xff][\x85\x91-\x94\x96\x97\xa0\xab\xbb]+/g;

const isWindows1252 = (latin: string) => !NOT_WINDOWS_1252.test(latin.replace(WORD_END, ''));

const UTF_32_MARKS = ['fffe0000', '0000feff'];

function encodingOf(bytes: Buffer): Encoding {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

function unknownEncoding(bytes: Buffer, file: string): Refusal {
  const lossy = normalize(bytes.toString('utf8'));
  return new Refusal({
    file,
    line: lineAt(lossy, lossy.indexOf('\ufffd')),
    cause: 'the encoding is neither UTF-8, UTF-16 nor Windows-1252, or is a mix of them',
    fix: 'Save the file as UTF-8',
  });
}

function decodeAs(encoding: Encoding, bytes: Buffer, file: string): string {
  if (encoding === 'utf-8') return bytes.toString('utf8');
  if (encoding !== 'windows-1252') {
    if (bytes.length % 2) throw new Refusal({ file, cause: 'UTF-16 text is cut short', fix: 'Save it as UTF-8' });
    return (encoding === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
  }
  const latin = bytes.toString('latin1');
  if (!isWindows1252(latin)) throw unknownEncoding(bytes, file);
  return latin.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

export function decode(bytes: Buffer, file: string): Decoded {
  if (UTF_32_MARKS.includes(bytes.toString('hex', 0, 4))) throw unknownEncoding(bytes, file);
  const encoding = encodingOf(bytes);
  const text = decodeAs(encoding, bytes, file);
  const bom = text.startsWith('\ufeff');
  return { text: bom ? text.slice(1) : text, encoding, bom };
}

export function encode({ text, encoding, bom }: Decoded, file: string): Buffer {
  const whole = bom ? `\ufeff${text}` : text;
  if (encoding === 'utf-8') return Buffer.from(whole, 'utf8');
  if (encoding === 'utf-16le') return Buffer.from(whole, 'utf16le');
  if (encoding === 'utf-16be') return Buffer.from(whole, 'utf16le').swap16();
  const latin = whole.replace(/[\u0100-\u{10ffff}]/gu, (character) => {
    const index = WINDOWS_1252.indexOf(character);
    if (index !== -1) return String.fromCharCode(0x80 + index);
    const cause = `the file is in Windows-1252, which has no "${character}"`;
    throw new Refusal({ file, cause, fix: 'Save it as UTF-8 first' });
  });
  const bytes = Buffer.from(latin, 'latin1');
  if (isAscii(bytes) || (isWindows1252(latin) && !isUtf8(bytes))) return bytes;
  const cause = 'the file is in Windows-1252, and with this change could be taken for UTF-8';
  throw new Refusal({ file, cause, fix: 'Save it as UTF-8 first' });
}

/** LF line ends and composed accents, so that the way a file was saved never shows in a page. */
export function normalize(text: string): string {
  return text.replace(/\r\n?/g, '\n').normalize('NFC');
}

export const lineEndOf = (text: string) => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

export function plainText(bytes: Buffer, file: string): string {
  return normalize(decode(bytes, file).text);
}

/** For titles, tags and settings: one line, with nothing that a terminal or an XML parser would act on. */
export function oneLine(text: string): string {
  return text
    .replace(/[\t\n\v\f\r\u0085\u2028\u2029]+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '')
    .trim()
    .normalize('NFC');
}
