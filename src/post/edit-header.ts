import { decode, encode, lineEndOf, oneLine } from '../base/encoding.ts';
import { Refusal } from '../base/problem.ts';
import type { Cover } from './cover.ts';
import { type Dialect, type Field, joined, type Span, type Value } from './dialects/dialect.ts';
import { meta } from './dialects/meta.ts';
import { listIn, splitSource } from './header.ts';
import { COVER_KEYS, KEYS, type Key } from './keys.ts';
import { type Presentation, presentationIn } from './presentation.ts';
import { dialectFor, fieldFor, scanHeader } from './scan.ts';

export type HeaderEdits = Partial<Record<Key, Value>>;

const ORDER = Object.keys(KEYS) as Key[];

const splice = (text: string, start: number, end: number, insert: string) =>
  text.slice(0, start) + insert + text.slice(end);

function entriesOf(edits: HeaderEdits): [Key, Value][] {
  return ORDER.flatMap((key) => (edits[key] === undefined ? [] : [[key, edits[key]] as [Key, Value]]));
}

export type NewCover = Omit<Cover, 'line'>;

export function coverEntries({ url, alt, hidden }: NewCover): [string, string][] {
  const image: [string, string] = [hidden ? COVER_KEYS.hidden : COVER_KEYS.shown, url];
  return alt ? [image, [COVER_KEYS.alt, alt]] : [image];
}

const linesFor = (dialect: Dialect, entries: [string, Value][]) =>
  entries.map(([key, value]) => dialect.line(key, dialect.spell(value, '')));

function headerLines(dialect: Dialect, edits: HeaderEdits, cover?: NewCover): string[] {
  const lines = linesFor(dialect, [...entriesOf(edits), ...(cover ? coverEntries(cover) : [])]);
  return dialect.fence ? [dialect.fence, ...lines, dialect.fence] : lines;
}

/** A whole header for a new file, ending with a line break. */
export function newHeader(file: string, values: HeaderEdits, cover?: NewCover): string {
  return `${headerLines(dialectFor(file), values, cover).join('\n')}\n`;
}

function removeItem(text: string, item: Span, items: Span[]): string {
  const before = /(?:\r\n?|\n)[ \t]*(?:-[ \t]+)?$/.exec(text.slice(0, item.start));
  const after = /^[ \t]*,?[ \t]*(?=[\r\n]|(#))/.exec(text.slice(item.end));
  // An item with a line to itself takes the line along, unless a comment shares it.
  if (before && after) {
    const start = before.index + (after[1] ? before[0].search(/[^\r\n]|$/) : 0);
    return splice(text, start, item.end + after[0].length, '');
  }
  const index = items.indexOf(item);
  const [previous, next] = [items[index - 1], items[index + 1]];
  return previous ? splice(text, previous.end, item.end, '') : splice(text, item.start, next?.start ?? item.end, '');
}

/** Takes a list one item closer to `wanted`, leaving the other items with their quotes and comments. */
function stepList(text: string, dialect: Dialect, items: Span[], last: Span, wanted: string[]): string {
  const index = items.findIndex((item, at) => oneLine(item.value) !== wanted[at]);
  const item = items[index];
  if (item && items.length > wanted.length) return removeItem(text, item, items);
  const like = item ?? last;
  const spelling = dialect.spell(wanted[item ? index : items.length] ?? '', text.slice(like.start, like.end));
  if (item) return splice(text, item.start, item.end, spelling);
  const dash = /(?:\r\n?|\n)[ \t]*-[ \t]+$/.exec(text.slice(0, last.start))?.[0];
  const at = dash ? last.end + text.slice(last.end).search(/[\r\n]/) : last.end;
  return splice(text, at, at, (dash ?? ', ') + spelling);
}

function holds(field: Field | undefined, value: Value): boolean {
  if (typeof value === 'string') return field !== undefined && oneLine(field.value) === value;
  return field !== undefined && listIn(field).join('\n') === value.join('\n');
}

function insertLines(text: string, at: number, lines: string[]): string {
  const lineEnd = lineEndOf(text);
  const added = lines.join(lineEnd);
  return splice(text, at, at, at === text.length && !/[\r\n]$/.test(text) ? lineEnd + added : added + lineEnd);
}

function step(text: string, file: string, key: Key, value: Value): string {
  const { dialect, layout } = scanHeader(text, file);
  const lineEnd = lineEndOf(text);
  if (!layout) return headerLines(dialect, { [key]: value }).join(lineEnd) + lineEnd + text;

  const field = fieldFor(layout.fields, key);
  if (!field) {
    const later = ORDER.slice(ORDER.indexOf(key) + 1).map((other) => fieldFor(layout.fields, other)?.lineStart);
    const at = Math.min(later.find((start) => start !== undefined) ?? layout.insertAt, layout.insertAt);
    return insertLines(text, at, linesFor(dialect, [[key, value]]));
  }
  const last = field.items?.at(-1);
  if (field.items && last && typeof value !== 'string') return stepList(text, dialect, field.items, last, value);
  const was = text.slice(field.start, field.end);
  // A list that the author wrote as one text stays one text.
  const spelling = dialect.spell(dialect.fence && was && !field.items ? joined(value) : value, was);
  return splice(text, field.start, field.end, text[field.start - 1] === ':' && !was ? ` ${spelling}` : spelling);
}

/** Sets header values. Every other byte stays, and the result is read back before it is trusted. */
export function editHeader(bytes: Buffer, file: string, edits: HeaderEdits): Buffer {
  const decoded = decode(bytes, file);
  let { text } = decoded;
  for (const [key, value] of entriesOf(edits)) {
    const current = () => fieldFor(scanHeader(text, file).layout?.fields ?? [], key);
    let stepsLeft = 1 + (current()?.items?.length ?? 0) + (typeof value === 'string' ? 0 : value.length);
    while (!holds(current(), value)) {
      if (stepsLeft-- === 0) {
        const cause = `np cannot write "${joined(value)}" as the ${key} of this header`;
        throw new Refusal({ file, cause, fix: 'Change that line by hand' });
      }
      text = step(text, file, key, value);
    }
  }
  return encode({ ...decoded, text }, file);
}

const [LINE_END, TAG_END] = [/.*(?:\r\n?|\n)?/y, /[^>]*>[ \t]*(?:\r\n?|\n)?/y];

/** Picks the fields of these keys, under any of their names. */
export const havingKey = (keys: Key[]) => (field: Field) =>
  keys.some((key) => KEYS[key].some((name) => name === field.key));

/** A source's text without some of its header's lines. */
export function withoutFields(text: string, file: string, goes: (field: Field) => boolean): string {
  const { dialect, layout } = scanHeader(text, file);
  const [fields, fieldEnd] = [layout?.fields ?? [], dialect === meta ? TAG_END : LINE_END];
  return fields.reduceRight((rest, field, at) => {
    if (!goes(field)) return rest;
    const { lineStart, end } = field;
    fieldEnd.lastIndex = end;
    const lineEnd = end + (fieldEnd.exec(text)?.[0].length ?? 0);
    return splice(rest, lineStart, Math.min(lineEnd, fields[at + 1]?.lineStart ?? lineEnd), '');
  }, text);
}

export function removeFields(bytes: Buffer, file: string, goes: (field: Field) => boolean): Buffer {
  const decoded = decode(bytes, file);
  return encode({ ...decoded, text: withoutFields(decoded.text, file, goes) }, file);
}

/** Gives a cover to a source that has a header. One that has a use of its own for those keys stays as it is. */
export function addCover(bytes: Buffer, file: string, cover: NewCover): Buffer {
  const decoded = decode(bytes, file);
  const { dialect, layout } = scanHeader(decoded.text, file);
  if (!layout) return bytes;
  const leafKeys = layout.leaves().map(({ path }) => String(path[0]).toLowerCase());
  const taken = new Set(dialect.fence ? [...leafKeys, ...layout.fields.map(({ key }) => key)] : leafKeys);
  if (taken.has(COVER_KEYS.shown) || taken.has(COVER_KEYS.hidden)) return bytes;
  const entries = coverEntries(cover).filter(([key]) => !taken.has(key));
  return encode({ ...decoded, text: insertLines(decoded.text, layout.insertAt, linesFor(dialect, entries)) }, file);
}

/** Adds those of the values on which a source says nothing itself. */
export function withPresentation(bytes: Buffer, file: string, presentation: Presentation): Buffer {
  const entries = Object.entries(presentation);
  if (entries.length === 0) return bytes;
  const parts = splitSource(bytes, file);
  const has = presentationIn(parts, file);
  const lacked = entries.filter(([key]) => !(key in has || fieldFor(parts.fields, key as Key)));
  return editHeader(bytes, file, Object.fromEntries(lacked.map(([key, value]) => [key, String(value)])));
}

/** Puts another text below the header, in the file's own encoding and line ends. */
export function replaceBody(bytes: Buffer, file: string, body: string): Buffer {
  // A title that was the old text's heading must outlive it, and so must an attribute such as `:unlisted:`.
  const parts = splitSource(bytes, file);
  const { heading } = parts;
  const decoded = decode(heading ? editHeader(bytes, file, { title: oneLine(heading) }) : bytes, file);
  const { layout } = scanHeader(decoded.text, file);
  const header = decoded.text.slice(0, layout?.end ?? layout?.bodyAt ?? 0);
  const gap = header ? '\n'.repeat(/[\r\n]$/.test(header) ? 1 : 2) : '';
  const text = header + (gap + body).replaceAll('\n', lineEndOf(decoded.text));
  return withPresentation(encode({ ...decoded, text }, file), file, presentationIn(parts, file));
}
