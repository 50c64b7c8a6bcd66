// Finds footnotes as Markdown engines, pandoc and editors write them: a raised link to an item of a numbered list.
import {
  attribute,
  type Element,
  element,
  elementsIn,
  findAll,
  is,
  type Node,
  OWN,
  onlyElement,
  replaceAll,
  wordsOf,
} from '../tree.ts';

const BACK_SIGN = /^[↩↑^⤴][\ufe0e\ufe0f]?$/;

function raisedLink(node: Element): Element | undefined {
  const inner = onlyElement(node.children);
  if (node.tagName === 'sup') return is(inner, 'a') ? inner : undefined;
  return is(node, 'a') && (is(inner, 'sup') || /footnote/.test(attribute(node, 'className'))) ? node : undefined;
}

function targetOf(node: Element): string | undefined {
  const link = raisedLink(node);
  return /^\W?\w{1,3}\W?$/.test(wordsOf(link)) ? /^#(.+)/.exec(attribute(link, 'href'))?.[1] : undefined;
}

/** Takes the notes out of `root` and gives their content, in the order of the marks that it leaves. */
export function takeFootnotes(root: Element): Node[][] {
  const marks = findAll(root.children, (node) => targetOf(node) !== undefined);
  const cited = new Set(marks.map(targetOf));
  const idOf = (item: Element) => attribute(item, 'id');
  const lists = findAll(root.children, (node) => {
    const items = is(node, 'ol') ? elementsIn(node.children) : [];
    return items.length > 0 && items.every((item) => cited.has(idOf(item)));
  });
  const items = lists.flatMap(({ children }) => elementsIn(children));
  const notes = new Map(items.map((item) => [idOf(item), item]));
  const isCitedByNote = findAll(lists, (node) => notes.has(targetOf(node) ?? '')).length > 0;
  if (notes.size === 0 || notes.size < items.length || isCitedByNote) return [];

  const order = [...cited].filter((id) => id !== undefined).filter((id) => notes.has(id));
  const markIds = new Set(findAll(marks, (node) => idOf(node) !== '').map((node) => `#${idOf(node)}`));
  const isBackLink = (node: Element) =>
    is(node, 'a') && (BACK_SIGN.test(wordsOf(node)) || (idOf(node) === '' && markIds.has(attribute(node, 'href'))));
  const isSection = (node: Element) => /\bfootnotes?\b/.test(attribute(node, 'className'));
  replaceAll(root, (node) => {
    const number = order.indexOf(targetOf(node) ?? '') + 1;
    if (number > 0) return [element(OWN.footnote, { value: String(number) })];
    if (lists.includes(node) || (is(node, 'hr') && isSection(node))) return [];
    if (isSection(node)) node.children = node.children.filter((child) => !is(child, 'hr'));
    return undefined;
  });
  return order.map((id) => {
    const note = notes.get(id) as Element;
    replaceAll(note, (node) => (isBackLink(node) ? [] : undefined));
    return note.children;
  });
}
