// Writes what stays HTML, in such a way that Markdown passes it on and np finds no markup in its text.
import { toHtml } from 'hast-util-to-html';
import { escapeHtml } from '../../../markup/html/characters.ts';
import { VOID } from '../../../markup/html/names.ts';
import { AS_TYPED, attribute, type Element, hasOnly, is, isBlockElement, type Node, OWN } from '../tree.ts';
import { entityOf, escapedInHtml } from './escapes.ts';

/** A footnote's mark means nothing within HTML. */
export class FootnoteInHtml extends Error {}

const LONE_PARAGRAPH_PARENTS = ['li', 'td', 'th', 'dt', 'dd', 'caption', 'figcaption', 'summary', 'legend', 'address'];

export function startTag(node: Element): string {
  const whole = toHtml({ ...node, children: [] }, { characterReferences: { useNamedReferences: true } });
  const opening = whole.replace(/<\/[^<>]+>$/, '').replace(/\s*\n\s*/g, ' ');
  // Within a value, these could start a snippet's call or a private comment.
  return `<${opening.slice(1, -1).replace(/[<>]|(?<=%)%/g, entityOf)}>`;
}

/** In TeX one `%` starts a comment as well as two do, and two would start np's own. */
export const ownValue = (node: Element) =>
  attribute(node, 'value').replace(/%%+/g, (signs) => (node.tagName === OWN.call ? signs : '%'));

function ownHtml(node: Element): string | undefined {
  const value = ownValue(node);
  switch (node.tagName) {
    case OWN.call:
      return value;
    case OWN.formula:
      return `\\(${escapeHtml(value)}\\)`;
    case OWN.displayedFormula:
      return `\\[${escapeHtml(value)}\\]`;
    case OWN.readMore:
      return '<!--more-->';
    case OWN.footnote:
      throw new FootnoteInHtml();
    default:
      return undefined;
  }
}

function htmlOf(node: Node): string {
  if (node.type !== 'element') return node.type === 'text' ? escapedInHtml(node.value) : '';
  const { tagName } = node;
  if (tagName === 'svg' || tagName === 'math') return toHtml(node).replace(/(?<=%)%/g, entityOf);
  if (tagName === AS_TYPED) return htmlOf({ ...node, tagName: 'div' });
  if (tagName === 'script' || tagName === 'style') return toHtml(node).replace(/\n\s*\n/g, '\n');
  const own = ownHtml(node);
  if (own !== undefined || VOID.has(tagName)) return own ?? startTag(node);
  const [first, second] = node.children;
  const isLone = LONE_PARAGRAPH_PARENTS.includes(tagName) && is(first, 'p') && hasOnly(first) && !second;
  const isShown = tagName === 'figure' && is(first, 'p') && hasOnly(first) && is(second, 'figcaption');
  const children = isLone || isShown ? [...first.children, ...node.children.slice(1)] : node.children;
  const gap =
    tagName !== 'tr' && tagName !== 'pre' && children.length > 0 && children.every(isBlockElement) ? '\n' : '';
  return `${startTag(node)}${gap}${children.map(htmlOf).join(gap)}${gap}</${tagName}>`;
}

/** An empty line would end the block. */
export const rawBlock = (node: Element) => htmlOf(node).replace(/\n(?=[ \t]*\n)/g, '&#10;');
