// Writes callouts. A pass over a body calls `calloutAround(text, { kind: kindNamed(word) ?? 'note', title }, format)`.
// Markdown's is a quote, whose marks would mislead the other passes, so until they are done its text stands between two
// comments. What runs before or outside the passes wraps the result in `withCalloutsQuoted`.
import { escapeHtml } from '../../../markup/html/characters.ts';
import { lookOf } from '../../../markup/markdown/callouts.ts';
import type { Format } from '../../../post/formats.ts';
import { codeRangesIn, rangeAt } from '../code-ranges.ts';
import { fenceFor, WRITERS } from '../markup-writers.ts';
import { indentBelow, indented, lineBefore } from './placement.ts';

export interface Callout {
  kind: string;
  title?: string;
  /** It is folded, or can be. */
  fold?: '-' | '+';
}

const KINDS = new Set(
  `note tip hint important warning caution attention danger error failure bug info success question help faq example
  quote abstract summary tldr todo`.split(/\s+/),
);
/** Style sheets name a box by its colour or rank. */
const OTHER_NAMES = new Map(
  Object.entries({
    note: 'default primary secondary notice highlight new seealso light dark gray grey purple pink',
    info: 'information blue',
    tip: 'tips idea',
    success: 'green',
    warning: 'warn yellow orange',
    danger: 'red',
  }).flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind] as const)),
);

/** np's kind for a word such as `Warning` or `primary`, if it is the name of one. */
export function kindNamed(word = ''): string | undefined {
  const name = word.toLowerCase();
  return KINDS.has(name) ? name : OTHER_NAMES.get(name);
}

const [OPEN, CLOSE] = ['<!--\u0001', '<!--\u0002-->'];
const INNERMOST = new RegExp(`${OPEN}(.*)-->([^\u0001\u0002]*)${CLOSE}`, 'g');

function htmlAround({ kind, title }: Callout): [string, string] {
  const label = escapeHtml(title || kind.replace(/^./, (initial) => initial.toUpperCase()));
  const box = `<div class="admonitionblock ${lookOf(kind) ?? 'note'} callout">`;
  return [`${box}<div class="callout-title"><strong>${label}</strong></div>`, '</div>'];
}

export function calloutAround(content: string, given: Callout, format: Format): string {
  const { kind, fold = '' } = given;
  const title = given.title?.replace(/\s+/g, ' ').trim();
  if (format === 'md') return `${OPEN}${`[!${kind}]${fold} ${title ?? ''}`.trim()}-->\n${content}\n${CLOSE}`;
  if (format !== 'adoc') {
    const [open, close] = htmlAround({ kind, title }).map(WRITERS[format].raw);
    return `${open}\n${content}\n${close}`;
  }
  const fence = fenceFor(content, '=', 4);
  return `\n${title ? `.${title}\n` : ''}[${(lookOf(kind) ?? 'note').toUpperCase()}]\n${fence}\n${content}\n${fence}`;
}

function quoted(heading: string, content: string): string {
  const code = codeRangesIn(content, 'md');
  // A tab reaches to the next fourth column, so after a quote's mark it would indent by less.
  const spaced = content.replace(/^\t+/gm, (tabs, at) =>
    /^\s*[`~]/.test(content.slice(rangeAt(code, at)?.[0] ?? content.length)) ? tabs : '    '.repeat(tabs.length),
  );
  const needsGap =
    !/^(?:[\p{L}`[]|\*\*|$)/u.test(spaced) || /^.*\n(?:[-=|:]|$(?=\n+:))/m.test(spaced.split('\n', 2).join('\n'));
  return `> ${indented([heading, ...(needsGap ? [''] : []), spaced].join('\n').trimEnd(), '> ')}`;
}

/** The last pass over a Markdown body. */
export function withCalloutsQuoted(text: string): string {
  const written = text.replace(INNERMOST, (whole: string, heading: string, content: string, at: number) => {
    const before = lineBefore(text, at);
    const indent = indentBelow(before);
    const lines = content.split('\n').map((line) => (`${line} `.startsWith(indent) ? line.slice(indent.length) : line));
    const above = lineBefore(text, Math.max(0, at - before.length - 1));
    const gap = before === indent && /[^\s>]/.test(above) && at > before.length ? `\n${indent}` : '';
    const isFollowed = /^[ \t]*\n[ \t>]*[^\s>]/.test(text.slice(at + whole.length, at + whole.length + 200));
    const quote = quoted(heading, lines.join('\n').replace(/^\s*\n|\s+$/g, ''));
    return gap + indented(quote, indent) + (isFollowed ? `\n${indent.trimEnd()}` : '');
  });
  return written === text ? text : withCalloutsQuoted(written);
}
