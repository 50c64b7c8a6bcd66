// What `:exports` keeps of a source block and of the results that Emacs stored for it.
import type { Settings } from './settings.ts';
import { childrenOf, type Node, type OrgText } from './tree.ts';

/** `header-args` and `header-args:LANGUAGE`, in lower case, as a heading inherits them. */
type Properties = ReadonlyMap<string, string>;

function withProperties(inherited: Properties, entries: { key: string; value: string }[]): Properties {
  const properties = new Map(inherited);
  const adds = ({ key }: { key: string }) => key.endsWith('+');
  for (const entry of entries) {
    const name = entry.key.toLowerCase().replace(/\+$/, '');
    if (!name.startsWith('header-args')) continue;
    properties.set(name, adds(entry) ? `${properties.get(name) ?? ''} ${entry.value}` : entry.value);
  }
  return properties;
}

function lastValue(name: 'exports' | 'results', headerArguments: string): string | undefined {
  const values = [...headerArguments.matchAll(new RegExp(String.raw`(?<![^\s[]):${name}\s+"?([\w ]+)`, 'gi'))];
  return values.at(-1)?.[1]?.trim().toLowerCase();
}

/** The header arguments of a block or a `#+call:`, with the ones that count most last. */
function argumentsOf(node: Node, properties: Properties, org: OrgText): string | undefined {
  if (node.type === 'keyword' && node.key === 'CALL') return node.value;
  if (node.type !== 'src-block') return undefined;
  const headers = org.headersOf(node);
  const ofLanguage = properties.get(`header-args:${node.language?.toLowerCase()}`);
  return [properties.get('header-args'), ofLanguage, org.lineOf(node), ...headers].join(' ');
}

export interface Exports {
  hidden: Set<Node>;
  /** The blocks and calls that stand for results which the file does not hold. */
  unrun: Set<Node>;
  /** The blocks to draw: those of a diagram's language that have no stored result, and do not ask for their code. */
  diagrams: Set<Node>;
}

/** Looks at the whole tree, as a block's results may stand in another section than the block. */
export function exportsOf(org: OrgText, settings: Settings, isDiagram: (language: string) => boolean): Exports {
  const keywordOf = (node: Node | undefined, name: RegExp) =>
    node && org.keywordsAbove(node).find(({ key }) => name.test(key))?.value;
  const resultsLabelOf = (node: Node | undefined) => keywordOf(node, /^RESULTS?$/);
  const blocks: { block: Node; next: Node | undefined; headerArguments: string }[] = [];
  const namedResults = new Map<string, Node[]>();

  const visit = (parent: Node, inherited: Properties) => {
    const children = childrenOf(parent);
    const drawer = children.find((child) => child.type === 'property-drawer');
    const properties = drawer ? withProperties(inherited, drawer.children) : inherited;
    children.forEach((child, at) => {
      const headerArguments = argumentsOf(child, properties, org);
      if (headerArguments !== undefined) blocks.push({ block: child, next: children[at + 1], headerArguments });
      const label = resultsLabelOf(child);
      if (label && !namedResults.get(label)?.push(child)) namedResults.set(label, [child]);
      if (child.type !== 'paragraph' && child.type !== 'table' && child.type !== 'headline') visit(child, properties);
    });
  };
  const ofFile = settings.valuesOf('PROPERTY').map((line) => {
    const [key = '', ...words] = line.split(/\s+/);
    return { key, value: words.join(' ') };
  });
  visit(org.root, withProperties(new Map(), ofFile));

  const hidden = new Set<Node>();
  const unrun = new Set<Node>();
  const diagrams = new Set<Node>();
  for (const { block, next, headerArguments } of blocks) {
    const name = keywordOf(block, /^NAME$/) ?? '';
    const results = namedResults.get(name) ?? [];
    // A name is dealt with once, however many blocks have it.
    namedResults.delete(name);
    if (next && resultsLabelOf(next) !== undefined) results.push(next);
    // With no `:exports` Emacs drops stored results too. An author who keeps them in a post means to show them.
    const exports =
      lastValue('exports', headerArguments)?.split(' ')[0] ?? (block.type === 'keyword' ? 'results' : 'both');
    const wantsResults = exports === 'results' || exports === 'both';
    if (block.type === 'src-block' && isDiagram(block.language ?? '') && wantsResults && results.length === 0) {
      diagrams.add(block);
      continue;
    }
    if (exports === 'none' || exports === 'results') hidden.add(block);
    if (exports === 'none' || exports === 'code') for (const result of results) hidden.add(result);
    const wasRun = results.length > 0 || (next?.type === 'keyword' && next.key === 'RESULTS');
    const isSilent = /\b(?:silent|none)\b/.test(lastValue('results', headerArguments) ?? '');
    if (exports === 'results' && !wasRun && !isSilent) unrun.add(block);
  }
  return { hidden, unrun, diagrams };
}
