import { Graph, type GraphNode } from '../graph/graph.ts';
import { CLASS_NAME, CLICK_RULE, directionRule, putInto, Styles } from './graph-rules.ts';
import { readLabel } from './label.ts';
import { BRACE, LETTER, piece, REST, type Rule, type Scanner, statement } from './statements.ts';

const ID = `${LETTER}(?:${LETTER}|[./]|-(?!-))*`;
const STATE = String.raw`(\[\*\]|${ID})(?::::(${CLASS_NAME}))?`;
const NAMED = `state (?:"([^"]*)" as )?(${ID})(?::::(${CLASS_NAME}))?`;
const NOTE = `note (left|right) of (${ID})`;

/** The whole diagram, a composite state, or one of its concurrent regions. */
interface Scope {
  frame?: GraphNode;
  start?: GraphNode;
  end?: GraphNode;
}

export function readStateDiagram(scanner: Scanner): Graph {
  const graph = new Graph();
  const styles = new Styles();
  const described = new Set<GraphNode>();

  function describe(node: GraphNode, text: string): void {
    if (!text.trim()) return;
    node.label = [...(described.has(node) ? node.label : []), ...readLabel(text)];
    described.add(node);
  }

  /** As in Mermaid, a state belongs to the last composite that mentions it. */
  function state(scope: Scope, id: string, className = '', side: 'start' | 'end' = 'start'): GraphNode {
    if (id === '[*]') {
      scope[side] ??= graph.unnamed(side, [], scope.frame);
      return scope[side];
    }
    const node = graph.node(id, 'rounded');
    if (className) node.classes.push(className);
    if (scope.frame) putInto(scope.frame, node);
    return node;
  }

  function addNote(side: string, id: string, text: string): void {
    const node = graph.node(id, 'rounded');
    const note = graph.unnamed('note', readLabel(text), node.parent);
    graph.connect(
      side === 'left' ? { from: note, to: node, line: 'dashed' } : { from: node, to: note, line: 'dashed' },
    );
  }

  function readComposite(composite: GraphNode): void {
    const scope: Scope = { frame: composite };
    const divide = () => {
      if (scope.frame === composite) {
        const members = graph.childrenOf(composite);
        const first = graph.unnamed('region', [], composite);
        for (const member of members) member.parent = first;
      }
      Object.assign(scope, { frame: graph.unnamed('region', [], composite), start: undefined, end: undefined });
    };
    scanner.readAll([[statement('--+'), divide], directionRule(composite), ...rules(scope)], BRACE);
  }

  function declare(scope: Scope, text: string, id: string, className: string): GraphNode {
    const node = state(scope, id, className);
    describe(node, text);
    return node;
  }

  const rules = (scope: Scope): Rule[] => [
    ...styles.rules,
    CLICK_RULE,
    [statement(String.raw`hide empty description|scale \d+ width`), () => {}],
    [statement(`${NOTE} ?:(${REST})`), addNote],
    [piece(String.raw`${NOTE}\n([\s\S]*?)\nend note`), addNote],
    [
      statement(String.raw`state (${ID}) ?(?:<<|\[\[)(fork|join|choice)(?:>>|\]\])`),
      (id, kind) => Object.assign(state(scope, id), { shape: kind === 'choice' ? kind : 'bar', label: [] }),
    ],
    [piece(String.raw`${NAMED}\s*\{`), (text, id, className) => readComposite(declare(scope, text, id, className))],
    [statement(NAMED), (text, id, className) => declare(scope, text, id, className)],
    [
      statement(`${STATE} ?--> ?${STATE}(?: ?:(${REST}))?`),
      (source, sourceClass, target, targetClass, text) => {
        const [from, to] = [state(scope, source, sourceClass), state(scope, target, targetClass, 'end')];
        graph.connect({ from, to, line: 'solid', toHead: 'arrow', label: readLabel(text) });
      },
    ],
    [
      statement(`(${ID})(?::::(${CLASS_NAME}))?(?: ?:(${REST}))?`),
      (id, className, text) => declare(scope, text, id, className),
    ],
  ];

  scanner.readAll([directionRule(graph), ...rules({})]);
  styles.applyTo(graph);
  return graph;
}
