// Makes the list item for one post. Every text goes in as a text node.
import type { PostText } from '../site/search/format.ts';
import type { Token } from '../site/search/terms.ts';
import { type Mark, marksIn, passageOf, type Range } from './marks.ts';

function element(name: string, attributes: Record<string, string | undefined>, ...children: (Node | string)[]) {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) if (value) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

function marked(text: string, marks: Mark[], { start, end }: Range = { start: 0, end: text.length }) {
  const nodes: (Node | string)[] = [start > 0 ? '…' : ''];
  let reached = start;
  for (const mark of marks) {
    const [from, to] = [Math.max(mark.start, reached), Math.min(mark.end, end)];
    if (from >= to) continue;
    nodes.push(text.slice(reached, from), element('mark', {}, text.slice(from, to)));
    reached = to;
  }
  return [...nodes, text.slice(reached, end), end < text.length ? '…' : ''];
}

/** Undefined for a post that has each pair of characters in a phrase, as the index says, but not the phrase. */
export function resultFor(post: PostText, query: Token[]): HTMLElement | undefined {
  const { url, title, date, language: lang, text } = post;
  const [inTitle, inText] = [marksIn(title, query), marksIn(text, query)];
  const tags = post.tags.map((name) => ({ name, marks: marksIn(name, query) })).filter(({ marks }) => marks.length > 0);
  const found = new Set([...inTitle, ...inText, ...tags.flatMap(({ marks }) => marks)].map(({ token }) => token));
  if (found.size < query.length && !post.isAbridged) return undefined;

  const details = [
    ...(date ? [element('time', { datetime: date.day }, date.text)] : []),
    ...tags.map(({ name, marks }) => element('bdi', { class: 'search-tag' }, ...marked(name, marks))),
  ];
  const link = element('a', { href: `./${url}` }, ...marked(title, inTitle));
  const passage = marked(text, inText, passageOf(text, inText));
  return element(
    'li',
    {},
    element('h2', { dir: 'auto', lang }, link),
    details.length > 0 ? element('p', { class: 'search-details' }, ...details) : '',
    text ? element('p', { class: 'search-passage', dir: 'auto', lang }, ...passage) : '',
  );
}
