// Parses front matter and settings files, and looks up their keys.
import { parse as parseToml } from 'smol-toml';
import { parseDocument } from 'yaml';

/** Front matter or a configuration file. */
export type Data = Record<string, unknown>;

export type Syntax = 'yaml' | 'toml' | 'json' | 'properties';

export interface Parsed {
  data: Data;
  /** The text broke the rules of its syntax, and was read a line at a time. */
  damaged?: boolean;
}

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);

export const unquoted = (text: string) => /^(["'])((?:(?!\1).)*)\1$/.exec(text.trim())?.[2] ?? text.trim();

const BARE_DATE = /^([ \t]*[\w.-]+[ \t]*=[ \t]*)(\d{4}-\d\d?-\d+(?:[T ]\d[^\s#]*)?)/gm;

function parseYaml(text: string): unknown {
  // Some generators take a tab for two spaces.
  for (const attempt of new Set([text, text.replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', '  '))])) {
    // The failsafe schema keeps every value as it was written: a title of 1.10, a date with its offset.
    const document = parseDocument(attempt, { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' });
    if (document.errors.length === 0) return document.toJS() ?? {};
  }
  return undefined;
}

function byLines(text: string): Data {
  const data = new Map<string, string | string[]>();
  let open = '';
  for (const line of text.split('\n')) {
    const [, key, value = ''] = /^\s*"?([a-z_][\w.-]*)"?\s*[:=：]\s*(.*?),?$/i.exec(line.trimEnd()) ?? [];
    const item = /^\s*-\s*(\S.*)/.exec(line)?.[1];
    if (key && !data.has(key)) data.set(key, /^\[.*\]$/.test(value) ? itemsIn(value) : unquoted(value));
    else if (item && open) data.set(open, [data.get(open) || [], unquoted(item)].flat());
    open = key ?? open;
  }
  return Object.fromEntries(data);
}

/** The items of `a, b` or `["a", "b"]`. */
export function itemsIn(list: string): string[] {
  return list
    .replace(/^\s*\[(.*)\]\s*$/, '$1')
    .split(/[,，、]/)
    .map(unquoted)
    .filter(Boolean);
}

const PARSERS: Record<Syntax, (text: string) => unknown> = {
  yaml: parseYaml,
  // The library would turn 30 February into a day in March.
  toml: (text) => parseToml(text.replace(BARE_DATE, '$1"$2"')),
  json: (text) => JSON.parse(text),
  properties: (text) => byLines(text.replace(/\\\n\s*/g, '')),
};

export function parseData(text: string, syntax: Syntax): Parsed {
  let data: unknown;
  try {
    data = PARSERS[syntax](text);
    // A YAML value may hold itself, and nothing could walk that.
    if (syntax === 'yaml') JSON.stringify(data);
  } catch {
    data = undefined;
  }
  return isData(data) ? { data } : { data: byLines(text), damaged: true };
}

/** Generators differ in the case of their keys, and Ruby's may start with a colon. */
function ownValue(data: unknown, key: string): unknown {
  if (!isData(data)) return undefined;
  const found = Object.keys(data).find((name) => name.toLowerCase().replace(/^:/, '') === key);
  return found === undefined ? undefined : data[found];
}

/** The value at a dotted path in lower case. */
export function valueAt(data: unknown, path: string): unknown {
  return ownValue(data, path) ?? (path.includes('.') ? path.split('.').reduce(ownValue, data) : undefined);
}

/** Every text in a value, however its lists are nested. */
export function textsIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(textsIn);
  if (value === undefined || value === null || typeof value === 'object') return [];
  return /^\s*(?:~|null)?\s*$/.test(String(value)) ? [] : [String(value).trim()];
}

/** The first of these keys that holds a text. */
export function textAt(data: unknown, ...paths: string[]): string | undefined {
  return paths.flatMap((path) => textsIn(valueAt(data, path)))[0];
}

export function tableAt(data: unknown, ...paths: string[]): Data {
  return paths.map((path) => valueAt(data, path)).find(isData) ?? {};
}

export const isOn = (data: unknown, path: string) => /^(?:true|yes|on)$/i.test(textAt(data, path) ?? '');
export const isOff = (data: unknown, path: string) => /^(?:false|no|off)$/i.test(textAt(data, path) ?? '');
export const listMatches = (data: unknown, path: string, item: RegExp) =>
  item.test(textsIn(valueAt(data, path)).join(' '));
