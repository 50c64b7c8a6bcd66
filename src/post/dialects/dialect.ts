import type { Problem } from '../../base/problem.ts';
import type { PlacedLeaf } from './leaves.ts';

/** A value and the place of its spelling, quotes included, in the file's text. */
export interface Span {
  value: string;
  start: number;
  end: number;
}

export interface Field extends Span {
  /** In lower case. */
  key: string;
  /** Where the key's line starts. */
  lineStart: number;
  /** Present if the value is a list in the dialect's own syntax. */
  items?: Span[];
}

export const leafOf = ({ key, value, start }: Field): PlacedLeaf => ({ path: [key], value, start });

/** Where the parts of a header are. */
export interface Layout {
  fields: Field[];
  /** The values among which a cover may be. */
  leaves(): PlacedLeaf[];
  /** Where a new line can go. */
  insertAt: number;
  bodyAt: number;
  /** Where the header ends, if the text to convert starts earlier. */
  end?: number;
  /** Where the dialect reads less than the author seems to have meant. */
  warnings?: Problem[];
}

export type Value = string | string[];

/** One way of writing a header. */
export interface Dialect {
  /** Undefined if the text does not open with such a header. */
  scan(text: string, file: string): Layout | undefined;
  /** Spells a value that replaces `was`, in the same quotes where they can hold it. */
  spell(value: Value, was: string): string;
  line(key: string, spelling: string): string;
  /** The line above and below the header, if the dialect has one. */
  fence?: string;
}

export const isStamp = (value: string) => /^\d{4}-\d\d-\d\dT[\d:+]+$/.test(value);

export const joined = (value: Value) => (typeof value === 'string' ? value : value.join(', '));

export interface Line {
  text: string;
  start: number;
  /** Where the next line starts. */
  next: number;
}

export function* linesOf(text: string, from = 0): Generator<Line> {
  const lines = /([^\r\n]*)(?:\r\n?|\n|$)/g;
  lines.lastIndex = from;
  for (const match of text.matchAll(lines)) {
    if (match[0]) yield { text: match[1] ?? '', start: match.index, next: match.index + match[0].length };
  }
}

/** Reads a `key: value` line, given a pattern for all that comes before the value, with the key as its group. */
export function fieldOn(line: Line, opening: RegExp): Field | undefined {
  const match = opening.exec(line.text);
  if (!match?.[1]) return undefined;
  const value = line.text.slice(match[0].length).trimEnd();
  const start = line.start + match[0].length;
  return { key: match[1].toLowerCase(), value, start, end: start + value.length, lineStart: line.start };
}
