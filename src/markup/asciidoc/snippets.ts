// Snippets as AsciiDoc calls them: `name::target[key=value]`, `name:target[…]`, and `[name,key=value]` above a block.
import type { AbstractBlock, Document } from '@asciidoctor/core';
import { type Conversion, type Place, placeOf } from '../conversion.ts';
import { decodeText } from '../html/characters.ts';
import { walkElements } from '../html/elements.ts';
import { names } from '../html/names.ts';
import { SNIPPET_NAME, type SnippetTag } from '../snippets/tags.ts';
import { regionsOf } from './regions.ts';
import type { Line } from './source-lines.ts';

const OWN_MACROS = names(
  'anchor asciimath audio endif file footnote footnoteref ftp http https icon ifdef ifeval ifndef image include ' +
    'indexterm indexterm2 irc latexmath link mailto pass stem toc video xref',
);
/** These are Asciidoctor's own only after `:experimental:`. */
const EXPERIMENTAL = names('btn kbd menu');
const OWN_STYLES = names(
  'abstract comment example listing literal normal open partintro pass quote sidebar source verse',
);

/** Whether a macro or a style of this name may be Asciidoctor's, and so call no snippet. */
export const isAsciidocName = (name: string) =>
  !/^[a-z]/.test(name) || [OWN_MACROS, EXPERIMENTAL, OWN_STYLES].some((own) => own.has(name));

const QUOTED = String.raw`"(?:\\.|[^"\\]){0,2000}"`;
const ATTRIBUTES = String.raw`(?:${QUOTED}|\\\]|[^\]"]|"(?![^"]*")){0,2000}`;
const MACRO = new RegExp(
  String.raw`(?<![\w/:.-])(\\?)(${SNIPPET_NAME})(::?)([^\s:[][^\s[]{0,1000}|)\[(${ATTRIBUTES})\]`,
  'g',
);
const BLOCK_MACRO = new RegExp(String.raw`^()(${SNIPPET_NAME})(::)([^\s[][^[]{0,1000}|)\[(.*)\]\s*$`, 'g');
const ATTRIBUTE = /\s*(?:([a-zA-Z_][\w-]*)\s*=\s*)?(?:"((?:\\.|[^"\\])*)"\s*|'([^']*)'\s*|([^,]*))(?:,|$)/gy;
const mayHoldMacro = (text: string) => text.includes(']') && text.includes(':');

export function macroTag(name: string, target: string, list: string, typed: string): SnippetTag {
  const tag: SnippetTag = { kind: 'single', name, named: new Map(), positional: target ? [target] : [], typed };
  for (const [whole, key, double, single, bare = ''] of list.matchAll(ATTRIBUTE)) {
    const value = (double?.replaceAll('\\"', '"') ?? single ?? bare.trim()).replaceAll('\\]', ']');
    if (key) tag.named.set(key, value);
    else if (whole) tag.positional.push(value);
  }
  return tag;
}

const endOf = (name: string, typed = ''): SnippetTag => ({
  kind: 'end',
  name,
  named: new Map(),
  positional: [],
  typed,
});

/** Keeps the arguments of macros from Asciidoctor's inline formatting: it sees only marks. */
export class SnippetMacros {
  readonly #conversion: Conversion;
  readonly #tags: SnippetTag[] = [];

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
  }

  #isSnippet(name: string): boolean {
    const { source, settings, snippets } = this.#conversion;
    if (OWN_MACROS.has(name)) return false;
    if (EXPERIMENTAL.has(name) && ('experimental' in settings.asciidoc || /^:experimental:/m.test(source.text)))
      return false;
    return snippets.has(name);
  }

  marked(lines: Line[], file: string): Line[] {
    let regions: ReturnType<typeof regionsOf> | undefined;
    return lines.map((line, at) => {
      if (!mayHoldMacro(line.text) || /^(?::[\w-]+!?:|\[.*\]\s*$)/.test(line.text)) return line;
      const pattern = line.text.search(BLOCK_MACRO) === 0 ? BLOCK_MACRO : MACRO;
      const text = line.text.replace(pattern, (typed, escaped, name, colons, target, list, offset) => {
        // Most macros are Asciidoctor's, and need no look at the regions.
        if (OWN_MACROS.has(name)) return typed;
        if (colons === '::' && pattern === MACRO && !/\|\s*$/.test(line.text.slice(0, offset))) return typed;
        regions ??= regionsOf(lines);
        const isPassed = line.text[offset - 1] === '+' && line.text[offset + typed.length] === '+';
        if (!/^(?:prose|table)$/.test(regions[at] ?? '') || isPassed || !this.#isSnippet(name)) return typed;
        const place = () => ({ file, line: line.number });
        return escaped ? typed.slice(1) : this.#marksFor(macroTag(name, target, list, typed), list, place);
      });
      return { ...line, text };
    });
  }

  /** Where a snippet has content and no use for them, the words in the brackets are its content. */
  #marksFor(tag: SnippetTag, list: string, place: () => Place): string {
    const { snippets } = this.#conversion;
    const { name, named, positional, typed } = tag;
    this.#tags.push(tag);
    const opening = typed.slice(0, typed.indexOf('[') + 1);
    const targets = /:\[$/.test(opening) ? 0 : 1;
    const isContent =
      positional.length > targets && snippets.uses(name, 'content') && !snippets.uses(name, String(targets + 1));
    if (!isContent) return snippets.mark(tag, place);
    const rest = positional.splice(targets);
    const words = named.size > 0 ? rest.join(', ') : list.replaceAll('\\]', ']');
    const at = Math.max(typed.indexOf(words, opening.length), opening.length);
    const start = snippets.mark({ ...tag, kind: 'start', typed: typed.slice(0, at) }, place);
    return start + words + snippets.mark(endOf(name, typed.slice(at + words.length)), place);
  }

  /** Fills in the attribute references of the arguments, once the document is parsed. */
  resolve({ attributes }: Document): void {
    const filled = (value: string) =>
      value.replace(/(\\?)\{([\w-]+)\}/g, (typed, escaped, name) => {
        const known = attributes[name.toLowerCase()];
        return typeof known !== 'string' ? typed : escaped ? typed.slice(1) : decodeText(known);
      });
    for (const { named, positional } of this.#tags) {
      for (const [key, value] of named) named.set(key, filled(value));
      positional.splice(0, Infinity, ...positional.map(filled));
    }
  }

  #isStyle(name: unknown): name is string {
    return (
      typeof name === 'string' && /^[a-z]/.test(name) && !OWN_STYLES.has(name) && this.#conversion.snippets.has(name)
    );
  }

  /** Undefined unless the block has a snippet's name for its style. */
  around(block: AbstractBlock, place: () => Place): ((content: string) => string) | undefined {
    const { 1: name, ...attributes } = block.attributes;
    if (!this.#isStyle(name)) return undefined;
    const { snippets } = this.#conversion;
    const tag: SnippetTag = { ...endOf(name), kind: 'start' };
    for (const [key, value] of Object.entries(attributes)) {
      if (typeof value !== 'string' || /^(?:style|cloaked-context|title)$/.test(key)) continue;
      if (/^\d+$/.test(key)) tag.positional[Number(key) - 2] = value;
      else tag.named.set(key, value);
    }
    const title = block.hasTitle() ? decodeText(String(block.title).replace(/<[^>]*>/g, '')) : undefined;
    if (title)
      tag.named.set(!snippets.uses(name, 'title') && snippets.uses(name, 'summary') ? 'summary' : 'title', title);
    tag.positional = Array.from(tag.positional, (value) => value ?? '');
    return (content) => `${snippets.mark(tag, place)}\n${content}\n${snippets.mark(endOf(name), place)}`;
  }

  /** A macro that nothing knows is still in the text of the page. */
  warnOfUnknown(html: string): void {
    const { source, snippets } = this.#conversion;
    if (!/\[(?<=\w:[^\s<[]{0,1000}\[)/.test(html)) return;
    walkElements(html, {
      enter() {},
      text: (start, end, open) => {
        const text = html.slice(start, end);
        if (!mayHoldMacro(text) || open.some(({ name }) => /^(?:pre|code|kbd|script|style|a)$/.test(name))) return;
        for (const [, , name = '', colons, target] of text.matchAll(MACRO)) {
          if (!/^[a-z]/.test(name) || OWN_MACROS.has(name) || EXPERIMENTAL.has(name) || snippets.has(name)) continue;
          if (!target?.startsWith('//')) snippets.warnOfUnknown(name, placeOf(source, name + colons));
        }
      },
    });
  }
}
