// Gives a link or a block its plainest shape, once its content is clean.
import { names } from '../../../markup/html/names.ts';
import {
  attribute,
  type Element,
  element,
  elementsIn,
  hasOnly,
  is,
  isBlockElement,
  isHeading,
  type Node,
  onlyElement,
  textOf,
  wordsOf,
} from '../tree.ts';
import { blocksOf, flattened, withAnchor, wrapped } from './flow.ts';
import { largerImage } from './media.ts';

const WRAPPERS = names('div center section article main header footer nav hgroup');
const HOLD_ONLY_PARTS = names('table thead tbody tfoot tr');
const MAY_BE_EMPTY = names('td th li dd hr');

/** A list right inside a list belongs to the item above it. */
function itemsOf(blocks: Element[]): Element[] {
  const items: Element[] = [];
  for (const block of blocks) {
    const last = items.at(-1);
    if (block.tagName !== 'li' && last) last.children.push(block);
    else items.push(block.tagName === 'li' ? block : element('li', {}, [block]));
  }
  return items;
}

/** An item outside a list is a list of its own. */
export const withItemsInLists = (blocks: Element[]) =>
  blocks.map((block) => (block.tagName === 'li' ? element('ul', {}, [block]) : block));

export function plainLink(link: Element, children: Node[]): Node[] {
  const { id, title, style } = link.properties;
  const href = attribute(link, 'href').trim();
  if (!href || /^javascript:/i.test(href)) return withAnchor(id, children);
  const image = onlyElement(children);
  const larger = is(image, 'img') && largerImage(href, image);
  if (larger) return withAnchor(id, [larger]);
  const isRepeated = title === wordsOf(element('a', {}, children));
  return withAnchor(id, wrapped(element('a', { href, title: isRepeated ? undefined : title, style }), children));
}

/** Even an empty block keeps the words on both sides of it apart. */
const gap = (id: unknown) => (id ? blocksOf(withAnchor(id, [])) : [element('br'), element('br')]);

export function plainBlock(block: Element, nodes: Node[]): Node[] {
  const { tagName } = block;
  const { id, ...properties } = block.properties;
  if (isHeading(block)) {
    const children = flattened(nodes);
    return children.length > 0 ? [{ ...block, children }] : gap(id);
  }
  if (HOLD_ONLY_PARTS.has(tagName)) return [{ ...block, children: elementsIn(nodes).filter(isBlockElement) }];
  const isList = tagName === 'ul' || tagName === 'ol';
  const blocks = isList ? itemsOf(blocksOf(nodes)) : withItemsInLists(blocksOf(nodes));
  const isWrapper = WRAPPERS.has(tagName) || (tagName === 'figure' && !blocks.some((each) => is(each, 'figcaption')));
  if (tagName !== 'p' && !isWrapper) {
    if (tagName === 'li') return [element('li', properties, blocksOf(withAnchor(id, blocks)))];
    const isShown = blocks.length > 0 || MAY_BE_EMPTY.has(tagName) || properties.dataCallout;
    return isShown ? [{ ...block, children: blocks }] : gap(id);
  }
  // np places images and cards itself.
  const isPlaced = properties.style === 'text-align: center' && !blocks.some((each) => textOf(each).trim());
  const wrapper = element('div', isPlaced ? { ...properties, style: undefined } : properties, blocks);
  const [only] = blocks;
  let kept = hasOnly(wrapper) || !only ? blocks : [wrapper];
  if (blocks.length === 1 && is(only, 'p') && hasOnly(only)) kept = [{ ...only, properties: wrapper.properties }];
  return kept.length > 0 ? blocksOf(withAnchor(id, kept)) : gap(id);
}
