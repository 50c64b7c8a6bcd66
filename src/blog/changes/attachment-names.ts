import { dashedWords, slugOf } from '../../post/slug.ts';
import { isIgnored } from '../ignored-files.ts';

const EXTENSION = /(?<=.)(?:\.tar)?\.[a-z\d]{1,12}$/i;

/** Letters, digits and dashes, which mean the same in every format, in an address and on every disk. */
export function safeStem(text: string): string {
  const words = dashedWords(text) || 'file';
  // A slug differs only from the names that Windows or the site keeps for itself.
  return slugOf(words) === words && !isIgnored(words) ? words : `${words}-file`;
}

/** A name under which a file can go into the site. An ending such as `.bak` would keep it out, and joins the stem. */
export function safeName(name: string): string {
  const extension = EXTENSION.exec(name)?.[0] ?? '';
  const safe = safeStem(name.slice(0, name.length - extension.length)) + extension.toLowerCase();
  return isIgnored(safe) ? safeStem(name) : safe;
}

/** A safe name, and then the same with 2, 3 and so on. */
export const numberedName = (name: string, count: number) => (count === 1 ? name : name.replace(/\.|$/, `-${count}$&`));
