// The two things that a flowchart's statements are made of: nodes and links.
import type { Head } from '../arrowheads.ts';
import type { Edge, GraphNode } from '../graph/graph.ts';
import type { Shape } from '../graph/shapes.ts';
import { readLabel } from './label.ts';
import { LETTER, piece, type Scanner, unquoted, unsupported } from './statements.ts';

/** As in Mermaid, `R&D` is one id, and a hyphen belongs to one unless a link starts there. */
export const ID = `${LETTER}(?:${LETTER}|[./'+*?!$#&]|-(?![->.])|:(?=${LETTER}))*`;

/** The brackets of each shape, the longer first, and its names in `@{ shape: … }`. */
const SHAPES: [Shape, open: string, close: string, names: string][] = [
  ['doubleCircle', '(((', ')))', 'dbl-circ double-circle'],
  ['circle', '((', '))', 'circle circ'],
  ['stadium', '([', '])', 'stadium pill terminal'],
  ['subroutine', '[[', ']]', 'fr-rect subproc subprocess subroutine framed-rectangle'],
  ['cylinder', '[(', ')]', 'cyl cylinder database db'],
  ['hexagon', '{{', '}}', 'hex hexagon prepare'],
  ['leanRight', '[/', '/]', 'lean-r lean-right in-out'],
  ['leanLeft', '[\\', '\\]', 'lean-l lean-left out-in'],
  ['trapezoid', '[/', '\\]', 'trap-b trapezoid trapezoid-bottom priority'],
  ['invertedTrapezoid', '[\\', '/]', 'trap-t inv-trapezoid trapezoid-top manual'],
  ['rectangle', '[', ']', 'rect rectangle proc process'],
  ['rounded', '(', ')', 'rounded event'],
  ['diamond', '{', '}', 'diam diamond decision question'],
  ['flag', '>', ']', 'odd'],
];

const literal = (text: string) => text.replace(/[()[\]{}\\]/g, '\\$&');
const QUOTED = ' ?"[^"]*" ?';
export const TEXT = String.raw`${QUOTED}|[^"()[\]{}]+?`;
const BRACKETS = SHAPES.map(([shape, open, close]) => ({
  shape,
  pattern: piece(` ?${literal(open)}(${TEXT})${literal(close)}`),
}));

const DATA = piece(String.raw`@\{((?:"[^"]*"|[^"}])*)\}`);
const FIELD = /([\w-]+) ?: ?("[^"]*"|'[^']*'|[^,\n]*)/g;

export function takeData(scanner: Scanner): [name: string, value: string][] | undefined {
  const [text] = scanner.take(DATA) ?? [];
  if (text === undefined) return undefined;
  if (/[^\s,]/.test(text.replace(FIELD, ''))) throw scanner.unreadable();
  return [...text.matchAll(FIELD)].map(([, name = '', value = '']) => [name, value.replace(/^'(.*)'$/, '"$1"')]);
}

/** Reads what may follow an id: a text in brackets, or data. */
export function takeShape(scanner: Scanner, node: GraphNode): void {
  for (const { shape, pattern } of BRACKETS) {
    const [text] = scanner.take(pattern) ?? [];
    if (text === undefined) continue;
    Object.assign(node, { shape, label: readLabel(text) });
    break;
  }
  for (const [name, value] of takeData(scanner) ?? []) {
    const [shape] = SHAPES.find(([, , , names]) => names.split(' ').includes(unquoted(value))) ?? [];
    if (name === 'label') node.label = readLabel(value);
    else if (name === 'shape' && shape) node.shape = shape;
    else throw unsupported(name === 'shape' ? `the shape ${unquoted(value)}` : `nodes with "${name}"`);
  }
}

const START = ` ?(?:(${ID})@)?([xo<]?)`;
const PIPED = String.raw`(?: ?\|(${QUOTED}|[^|\n]*)\|)?`;
const enclosing = (open: string, other: string, close: string) =>
  piece(String.raw`${START}${open}(${QUOTED}|(?:(?!${other})[^"\n])+?)${close}`);

/** Each gives the link's id, its first mark, a text inside it, its last mark, and a text after it. */
const LINKS: [Edge['line'], RegExp][] = [
  ['solid', piece(`${START}()-{2,}([-xo>])${PIPED}`)],
  ['thick', piece(`${START}()={2,}([=xo>])${PIPED}`)],
  ['dashed', piece(String.raw`${START}()-\.+-([xo>]?)${PIPED}`)],
  ['invisible', piece(`${START}()~{3,}()${PIPED}`)],
  ['solid', enclosing('--', '--', '-{2,}([-xo>])')],
  ['thick', enclosing('==', '==', '={2,}([=xo>])')],
  ['dashed', enclosing(String.raw`-\.`, String.raw`\.-`, String.raw`-?\.+-([xo>]?)`)],
];
const HEADS: Record<string, Head> = { '>': 'arrow', '<': 'arrow', o: 'circle', x: 'cross' };

export function takeLink(scanner: Scanner): { id: string; edge: Omit<Edge, 'from' | 'to'> } | undefined {
  for (const [line, pattern] of LINKS) {
    const groups = scanner.take(pattern);
    if (!groups) continue;
    const [id = '', first = '', inside, last = '', after] = groups;
    const [fromHead, toHead, text] = [HEADS[first], HEADS[last], inside || after];
    if (fromHead && fromHead !== toHead)
      throw unsupported('a link that starts with a head and does not end with the same');
    return { id, edge: { line, fromHead, toHead, label: text ? readLabel(text) : undefined } };
  }
  return undefined;
}
