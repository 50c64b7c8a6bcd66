// A header's single values at any depth, for what is read from tables and lists and never edited.

export interface Leaf {
  /** The keys as written, and the places in lists, that lead to the value. */
  path: (string | number)[];
  value: string;
}

export interface PlacedLeaf extends Leaf {
  /** An offset on the value's line. */
  start: number;
}

/** Nothing that np reads lies deeper, and YAML's aliases can make a table hold itself. */
export const MAX_DEPTH = 4;

/** The leaves of parsed data. */
export function leavesIn(data: unknown, path: Leaf['path'] = []): Leaf[] {
  if (data === undefined || data === null || path.length > MAX_DEPTH) return [];
  if (typeof data !== 'object') return [{ path, value: String(data) }];
  const entries: [string | number, unknown][] = Array.isArray(data) ? [...data.entries()] : Object.entries(data);
  return entries.flatMap(([key, value]) => leavesIn(value, [...path, key]));
}
