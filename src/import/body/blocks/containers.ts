// The boxes that Markdown plugins add: `:::tip Title` down to `:::`, and `!!! note "Title"` above indented text.
import { escapeHtml } from '../../../markup/html/characters.ts';
import { LIMITS } from '../../../markup/limits.ts';
import type { ImportContext } from '../../context.ts';
import { unquoted } from '../../read/data.ts';
import { codeRangesIn, rangeAt } from '../code-ranges.ts';
import { tagCallOf } from '../tag-calls.ts';
import { snippetCall } from '../tags/snippet-calls.ts';
import { type Callout, calloutAround, kindNamed } from './callouts.ts';
import { dedented, indented } from './placement.ts';

const COLONS = String.raw`(?<colons>:{3,})[ \t]*(?:\{[ \t]*\.(?<styled>[a-z][\w-]*)(?<list>[^{}\n]*)\}|(?<name>[a-z][\w-]*))`;
const MARKS = String.raw`(?<marks>!!!|\?\?\?\+?)[ \t]*(?<kind>[a-z][\w-]*)(?=[ \t\n])`;
const OPENING = new RegExp(String.raw`^(?<indent>[ \t]*)(?:${COLONS}|${MARKS})(?<rest>.*)`, 'gim');
const COLON_LINE = /^[ \t]*:{3,}[ \t]*([^\s:].*)?$|(?<=\S)[ \t]+:{3}[ \t]*$/gm;
/** `[Title]` and `{title="Title"}` are the spellings of directives. */
const LABEL = /^(?:\[(.*)\])?[ \t]*(?:\{(.*)\})?$/;

interface Container {
  written(content: string): string;
  content: string;
  end: number;
}

const boxed = (callout: Callout) => (content: string) => calloutAround(content, callout, 'md');

function writerOf(name: string, rest: string): Container['written'] {
  const [isLabel, label, list = ''] = LABEL.exec(rest) ?? [];
  const { named } = tagCallOf(name, list);
  const [first = '', ...words] = isLabel === undefined ? rest.split(/\s+/) : [];
  const second = /^(?:note|callout|alert|admonition)$/i.test(name) ? kindNamed(first) : undefined;
  const title = label ?? named.get('title') ?? unquoted([second ? '' : first, ...words].join(' '));
  const kind = second ?? kindNamed(name.replace(/^(?:callout|alert)(?:-|$)/i, '') || 'note');
  if (kind) return boxed({ kind, title });
  if (/^(?:details|spoiler|collapse|fold)$/i.test(name))
    return (content) => `<details><summary>${escapeHtml(title || 'Details')}</summary>\n\n${content}\n\n</details>\n`;
  const call = snippetCall(name, [], new Map([...named, ...(title ? [['title', title] as const] : [])]));
  return (content) => `${call}\n${content}\n{{< /${name} >}}`;
}

function fenced({ 0: line, index, input, groups = {} }: RegExpExecArray, isCode: (at: number) => boolean) {
  const { name, styled = '', list, rest = '' } = groups;
  const from = index + line.length;
  const oneLine = /^(.*\S)[ \t]*:{3}[ \t]*$/.exec(rest)?.[1];
  if (name && oneLine && /[^\s:]/.test(oneLine))
    return { written: writerOf(name, ''), content: oneLine.trim(), end: from };
  let depth = 1;
  for (const { 0: fence, 1: opens, index: at } of input.slice(from).matchAll(COLON_LINE)) {
    if (!isCode(from + at)) depth += opens ? Number(!opens.trimEnd().endsWith(':::')) : -1;
    if (depth > 0) continue;
    const written = writerOf(name ?? styled, name ? rest.trim() : `{${list}}`);
    return { written, content: dedented(input.slice(from, from + at)), end: from + at + fence.length };
  }
  return undefined;
}

function hanging({ 0: line, index, input, groups = {} }: RegExpExecArray): Container | undefined {
  const { indent = '', marks = '', kind: name = '', rest = '' } = groups;
  const from = index + line.length;
  const below = new RegExp(String.raw`^(?:(?:\n[ \t]*(?=\n))*\n${indent}(?: {2,}|\t).*)+`).exec(input.slice(from))?.[0];
  const kind = kindNamed(name);
  const quotedTitle = /"(.*)"\s*$/.exec(rest)?.[1];
  // Prose may start with these marks too.
  if (!below || (!kind && rest.trim() && quotedTitle === undefined)) return undefined;
  const fold = marks === '!!!' ? undefined : marks.endsWith('+') ? '+' : '-';
  const title = quotedTitle ?? rest;
  return {
    written: boxed({ kind: kind ?? name.toLowerCase(), title, fold }),
    content: dedented(below),
    end: from + below.length,
  };
}

function withContainers(text: string, depth: number): string {
  if (depth > LIMITS.snippetDepth || text.search(OPENING) === -1) return text;
  const code = codeRangesIn(text, 'md');
  const isCode = (at: number) => rangeAt(code, at) !== undefined;
  let [output, copied] = ['', 0];
  for (const match of text.matchAll(OPENING)) {
    if (match.index < copied || isCode(match.index)) continue;
    const { indent = '', colons } = match.groups ?? {};
    const found = colons ? fenced(match, isCode) : hanging(match);
    if (!found) continue;
    const block = found.written(withContainers(found.content, depth + 1));
    output += text.slice(copied, match.index) + indent + indented(block, indent);
    copied = found.end;
  }
  return output + text.slice(copied);
}

/** Comes before all other passes, to which indented text would be code. */
export const translateContainers = (text: string, { post }: ImportContext) =>
  post.format === 'md' ? withContainers(text, 0) : text;
