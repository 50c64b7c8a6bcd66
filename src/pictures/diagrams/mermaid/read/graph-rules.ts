// The statements that all kinds of graph share: styles, classes and direction.
import { COLOUR } from '../../colour.ts';
import { type Direction, type Graph, type GraphNode, isWithin, type Style } from '../graph/graph.ts';
import { restyled } from '../label.ts';
import { LETTER, mistake, type Rule, refuse, statement, unsupported } from './statements.ts';

export const CLASS_NAME = `${LETTER}+(?:-${LETTER}+)*`;
const NAMES = String.raw`[^\s,;]+(?: ?, ?[^\s,;]+)*`;
export const PROPERTIES = String.raw`[a-z-]+ ?:[^;\n]*`;

/** Any other property is only a matter of looks, and is dropped. */
const VALUES = new Map([
  ['fill', COLOUR],
  ['stroke', COLOUR],
  ['color', COLOUR],
  ['stroke-width', /^[\d.]+(?:px|pt)?$/],
  ['stroke-dasharray', /^[\d.]+(?:px)?(?:[ ,]+[\d.]+(?:px)?)*$/],
  ['font-weight', /^(?:bold|bolder|[6-9]00)$/],
  ['font-style', /^italic$/],
]);
const HIDING = /^(?:display:none|visibility:hidden|opacity:0)$/;

export function readStyle(text: string): Style {
  const style: Style = {};
  for (const declaration of text.replaceAll('\\,', ',').split(/,(?= ?[a-z-]+ ?:)/)) {
    const [name = '', value = ''] = declaration.split(':').map((part) => part.replace(/!important|,$/, '').trim());
    if (HIDING.test(`${name}:${value}`)) throw unsupported('styles that hide something');
    if (VALUES.get(name)?.test(value)) style[name] = value;
  }
  return style;
}

const listed = (names: string) => names.split(',').map((name) => name.trim());

export class Styles {
  private readonly definitions = new Map<string, Style>();
  private readonly assigned: { ids: string[]; classes: string[]; style: Style }[] = [];

  readonly definitionRules: Rule[] = [
    [
      statement(`classDef (${NAMES}) (${PROPERTIES})`),
      (names, text) => {
        for (const name of listed(names)) this.definitions.set(name, { ...this.of([name]), ...readStyle(text) });
      },
    ],
    [
      statement(`style (${NAMES}) (${PROPERTIES})`),
      (ids, text) => this.assigned.push({ ids: listed(ids), classes: [], style: readStyle(text) }),
    ],
  ];

  readonly rules: Rule[] = [
    ...this.definitionRules,
    [statement(`class (${NAMES}) (${NAMES})`), (ids, names) => this.assign(ids, names)],
  ];

  assign(ids: string, names: string): void {
    this.assigned.push({ ids: listed(ids), classes: listed(names), style: {} });
  }

  private of(classes: string[]): Style {
    return Object.assign({}, ...classes.map((name) => this.definitions.get(name)));
  }

  /** Holds once all is read, as a class may be defined after its use. */
  for(id: string, classes: string[] = []): Style {
    const own = this.assigned.filter(({ ids }) => ids.includes(id));
    const inherited = this.of([...classes, ...own.flatMap((each) => each.classes)]);
    return Object.assign(inherited, ...own.map(({ style }) => style));
  }

  applyTo(graph: Graph): void {
    for (const node of graph.nodes.values()) {
      node.style = this.for(node.id, graph.isFrame(node) ? node.classes : ['default', ...node.classes]);
      if (node.style['font-weight']) node.label = restyled(node.label, { bold: true });
      if (node.style['font-style']) node.label = restyled(node.label, { italic: true });
    }
  }
}

export const directionOf = (word: string): Direction =>
  (({ BT: 'BT', '^': 'BT', LR: 'LR', '>': 'LR', RL: 'RL', '<': 'RL' }) as const)[word] ?? 'TB';

export function directionRule(target: { direction?: Direction }): Rule {
  return [statement('direction (TB|TD|BT|LR|RL)'), (word) => Object.assign(target, { direction: directionOf(word) })];
}

export const CLICK_RULE = refuse(
  `(?:click|link|callback) ${LETTER}\\S* ["\\w]`,
  'links and callbacks, which a picture cannot have',
);

export function putInto(frame: GraphNode, node: GraphNode): void {
  if (isWithin(frame, node)) throw mistake(`"${node.id}" would be inside itself`, 'Give one of the two another id');
  node.parent = frame;
}
