// Converted HTML as a tree, in which a snippet's mark can be moved out of the paragraph that a converter put around it.
import { walkElements } from '../html/elements.ts';
import { changedTag } from '../html/tags.ts';

export class HtmlNode {
  parent: HtmlNode | undefined;
  children: HtmlNode[] = [];
  endTag = '';

  /** `start` is an element's start tag, or all of anything else. `restart` opens it again, with no id. */
  constructor(
    public start: string,
    readonly name = '',
    private readonly restart = () => start,
  ) {}

  toString(): string {
    return this.start + this.children.join('') + this.endTag;
  }

  adopt(children: HtmlNode[]): this {
    this.children = children;
    for (const child of children) child.parent = this;
    return this;
  }

  /** The nearest first. */
  ancestors(): HtmlNode[] {
    return this.parent ? [this.parent, ...this.parent.ancestors()] : [];
  }

  /** Splits the elements around this node until it is a child of `ancestor`. A half with nothing in it is dropped. */
  liftTo(ancestor: HtmlNode | undefined): void {
    for (let split = this.parent; split?.parent && split !== ancestor; split = this.parent) {
      const { parent, children, name } = split;
      const at = children.indexOf(this);
      const [before, after] = [children.slice(0, at), children.slice(at + 1)];
      const first = isBlank(before) ? [] : [Object.assign(split.adopt(before), { endTag: `</${name}>` })];
      const start = first.length > 0 ? split.restart() : split.start;
      const second = Object.assign(new HtmlNode(start, name, split.restart), { endTag: `</${name}>` });
      const parts = [...first, this, ...(isBlank(after) ? [] : [second.adopt(after)])];
      parent.children.splice(parent.children.indexOf(split), 1, ...parts);
      for (const part of parts) part.parent = parent;
    }
  }
}

const isBlank = (nodes: HtmlNode[]) =>
  nodes.every(({ name, start }) => name === 'br' || (name === '' && !start.trim()));

/** The tree, and a node of its own for each match of `pattern` in text for which `isWanted` holds. */
export function treeOf(html: string, pattern: RegExp, isWanted: (ancestors: string[]) => boolean) {
  const root = new HtmlNode('');
  const found: HtmlNode[] = [];
  let current = root;
  let copied = 0;
  const add = (node: HtmlNode) => {
    node.parent = current;
    current.children.push(node);
    return node;
  };
  const copyUpTo = (end: number, next = end) => {
    if (end > copied) add(new HtmlNode(html.slice(copied, end)));
    copied = next;
  };
  walkElements(html, {
    enter(tag) {
      copyUpTo(tag.start, tag.end);
      const restart = () => changedTag(html, tag, new Map([['id', null]]));
      current = add(new HtmlNode(html.slice(tag.start, tag.end), tag.name, restart));
    },
    leave(_, start, end) {
      copyUpTo(start, end);
      current.endTag = html.slice(start, end);
      current = current.parent ?? root;
    },
    text(start, end, open) {
      for (const { 0: mark, index } of html.slice(start, end).matchAll(pattern)) {
        if (!isWanted(open.map(({ name }) => name))) return;
        copyUpTo(start + index, start + index + mark.length);
        found.push(add(new HtmlNode(mark, '#mark')));
      }
    },
  });
  copyUpTo(html.length);
  return { root, found };
}
