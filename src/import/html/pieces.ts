// The plain HTML that an editor's blocks, cards and shortcodes are rewritten as, before it all becomes Markdown.
import { escapeHtml } from '../../markup/html/characters.ts';
import { AS_TYPED, OWN, tag } from './tree.ts';

/** These only dress up a quotation that stands beside them, and that reads well without. */
export const WIDGET_SCRIPT =
  /\/\/(?:platform\.(?:twitter|x|instagram)\.com|www\.(?:instagram|tiktok)\.com|embed\.(?:bsky\.app|reddit\.com)|embedr\.flickr\.com)\//;
const OWN_LOOK = /<style\b|<(?!iframe|img|blockquote)[a-z][^<>]*\sstyle=["'][^"']*(?:border|display:\s*(?:flex|grid))/i;

interface Image {
  src?: string;
  alt?: string;
  title?: string;
  link?: string;
}

interface Listing {
  language?: string;
  title?: string;
  /** As in `2,4-6`. */
  marked?: string;
  firstLine?: string;
}

/** Both are HTML. */
export const captioned = (shown: string, caption = '') =>
  tag('figure', {}, shown + (caption.trim() && tag('figcaption', {}, caption)));

export function image({ src, alt, title, link }: Image): string {
  const shown = tag('img', { src, alt, title });
  return link ? tag('a', { href: link }, shown) : shown;
}

export const link = (href: string | undefined, words = '') => tag('a', { href }, escapeHtml(words || (href ?? '')));

export const paragraph = (html: string) => tag('p', {}, html);

/** It becomes a video's card, a player or a link. */
export const embed = (url: string) => tag('embed', { src: url.trim() });

export const player = (kind: 'audio' | 'video', urls: string[], poster?: string) =>
  tag(kind, { poster }, urls.map((src) => tag('source', { src })).join(''));

export const formula = (tex: string, isDisplayed = false) =>
  tag(isDisplayed ? OWN.displayedFormula : OWN.formula, { value: tex.trim() }, '');

export function listing(code: string, { language, title, marked, firstLine }: Listing = {}): string {
  const attributes = { 'data-lang': language, 'data-title': title, 'data-line': marked, 'data-start': firstLine };
  return tag('pre', attributes, tag('code', {}, escapeHtml(code)));
}

/** A block of HTML that the author typed. With a script or a look of its own, any tag or class of it may matter. */
export function typedHtml(html: string): string {
  const scripts = html.match(/<script\b[^<>]*>/gi) ?? [];
  const runs = scripts.some((script) => !WIDGET_SCRIPT.test(script) && !/gist\.github\.com|math\/tex/.test(script));
  const isQuoted = scripts.some((script) => WIDGET_SCRIPT.test(script));
  return runs || (!isQuoted && OWN_LOOK.test(html)) ? tag(AS_TYPED, { value: html.trim() }, '') : tag('div', {}, html);
}
