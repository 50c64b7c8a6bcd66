// The operators and the methods of texts, lists and dates whose results np knows. None of them changes anything.
import { isData } from '../../read/data.ts';
import { isTooSlow } from '../../read/slow-patterns.ts';
import { asDate, asList, type Callable, called, isCallable, isPrimitive, memberOf, printed, UNKNOWN } from './value.ts';

const LONGEST = 100_000;

const words = (text: string) => new Set(text.trim().split(/\s+/));
const TEXT_METHODS = words(`
  at charAt concat endsWith includes indexOf lastIndexOf match normalize padStart replace replaceAll slice split
  startsWith substr substring toLowerCase toString toUpperCase trim trimEnd trimStart`);
const LIST_METHODS = words('at concat flat includes indexOf join slice toReversed');
const DATE_METHODS = words('getTime valueOf toISOString toJSON getUTCFullYear getUTCMonth getUTCDate');

/** A value that is too large is as good as unknown. */
export const limited = (value: unknown) =>
  (typeof value === 'string' || Array.isArray(value)) && value.length > LONGEST ? UNKNOWN : value;

function takesTooLong(owner: unknown, name: string, [first]: unknown[]): boolean {
  if (owner instanceof RegExp) return isTooSlow(owner, String(first));
  const pattern = name === 'match' ? new RegExp(first as string) : first;
  return typeof owner === 'string' && pattern instanceof RegExp && isTooSlow(pattern, owner);
}

function builtIn(owner: unknown, name: string, args: unknown[]): unknown {
  try {
    if (args.includes(UNKNOWN) || takesTooLong(owner, name, args)) return UNKNOWN;
    return limited(Object(owner)[name](...args));
  } catch {
    return UNKNOWN;
  }
}

function listMethod(list: unknown[], name: string, args: unknown[]): unknown {
  const results = () => list.map((item, index) => called(args[0], item, index, list));
  switch (name) {
    case 'map':
      return results();
    case 'flatMap':
      return limited(results().flat());
    case 'filter': {
      // An item stays if it cannot be told whether it would, as a draft is known by its own header.
      const kept = results();
      return list.filter((_, index) => kept[index]);
    }
    case 'find':
    case 'findIndex':
    case 'some':
    case 'every': {
      const found = results();
      return found.includes(UNKNOWN) ? UNKNOWN : list[name]((_, index) => found[index]);
    }
    case 'reduce':
      return args.length === 2 ? list.reduce((sum, item) => called(args[0], sum, item), args[1]) : UNKNOWN;
    // An order has no bearing on an address.
    case 'sort':
    case 'toSorted':
      return list;
    case 'reverse':
      return list.toReversed();
    case 'pop':
      return list.at(-1);
    case 'shift':
      return list[0];
    default:
      return LIST_METHODS.has(name) && !list.includes(UNKNOWN) ? builtIn(list, name, args) : UNKNOWN;
  }
}

export function methodResult(owner: unknown, name: string, args: unknown[]): unknown {
  if (Array.isArray(owner)) return listMethod(owner, name, args);
  if (typeof owner === 'string') {
    const usual = name.replace('Locale', '');
    return TEXT_METHODS.has(usual) ? builtIn(owner, usual, args) : UNKNOWN;
  }
  if (owner instanceof Date) {
    // The machines that build sites keep UTC.
    const inUtc = name.replace(/^get(?=FullYear|Month|Date)/, 'getUTC');
    return DATE_METHODS.has(inUtc) ? builtIn(owner, inUtc, []) : UNKNOWN;
  }
  if (owner instanceof RegExp) return name === 'test' || name === 'exec' ? builtIn(owner, name, args) : UNKNOWN;
  if (name === 'toString') return printed(owner) ?? UNKNOWN;
  return called(memberOf(owner, name), ...args);
}

const OPERATORS = new Map<string, (a: number, b: number) => unknown>([
  ['+', (a, b) => limited(a + b)],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['<', (a, b) => a < b],
  ['>', (a, b) => a > b],
  ['<=', (a, b) => a <= b],
  ['>=', (a, b) => a >= b],
]);

export function operatorResult(operator: string, left: unknown, right: unknown): unknown {
  if (left === UNKNOWN || right === UNKNOWN) return UNKNOWN;
  if (operator === 'in') return isData(right) && isPrimitive(left) ? Object.hasOwn(right, String(left)) : UNKNOWN;
  if (/^[=!]==$/.test(operator)) return (left === right) === (operator === '===');
  if (/^[=!]=$/.test(operator)) return (printed(left ?? null) === printed(right ?? null)) === (operator === '==');
  const result = OPERATORS.get(operator);
  const [a, b] = [left, right].map((each) => (each instanceof Date && operator !== '+' ? each.getTime() : each));
  return result && isPrimitive(a) && isPrimitive(b) ? result(a as number, b as number) : UNKNOWN;
}

const ofKnown =
  (result: Callable): Callable =>
  (...args) => {
    try {
      return args.includes(UNKNOWN) ? UNKNOWN : result(...args);
    } catch {
      return UNKNOWN;
    }
  };

const ofNumbers =
  (result: (...numbers: number[]) => number): Callable =>
  (...args) =>
    args.every((each) => typeof each === 'number') ? result(...args) : UNKNOWN;

const entriesOf = (table: unknown) => Object.entries(Object(table));

/** A site is read as it was built for its readers. */
export const ENVIRONMENT = { NODE_ENV: 'production', MODE: 'production', PROD: true, DEV: false };

export const GLOBALS = {
  undefined,
  process: { env: ENVIRONMENT, argv: [] },
  String: ofKnown((value) => printed(value) ?? UNKNOWN),
  Number: ofKnown(Number),
  Boolean: ofKnown(Boolean),
  encodeURI: ofKnown((text) => encodeURI(String(text))),
  encodeURIComponent: ofKnown((text) => encodeURIComponent(String(text))),
  Date: ofKnown((time) =>
    time === undefined ? UNKNOWN : new Date(typeof time === 'string' ? asDate(time) : (time as number)),
  ),
  URL: ofKnown((url, base) => new URL(String(url), base as string | undefined)),
  RegExp: ofKnown((source, flags) => new RegExp(String(source), flags as string | undefined)),
  Set: ofKnown((items) => [...new Set(asList(items))]),
  Map: ofKnown((pairs) => {
    if (!Array.isArray(pairs) || !pairs.every(Array.isArray)) return UNKNOWN;
    const map = new Map(pairs as [unknown, unknown][]);
    return { get: (key: unknown) => map.get(key) ?? UNKNOWN };
  }),
  Math: { ceil: ofNumbers(Math.ceil), floor: ofNumbers(Math.floor), max: ofNumbers(Math.max) },
  Promise: { all: (items: unknown) => items, resolve: (value: unknown) => value },
  Array: {
    isArray: ofKnown(Array.isArray),
    from: ofKnown((given, change) => {
      const length = isData(given) && given.length;
      const items = typeof length === 'number' && length <= LONGEST ? Array.from({ length }) : given;
      if (!Array.isArray(items)) return UNKNOWN;
      return isCallable(change) ? listMethod(items, 'map', [change]) : items;
    }),
  },
  Object: {
    freeze: (value: unknown) => value,
    keys: ofKnown((table) => entriesOf(table).map(([key]) => key)),
    values: ofKnown((table) => entriesOf(table).map(([, value]) => value)),
    entries: ofKnown(entriesOf),
    assign: ofKnown((...tables) => Object.fromEntries(tables.filter(isData).flatMap(entriesOf))),
  },
};
