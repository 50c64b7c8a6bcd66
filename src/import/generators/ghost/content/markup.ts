// Reads a card's fields back from the HTML that Ghost made of it, which is full of icons and players' controls.
import type { ElementRule } from '../../../html/clean/clean.ts';
import {
  attribute,
  type Element,
  element,
  findAll,
  findClass,
  findTag,
  hasClass,
  innerHtml,
  is,
  parse,
  wordsOf,
} from '../../../html/tree.ts';
import { cardHtml, type Fields } from './cards.ts';

function fieldsIn(name: string, card: Element): Fields | undefined {
  const part = (suffix: string) => findClass(card, `kg-${name}-${suffix}`);
  const [words, html] = [(suffix: string) => wordsOf(part(suffix)), (suffix: string) => innerHtml(part(suffix))];
  const of = (tagName: string, key: string) => attribute(findTag(card, tagName), key);
  const caption = innerHtml(card.children.find((child) => is(child, 'figcaption')));
  switch (name) {
    case 'gallery': {
      const images = findAll(card.children, (node) => hasClass(node, 'kg-gallery-image')).map((box) => ({
        ...findTag(box, 'img')?.properties,
        href: attribute(findTag(box, 'a'), 'href'),
      }));
      return images.length > 0 ? { images, caption } : undefined;
    }
    case 'bookmark': {
      // Ghost gives these two each other's class.
      const [publisher, author] = [words('author'), words('publisher')];
      const metadata = { title: words('title'), description: words('description'), publisher, author };
      return { url: of('a', 'href'), metadata, caption };
    }
    case 'callout':
      return { calloutEmoji: html('emoji'), calloutText: html('text') };
    case 'toggle':
      return { heading: html('heading-text'), content: html('content') };
    case 'video': {
      const [custom, made] = ['dataKgCustomThumbnail', 'dataKgThumbnail'].map((key) => attribute(card, key));
      const styled = /url\(["']?([^"')]+)/.exec(of('video', 'style'))?.[1];
      return { src: of('video', 'src'), thumbnailSrc: custom || made || styled, caption };
    }
    case 'audio':
      return { src: of('audio', 'src'), title: words('title') };
    case 'file':
      return {
        src: of('a', 'href'),
        fileTitle: words('card-title'),
        fileName: words('card-filename'),
        fileCaption: words('card-caption'),
      };
    case 'signup':
      return {};
    default:
      return undefined;
  }
}

export const readMarkup: ElementRule = (node, note) => {
  const classes = attribute(node, 'className');
  if (!classes.includes('kg-')) return undefined;
  if (hasClass(node, 'kg-product-card-rating')) {
    const stars = findAll(node.children, (star) => hasClass(star, 'kg-product-card-rating-active'));
    return parse(`<p>${'★'.repeat(stars.length).padEnd(5, '☆')}</p>`);
  }
  if (hasClass(node, 'kg-code-card'))
    return node.children.map((child) => (is(child, 'figcaption') ? element('div', {}, child.children) : child));
  // Their colours were chosen for a picture or a shape that is no longer behind the words.
  if (/kg-(?:header|cta|btn|product)/.test(classes)) node.properties.style = undefined;
  const name = /(?:^| )kg-([a-z]+)-card(?: |$)/.exec(classes)?.[1] ?? '';
  const background = name === 'header' && !findTag(node, 'img') && attribute(node, 'dataKgBackgroundImage');
  if (background) node.children.unshift(element('img', { src: background }));
  const fields = fieldsIn(name, node);
  return fields && parse(cardHtml(name, fields, note));
};
