import { Refusal } from '../../base/problem.ts';
import { LIMITS } from '../limits.ts';
import { names, VOID } from './names.ts';
import { scanTags, type Tag } from './tags.ts';

const DOCUMENT = names('html head body frameset');
const BLOCKS = names(
  'address article aside blockquote center dd details dialog div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre section summary table ul',
);
const HOLDS_HTML = names('foreignobject annotation-xml');

/** A start tag ends the open elements in `ends`, looking outwards until one in `within`. */
interface Implied {
  ends: Set<string>;
  within: Set<string>;
}

const CELLS = 'td th caption table template object button foreignobject';
const PARAGRAPH: Implied = { ends: names('p'), within: names(CELLS) };
const IMPLIED = new Map(
  (
    [
      ['li', 'li', `ul ol menu ${CELLS}`],
      ['dt dd', 'dt dd', `dl ${CELLS}`],
      ['td th', 'td th caption colgroup', 'table'],
      ['tr', 'tr td th caption colgroup', 'table'],
      ['thead tbody tfoot', 'thead tbody tfoot tr td th caption colgroup', 'table'],
      ['table', 'table', 'td th caption'],
      ['option', 'option', 'select datalist'],
      ['optgroup', 'option optgroup', 'select'],
      ['rt rp', 'rt rp', 'ruby'],
      ['a', 'a', CELLS],
      ['button', 'button', 'table'],
    ] as const
  ).flatMap(([starts, ends, within]) =>
    starts.split(' ').map((name): [string, Implied] => [name, { ends: names(ends), within: names(within) }]),
  ),
);

export const isBlock = (name: string): boolean => BLOCKS.has(name);

export interface ElementVisitor {
  /** `open` holds the element's ancestors, outermost first. */
  enter(tag: Tag, open: readonly Tag[]): void;
  /** The range is that of the end tag, and is empty for an element that takes none or is missing it. */
  leave?(tag: Tag, start: number, end: number, missing: boolean): void;
  text?(start: number, end: number, open: readonly Tag[]): void;
  /** Returning true ends the walk, with the open elements left open. */
  comment?(start: number, end: number, open: readonly Tag[]): boolean;
  /** Markup that has no place in a fragment: an end tag with no start, `<body>`, a tag cut short. */
  stray?(start: number, end: number): void;
}

/** Walks `html` as nested elements, ending them about where a browser would. */
export function walkElements(html: string, visitor: ElementVisitor): void {
  const open: Tag[] = [];
  let foreignRoots = 0;
  let stopped = false;

  const inForeign = () => foreignRoots > 0 && !open.some((tag) => HOLDS_HTML.has(tag.name));
  const pop = (start: number, end: number) => {
    const tag = open.pop();
    if (!tag) return;
    if (tag.name === 'svg' || tag.name === 'math') foreignRoots--;
    visitor.leave?.(tag, start, end, start === end);
  };
  const endDownTo = (depth: number, at: number) => {
    while (open.length > depth) pop(at, at);
  };
  const endImplied = ({ ends, within }: Implied, at: number) => {
    for (let depth = open.length - 1; depth >= 0; depth--) {
      const name = open[depth]?.name ?? '';
      if (ends.has(name)) endDownTo(depth, at);
      else if (within.has(name)) return;
    }
  };

  const reached = scanTags(html, {
    inForeign,
    startTag(tag) {
      const { name } = tag;
      if (name !== 'span') {
        if (DOCUMENT.has(name)) return visitor.stray?.(tag.start, tag.end);
        const implied = IMPLIED.get(name);
        if (implied) endImplied(implied, tag.start);
        if (BLOCKS.has(name)) endImplied(PARAGRAPH, tag.start);
      }
      visitor.enter(tag, open);
      const foreignRoot = name === 'svg' || name === 'math';
      if (VOID.has(name) || (tag.selfClosing && (foreignRoot || inForeign()))) {
        return visitor.leave?.(tag, tag.end, tag.end, false);
      }
      if (foreignRoot) foreignRoots++;
      if (open.push(tag) > LIMITS.elementDepth) {
        throw new Refusal(`HTML elements are nested more than ${LIMITS.elementDepth} deep`);
      }
    },
    endTag(name, start, end) {
      let depth = open.length - 1;
      while (depth >= 0 && open[depth]?.name !== name) depth--;
      if (depth < 0) return visitor.stray?.(start, end);
      endDownTo(depth + 1, start);
      pop(start, end);
    },
    text: (start, end) => visitor.text?.(start, end, open),
    comment(start, end) {
      stopped = visitor.comment?.(start, end, open) ?? false;
      return stopped;
    },
  });
  if (stopped) return;
  if (reached < html.length) visitor.stray?.(reached, html.length);
  endDownTo(0, html.length);
}
