// Brings a tree into the one shape that Markdown can write: words in paragraphs, and no space at the edge of emphasis.
import { names } from '../../../markup/html/names.ts';
import {
  AS_TYPED,
  type Element,
  element,
  findAll,
  hasOnly,
  is,
  isBlockElement,
  type Node,
  OWN,
  text,
  textOf,
} from '../tree.ts';

export const EMPHASIS = names('strong em del mark');
/** They do nothing but mark their content. */
export const PHRASES = new Set([
  ...EMPHASIS,
  ...names('a abbr acronym bdi bdo big cite code dfn ins kbd q samp small span sub sup time u var'),
]);
const PARTS = names('li dt dd caption thead tbody tfoot tr td th summary figcaption');
const PHRASE_DEPTH = 20;
const SPACES = /[ \t\r\n\f]+/g;

/** Takes the spaces and breaks off one end of `nodes`, and gives them. */
function takeEdge(nodes: Node[], end: 'start' | 'end'): Node[] {
  const taken: Node[] = [];
  while (nodes.length > 0) {
    const at = end === 'start' ? 0 : nodes.length - 1;
    const node = nodes[at] as Node;
    if (node.type === 'text' && node.value.trim()) {
      const { value } = node;
      const kept = end === 'start' ? value.trimStart() : value.trimEnd();
      nodes[at] = text(kept);
      taken.push(text(end === 'start' ? value.slice(0, -kept.length) : value.slice(kept.length)));
      break;
    }
    if (node.type !== 'text' && !is(node, 'br')) break;
    taken.push(...nodes.splice(at, 1));
  }
  return end === 'start' ? taken : taken.reverse();
}

function joined(nodes: Node[]): Node[] {
  const result: Node[] = [];
  for (const node of nodes) {
    const last = result.at(-1);
    if (node.type === 'text' && last?.type === 'text') result[result.length - 1] = text(last.value + node.value);
    else if (is(node, ...EMPHASIS, 'code') && is(last, node.tagName) && hasOnly(node) && hasOnly(last))
      result[result.length - 1] = { ...last, children: joined([...last.children, ...node.children]) };
    else if (node.type !== 'text' || node.value) result.push(node);
  }
  return result;
}

function withEdgesOutside(nodes: Node[], around: string[]): Node[] {
  const moved = nodes.flatMap((node): Node[] => {
    if (node.type !== 'element' || !PHRASES.has(node.tagName)) return [node];
    const { tagName, properties } = node;
    const children = withEdgesOutside(node.children, [...around, tagName]);
    if (EMPHASIS.has(tagName) && around.includes(tagName) && hasOnly(node)) return children;
    const [before, after] = [takeEdge(children, 'start'), takeEdge(children, 'end')];
    if (children.length === 0) return properties.id ? [element('a', { id: properties.id }), ...before] : before;
    const [inner] = children;
    // Markdown reads `***` only in this order.
    const isSwapped = tagName === 'strong' && children.length === 1 && is(inner, 'em');
    const kept = isSwapped ? { ...inner, children: [{ ...node, children: inner.children }] } : { ...node, children };
    return [...before, kept, ...after];
  });
  return joined(moved);
}

function collapsed(nodes: Node[]): Node[] {
  return nodes.flatMap((node, at): Node[] => {
    if (node.type === 'element')
      return [PHRASES.has(node.tagName) ? { ...node, children: collapsed(node.children) } : node];
    if (!('value' in node)) return [];
    let value = node.value.replace(SPACES, ' ');
    if (is(nodes[at - 1], 'br')) value = value.replace(/^ /, '');
    if (is(nodes[at + 1], 'br')) value = value.trimEnd();
    return value ? [text(value)] : [];
  });
}

/** The content of a paragraph or a heading, with its spaces as a browser shows them. */
function phrasing(nodes: Node[]): Node[] {
  const result = collapsed(withEdgesOutside(nodes, []));
  takeEdge(result, 'end');
  // An author may have indented the first line with spaces that do not collapse.
  const indent = takeEdge(result, 'start').map(textOf).join('').split('\n').at(-1)?.replace(/^ /, '') ?? '';
  return joined([text(result.length > 0 ? indent : ''), ...result]);
}

/** Two breaks in a row end a paragraph. */
function paragraphsOf(run: Node[]): Element[] {
  const parts: Node[][] = [[]];
  const nodes = phrasing(run);
  for (const [at, node] of nodes.entries()) {
    if (is(node, 'br') && is(nodes[at + 1], 'br')) parts.push([]);
    else parts.at(-1)?.push(node);
  }
  const contents = parts.length > 1 ? parts.map(phrasing) : parts;
  return contents.flatMap((children) => (children.length > 0 ? element('p', {}, children) : []));
}

/** The blocks among `nodes`, with a paragraph for each run of words between them. */
export function blocksOf(nodes: Node[]): Element[] {
  const parts: (Element | Node[])[] = [];
  for (const node of nodes) {
    const last = parts.at(-1);
    if (node.type === 'element' && isBlockElement(node)) parts.push(node);
    else if (Array.isArray(last)) last.push(node);
    else parts.push([node]);
  }
  return parts.flatMap((part) => (Array.isArray(part) ? paragraphsOf(part) : part));
}

/** Puts `nodes` into a phrase such as a link. Where they hold blocks, each paragraph of these gets its own. */
export function wrapped(phrase: Element, nodes: Node[]): Node[] {
  if (!nodes.some(isBlockElement)) return [{ ...phrase, children: nodes }];
  const { id, ...properties } = phrase.properties;
  const within = (block: Element): Element => {
    if (/^(?:p|h\d)$/.test(block.tagName))
      return { ...block, children: phrasing([element(phrase.tagName, properties, block.children)]) };
    if (is(block, 'pre', AS_TYPED)) return block;
    return { ...block, children: block.children.map((child) => (child.type === 'element' ? within(child) : child)) };
  };
  return withAnchor(id, blocksOf(nodes).map(within));
}

/** Keeps the id of an element that goes: on the heading that it starts with, or as an empty anchor. */
export function withAnchor(id: unknown, nodes: Node[]): Node[] {
  if (!id) return nodes;
  const [first, ...rest] = nodes;
  const anchor = element('a', { id: String(id) });
  if (first?.type === 'element' && /^h\d$/.test(first.tagName) && !first.properties.id)
    return [{ ...first, properties: { ...first.properties, id: String(id) } }, ...rest];
  return is(first, 'p') ? [{ ...first, children: [anchor, ...first.children] }, ...rest] : [anchor, ...nodes];
}

/** For a place that takes no blocks: their words, with a break between them. */
export function flattened(nodes: Node[]): Node[] {
  const isKept = (node: Node) => !isBlockElement(node) || is(node, OWN.readMore);
  const lines = (list: Node[]): Node[] =>
    list.flatMap((node): Node[] => {
      if (is(node, OWN.displayedFormula)) return [{ ...node, tagName: OWN.formula }];
      if (node.type !== 'element' || isKept(node)) return [node];
      return [...lines(node.children), element('br')];
    });
  return phrasing(lines(nodes.some(isBlockElement) ? blocksOf(nodes) : nodes));
}

const isLeaf = (node: Element) => /^(?:p|h\d|pre|hr)$/.test(node.tagName) || node.tagName === OWN.displayedFormula;

/** Of blocks past `depth` levels only the paragraphs and listings stay, as np refuses a post that nests without end. */
export function withinDepth(nodes: Node[], depth: number): Node[] {
  return nodes.flatMap((node): Node[] => {
    if (node.type !== 'element' || node.tagName === AS_TYPED) return [node];
    if (isLeaf(node)) return [{ ...node, children: withinDepth(node.children, PHRASE_DEPTH) }];
    if (depth > 0 || PARTS.has(node.tagName)) return [{ ...node, children: withinDepth(node.children, depth - 1) }];
    if (isBlockElement(node)) return withinDepth(findAll([node], isLeaf), 0);
    return node.children.length > 0 ? withinDepth(node.children, 0) : [node];
  });
}
