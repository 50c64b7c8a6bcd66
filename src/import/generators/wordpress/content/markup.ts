// Reads the HTML that WordPress's editors store, by its classes.
import type { ElementRule } from '../../../html/clean/clean.ts';
import { captioned, embed, formula, image, paragraph } from '../../../html/pieces.ts';
import {
  attribute,
  type Element,
  element,
  elementsIn,
  findClass,
  findTag,
  hasClass,
  innerHtml,
  is,
  type Node,
  parse,
  text,
  wordsOf,
} from '../../../html/tree.ts';

/** They repeat a link, or only work with WordPress's scripts. */
const CONTROL = /wp-block-(?:file__(?:button|embed)|jetpack-slideshow_button)/;

function verseOf(pre: Element): Node[] {
  const indented = innerHtml(pre).replace(/(?<=^|\n|<br>) +/g, (indent) => '&nbsp;'.repeat(indent.length));
  return parse(paragraph(indented.replaceAll('\n', '<br>')));
}

function embedIn({ children: [first, ...rest] }: Element): Node[] | undefined {
  const url = first?.type === 'text' && /^\s*(https?:\S+)\s*$/.exec(first.value)?.[1];
  return url ? [element('figure', {}, [...parse(embed(url)), ...rest])] : undefined;
}

function figureOf(box: Element): Node[] {
  const caption = findClass(box, 'wp-caption-text') ?? findClass(box, 'wp-caption-dd');
  if (caption) caption.tagName = 'figcaption';
  return [
    element(
      'figure',
      {},
      box.children.flatMap((child) => (is(child, 'dt') ? child.children : child)),
    ),
  ];
}

/** A quotation's source becomes its last paragraph. */
function nameSource(quote: Element): void {
  const last = quote.children.findLast((child) => wordsOf(child));
  if (!is(last, 'cite') || !findTag(quote, 'p')) return;
  const dash = text(/^[—–-]/.test(wordsOf(last)) ? '' : '— ');
  Object.assign(last, element('p', {}, [dash, ...last.children.slice(is(last.children[0], 'br') ? 1 : 0)]));
}

export const readMarkup: ElementRule = (node, note) => {
  const [classes, alt] = [attribute(node, 'className'), attribute(node, 'alt')];
  if (node.tagName === 'blockquote') nameSource(node);
  // The classic editor at times left a copy of pasted text far outside the window.
  const isPasteCopy =
    /mcePaste/.test(attribute(node, 'id') + classes) && /left: ?-\d{4}/.test(attribute(node, 'style'));
  if (isPasteCopy) note('a copy of pasted text, which readers could not see, was left out');
  if (CONTROL.test(classes) || isPasteCopy) return [];
  if (node.tagName === 'img') {
    if (hasClass(node, 'wp-smiley') || hasClass(node, 'emoji')) return [text(alt)];
    return hasClass(node, 'latex') && alt ? parse(formula(alt)) : undefined;
  }
  if (/wp-block-embed/.test(classes)) return embedIn(node);
  if (node.tagName === 'ul' && /blocks-gallery-grid|wp-block-gallery|slideshow_swiper/.test(classes))
    return elementsIn(node.children).map((item) => element('div', {}, item.children));
  if (node.tagName === 'figure' && /wp-block-(?:gallery|table)/.test(classes))
    return node.children.map((child) => (is(child, 'figcaption') ? element('p', {}, child.children) : child));
  if (hasClass(node, 'wp-caption')) return figureOf(node);
  if (hasClass(node, 'wp-block-verse')) return verseOf(node);
  if (hasClass(node, 'wp-block-cover__image-background'))
    return parse(captioned(image({ src: /url\(["']?([^"')]+)/.exec(attribute(node, 'style'))?.[1] })));
  if (hasClass(node, 'wp-block-columns')) note('its columns were set one below the other');
  // Their colours were chosen for a picture or a shape that is no longer behind the words.
  if (/wp-block-(?:cover|button)/.test(classes)) node.properties.style = undefined;
  return undefined;
};
