// Takes an editor's boilerplate out of a tree. Whatever attribute or element is left means something to a reader.
import type { Properties } from 'hast';
import { withoutControls } from '../../../markup/html/characters.ts';
import { KNOWN, names } from '../../../markup/html/names.ts';
import { decodeAddress } from '../../../post/address.ts';
import { WIDGET_SCRIPT } from '../pieces.ts';
import {
  AS_TYPED,
  attribute,
  type Element,
  element,
  elementsIn,
  findAll,
  hasClass,
  hasOnly,
  is,
  isBlockElement,
  isHeading,
  type Node,
  OWN,
  onlyElement,
  parse,
  replaceAll,
  text,
  textOf,
  wordsOf,
} from '../tree.ts';
import { blocksOf, flattened, PHRASES, withAnchor, wrapped } from './flow.ts';
import { listingOf } from './listings.ts';
import { embeddedUrl, embedOf, frameOf, imageOf, largerImage, playerOf } from './media.ts';
import { chosenStyle, declarationsOf, emphasisOf } from './styles.ts';

/** Reads an editor's own markup. It gives what stands for the element, or nothing to have it cleaned as it now is. */
export type ElementRule = (node: Element, note: (words: string) => void) => Node[] | undefined;

const SYNONYMS = new Map(
  Object.entries({ b: 'strong', i: 'em', s: 'del', strike: 'del', tt: 'code', font: 'span', dir: 'ul', menu: 'ul' }),
);
const WRAPPERS = names('div center section article main header footer nav hgroup');
const UNSEEN = names('link meta base title template param source track wbr colgroup noembed noframes');
/** Their attributes and their content follow rules of their own. */
const UNTOUCHED = names('svg math form input select textarea button label ruby map meter progress canvas');
const HOLD_ONLY_PARTS = names('table thead tbody tfoot tr');
const MAY_BE_EMPTY = names('td th li dd hr');
const CALLOUTS = names('note tip hint important warning caution attention danger error');
/** The attributes that count on an element, besides `id`, `lang`, `dir`, `hidden` and some styles. */
const ATTRIBUTES = new Map(
  Object.entries({
    a: 'href title',
    'abbr acronym dfn span': 'title',
    ol: 'start reversed type',
    li: 'value',
    'td th': 'colSpan rowSpan',
    details: 'open',
    time: 'dateTime',
    blockquote: 'dataCallout',
  }).flatMap(([tags, keys]) => tags.split(' ').map((tag) => [tag, keys.split(' ')] as const)),
);
const DEFAULTS: Properties = { start: 1, type: '1', colSpan: 1, rowSpan: 1, dir: 'ltr' };
const GENERATED_ID =
  /^(?:attachment_|more-|docs-internal-|wp-block-|block-|yui_|cb\d|OLE_LINK|_GoBack|T_)|^[\da-f]{4}$|[\da-f]{8}|\d{5}/;
const EDITORS_COMMENT = /^\s*(?:\/?wp:|kg-card-|\[(?:end)?if|(?:Start|End)Fragment|$)/;
const TEX_DELIMITERS = /^\s*(?:\\[([]|\$\$?)|(?:\\[)\]]|\$\$?)\s*$/g;

const formula = (tex: string, isDisplayed: boolean) =>
  tex.trim() ? [element(isDisplayed ? OWN.displayedFormula : OWN.formula, { value: tex.trim() })] : [];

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
const withItemsInLists = (blocks: Element[]) =>
  blocks.map((block) => (block.tagName === 'li' ? element('ul', {}, [block]) : block));

export class Cleaner {
  readonly notes = new Set<string>();
  readonly #linkedIds: Set<string>;
  readonly #rule: ElementRule | undefined;

  constructor(whole: Node[], rule?: ElementRule) {
    const targets = findAll(whole).map((node) => /#(.+)/.exec(attribute(node, 'href'))?.[1] ?? '');
    this.#linkedIds = new Set([...targets, ...targets.map(decodeAddress)]);
    this.#rule = rule;
  }

  blocks(nodes: Node[]): Element[] {
    return withItemsInLists(blocksOf(this.#all(nodes)));
  }

  #note = (words: string) => void this.notes.add(words);

  #leaveOut(words: string): Node[] {
    this.#note(words);
    return [];
  }

  #all(nodes: Node[]): Node[] {
    return nodes.flatMap((node): Node[] => {
      if (node.type === 'text') return [text(withoutControls(node.value))];
      if (node.type === 'element') {
        const read = this.#rule?.(node, this.#note);
        return read ? this.#all(read) : (this.#special(node) ?? this.#ordinary(node));
      }
      if (/^\s*more\b/.test(node.value)) return [element(OWN.readMore)];
      return EDITORS_COMMENT.test(node.value) ? [] : this.#leaveOut('an HTML comment was left out');
    });
  }

  #special(node: Element): Node[] | undefined {
    const { tagName } = node;
    if (Object.values<string>(OWN).includes(tagName)) return [element(tagName, { value: attribute(node, 'value') })];
    if (tagName === AS_TYPED) return this.#asTyped(attribute(node, 'value'));
    if (UNSEEN.has(tagName)) return [];
    if (UNTOUCHED.has(tagName)) return [this.#untouched(node)];
    if (is(node, 'span', 'div') && hasClass(node, 'math') && /^\s*[\\$]/.test(textOf(node)))
      return formula(textOf(node).replace(TEX_DELIMITERS, ''), tagName === 'div' || hasClass(node, 'display'));
    const listing = listingOf(node);
    if (listing) return withAnchor(this.#idOf(node), textOf(listing) ? [listing] : []);
    switch (tagName) {
      case 'br':
        return [element('br')];
      case 'img':
        return withAnchor(this.#linkedIds.has(attribute(node, 'id')) && this.#idOf(node), imageOf(node));
      case 'video':
      case 'audio':
        return playerOf(node);
      case 'iframe':
      case 'object':
      case 'embed':
        return this.#embed(node);
      case 'style':
        return this.#leaveOut('a style sheet was left out');
      case 'script':
        return this.#script(node);
      default:
        return undefined;
    }
  }

  #asTyped(html: string): Node[] {
    if (/<script\b/i.test(html)) this.#note('an HTML block with a script was kept, so readers will run it');
    return [element(AS_TYPED, {}, parse(html))];
  }

  #untouched(node: Element): Element {
    replaceAll(node, (inner) => {
      if (inner.tagName === 'script') return this.#script(inner);
      return is(inner, 'iframe', 'object', 'embed') ? this.#embed(inner) : undefined;
    });
    for (const { properties } of findAll([node])) {
      for (const key of Object.keys(properties)) if (/^on/.test(key)) delete properties[key];
    }
    return node;
  }

  #embed(node: Element): Node[] {
    const url = embeddedUrl(node);
    if (!url) return this.#leaveOut('an embed with no address was left out');
    return [node.tagName === 'iframe' ? frameOf(url, node) : embedOf(url, attribute(node, 'title'))];
  }

  #script(node: Element): Node[] {
    const [type, src] = [attribute(node, 'type'), attribute(node, 'src')];
    if (type.startsWith('math/tex')) return formula(textOf(node), type.includes('display'));
    const gist = /^(.*\/\/gist\.github\.com\/.*)\.js\b/.exec(src)?.[1];
    if (gist) return [embedOf(gist)];
    return WIDGET_SCRIPT.test(src) ? [] : this.#leaveOut(`a script was left out${src && `: ${src}`}`);
  }

  /** Another post may link to an id too, so only those go that no author would have typed. */
  #idOf(node: Element): string | undefined {
    const id = attribute(node, 'id') || (node.tagName === 'a' ? attribute(node, 'name') : '');
    return id && (this.#linkedIds.has(id) || isHeading(node) || !GENERATED_ID.test(id)) ? id : undefined;
  }

  #propertiesOf(node: Element): Properties {
    const keys = ['dir', 'hidden', ...(ATTRIBUTES.get(node.tagName) ?? [])];
    // Word names the language of every run of text, beside its own classes and styles.
    if (!/mso/i.test(attribute(node, 'className') + attribute(node, 'style'))) keys.push('lang');
    const given = keys.map((key) => [key, node.properties[key]] as const);
    const kept = given.filter(([key, value]) => (value || value === 0) && String(value) !== String(DEFAULTS[key]));
    return { id: this.#idOf(node), ...Object.fromEntries(kept), style: chosenStyle(node) };
  }

  #ordinary(node: Element): Node[] {
    const kind = is(node, 'div', 'aside') && [...CALLOUTS].find((name) => hasClass(node, name));
    if (kind) return this.#callout(node, kind);
    const isNotBold = is(node, 'b') && /^(?:normal|400)/.test(declarationsOf(node).get('font-weight') ?? '');
    const name = isNotBold ? 'span' : (SYNONYMS.get(node.tagName) ?? node.tagName);
    const cleaned = element(name, this.#propertiesOf(node));
    let children = this.#all(node.children);
    for (const emphasis of emphasisOf(node)) children = wrapped(element(emphasis), children);
    if (name === 'pre') return [{ ...cleaned, children }];
    if (isBlockElement(cleaned)) return this.#block(cleaned, children);
    if (name === 'a') return this.#link(cleaned, children);
    if (PHRASES.has(name) && name !== 'span') return wrapped(cleaned, children);
    const span = KNOWN.has(name) ? { ...cleaned, tagName: 'span' } : element('span', { id: cleaned.properties.id });
    return hasOnly(span, 'id') ? withAnchor(span.properties.id, children) : wrapped(span, children);
  }

  #callout(node: Element, kind: string): Node[] {
    const isTitle = (child: Node) => child.type === 'element' && /\btitle\b/.test(attribute(child, 'className'));
    const title = wordsOf(node.children.find(isTitle));
    const dataCallout = `[!${kind}] ${title.toLowerCase() === kind ? '' : title}`.trim();
    const content = node.children.filter((child) => !isTitle(child));
    return this.#ordinary(element('blockquote', { id: node.properties.id, dataCallout }, content));
  }

  #link(link: Element, children: Node[]): Node[] {
    const { id, title, style } = link.properties;
    const href = attribute(link, 'href').trim();
    if (!href || /^javascript:/i.test(href)) return withAnchor(id, children);
    const image = onlyElement(children);
    const larger = is(image, 'img') && largerImage(href, image);
    if (larger) return withAnchor(id, [larger]);
    const isRepeated = title === wordsOf(element('a', {}, children));
    return withAnchor(id, wrapped(element('a', { href, title: isRepeated ? undefined : title, style }), children));
  }

  #block(block: Element, nodes: Node[]): Node[] {
    const { tagName } = block;
    const { id, ...properties } = block.properties;
    if (isHeading(block)) {
      const children = flattened(nodes);
      return children.length > 0 ? [{ ...block, children }] : blocksOf(withAnchor(id, []));
    }
    if (HOLD_ONLY_PARTS.has(tagName)) return [{ ...block, children: elementsIn(nodes).filter(isBlockElement) }];
    const isList = tagName === 'ul' || tagName === 'ol';
    const blocks = isList ? itemsOf(blocksOf(nodes)) : withItemsInLists(blocksOf(nodes));
    const isWrapper = WRAPPERS.has(tagName) || (tagName === 'figure' && !blocks.some((each) => is(each, 'figcaption')));
    if (tagName !== 'p' && !isWrapper) {
      if (tagName === 'li') return [element('li', properties, blocksOf(withAnchor(id, blocks)))];
      const isShown = blocks.length > 0 || MAY_BE_EMPTY.has(tagName) || properties.dataCallout;
      return isShown ? [{ ...block, children: blocks }] : blocksOf(withAnchor(id, []));
    }
    // np places images and cards itself.
    const isPlaced = properties.style === 'text-align: center' && !blocks.some((each) => textOf(each).trim());
    const wrapper = element('div', isPlaced ? { ...properties, style: undefined } : properties, blocks);
    const [only] = blocks;
    let kept = hasOnly(wrapper) || !only ? blocks : [wrapper];
    if (blocks.length === 1 && is(only, 'p') && hasOnly(only)) kept = [{ ...only, properties: wrapper.properties }];
    // Even an empty block keeps the words on both sides of it apart.
    return kept.length > 0 || id ? blocksOf(withAnchor(id, kept)) : [element('br'), element('br')];
  }
}
