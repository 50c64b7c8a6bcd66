import type { Head } from '../arrowheads.ts';
import { Graph, type GraphNode } from '../graph/graph.ts';
import { type Label, plain, restyled } from '../label.ts';
import { CLASS_NAME, CLICK_RULE, directionRule, putInto, Styles } from './graph-rules.ts';
import { readLabel, readPlainLabel } from './label.ts';
import { BRACE, LETTER, piece, REST, type Rule, refuse, type Scanner, statement } from './statements.ts';

const WORD = `${LETTER}+(?:[-.]${LETTER}+)*`;
/** An id, and its type parameters. */
const NAME = `(\`[^\`\\n]+\`|${WORD})(?: ?(~[^~\\n]+~+))?`;
const ANNOTATION = '<<([^<>\\n]+)>>';
const CLASS = String.raw`class ${NAME}(?: ?\["([^"]*)"\])?(?::::(${CLASS_NAME}))?(?: ?${ANNOTATION})?`;
const COUNT = '(?: ?"([^"]*)")? ?';
const ARROW = String.raw`(<\||[*o<])?(--|\.\.)(\|>|[*>]|o(?!${LETTER}))?`;
const RELATION = statement(`${NAME}${COUNT}${ARROW}${COUNT}${NAME}(?: ?:(${REST}))?`);

const HEADS: Record<string, Head> = {
  '<|': 'triangle',
  '|>': 'triangle',
  '*': 'diamond',
  o: 'hollowDiamond',
  '<': 'open',
  '>': 'open',
};

/** `List~List~int~~` is `List<List<int>>`: a tilde opens if a name follows it. */
function withGenerics(text: string): string {
  const isPaired = text.split('~').length % 2 === 1;
  return isPaired ? text.replace(/~(?=[\p{L}_?])/gu, '<').replaceAll('~', '>') : text;
}

/** A `$` marks a member as static and a `*` as abstract, at its end or after a method's brackets. */
function readMember(source: string): { label: Label; isMethod: boolean } {
  const [, visibility = '', rest = ''] = /^([-+#~]?)(.*)$/s.exec(source) ?? [];
  const method = /^(.*\))([$*]?)(.*?)([$*]?)$/.exec(rest);
  const [, name = '', early = '', returned = '', late = ''] = method ?? /^(.*?)()()([$*]?)$/.exec(rest) ?? [];
  const type = returned.replace(/^ ?:? ?/, '');
  const label = readPlainLabel(visibility + withGenerics(type ? `${name} : ${type}` : name));
  const mark = early || late;
  return { label: restyled(label, { underline: mark === '$', italic: mark === '*' }), isMethod: !!method };
}

export function readClassDiagram(scanner: Scanner): Graph {
  const graph = new Graph();
  const styles = new Styles();
  const annotations: [GraphNode, string][] = [];

  function classNamed(name: string, parameters = ''): GraphNode {
    const node = graph.node(name.replaceAll('`', ''));
    node.sections ??= [[], []];
    if (parameters) node.label = plain(node.id + withGenerics(parameters));
    return node;
  }

  function addMember(node: GraphNode, source: string): void {
    const [, annotation, text = ''] = new RegExp(`^(?:${ANNOTATION})? ?(.*)`).exec(source.trim()) ?? [];
    if (annotation) annotations.push([node, annotation]);
    if (!text) return;
    const { label, isMethod } = readMember(text);
    node.sections?.[isMethod ? 1 : 0]?.push([label]);
  }

  function declare(frame: GraphNode | undefined, [name = '', parameters = '', text, className, annotation]: string[]) {
    const node = classNamed(name, parameters);
    if (text) node.label = readLabel(text + withGenerics(parameters).replaceAll('<', '&lt;'));
    if (className) node.classes.push(className);
    if (annotation) annotations.push([node, annotation]);
    if (frame) putInto(frame, node);
    return node;
  }

  function readBody(node: GraphNode): void {
    scanner.readAll([[piece('([^{}\\n]+)'), (text) => addMember(node, text.replace(/; ?$/, ''))]], BRACE);
  }

  /** Keyed apart from the classes, as one of them may have the same name. */
  function readNamespace(outer: GraphNode | undefined, path: string, text: string): void {
    let frame = outer;
    for (const name of path.split('.')) {
      frame = Object.assign(graph.node(`${frame?.id ?? ''}\n.${name}`), { label: plain(name), parent: frame });
    }
    if (frame && text) frame.label = readLabel(text);
    scanner.readAll(rules(frame), BRACE);
  }

  function relate(...groups: string[]): void {
    const [source = '', ofSource, fromCount, first = '', line, last = '', toCount, target = '', ofTarget] = groups;
    const labelOf = (text?: string) => (text ? readLabel(text) : undefined);
    graph.connect({
      from: classNamed(source, ofSource),
      to: classNamed(target, ofTarget),
      line: line === '--' ? 'solid' : 'dashed',
      fromHead: HEADS[first],
      toHead: HEADS[last],
      fromLabel: labelOf(fromCount),
      toLabel: labelOf(toCount),
      label: labelOf(groups.at(-1)),
    });
  }

  function addNote(frame: GraphNode | undefined, name: string, text: string): void {
    const note = graph.unnamed('note', readLabel(text), frame);
    if (name) graph.connect({ from: note, to: classNamed(name), line: 'dashed' });
  }

  const rules = (frame?: GraphNode): Rule[] => [
    ...styles.definitionRules,
    CLICK_RULE,
    [statement(`cssClass "([^"]*)" (${CLASS_NAME})`), (ids, name) => styles.assign(ids, name)],
    [piece(String.raw`namespace (${WORD})(?: ?\["([^"]*)"\])?\s*\{`), (path, text) => readNamespace(frame, path, text)],
    [piece(String.raw`${CLASS}\s*\{`), (...groups) => readBody(declare(frame, groups))],
    [piece(String.raw`${CLASS}(?= ?(?:[;\n}]|%%|$))`), (...groups) => declare(frame, groups)],
    [statement(`note (?:for ${NAME} )?"([^"]*)"`), (name, _parameters, text) => addNote(frame, name, text)],
    [statement(`${ANNOTATION} ?${NAME}`), (annotation, name) => annotations.push([classNamed(name), annotation])],
    [RELATION, relate],
    [statement(`${NAME} ?:(?!::)(${REST})`), (name, parameters, text) => addMember(classNamed(name, parameters), text)],
    refuse(String.raw`.*(?:\(\)(?:--|\.\.)|(?:--|\.\.)\(\))`, 'lollipop interfaces'),
  ];

  scanner.readAll([directionRule(graph), ...rules()]);
  for (const node of graph.nodes.values()) if (node.sections) node.label = restyled(node.label, { bold: true });
  for (const [node, annotation] of annotations.toReversed()) node.label.unshift(...plain(`«${annotation}»`));
  styles.applyTo(graph);
  return graph;
}
