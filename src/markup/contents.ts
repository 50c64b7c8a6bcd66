import type { Words } from '../i18n/words.ts';
import { escapeHtml } from './html/characters.ts';

interface Listed {
  /** From 1, and at most one more than that of the heading before. */
  depth: number;
  id: string;
}

/** Has the shape of Asciidoctor's contents list, so that one stylesheet serves both. */
export function contentsList<H extends Listed>(
  headings: H[],
  levels: number,
  titleOf: (heading: H) => string,
  words: Words,
): string {
  let html = '';
  let depth = 0;
  const closeDownTo = (target: number) => {
    for (; depth > target; depth--) html += '</li></ul>';
  };
  for (const heading of headings.filter((each) => each.depth <= levels)) {
    closeDownTo(heading.depth);
    html += heading.depth > depth ? `<ul class="sectlevel${++depth}">` : '</li>';
    html += `\n<li><a href="#${escapeHtml(heading.id)}">${titleOf(heading)}</a>`;
  }
  closeDownTo(0);
  return html && `<div class="toc"><div class="title">${escapeHtml(words.say('contents'))}</div>${html}</div>\n`;
}
