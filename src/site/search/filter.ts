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

/** MurmurHash3's last step, which spreads a hash over the low bits. */
function mixed(number: number): number {
  let hash = Math.imul(number ^ (number >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  // 30 bits, as V8 has to allocate a larger number.
  return (hash ^ (hash >>> 16)) >>> 2;
}

/** FNV-1a. */
export function numberFor(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return mixed(hash);
}

const bitFor = (hash: number, probe: number, size: number) => mixed(hash + probe) % size;

/**
 * A shard that has a term has these keys, and so those of every beginning of the term. The first `known` characters are
 * those of a term whose keys it has already.
 */
export function prefixKeys(term: string, known = 0): string[] {
  const keys: string[] = [];
  for (const length of isGram(term) ? GRAM_PREFIXES : WORD_PREFIXES) {
    if (length > term.length) break;
    if (length > known) keys.push(term.slice(0, length));
  }
  return keys;
}

/** It differs from a word's prefix key, so that a shard must pass both by chance to be tried first in vain. */
export const wholeKey = (term: string) => (isGram(term) ? term : `${term}$`);

/** The words that a term is a whole word for as well: `1.85` and `1` for `1.85.0`. */
export function wordsBeforeJoints(term: string): string[] {
  const joint = Math.max(term.lastIndexOf('.'), term.lastIndexOf('_'));
  return joint > 0 ? [term.slice(0, joint), ...wordsBeforeJoints(term.slice(0, joint))] : [];
}

export const titleKey = (term: string) => `^${term.slice(0, 5)}`;

/** Where the keys are too many for `mostBits`, it lets more queries through in vain. */
export function filterOf(keys: string[], mostBits: number): Filter {
  const cells = new Uint8Array(Math.ceil(Math.min(keys.length * BITS_PER_KEY + 1, mostBits) / 6));
  const size = cells.length * 6;
  const probes = Math.max(1, Math.round((Math.LN2 * size) / (keys.length + 1)));
  for (const key of keys) {
    const hash = numberFor(key);
    for (let probe = 0; probe < probes; probe++) {
      const bit = bitFor(hash, probe, size);
      const cell = Math.floor(bit / 6);
      cells[cell] = (cells[cell] ?? 0) | (1 << (bit % 6));
    }
  }
  return { bits: new TextDecoder().decode(cells.map((cell) => cell + ZERO)), probes };
}

export function mayHave({ bits, probes }: Filter, key: string): boolean {
  for (let probe = 0; probe < probes; probe++) {
    const bit = bitFor(numberFor(key), probe, bits.length * 6);
    if (!((bits.charCodeAt(Math.floor(bit / 6)) - ZERO) & (1 << (bit % 6)))) return false;
  }
  return true;
}
