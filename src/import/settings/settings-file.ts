import { join } from 'node:path';
import { type Decoded, decode, encode, lineEndOf, oneLine } from '../../base/encoding.ts';
import { unlessRefused } from '../../base/problem.ts';
import { assignmentsOf, type Table } from '../../base/toml.ts';
import type { Step } from '../../blog/changes/steps.ts';
import { readIfThere } from '../../blog/disk.ts';
import { exampleLine } from '../../blog/init.ts';
import { SETTINGS_FILE } from '../../blog/settings/settings.ts';
import { checkedSettings } from '../../blog/settings/validation.ts';
import type { MenuEntry } from '../../site/settings.ts';

/** Once it is one line with no control character, JSON and TOML write a text alike. */
const quoted = (text: string) => JSON.stringify(oneLine(text));

export const settingLine = (key: string, value: string) => `${key} = ${quoted(value)}`;

const escaped = (line: string) =>
  line.replace(/[^\0-~]/gu, (character) => `\\U${character.codePointAt(0)?.toString(16).padStart(8, '0')}`);

const headingsOf = (toml: string) => assignmentsOf(toml).filter(({ tokens }) => tokens.length === 0);

/** The start of a statement's line, or of the comments right above it, which are about it. */
function above(toml: string, start: number): number {
  const lines = toml.slice(0, start).split(/(?<=\n|\r(?!\n))/);
  if (/^[ \t]*$/.test(lines.at(-1) ?? '')) lines.pop();
  while (/^[ \t]*#(?! *\w+ *=)/.test(lines.at(-1) ?? '')) lines.pop();
  return lines.join('').length;
}

/** The blog's `site.toml` as an import adds to it. An addition that would leave it invalid is not made. */
export class SettingsFile {
  /** What it said before. */
  readonly chosen: Table;
  readonly added: string[] = [];
  readonly #before: Buffer | null;
  readonly #decoded: Decoded;
  readonly #lineEnd: string;
  #text: string;

  constructor(root: string) {
    this.#before = readIfThere(join(root, SETTINGS_FILE)) ?? null;
    this.#decoded = decode(this.#before ?? Buffer.alloc(0), SETTINGS_FILE);
    const { text } = this.#decoded;
    this.#lineEnd = lineEndOf(text);
    this.#text = /[^\r\n]$/.test(text) ? text + this.#lineEnd : text;
    this.chosen = checkedSettings(text, SETTINGS_FILE);
  }

  /** In the place of its value, else of the example that `np init` left for it, else below the other settings. */
  set(key: string, value: string): boolean {
    const text = this.#text;
    const statements = assignmentsOf(text);
    const [old] = statements.find(({ path }) => path.toLowerCase().replace(/^markdown\./, '') === key)?.tokens ?? [];
    if (old) return this.#splice([key], old.start, old.end, [quoted(value)]);
    const firstTable = headingsOf(text)[0]?.start;
    const top = text.slice(0, firstTable === undefined ? undefined : above(text, firstTable));
    const example = [...top.matchAll(/^#.*/gm)].find(
      ({ 0: comment, index }) =>
        comment === exampleLine(key) &&
        !statements.some(({ tokens }) => tokens.some(({ start, end }) => start < index && index < end)),
    );
    const line = settingLine(key, value);
    if (example) return this.#splice([key], example.index, example.index + example[0].length, [line]);
    const at = /\S/.test(top) ? this.#endOfLine(top.trimEnd().length) : 0;
    return this.#splice([key], at, at, [line, '']);
  }

  addMenu(menu: MenuEntry[]): boolean {
    const linesOf = (entry: MenuEntry) =>
      (['title', 'url', 'rel'] as const).flatMap((key) => (entry[key] ? settingLine(key, entry[key]) : []));
    return this.#addTables(
      ['menu'],
      menu.map((entry) => ['[[menu]]', ...linesOf(entry)]),
    );
  }

  addAttributes(attributes: [name: string, value: string][]): boolean {
    const names = attributes.map(([name]) => name);
    const lines = attributes.map(([name, value]) => settingLine(name, value));
    const heading = headingsOf(this.#text).find(({ path }) => path === 'asciidoc');
    if (!heading) return this.#addTables(names, [['[asciidoc]', ...lines]]);
    const at = this.#endOfLine(heading.start);
    return this.#splice(names, at, at, [...lines, '']);
  }

  /** None if nothing was added. */
  steps(): Step[] {
    if (this.added.length === 0) return [];
    const after = encode({ ...this.#decoded, text: this.#text }, SETTINGS_FILE);
    return [{ kind: 'write', file: SETTINGS_FILE, before: this.#before, after }];
  }

  #endOfLine(offset: number): number {
    return offset + (/^[^\r\n]*(?:\r\n?|\n)/.exec(this.#text.slice(offset))?.[0].length ?? 0);
  }

  /** A last `[markdown]` stays the last, as only below that table may an author append a setting. */
  #addTables(names: string[], tables: string[][]): boolean {
    const last = headingsOf(this.#text).at(-1);
    if (last?.path !== 'markdown') {
      const end = this.#text.length;
      return this.#splice(names, end, end, [...tables.flatMap((lines) => ['', ...lines]), '']);
    }
    const at = above(this.#text, last.start);
    return this.#splice(names, at, at, [...tables.flatMap((lines) => [...lines, '']), '']);
  }

  #splice(names: string[], start: number, end: number, lines: string[]): boolean {
    const spelled = this.#decoded.encoding === 'windows-1252' ? lines.map(escaped) : lines;
    const text = this.#text.slice(0, start) + spelled.join(this.#lineEnd) + this.#text.slice(end);
    // The author may have written a table in a way that takes no further lines.
    if (!unlessRefused(() => checkedSettings(text, SETTINGS_FILE))) return false;
    this.#text = text;
    this.added.push(...names);
    return true;
  }
}
