// A Bloom filter for each shard of the index, by which the browser tells which shards a query needs.
import { isGram } from './terms.ts';

const BITS_PER_KEY = 6;
const WORD_PREFIXES = [3, 4, 6, 8, 11, 15, 20];
const GRAM_PREFIXES = [1, 2, 3];

/** Six bits to a character, which stays text and which gzip packs again. */
export interface Filter {
  bits: string;
  probes: number;
}

const ZERO = '0'.charCodeAt(0);

/** FNV-1a, with MurmurHash3's last step to spread it over the low bits. */
export function numberFor(text: string, seed = 0x811c9dc5): number {
  let hash = seed;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

/** A shard that has a term has these keys, and so those of every beginning of the term. */
export function prefixKeys(term: string): string[] {
  const lengths = isGram(term) ? GRAM_PREFIXES : WORD_PREFIXES;
  return lengths.filter((length) => length <= term.length).map((length) => term.slice(0, length));
}

/** It differs from a word's prefix key, so that a shard must pass both by chance to be tried first in vain. */
export const wholeKey = (term: string) => (isGram(term) ? term : `${term}$`);

/** Of the term, and of `1.85` for `1.85.0`. */
export function wholeKeys(term: string): string[] {
  const joint = Math.max(term.lastIndexOf('.'), term.lastIndexOf('_'));
  return joint > 0 ? [wholeKey(term), ...wholeKeys(term.slice(0, joint))] : [wholeKey(term)];
}

export const titleKey = (term: string) => `^${term.slice(0, 5)}`;

/** Where the keys are too many for `mostBits`, it lets more queries through in vain. */
export function filterOf(keys: Set<string>, mostBits: number): Filter {
  const cells = new Uint8Array(Math.ceil(Math.min(keys.size * BITS_PER_KEY + 1, mostBits) / 6));
  const size = cells.length * 6;
  const probes = Math.max(1, Math.round((Math.LN2 * size) / (keys.size + 1)));
  for (const key of keys) {
    for (let probe = 0; probe < probes; probe++) {
      const bit = numberFor(key, probe + 1) % size;
      const cell = Math.floor(bit / 6);
      cells[cell] = (cells[cell] ?? 0) | (1 << (bit % 6));
    }
  }
  return { bits: new TextDecoder().decode(cells.map((cell) => cell + ZERO)), probes };
}

export function mayHave({ bits, probes }: Filter, key: string): boolean {
  for (let probe = 0; probe < probes; probe++) {
    const bit = numberFor(key, probe + 1) % (bits.length * 6);
    if (!((bits.charCodeAt(Math.floor(bit / 6)) - ZERO) & (1 << (bit % 6)))) return false;
  }
  return true;
}
