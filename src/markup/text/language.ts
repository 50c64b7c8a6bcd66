// A post in another language than its blog's says so in the HTML, which holds in any theme and in a feed.
import { plainTag } from '../../i18n/language-tags.ts';
import type { Source } from '../body.ts';
import { escapeHtml } from '../html/characters.ts';
import { isBlock, walkElements } from '../html/elements.ts';
import { names, RAW_TEXT } from '../html/names.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, changedTag, type Range, type Tag } from '../html/tags.ts';
import { directionOf } from './direction.ts';

/** These show no words, or would take a direction as a wish to be mirrored. */
const UNMARKED = names('script style link meta template br hr svg math');

/** A block at the top level, or all that stands between two of them. */
interface Part extends Range {
  tags: Tag[];
  isBlock: boolean;
  hasText: boolean;
}

function partsOf(html: string): Part[] {
  const parts: Part[] = [];
  const partAt = (start: number, isBlock: boolean): Part => {
    const last = parts.at(-1);
    if (last && !last.isBlock && !isBlock) return last;
    const part = { start, end: start, tags: [], isBlock, hasText: false };
    parts.push(part);
    return part;
  };
  walkElements(html, {
    enter(tag, open) {
      if (open.length === 0) partAt(tag.start, isBlock(tag.name)).tags.push(tag);
    },
    leave(_tag, _start, end) {
      const part = parts.at(-1);
      if (part) part.end = end;
    },
    text(start, end, open) {
      if (open.some(({ name }) => RAW_TEXT.has(name) || UNMARKED.has(name)) || !html.slice(start, end).trim()) return;
      const part = open.length === 0 ? partAt(start, false) : parts.at(-1);
      if (part) Object.assign(part, { end, hasText: true });
    },
  });
  return parts;
}

/** Marks each top-level element, as one around them all would break a theme's rules for the children of `.prose`. */
export function withLanguage(html: string, { words: { language }, blogLanguage }: Source): string {
  if (plainTag(language) === plainTag(blogLanguage)) return html;
  const marks: [string, string][] = [['lang', language.replaceAll('_', '-')]];
  const direction = directionOf(language);
  if (direction !== directionOf(blogLanguage)) marks.push(['dir', direction]);

  const output = new Splices(html);
  for (const part of partsOf(html)) {
    if (part.hasText && !part.isBlock) {
      const attributes = marks.map(([name, value]) => ` ${name}="${escapeHtml(value)}"`).join('');
      output.replace(part.start, part.end, `<div${attributes}>${html.slice(part.start, part.end)}</div>`);
      continue;
    }
    for (const tag of part.tags.filter(({ name }) => !UNMARKED.has(name))) {
      const lacking = marks.filter(([name]) => attributeOf(tag, name) === undefined);
      output.replace(tag.start, tag.end, changedTag(html, tag, new Map(lacking)));
    }
  }
  return output.toString();
}
