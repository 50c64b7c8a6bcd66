import { withoutControls } from '../../../markup/html/characters.ts';
import { KNOWN, names } from '../../../markup/html/names.ts';
import { WIDGET_SCRIPT } from '../pieces.ts';
import {
  AS_TYPED,
  attribute,
  type Element,
  element,
  findAll,
  hasClass,
  hasOnly,
  is,
  isBlockElement,
  type Node,
  OWN,
  parse,
  replaceAll,
  text,
  textOf,
  wordsOf,
} from '../tree.ts';
import { idOf, linkedIdsIn, propertiesOf } from './attributes.ts';
import { blocksOf, PHRASES, withAnchor, wrapped } from './flow.ts';
import { formula } from './formulas.ts';
import { listingOf } from './listings.ts';
import { embeddedUrl, embedOf, frameOf, imageOf, playerOf } from './media.ts';
import { plainBlock, plainLink, withItemsInLists } from './structure.ts';
import { declarationsOf, emphasisOf } from './styles.ts';

/** Reads an editor's own markup. It gives what stands for the element, or nothing to have it cleaned as it now is. */
export type ElementRule = (node: Element, note: (words: string) => void) => Node[] | undefined;

const SYNONYMS = new Map(
  Object.entries({ b: 'strong', i: 'em', s: 'del', strike: 'del', tt: 'code', font: 'span', dir: 'ul', menu: 'ul' }),
);
const UNSEEN = names('link meta base title template param source track wbr colgroup noembed noframes');
/** Their attributes and their content follow rules of their own. */
const UNTOUCHED = names('svg math form input select textarea button label ruby map meter progress canvas');
const CALLOUTS = names('note tip hint important warning caution attention danger error');
const EDITORS_COMMENT = /^\s*(?:\/?wp:|kg-card-|noteaser|\[(?:end)?if|(?:Start|End)Fragment|$)/;
const TEX_DELIMITERS = /^\s*(?:\\[([]|\$\$?)|(?:\\[)\]]|\$\$?)\s*$/g;

export class Cleaner {
  readonly notes = new Set<string>();
  readonly #linkedIds: Set<string>;
  readonly #rule: ElementRule | undefined;

  constructor(whole: Node[], rule?: ElementRule) {
    this.#linkedIds = linkedIdsIn(whole);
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
      if (node.type !== 'comment') return [];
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
    if (listing) return withAnchor(idOf(node, this.#linkedIds), textOf(listing) ? [listing] : []);
    switch (tagName) {
      case 'br':
        return [element('br')];
      case 'img':
        return withAnchor(idOf(node, this.#linkedIds), imageOf(node));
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

  #ordinary(node: Element): Node[] {
    const kind = is(node, 'div', 'aside') && [...CALLOUTS].find((name) => hasClass(node, name));
    if (kind) return this.#callout(node, kind);
    const isNotBold = is(node, 'b') && /^(?:normal|400)/.test(declarationsOf(node).get('font-weight') ?? '');
    const name = isNotBold ? 'span' : (SYNONYMS.get(node.tagName) ?? node.tagName);
    const cleaned = element(name, propertiesOf(node, this.#linkedIds));
    let children = this.#all(node.children);
    for (const emphasis of emphasisOf(node)) children = wrapped(element(emphasis), children);
    if (name === 'pre') return [{ ...cleaned, children }];
    if (isBlockElement(cleaned)) return plainBlock(cleaned, children);
    if (name === 'a') return plainLink(cleaned, children);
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
}
