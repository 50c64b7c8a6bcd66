// The block editor stores a block as its HTML between two comments, the first of which has its settings as JSON.
import { decodeText } from '../../../../markup/html/characters.ts';
import { captioned, embed, formula, image, link, listing, typedHtml } from '../../../html/pieces.ts';
import { AS_TYPED, element, findTag, parse, tag, textOf } from '../../../html/tree.ts';
import { type ContentContext, gallery, leftOut } from './context.ts';
import { withListings } from './listings.ts';
import { withParagraphs } from './paragraphs.ts';
import { expandShortcodes } from './shortcodes.ts';

interface Block {
  name: string;
  settings: Record<string, unknown>;
  /** With the blocks within it expanded. */
  html: string;
}

const DELIMITER = /<!--\s+(\/)?wp:(?:core\/)?([a-z][\w/-]*)\s+(\{(?:(?!-->)[\s\S])*\}\s+)?(\/)?-->/g;
const SILENT = [
  'footnotes',
  'spacer',
  'more',
  'nextpage',
  'paragraph',
  'group',
  'column',
  'columns',
  'html',
  'freeform',
];
const REUSE_DEPTH = 5;
const FOR_MEMBERS = /subscriber-view|\/(?:membership|protected-content|restrict\w*-content)$/;
/** It has no content of its own, and hides all below it. */
export const PAYWALL = /<!--\s+wp:jetpack\/paywall\b[^<>]*\/-->/;

function settingsIn(json = '{}'): Block['settings'] {
  try {
    return JSON.parse(json);
  } catch {
    return {};
  }
}

const codeIn = (html: string) => textOf(findTag(element('div', {}, parse(html)), 'pre'));

function keepForMembers(html: string, context: ContentContext): string {
  context.forMembers.push(expandShortcodes(withListings(html), context));
  return '';
}

function htmlOf({ name, settings, html }: Block, context: ContentContext, depth: number): string {
  const setting = (key: string) => (/string|number/.test(typeof settings[key]) ? String(settings[key]) : undefined);
  const url = setting('url');
  if (FOR_MEMBERS.test(name)) return keepForMembers(html, context);
  switch (name) {
    case 'html': {
      const typed = typedHtml(html);
      // What stays as it was typed is out of reach later.
      return typed.startsWith(`<${AS_TYPED}`) ? typedHtml(expandShortcodes(html, context)) : typed;
    }
    case 'shortcode':
    case 'freeform':
      return tag('div', {}, withParagraphs(withListings(html)));
    case 'block': {
      const stored = depth < REUSE_DEPTH ? context.reusableBlock?.(setting('ref') ?? '') : undefined;
      if (stored === undefined)
        return leftOut(`reusable block ${setting('ref')}, which is not in the export,`, context);
      return expandBlocks(stored, context, depth + 1);
    }
    case 'syntaxhighlighter/code':
    case 'kevinbatdorf/code-block-pro':
      return listing(setting('code') ? decodeText(setting('code') ?? '') : codeIn(html), {
        language: setting('language'),
      });
    case 'code':
      return html.replace('<pre', tag('pre', { 'data-lang': setting('language') }).slice(0, -1));
    case 'math':
      return setting('latex') ? formula(setting('latex') ?? '', true) : html;
    case 'social-link':
    case 'navigation-link':
      return url ? tag('li', {}, link(url, decodeText(setting('label') ?? setting('service') ?? ''))) : '';
    case 'query':
    case 'comments':
    case 'jetpack/contact-form':
      return leftOut(`the block "${name}", which WordPress filled in for each reader,`, context);
  }
  if (name.startsWith('cover') && url && !/wp-block-cover__(?:image|video)-background|<video/.test(html))
    return captioned(image({ src: url, alt: setting('alt') })) + html;
  if (html.trim() || SILENT.includes(name)) return html;
  if (url) return name === 'image' ? captioned(image({ src: url })) : embed(url);
  if (Array.isArray(settings.ids)) return gallery(settings.ids.map(String), 'images', context);
  return leftOut(`the block "${name}", which WordPress filled in for each reader,`, context);
}

export function expandBlocks(stored: string, context: ContentContext, depth = 0): string {
  const [content = '', ...paid] = stored.split(PAYWALL);
  if (paid.length > 0) keepForMembers(expandBlocks(paid.join(''), context, depth), context);
  const whole: Block = { name: '', settings: {}, html: '' };
  const open = [whole];
  const add = (html: string) => {
    (open.at(-1) ?? whole).html += html;
  };
  const close = () => {
    const block = open.pop() ?? whole;
    // What is within a list of posts goes with it, and needs no note of its own.
    const isWithinList = open.some(({ name }) => name === 'query' || name === 'comments');
    if (!isWithinList) add(htmlOf(block, context, depth));
  };
  let at = 0;
  for (const { 0: typed, 1: isEnd, 2: name = '', 3: json, 4: isEmpty, index } of content.matchAll(DELIMITER)) {
    add(content.slice(at, index));
    at = index + typed.length;
    if (!isEnd) open.push({ name, settings: settingsIn(json), html: '' });
    if ((isEnd || isEmpty) && open.length > 1) close();
  }
  add(content.slice(at));
  while (open.length > 1) close();
  return whole.html;
}
