// Reading and making the nodes of an HTML tree.
import type { Element, ElementContent, Properties, Text } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toHtml } from 'hast-util-to-html';
import { escapeHtml } from '../../markup/html/characters.ts';
import { isBlock } from '../../markup/html/elements.ts';
import { names } from '../../markup/html/names.ts';
import { quoted } from '../body/tags/snippet-calls.ts';

export type { Element };
export type Node = ElementContent;

/** The elements that stand for what np's Markdown has and HTML lacks. Each has its `value`, and no children. */
export const OWN = {
  call: 'np-call',
  formula: 'np-formula',
  displayedFormula: 'np-displayed-formula',
  // The parser makes names lower case, so no author's tag can have this one.
  footnote: 'np-Footnote',
  readMore: 'np-read-more',
} as const;
/** Holds HTML that an author typed and that stays as it is. */
export const AS_TYPED = 'np-as-typed';

const FURTHER_BLOCKS = names(
  `${OWN.displayedFormula} ${OWN.readMore} ${AS_TYPED} legend caption colgroup thead tbody tfoot tr td th`,
);

export const parse = (html: string) => fromHtml(html, { fragment: true }).children as Node[];

export const innerHtml = (node: Element | undefined) => toHtml(node?.children ?? []);

export const element = (tagName: string, properties: Properties = {}, children: Node[] = []): Element => ({
  type: 'element',
  tagName,
  properties,
  children,
});

export const text = (value: string): Text => ({ type: 'text', value });

export function is<Name extends string>(
  node: Node | undefined,
  ...tagNames: Name[]
): node is Element & { tagName: Name } {
  return node?.type === 'element' && tagNames.includes(node.tagName as Name);
}

export const isBlockElement = (node: Node) =>
  node.type === 'element' && (isBlock(node.tagName) || FURTHER_BLOCKS.has(node.tagName));

export const isHeading = ({ tagName }: Element) => /^h[1-6]$/.test(tagName);

export const isBlank = (node: Node) => node.type === 'comment' || (node.type === 'text' && !node.value.trim());

export const elementsIn = (nodes: Node[]) => nodes.filter((node) => node.type === 'element');

/** By its name in the tree, such as `dataSrc`. Empty if it is not there. */
export function attribute(node: Element | undefined, name: string): string {
  const value = node?.properties[name];
  return Array.isArray(value) ? value.join(' ') : String(value ?? '');
}

export const hasClass = (node: Element, name: string) => attribute(node, 'className').split(' ').includes(name);

export const hasOnly = (node: Element, ...allowed: string[]) =>
  Object.entries(node.properties).every(([name, value]) => value === undefined || allowed.includes(name));

export function textOf(node: Node | undefined): string {
  if (node?.type !== 'element') return node?.type === 'text' ? node.value : '';
  return node.tagName === 'br' ? '\n' : node.children.map(textOf).join('');
}

export const wordsOf = (node: Node | undefined) =>
  textOf(node)
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();

/** At any depth, in the order of the text. */
export function findAll(nodes: Node[], fits: (node: Element) => boolean = () => true): Element[] {
  const found: Element[] = [];
  const pending = nodes.toReversed();
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type !== 'element') continue;
    if (fits(node)) found.push(node);
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return found;
}

export const findTag = (parent: Element, ...tagNames: string[]): Element | undefined =>
  findAll(parent.children, ({ tagName }) => tagNames.includes(tagName))[0];

export const findClass = (parent: Element, name: string): Element | undefined =>
  findAll(parent.children, (node) => hasClass(node, name))[0];

/** The one element among `nodes`, if there is nothing else to see. */
export function onlyElement(nodes: Node[]): Element | undefined {
  const [first, second] = nodes.filter((node) => !isBlank(node));
  return first?.type === 'element' && !second ? first : undefined;
}

/** Changes the tree below `parent`: a node for which `change` gives nodes makes way for them. */
export function replaceAll(parent: Element, change: (node: Element) => Node[] | undefined): void {
  parent.children = parent.children.flatMap((node) => {
    if (node.type !== 'element') return node;
    const changed = change(node);
    if (!changed) replaceAll(node, change);
    return changed ?? node;
  });
}

/** An element as text. `content` is HTML, and an attribute with no value is left out. */
export function tag(name: string, attributes: Record<string, string | undefined>, content?: string): string {
  const written = Object.entries(attributes).map(([key, value]) => (value ? ` ${key}="${escapeHtml(value)}"` : ''));
  return `<${name}${written.join('')}>${content === undefined ? '' : `${content}</${name}>`}`;
}

/** The tag that calls a snippet. An argument with a number for a name has none. */
export function snippetCall(name: string, values: Record<string, string | undefined> = {}): string {
  const written = Object.entries(values).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return /^\d+$/.test(key) ? quoted(value) : `${key}=${quoted(value)}`;
  });
  return `{{< ${[name, ...written].join(' ')} >}}`;
}
