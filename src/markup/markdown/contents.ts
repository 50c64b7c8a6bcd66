import type { Token } from 'markdown-it';
import type { Words } from '../../i18n/words.ts';
import { contentsList } from '../contents.ts';

const MARKER = /^(?:\[toc\]|\[\[toc\]\]|@\[toc\](?:\([^()]*\))?|<!--\s*toc\s*-->)\s*$/i;
const LEVELS = 3;

function headingsIn(tokens: Token[]) {
  const above: string[] = [];
  return tokens.flatMap((opening, index) => {
    if (opening.type !== 'heading_open') return [];
    while ((above.at(-1) ?? '') >= opening.tag) above.pop();
    const title = tokens[index + 1]?.children ?? [];
    return [{ depth: above.push(opening.tag), id: String(opening.attrGet('id')), title }];
  });
}

/** An entry is a link itself, so it takes none of the heading's. */
const fitsInLink = ({ type, content }: Token) =>
  !/^(?:link_|footnote_|image)/.test(type) && !(type === 'html_inline' && /^<(?:\/?a\b|!--)/i.test(content));

/** How many tokens a marker at the very top takes up. */
export function openingMarker([first, second]: Token[]): number {
  if (first?.type === 'html_block') return Number(MARKER.test(first.content));
  return first?.type === 'paragraph_open' && MARKER.test(second?.content ?? '') ? 3 : 0;
}

/** Puts a contents list in place of the first `[TOC]`. The headings have their anchors by now. */
export function placeContents(tokens: Token[], words: Words, render: (title: Token[]) => string): void {
  const at = tokens.findIndex(
    ({ type, content }, index) =>
      (type === 'html_block' || tokens[index - 1]?.type === 'paragraph_open') && MARKER.test(content),
  );
  const marker = tokens[at];
  // A tool that wrote the list into the post has marked its end.
  if (!marker || tokens.some(({ content }) => /^<!--\s*(?:tocstop|\/toc)\b/i.test(content))) return;
  const content = contentsList(headingsIn(tokens), LEVELS, ({ title }) => render(title.filter(fitsInLink)), words);
  if (marker.type === 'inline') tokens.splice(at - 1, 3, marker);
  Object.assign(marker, { type: 'html_block', content, children: null });
}
