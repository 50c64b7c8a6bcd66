import type { WordKey, Words } from '../../../../i18n/words.ts';
import type { Box } from '../../canvas.ts';
import { boundsOf, grown } from '../geometry.ts';
import { type Label, measure, SMALL_FONT_SIZE, wordsOf, wrapped } from '../label.ts';
import type { Picture } from '../picture.ts';
import { mistake } from '../read/statements.ts';
import { type Outline, paintEdge } from './edges.ts';
import { ancestorsOf, type Edge, type Graph, type GraphNode } from './graph.ts';
import { layOut } from './layout.ts';
import { paintFrame, paintNode, sizeOf } from './nodes.ts';
import { fit, type Shape, type Size } from './shapes.ts';

const WRAP_AT = 220;
const WRAP_SHAPE_AT: Partial<Record<Shape, number>> = { diamond: 165, circle: 130, doubleCircle: 130, note: 320 };
const ROOM_FOR_HEADS = 14;

const isSideways = (graph: Graph) => graph.direction === 'LR' || graph.direction === 'RL';

function fitLabels(graph: Graph): void {
  // A frame's top has room for two lines.
  const title = (label: Label) => (label.length > 2 ? [label.flatMap((line) => [...line, { text: ' ' }])] : label);
  for (const node of graph.nodes.values()) {
    if (graph.isFrame(node)) node.label = title(node.label);
    else if (!node.sections) node.label = wrapped(node.label, WRAP_SHAPE_AT[node.shape] ?? WRAP_AT);
  }
  for (const edge of graph.edges)
    edge.label = edge.label && wordsOf(edge.label) ? wrapped(edge.label, WRAP_AT) : undefined;
}

/** What a node leaves free of its room on each side, where the layout's own distance is too short for a head. */
function marginOf(graph: Graph, node: GraphNode): Size {
  const along = node.sections ? ROOM_FOR_HEADS : 0;
  const beside = graph.edges.some(({ from, to }) => from === node && to === node) ? ROOM_FOR_HEADS : 0;
  return isSideways(graph) ? { width: along, height: beside } : { width: beside, height: along };
}

/** Large enough for its text, and for the ends of its lines to stand apart. */
function roomFor(graph: Graph, node: GraphNode): Size {
  const { width, height } = sizeOf(node);
  const leaving = graph.edges.filter(({ from }) => from === node).map((edge) => edge.fromLabel);
  const arriving = graph.edges.filter(({ to }) => to === node).map((edge) => edge.toLabel);
  const ends = Math.max(leaving.length, arriving.length) + 1;
  const widest = Math.max(0, ...[...leaving, ...arriving].map((label) => measure(label ?? [], SMALL_FONT_SIZE).width));
  const apart = node.sections || node.shape === 'bar' ? 24 : 9;
  const size = isSideways(graph)
    ? { width, height: Math.max(height, ends * (widest ? 36 : apart)) }
    : { width: Math.max(width, ends * Math.max(apart, widest && widest + 18)), height };
  const margin = marginOf(graph, node);
  return { width: size.width + 2 * margin.width, height: size.height + 2 * margin.height };
}

function outlineIn(graph: Graph, node: GraphNode, room: Box): Outline {
  const { width, height } = marginOf(graph, node);
  return { shape: node.shape, box: fit(node.shape, grown(room, -width, -height), isSideways(graph)) };
}

const SHAPE_WORDS: Partial<Record<GraphNode['shape'], WordKey>> = {
  start: 'diagram_start',
  end: 'diagram_end',
  choice: 'diagram_choice',
  bar: 'diagram_fork',
};

/** For a node with no label. The names of the other shapes are English, so a sign stands for them elsewhere. */
function nameOfShape({ shape }: GraphNode, words: Words): string {
  const key = SHAPE_WORDS[shape];
  if (key) return words.say(key);
  return words.isEnglish ? shape : '○';
}

function describe(graph: Graph, words: Words): string[] {
  const name = (node: GraphNode) => wordsOf(node.label) || nameOfShape(node, words);
  const sign = ({ fromHead, toHead }: Edge) => {
    if (/one|zero/.test(toHead ?? '') || !(fromHead || toHead)) return '–';
    return fromHead && toHead ? '↔' : toHead ? '→' : '←';
  };
  const edges = graph.edges.filter(({ line }) => line !== 'invisible');
  const linked = new Set(edges.flatMap(({ from, to }) => [from, to]));
  const alone = [...graph.nodes.values()].filter((node) => !linked.has(node) && !graph.isFrame(node));
  const said = (edge: Edge) => (edge.label ? ` (${wordsOf(edge.label)})` : '');
  return [...edges.map((edge) => `${name(edge.from)} ${sign(edge)} ${name(edge.to)}${said(edge)}`), ...alone.map(name)];
}

export function drawGraph(graph: Graph, words: Words): Picture {
  if (graph.nodes.size === 0) throw mistake('The diagram is empty', 'Add a node');
  const parts = describe(graph, words);
  fitLabels(graph);
  const leaves = [...graph.nodes.values()].filter((node) => !graph.isFrame(node));
  const { boxes, routes } = layOut(graph, new Map(leaves.map((node) => [node, roomFor(graph, node)])));
  const placed = [...boxes].sort(([a], [b]) => [...ancestorsOf(a)].length - [...ancestorsOf(b)].length);
  const frames = placed.filter(([node]) => graph.isFrame(node)).map(([node, box]) => paintFrame(node, box));
  const outlines = new Map(
    placed.filter(([node]) => !graph.isFrame(node)).map(([node, room]) => [node, outlineIn(graph, node, room)]),
  );
  const edges = [...routes].map(([edge, route]) =>
    paintEdge(edge, route, outlines.get(edge.from), outlines.get(edge.to)),
  );
  const styles = [...graph.nodes.values(), ...graph.edges].map(({ style }) => style ?? {});
  return {
    elements: [
      ...frames.map(({ frame }) => frame),
      ...edges.flatMap(({ lines }) => lines),
      ...frames.map(({ title }) => title),
      ...[...outlines].map(([node, { box }]) => paintNode(node, box)),
      ...edges.flatMap(({ labels }) => labels),
    ],
    bounds: boundsOf([...boxes.values(), ...edges.flatMap(({ extent }) => extent)]),
    parts,
    hasOwnColours: styles.some((style) => style.fill || style.stroke || style.color),
  };
}
