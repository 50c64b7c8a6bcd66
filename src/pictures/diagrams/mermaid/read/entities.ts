// Entity relationship diagrams.
import type { Head } from '../arrowheads.ts';
import { Graph, type GraphNode } from '../graph/graph.ts';
import { plain, restyled } from '../label.ts';
import { CLASS_NAME, directionRule, Styles } from './graph-rules.ts';
import { markdownToHtml, readLabel, readPlainLabel } from './label.ts';
import { BRACE, LETTER, piece, type Scanner, statement, unquoted } from './statements.ts';

const WORD = `${LETTER}+(?:[-.]${LETTER}+)*`;
const NAME = `"[^"\\n]*"|${WORD}`;
/** A name, another to show for it, and classes. */
const ENTITY = String.raw`(${NAME})(?: ?\[("[^"]*"|[^"\]\n]+)\])?(?::::(${CLASS_NAME}(?:,${CLASS_NAME})*))?`;

const CARDINALITIES: [Head, string][] = [
  ['zeroOrOne', String.raw`\|o|o\||one or zero|zero or one`],
  ['oneOrMore', String.raw`\}\||\|\{|one or more|one or many|many\(1\)|1\+`],
  ['zeroOrMore', String.raw`\}o|o\{|zero or more|zero or many|many\(0\)|0\+|many`],
  ['one', String.raw`\|\||only one|one|1`],
];
const CARDINALITY = `(${CARDINALITIES.map(([, spellings]) => spellings).join('|')})`;
const LINE = String.raw`(--| to |\.\.|\.-|-\.| optionally to )`;
const ROLE = String.raw`("[^"]*"|[^";:|{}\n]*?)`;
const RELATIONSHIP = statement(`${ENTITY} ?${CARDINALITY} ?${LINE} ?${CARDINALITY} ?${ENTITY} ?: ?${ROLE}`);

const TOKEN = String.raw`[*\p{L}_](?:${LETTER}|[-*.,[\]()~])*`;
const KEY = `(?:PK|FK|UK)(?!${LETTER})`;
const ATTRIBUTE = piece(`(${TOKEN}) (?!${KEY})(${TOKEN})(?: (${KEY}(?: ?, ?${KEY})*))?(?: ?"([^"]*)")?`, 'i');

const headFor = (text: string) =>
  CARDINALITIES.find(([, spellings]) => new RegExp(`^(?:${spellings})$`).test(text))?.[0];
const title = (text: string) => restyled(readLabel(markdownToHtml(text)), { bold: true });

export function readEntityDiagram(scanner: Scanner): Graph {
  const graph = new Graph();
  const styles = new Styles();

  function entity([name = '', alias, classes]: string[]): GraphNode {
    const node = graph.node(unquoted(name));
    if (alias || !node.sections) node.label = title(alias || name);
    node.sections ??= [];
    if (classes) node.classes.push(...classes.split(','));
    return node;
  }

  function readAttributes(node: GraphNode): void {
    const add = (type: string, name: string, keys: string, comment: string) => {
      const cells = [
        plain(type.replace(/~(.+)~/, '<$1>')),
        plain(name),
        restyled(plain(keys), { bold: true }),
        restyled(readPlainLabel(comment), { italic: true }),
      ];
      node.sections = [[...(node.sections?.[0] ?? []), cells]];
    };
    scanner.readAll([[ATTRIBUTE, add]], BRACE);
  }

  function relate(...groups: string[]): void {
    const [first = '', line = '', last = ''] = groups.slice(3);
    graph.connect({
      from: entity(groups),
      to: entity(groups.slice(6)),
      line: ['--', 'to'].includes(line.trim()) ? 'solid' : 'dashed',
      fromHead: headFor(first),
      toHead: headFor(last),
      label: readLabel(groups.at(-1) ?? ''),
    });
  }

  scanner.readAll([
    ...styles.rules,
    directionRule(graph),
    [RELATIONSHIP, relate],
    [piece(String.raw`${ENTITY}\s*\{`), (...groups) => readAttributes(entity(groups))],
    [statement(ENTITY), (...groups) => entity(groups)],
  ]);
  styles.applyTo(graph);
  return graph;
}
