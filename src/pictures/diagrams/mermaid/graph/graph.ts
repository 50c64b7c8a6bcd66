// What flowcharts and state, class and ER diagrams have in common: boxes, lines, and boxes around boxes.
import { tooLarge } from '../../drawing.ts';
import type { Head } from '../arrowheads.ts';
import { type Label, plain } from '../label.ts';
import type { Shape } from './shapes.ts';

export type Direction = 'TB' | 'BT' | 'LR' | 'RL';

/** CSS properties that were checked. */
export type Style = Record<string, string>;

export interface GraphNode {
  id: string;
  label: Label;
  shape: Shape;
  /** Under the label of a class or an entity: sections of rows of cells. */
  sections?: Label[][][];
  /** A node that is the parent of others is drawn as a frame around them. */
  parent?: GraphNode;
  direction?: Direction;
  classes: string[];
  style: Style;
}

export interface Edge {
  from: GraphNode;
  to: GraphNode;
  line: 'solid' | 'dashed' | 'thick' | 'invisible';
  label?: Label;
  fromHead?: Head;
  toHead?: Head;
  fromLabel?: Label;
  toLabel?: Label;
  style?: Style;
}

const MAX_NODES = 200;
const MAX_EDGES = 300;

export function* ancestorsOf(node: GraphNode): Generator<GraphNode> {
  for (let parent = node.parent; parent; parent = parent.parent) yield parent;
}

export const isWithin = (node: GraphNode, frame: GraphNode) => node === frame || [...ancestorsOf(node)].includes(frame);

export class Graph {
  readonly nodes = new Map<string, GraphNode>();
  readonly edges: Edge[] = [];
  direction: Direction = 'TB';

  /** Made at its first mention. */
  node(id: string, shape: Shape = 'rectangle'): GraphNode {
    const node = this.nodes.get(id) ?? { id, label: plain(id), shape, classes: [], style: {} };
    this.nodes.set(id, node);
    if (this.nodes.size > MAX_NODES) throw tooLarge(`The diagram has more than ${MAX_NODES} nodes`);
    return node;
  }

  /** A node that no statement can name, as no id holds a line break. */
  unnamed(shape: Shape, label: Label, parent?: GraphNode): GraphNode {
    return Object.assign(this.node(`\n${this.nodes.size}`, shape), { label, parent });
  }

  connect(edge: Edge): void {
    if (this.edges.push(edge) > MAX_EDGES) throw tooLarge(`The diagram has more than ${MAX_EDGES} links`);
  }

  childrenOf(parent: GraphNode | undefined): GraphNode[] {
    return [...this.nodes.values()].filter((node) => node.parent === parent);
  }

  isFrame(node: GraphNode): boolean {
    return this.childrenOf(node).length > 0;
  }
}
