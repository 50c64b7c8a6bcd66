// Writes a graph as the plainest flowchart that beautiful-mermaid reads: numbered rectangles and lines, with filler
// of the right size for text. Its own shapes and heads are not used, as several are missing or point the wrong way.
import { measure, SMALL_FONT_SIZE, wordsOf } from '../label.ts';
import { filler } from '../library.ts';
import type { Edge, Graph, GraphNode } from './graph.ts';
import type { Size } from './shapes.ts';

/** How the library measures, in pixels. */
const NODE = { letter: 2.964, line: 16.9, across: 40, down: 20 };
const EDGE_LABEL = { letter: 2.376, line: 14.3 };

const lines = (first: string, count: number) => first + '<br>i'.repeat(Math.max(0, Math.ceil(count) - 1));

export const WRAPPER = 'whole';

export interface Request {
  sizes: Map<GraphNode, Size>;
  /** Edges that are laid out from their end to their start. */
  reversed: Set<Edge>;
  hasFrameDirections: boolean;
  /** Pixels added to widths and gaps. The engine's failures hang on exact distances, so others often succeed. */
  slack: number;
  /** Inside one more frame the engine skips the step that fails most, but also forgets the author's order. */
  isWrapped: boolean;
}

/** The edges that close a cycle. Left to itself, the library may put the author's first node at the bottom. */
export function backEdges(graph: Graph): Set<Edge> {
  const found = new Set<Edge>();
  const states = new Map<GraphNode, 'open' | 'done'>();
  const visit = (node: GraphNode) => {
    if (states.has(node)) return;
    states.set(node, 'open');
    for (const edge of graph.edges.filter(({ from }) => from === node)) {
      if (states.get(edge.to) === 'open') found.add(edge);
      else visit(edge.to);
    }
    states.set(node, 'done');
  };
  for (const node of graph.nodes.values()) visit(node);
  return found;
}

/**
 * The library merges the lines that leave or reach one node, and then runs them through other nodes and into each
 * other. It does so only if all have one style, so each line differs from the first at both of its ends.
 */
function unlikeStyles(): (from: string, to: string) => string {
  const first = new Map<string, string>();
  return (from, to) => {
    const ends = [`from ${from}`, `to ${to}`];
    const style = ['-.-', '==='].find((each) => ends.every((end) => first.get(end) !== each)) ?? '---';
    for (const end of ends) if (from !== to && !first.has(end)) first.set(end, style);
    return style;
  };
}

export const idsOf = (graph: Graph) => new Map([...graph.nodes.values()].map((node, index) => [node, `n${index}`]));

export function writeRequest(graph: Graph, request: Request): string[] {
  const ids = idsOf(graph);
  const declare = (node: GraphNode, inherited: string): string[] => {
    const size = request.sizes.get(node);
    if (size) {
      const width = size.width + request.slack - NODE.across;
      const text = lines(filler(width, NODE.letter), (size.height - NODE.down) / NODE.line - 0.2);
      return [`${ids.get(node)}[${text}]`];
    }
    const direction = node.direction ?? inherited;
    const members = graph.childrenOf(node).flatMap((child) => declare(child, direction));
    const turn = request.hasFrameDirections ? [`direction ${direction}`] : [];
    return [`subgraph ${ids.get(node)} [i]`, ...turn, ...members, 'end'];
  };
  const styleFor = unlikeStyles();
  const connect = (edge: Edge, index: number): string[] => {
    const ends = [ids.get(edge.from), ids.get(edge.to)];
    const [from = '', to = ''] = request.reversed.has(edge) ? ends.reverse() : ends;
    const { width, height } = measure(edge.label ?? [], SMALL_FONT_SIZE);
    const text = lines(`${index}${filler(width - 6, EDGE_LABEL.letter)}`, height / EDGE_LABEL.line - 0.3);
    const label = wordsOf(edge.label) ? `|${text}|` : '';
    // The library reorders edges, and a width is the one thing that it passes through to tell them by.
    return [`${from} ${styleFor(from, to)}${label} ${to}`, `linkStyle ${index} stroke-width:${index}`];
  };
  const nodes = graph.childrenOf(undefined).flatMap((node) => declare(node, graph.direction));
  const whole = request.isWrapped ? [`subgraph ${WRAPPER} [i]`, ...nodes, 'end'] : nodes;
  return [`flowchart ${graph.direction}`, ...whole, ...graph.edges.flatMap(connect)];
}
