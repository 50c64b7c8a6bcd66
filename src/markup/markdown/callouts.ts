// GitHub's alerts and Obsidian's callouts: a quote that opens with `[!NOTE]`, `[!tip] A title` or `[!faq]- Folded`.

import type { MarkdownIt, StateCore, Token } from 'markdown-it';
import type { WordKey, Words } from '../../i18n/words.ts';
import { escapeHtml } from '../html/characters.ts';
import { environmentOf } from './environment.ts';

const OPENING = /^\[!(\p{L}[\p{L}\p{N}_-]*)(?:\|[^\]\n]*)?\]([+-]?)(?:[^\S\n]+(.*))?(?:\n|$)/u;

/** The kinds that look like each of AsciiDoc's admonitions. Any other looks like a note. */
const LOOKS = {
  tip: 'tip hint success check done',
  caution: 'caution question help faq',
  warning: 'warning attention',
  important: 'important danger error failure fail missing bug',
};
/** The kinds that np has a word for. */
const LABELLED: WordKey[] = [
  'note',
  'tip',
  'important',
  'warning',
  'caution',
  'summary',
  'info',
  'success',
  'question',
  'faq',
  'failure',
  'missing',
  'danger',
  'error',
  'bug',
  'quote',
  'todo',
  'done',
  'example',
];
/** These show their own name in English, and elsewhere the word of the kind that they are another name for. */
const SYNONYMS = new Map<string, WordKey>([
  ['abstract', 'summary'],
  ['tldr', 'summary'],
  ['hint', 'tip'],
  ['check', 'success'],
  ['help', 'question'],
  ['attention', 'warning'],
  ['fail', 'failure'],
  ['cite', 'quote'],
]);

export const lookOf = (kind: string) => Object.entries(LOOKS).find(([, kinds]) => kinds.split(' ').includes(kind))?.[0];

function labelOf(kind: string, words: Words): string {
  const key = LABELLED.find((each) => each === kind) ?? (words.isEnglish ? undefined : SYNONYMS.get(kind));
  if (key) return words.say(key);
  return kind === 'tldr' ? 'TL;DR' : kind.replace(/^./u, (initial) => initial.toUpperCase());
}

export function callouts(markdown: MarkdownIt): void {
  markdown.core.ruler.before('inline', 'callouts', (state) => {
    if (state.src.includes('[!')) state.tokens = withCallouts(state);
  });
}

function withCallouts(state: StateCore): Token[] {
  const result: Token[] = [];
  const quotes: Token[] = [];
  const { tokens } = state;
  for (let at = 0, token = tokens[0]; token; token = tokens[++at]) {
    result.push(token);
    if (token.type === 'blockquote_close') token.tag = quotes.pop()?.tag ?? token.tag;
    if (token.type !== 'blockquote_open') continue;
    quotes.push(token);
    const inline = tokens[at + 1]?.type === 'paragraph_open' ? tokens[at + 2] : undefined;
    const [line, typed = '', fold, title] = OPENING.exec(inline?.content ?? '') ?? [];
    if (!inline || !line) continue;

    const kind = typed.toLowerCase();
    token.tag = fold ? 'details' : 'div';
    token.attrSet('class', `admonitionblock ${lookOf(kind) ?? 'note'} callout`);
    token.attrSet('data-callout', kind);
    if (fold === '+') token.attrSet('open', '');
    result.push(...titleOf(state, fold ? 'summary' : 'div', title?.trim(), kind, inline.map));
    inline.content = inline.content.slice(line.length).trimStart();
    if (inline.map) inline.map = [inline.map[0] + 1, inline.map[1]];
    if (!inline.content) at += 3;
  }
  return result;
}

/** In bold, which is all that sets it apart in a feed. */
function titleOf(state: StateCore, tag: string, typed: string | undefined, kind: string, map: Token['map']): Token[] {
  const { Token } = state;
  const html = (content: string) => Object.assign(new Token('html_inline', '', 0), { content });
  const title = typed
    ? Object.assign(new Token('inline', '', 0), { content: typed, map, children: [] })
    : html(escapeHtml(labelOf(kind, environmentOf(state).conversion.source.words)));
  return [html(`<${tag} class="callout-title"><strong>`), title, html(`</strong></${tag}>\n`)];
}
