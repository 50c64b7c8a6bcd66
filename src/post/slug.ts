/** Leaves room under the usual 255 bytes for an extension and a temporary file's suffix. */
const MAX_BYTES = 180;

/** The site's own pages, and the names that Windows keeps for devices. */
const RESERVED = /^(?:index|404|con|prn|aux|nul|com\d|lpt\d)$/;

/** Latin letters that Unicode does not take apart into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  þ: 'th',
};

function cutToFit(slug: string): string {
  if (Buffer.byteLength(slug) <= MAX_BYTES) return slug;
  const { read } = new TextEncoder().encodeInto(slug, new Uint8Array(MAX_BYTES));
  return slug.slice(0, read).replace(/-$/, '');
}

/** The letters and digits of a text joined by dashes; empty if it has none. */
export function dashedWords(text: string): string {
  const plain = text
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=[a-zæø])\p{M}+/gu, '')
    .normalize('NFC')
    .replace(/[ßæœøđðħıłþ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
  return cutToFit(plain.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join('-') ?? '');
}

/** Gives a text of symbols alone a name of its own. */
export function codePoints(text: string): string {
  return cutToFit([...text.trim()].map((character) => character.codePointAt(0)?.toString(16)).join('-'));
}

export function slugOf(title: string): string {
  const slug = dashedWords(title) || `post-${codePoints(title) || 'untitled'}`;
  return RESERVED.test(slug) ? `${slug}-post` : slug;
}
