import { encodeAddress } from '../post/address.ts';
import { CUT, ROOT } from './body.ts';
import { decodeAttribute } from './html/characters.ts';
import { walkElements } from './html/elements.ts';
import { Splices } from './html/splices.ts';
import { attributeOf, type Changes, changedTag, hasClass, isHiddenElement, type Tag } from './html/tags.ts';
import { findOpening } from './opening/opening.ts';
import { forUnstyledReading } from './unstyled.ts';

export interface Excerpt {
  html: string;
  cut: boolean;
}

const SHOWN_WITHOUT_TEXT = new Set('img svg video audio iframe object embed canvas hr input math'.split(' '));
const NAMES_IDS = new Set(
  'id for form list headers popovertarget aria-labelledby aria-describedby aria-controls aria-details'.split(' '),
);

type Omits = (tag: Tag) => boolean;

const MOST_REMEMBERED = 200;

/** One post stands in several lists, which an edit session makes again and again, so the latest results are kept. */
function keepingLatest<T>(make: (html: string, address: string) => T): (html: string, address: string) => T {
  const latest = new Map<string, { html: string; result: T }>();
  return (html, address) => {
    const known = latest.get(address);
    if (known?.html === html) return known.result;
    const result = make(html, address);
    if (latest.size >= MOST_REMEMBERED) latest.delete(latest.keys().next().value ?? '');
    latest.set(address, { html, result });
    return result;
  };
}

function upToCut(html: string, address: string, omits?: Omits): Excerpt {
  const opening = beforeCut(html);
  return { html: relocated(opening ?? html, address, omits), cut: opening !== undefined };
}

/** A post's styles are for its own page. Those of a drawing stay, and reach no further than what holds it. */
function isForOwnPage(tag: Tag, open: readonly Tag[]): boolean {
  if (tag.name === 'style') return !open.some(isDrawing);
  return tag.name === 'link'
    ? /stylesheet/i.test(attributeOf(tag, 'rel') ?? '')
    : tag.name === 'a' && hasClass(tag, 'heading-link');
}

const isStyleSheet = ({ name, selfClosing }: Tag) => name === 'style' && !selfClosing;
const isDrawing = ({ name }: Tag) => name === 'svg';

/** A finished post up to its cut and without its comments, fit to stand beside others on one page. */
export const excerptOf = keepingLatest((html, address) => upToCut(html, address));

/** The same for a post that has no cut. There is no `excerpt` if no part of a long one is fit to show. */
export const automaticExcerptOf = keepingLatest((html, address) => {
  const { isLong, html: marked } = findOpening(html);
  return { isLong, excerpt: marked === undefined ? undefined : upToCut(marked, address) };
});

/**
 * Feed readers load no stylesheet, so of KaTeX's output only the MathML is of use to them. Many also strip the
 * attributes that conceal an element. A concealed drawing stays, as it holds the parts that others use.
 */
const isNotForFeed: Omits = (tag) =>
  tag.name === 'annotation' || hasClass(tag, 'katex-html') || (isHiddenElement(tag) && tag.name !== 'svg');

export const feedHtmlOf = keepingLatest((html, address): Excerpt => {
  const excerpt = upToCut(html, address, isNotForFeed);
  return { ...excerpt, html: forUnstyledReading(excerpt.html) };
});

function beforeCut(html: string): string | undefined {
  if (!html.includes(CUT)) return undefined;
  let opening: string | undefined;
  let lastShown = -1;
  walkElements(html, {
    enter(tag) {
      if (SHOWN_WITHOUT_TEXT.has(tag.name) || hasClass(tag, 'fa')) lastShown = tag.start;
    },
    text(start, end) {
      if (html.slice(start, end).trim()) lastShown = start;
    },
    comment(start, _, open) {
      if (!html.startsWith(CUT, start)) return false;
      const firstEmpty = open.find((tag) => tag.start > lastShown);
      const endTags = open.filter((tag) => tag.start <= lastShown).map((tag) => `</${tag.name}>`);
      opening = html.slice(0, firstEmpty?.start ?? start).trimEnd() + endTags.reverse().join('');
      return true;
    },
  });
  return opening;
}

function relocated(html: string, address: string, omits?: Omits): string {
  const output = new Splices(html);
  const page = ROOT + encodeAddress(address);
  const prefix = idPrefixOf(address);
  const hasStyles = /<style/i.test(html);
  let omitted: Tag | undefined;
  walkElements(html, {
    enter(tag, open) {
      if (omitted) return;
      if (omits?.(tag) || isForOwnPage(tag, open)) omitted = tag;
      else {
        let changes = relocations(tag, page, prefix);
        if (hasStyles && isDrawing(tag) && !open.some(isDrawing)) changes = new Map(changes).set('data-in', prefix);
        if (changes) output.replace(tag.start, tag.end, changedTag(html, tag, changes));
        if (isStyleSheet(tag)) output.replace(tag.end, tag.end, `@scope (:has(> [data-in="${prefix}"])) {`);
      }
    },
    leave(tag, start, end) {
      if (!omitted && isStyleSheet(tag)) output.replace(start, start, '}');
      if (tag !== omitted) return;
      output.replace(tag.start, end, '');
      omitted = undefined;
    },
    comment(start, end) {
      if (!omitted && html.startsWith('<!--', start)) output.replace(start, end, '');
      return false;
    },
    text(start, end, open) {
      if (omitted || open.at(-1)?.name !== 'style') return;
      // A colour looks like an id, so only the ids that exist are renamed.
      const css = html
        .slice(start, end)
        .replace(/#([\w-]+)/g, (found, id) => (hasId(html, id) ? `#${prefix}${id}` : found));
      output.replace(start, end, css);
    },
  });
  return output.toString();
}

const hasId = (html: string, id: string) => html.includes(`id="${id}"`) || html.includes(`id='${id}'`);

/** Different for every address, and usable in a CSS selector as it is. */
function idPrefixOf(address: string): string {
  return `in-${address.replace(/[^\p{L}\p{N}-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}-`)}__`;
}

function relocations(tag: Tag, page: string, prefix: string): Changes | undefined {
  let changes: Changes | undefined;
  for (const { name, raw } of tag.attributes) {
    let value: string | undefined;
    if (NAMES_IDS.has(name) || (name === 'name' && (tag.name === 'a' || tag.name === 'map'))) {
      value = decodeAttribute(raw).replace(/\S+/g, (id) => prefix + id);
    } else if (raw.startsWith('#') && (name === 'href' || name === 'xlink:href' || name === 'usemap')) {
      const id = attributeOf(tag, name)?.slice(1);
      value = tag.name === 'a' || tag.name === 'area' ? `${page}#${id}` : `#${prefix}${id}`;
    } else if (raw.includes('url(')) {
      value = decodeAttribute(raw).replace(/url\(\s*['"]?#/g, (opening) => opening + prefix);
    }
    if (value === undefined) continue;
    changes ??= new Map();
    changes.set(name, value);
  }
  return changes;
}
