import { type Edge, Graph, type GraphNode, type Style } from '../graph/graph.ts';
import { ID, TEXT, takeData, takeLink, takeShape } from './flowchart-pieces.ts';
import {
  CLASS_NAME,
  CLICK_RULE,
  directionOf,
  directionRule,
  PROPERTIES,
  putInto,
  readStyle,
  Styles,
} from './graph-rules.ts';
import { readLabel } from './label.ts';
import { END, mistake, piece, type Rule, type Scanner, statement, unquoted } from './statements.ts';

const DIRECTION = statement('(?: (TB|TD|BT|LR|RL|[<>^v]))?');
const NODE_ID = piece(String.raw` ?\n*(?!(?:end|subgraph)(?![^\s;]))(${ID})`);
const CLASS = piece(`:::(${CLASS_NAME})`);
const AND = piece(' ?&');
const STATEMENT_END = piece(END);
/** Mermaid lets a link continue a statement on the next line. */
const CONTINUATION = piece(String.raw`\n+(?=<?(?:--|==|-\.|~~~))`);
const SUBGRAPH = statement(String.raw`subgraph(?: ("[^"]*"|[^"[\]\n;]+?)(?: ?\[(${TEXT})\])?)?`);
const SUBGRAPH_END = { pattern: statement('end'), word: 'end' };
const LINK_STYLE = statement(
  String.raw`linkStyle (default|\d+(?: ?, ?\d+)*)(?: interpolate \w+)?(?: (${PROPERTIES}))?`,
);

class FlowchartReader {
  readonly graph = new Graph();
  private readonly styles = new Styles();
  private readonly linkIds = new Map<string, Edge>();
  private readonly scanner: Scanner;
  private linkDefaults: Style = {};

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  read(): Graph {
    const [direction] = this.scanner.take(DIRECTION) ?? [];
    if (direction === undefined) throw this.scanner.unreadable();
    this.graph.direction = directionOf(direction);
    // Outside a subgraph, Mermaid too ignores a `direction`.
    this.scanner.readAll([directionRule({}), ...this.rules(new Set())]);
    this.styles.applyTo(this.graph);
    for (const [id, edge] of this.linkIds) edge.style = { ...this.styles.for(id), ...edge.style };
    for (const edge of this.graph.edges) edge.style = { ...this.linkDefaults, ...edge.style };
    return this.graph;
  }

  private rules(mentioned: Set<GraphNode>): Rule[] {
    return [
      ...this.styles.rules,
      CLICK_RULE,
      [LINK_STYLE, (which, text) => this.styleLinks(which, readStyle(text))],
      [SUBGRAPH, (name, title) => mentioned.add(this.readSubgraph(name, title))],
      [piece(''), () => this.readChain(mentioned)],
    ];
  }

  private styleLinks(which: string, style: Style): void {
    if (which === 'default') this.linkDefaults = style;
    for (const index of which.match(/\d+/g) ?? []) {
      const edge = this.graph.edges[Number(index)];
      if (!edge) throw mistake(`There is no link ${index} above this line`, 'Count the links from 0');
      edge.style = { ...edge.style, ...style };
    }
  }

  /** As in Mermaid, a node belongs to the first subgraph to end of those that mention it. */
  private readSubgraph(name: string, title: string): GraphNode {
    const isId = name && (title || !unquoted(name).includes(' '));
    const frame = isId ? this.graph.node(unquoted(name)) : this.graph.unnamed('rectangle', []);
    frame.label = readLabel(title || name);
    const mentioned = new Set<GraphNode>();
    this.scanner.readAll([directionRule(frame), ...this.rules(mentioned)], SUBGRAPH_END);
    for (const node of mentioned) if (!node.parent) putInto(frame, node);
    return frame;
  }

  private takeNodes(mentioned: Set<GraphNode>): GraphNode[] {
    const nodes: GraphNode[] = [];
    do {
      const [id] = this.scanner.take(NODE_ID) ?? [];
      if (id === undefined) throw this.scanner.unreadable();
      // The data of a link say only how it curves or moves.
      if (this.linkIds.has(id) && takeData(this.scanner)) continue;
      const node = this.graph.node(id);
      takeShape(this.scanner, node);
      node.classes.push(...(this.scanner.take(CLASS) ?? []));
      mentioned.add(node);
      nodes.push(node);
    } while (this.scanner.take(AND));
    return nodes;
  }

  private readChain(mentioned: Set<GraphNode>): void {
    let sources = this.takeNodes(mentioned);
    while (this.scanner.take(CONTINUATION) || !this.scanner.take(STATEMENT_END)) {
      const link = takeLink(this.scanner);
      if (!link) throw this.scanner.unreadable();
      const targets = this.takeNodes(mentioned);
      for (const from of sources) {
        for (const to of targets) {
          const edge = { ...link.edge, from, to };
          this.graph.connect(edge);
          if (link.id) this.linkIds.set(link.id, edge);
        }
      }
      sources = targets;
    }
  }
}

export const readFlowchart = (scanner: Scanner) => new FlowchartReader(scanner).read();
