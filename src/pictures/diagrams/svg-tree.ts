// SVG as a tree. Whatever is written from one is well-formed, and has no comments or processing instructions.
import he from 'he';
import { Parser } from 'htmlparser2';

export interface SvgElement {
  name: string;
  attributes: Record<string, string>;
  children: SvgNode[];
}

export type SvgNode = SvgElement | string;

export function element(name: string, values: Record<string, string | number>, ...children: SvgNode[]): SvgElement {
  const attributes = Object.fromEntries(Object.entries(values).map(([key, value]) => [key, String(value)]));
  return { name, attributes, children };
}

/** The first `<svg>` element of the text, if it is also closed. */
export function parseSvg(text: string): SvgElement | undefined {
  const open: SvgElement[] = [];
  let root: SvgElement | undefined;
  let isCdata = false;
  // Entities are decoded as in HTML, since Graphviz and browsers pass on such as `&nbsp;`, which XML lacks.
  const decode = (value: string) => he.decode(value, { isAttributeValue: true });
  const parser = new Parser(
    {
      onopentag(name, raw) {
        if (open.length === 0 && name !== 'svg') return;
        const made = element(name, Object.fromEntries(Object.entries(raw).map(([key, value]) => [key, decode(value)])));
        open.at(-1)?.children.push(made);
        open.push(made);
      },
      onclosetag(_name, isImplied) {
        const closed = open.pop();
        if (open.length === 0 && !isImplied) root ??= closed;
      },
      ontext: (value) => open.at(-1)?.children.push(isCdata ? value : decode(value)),
      oncdatastart() {
        isCdata = true;
      },
      oncdataend() {
        isCdata = false;
      },
    },
    { xmlMode: true, decodeEntities: false },
  );
  parser.end(text);
  return root;
}

const NOT_IN_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const XML_NAME = /^[A-Za-z_][\w.-]*(?::[A-Za-z_][\w.-]*)?$/;

const escaped = (text: string) =>
  text.replace(NOT_IN_XML, '').replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

export function serialize(node: SvgNode): string {
  if (typeof node === 'string') return escaped(node);
  const content = node.children.map(serialize).join('');
  if (!XML_NAME.test(node.name)) return content;
  const attributes = Object.entries(node.attributes)
    .filter(([name]) => XML_NAME.test(name))
    .map(([name, value]) => ` ${name}="${escaped(value).replaceAll('"', '&quot;')}"`);
  return `<${node.name}${attributes.join('')}${content ? `>${content}</${node.name}>` : '/>'}`;
}

export const childElements = (parent: SvgElement) => parent.children.filter((child) => typeof child !== 'string');

export const descendants = (parent: SvgElement): SvgElement[] =>
  childElements(parent).flatMap((child) => [child, ...descendants(child)]);

export const named = (parent: SvgElement, name: string) => descendants(parent).filter((each) => each.name === name);

export const ofClass = (parent: SvgElement, name: string) =>
  descendants(parent).filter((each) => each.attributes.class?.split(' ').includes(name));

export const textOf = (node: SvgNode): string => (typeof node === 'string' ? node : node.children.map(textOf).join(''));

export function removeAll(parent: SvgElement, isUnwanted: (each: SvgElement) => boolean): void {
  parent.children = parent.children.filter((child) => typeof child === 'string' || !isUnwanted(child));
  for (const child of childElements(parent)) removeAll(child, isUnwanted);
}
