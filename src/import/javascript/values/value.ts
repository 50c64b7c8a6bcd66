// The values that np reads out of a site's scripts.
import { type Data, isData } from '../../read/data.ts';

/** Stands for whatever only running the script could tell. */
export const UNKNOWN = Symbol('unknown');

/** One of np's own, or one that reads the result of a site's function. It is never the site's code itself. */
export type Callable = (...args: unknown[]) => unknown;

export const isCallable = (value: unknown): value is Callable => typeof value === 'function';

export const isPrimitive = (value: unknown) =>
  value === null || ['string', 'number', 'boolean', 'undefined'].includes(typeof value);

export const asString = (value: unknown) => (typeof value === 'string' ? value : undefined);

export const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

/** What a value prints as, if that is known. */
export function printed(value: unknown): string | undefined {
  if (value instanceof URL) return value.href;
  return isPrimitive(value) ? String(value) : undefined;
}

/** Nothing is read from a prototype, so no expression reaches the program that reads it. */
export function memberOf(owner: unknown, key: unknown): unknown {
  if (owner === UNKNOWN || owner === null || owner === undefined || !isPrimitive(key)) return UNKNOWN;
  const name = String(key);
  if (owner instanceof URL) return name === 'href' || name === 'origin' || name === 'pathname' ? owner[name] : UNKNOWN;
  if (Object.hasOwn(Object(owner), name)) return Object(owner)[name];
  return isCallable(owner) ? UNKNOWN : undefined;
}

export const memberAt = (owner: unknown, ...keys: string[]) => keys.reduce(memberOf, owner);

export const called = (callee: unknown, ...args: unknown[]) => (isCallable(callee) ? callee(...args) : UNKNOWN);

/** A function of one text, which may not know its answer. */
export const ofText =
  (change: (text: string, options: Data) => string | undefined): Callable =>
  (text, options) =>
    (typeof text === 'string' || typeof text === 'number'
      ? change(String(text), isData(options) ? options : {})
      : undefined) ?? UNKNOWN;

/** A value without its unknown parts and functions, as front matter could hold it. */
export function knownPart(value: unknown): unknown {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  if (value instanceof URL) return value.href;
  if (Array.isArray(value)) return value.map(knownPart).filter((item) => item !== undefined);
  if (!isData(value)) return isPrimitive(value) ? value : undefined;
  const entries = Object.entries(value).map(([key, item]) => [key, knownPart(item)]);
  return Object.fromEntries(entries.filter(([, item]) => item !== undefined));
}

export function knownData(value: unknown): Data {
  const known = knownPart(value);
  return isData(known) ? known : {};
}

const YAML_WORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
  ['~', null],
]);

/** np reads YAML as text, where a script would have seen `false`. */
export function withTypes(value: unknown): unknown {
  if (typeof value === 'string') return YAML_WORDS.has(value) ? YAML_WORDS.get(value) : value;
  if (Array.isArray(value)) return value.map(withTypes);
  return isData(value) ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withTypes(item)])) : value;
}

const HAS_ZONE = /(?:z|gmt|utc|:\d\d(?:\.\d+)? ?[+-][\d:]+)$|^[\d-]{10}$/i;

/** A date of front matter as a script got it, on a machine that keeps UTC. */
export function asDate(written: string): Date | string {
  const date = new Date(HAS_ZONE.test(written) ? written : `${written.replace(/(?<=\d)T/, ' ')} UTC`);
  return Number.isNaN(date.getTime()) ? written : date;
}
