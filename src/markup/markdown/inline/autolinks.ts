// Bare addresses, as GitHub's Markdown spec links them. markdown-it's own rule takes a closing `_` or `~` into the link.
import type { MarkdownIt, StateCore, StateInline, Token } from 'markdown-it';
import { proseIn } from './prose.ts';

const START = /(?<![a-z])(?:https?|ftp):\/\/(?=[\p{L}\p{N}[])|(?<![^\s*_~("'“‘\u3000-\u9fff\uff01-\uff60])www\./giu;
/** Beyond the spec, an address also ends at a quote, a footnote's mark, and the punctuation of Chinese and Japanese. */
const ADDRESS = /(?:[^\s<>"`[\\“”«»…—\u3001-\u3003\u3008-\u3011\uff01-\uff0f\uff1a-\uff1f]|\[(?!\^)|\\[_*#&~()])+/y;
const HOST = /^(?:\w+:\/\/\[?)?[\p{L}\p{N}_.:-]*\]?/u;
const TRAILING = `?!.,:*_~'’;`;
const BRACKETS: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
/** What markdown-it's rule for plain text would take. */
const PLAIN_TEXT = /[^\n!#$%&*+\-:<=>@[\\\]^_`{}~]+/y;

const EMAIL = /(?<![\w.+@/-])(mailto:|xmpp:)?[\w.+-]+@[\w-]+(?:\.[\w-]+)+(?<=[a-z])(?![\w@-]|\.[\w-]|:\S)/gi;
const IMAGE_FOR_DENSITY = /@[\d.]+x\.\w+$/;

export function autolinks(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('text', 'bare_address', bareAddress);
  markdown.core.ruler.before('linkify', 'bare_email', bareEmails);
}

/** Without what ends the sentence or closes a bracket around it. */
function trimmed(address: string): string {
  const surplus = new Map<string, number>();
  let end = address.length;
  for (; end > 0; end--) {
    const last = address.charAt(end - 1);
    const opening = BRACKETS[last];
    if (opening) {
      const unmatched = surplus.get(last) ?? address.split(last).length - address.split(opening).length;
      if (unmatched <= 0) break;
      surplus.set(last, unmatched - 1);
    } else if (!TRAILING.includes(last)) break;
    else if (last === ';') end -= /&[a-z\d]+$/i.exec(address.slice(Math.max(0, end - 40), end - 1))?.[0].length ?? 0;
  }
  return address.slice(0, end);
}

function hasValidDomain(address: string): boolean {
  const labels = (/^(?:\w+:\/\/)?([^/?#]*)/.exec(address)?.[1] ?? '').split('.');
  if (labels.slice(-2).some((label) => label.includes('_'))) return false;
  return address.includes('://') ? /:\/\/./.test(address) : /^[\p{L}\p{N}]/u.test(labels[1] ?? '');
}

interface Search {
  state: StateInline;
  from: number;
  /** Where the next address starts. */
  at: number;
}

/** So that a text is searched once. The rule runs before each of its tokens, and nearly always for the same text. */
const searches = new WeakMap<StateInline, Search>();
let latest: Search | undefined;

function nextStart(state: StateInline): number {
  const { src, pos } = state;
  if (latest?.state !== state) latest = searches.get(state);
  if (latest && latest.from <= pos && pos <= latest.at) return latest.at;
  START.lastIndex = pos;
  const mayHoldOne = latest !== undefined || /:\/\/|www\./i.test(src);
  latest = { state, from: pos, at: (mayHoldOne ? START.exec(src)?.index : undefined) ?? Infinity };
  if (mayHoldOne) searches.set(state, latest);
  return latest.at;
}

function matchAt(pattern: RegExp, state: StateInline, end: number): string {
  pattern.lastIndex = state.pos;
  return (pattern.exec(state.src)?.[0] ?? '').slice(0, Math.min(end, state.posMax) - state.pos);
}

function bareAddress(state: StateInline, silent: boolean): boolean {
  if (silent || state.linkLevel > 0) return false;
  const at = nextStart(state);
  if (at >= state.posMax) return false;
  if (at > state.pos) {
    const text = matchAt(PLAIN_TEXT, state, at);
    state.pending += text;
    state.pos += text.length;
    return text !== '';
  }
  // The domain is judged first, so that a long run of false starts is not read to its end for each.
  if (!hasValidDomain(trimmed(HOST.exec(state.src.slice(at, at + 300))?.[0] ?? ''))) return false;
  const typed = trimmed(
    matchAt(ADDRESS, state, Infinity).replace(/(?:\]\(|==(?=\W*$)).*/, (rest) => endsAt(rest, state)),
  );
  if (!hasValidDomain(typed)) return false;
  const address = typed.replace(/\\(.)/g, '$1').replaceAll('&amp;', '&');
  const url = state.md.normalizeLink(/^www/i.test(address) ? `http://${address}` : address);
  state.push('link_open', 'a', 1).attrs = [['href', url]];
  // No later rule changes this kind of text.
  state.push('text_special', '', 0).content = state.md.normalizeLinkText(address);
  state.push('link_close', 'a', -1);
  state.pos += typed.length;
  return true;
}

/** `==` is the end of many a token in an address, unless it closes a mark. */
const endsAt = (rest: string, { src, pos }: StateInline) =>
  rest.startsWith('==') && !/(?:^|\s)==[^\s=][^=]*$/.test(src.slice(Math.max(0, pos - 500), pos + 1)) ? rest : '';

function withEmails(token: Token, state: StateCore): Token[] {
  const parts: Token[] = [];
  const add = (type: string, tag: string, nesting: -1 | 0 | 1, more: Partial<Token>) =>
    parts.push(Object.assign(new state.Token(type, tag, nesting), { level: token.level }, more));
  let copied = 0;
  for (const { 0: address, 1: scheme, index } of token.content.matchAll(EMAIL)) {
    if (IMAGE_FOR_DENSITY.test(address)) continue;
    add('text', '', 0, { content: token.content.slice(copied, index) });
    add('link_open', 'a', 1, { attrs: [['href', scheme ? address : `mailto:${address}`]] });
    add('text_special', '', 0, { content: address });
    add('link_close', 'a', -1, {});
    copied = index + address.length;
  }
  add('text', '', 0, { content: token.content.slice(copied) });
  return parts;
}

function bareEmails(state: StateCore): void {
  for (const inline of state.tokens) {
    if (!inline.children || !inline.content.includes('@')) continue;
    const prose = new Set(proseIn(inline.children));
    inline.children = inline.children.flatMap((token) => (prose.has(token) ? withEmails(token, state) : token));
  }
}
