// Graphviz's language, drawn by Graphviz itself.
import { instance, type RenderError } from '@viz-js/viz';
import { DARK, finish, LIGHT, SANS, viewBoxOf } from './canvas.ts';
import { brightness } from './colour.ts';
import { checkOneGraph, withWideCharacters } from './dot-source.ts';
import { authorsWords, DiagramError, type Drawing, oneLine, summary, tooLarge, withinTimeLimit } from './drawing.ts';
import { makeInert } from './outside-svg.ts';
import {
  childElements,
  descendants,
  named,
  ofClass,
  parseSvg,
  removeAll,
  type SvgElement,
  textOf,
} from './svg-tree.ts';

const MAX_NODES = 500;
const MAX_EDGES = 1000;

const FONT = { fontname: 'Helvetica' };
const OPTIONS = {
  format: 'svg',
  graphAttributes: { ...FONT, bgcolor: 'transparent', pad: 0.15 },
  nodeAttributes: FONT,
  edgeAttributes: FONT,
};

/** Graphviz draws on after any warning, but these alone leave the picture as it was meant. */
const HARMLESS = /hard-coded metrics|no value for width|font|size too small|Orthogonal edges|spline|overlap|^$/i;

/** What Graphviz paints with when the author names no colour. */
const THEMED: Record<string, string> = { black: LIGHT.ink, lightgrey: LIGHT.panel, none: 'none', transparent: 'none' };

function faultOf({ message }: RenderError): DiagramError {
  const line = /\bin line (\d+)/.exec(message)?.[1];
  const cause = `Graphviz: ${oneLine(message)}`;
  return new DiagramError({ cause, fix: 'Correct the graph', ...(line && { line: Number(line) }) });
}

/** The attributes of the author's own colours stay, and then so does the background. */
function applyColours(svg: SvgElement): { background: string; hasDarkColours: boolean } {
  const [texts, all] = [named(svg, 'text'), descendants(svg)];
  for (const text of texts) text.attributes.fill ??= 'black';
  const paints = all.flatMap(({ attributes }) => [attributes.fill ?? 'none', attributes.stroke ?? 'none']);
  if (!paints.every((paint) => Object.hasOwn(THEMED, paint))) {
    const isPale = ({ attributes }: SvgElement) => brightness(attributes.fill ?? '') > 0.75;
    const hasGround = (node: SvgElement) => childElements(node).some((part) => part.name !== 'text' && !isPale(part));
    const isForDarkPage = texts.length > 0 && texts.every(isPale) && !ofClass(svg, 'node').some(hasGround);
    return { background: isForDarkPage ? DARK.paper : LIGHT.paper, hasDarkColours: false };
  }
  for (const { attributes } of all) {
    if (attributes.fill) attributes.fill = THEMED[attributes.fill] ?? 'none';
    if (attributes.stroke)
      attributes.stroke = attributes.stroke === 'lightgrey' ? LIGHT.muted : (THEMED[attributes.stroke] ?? 'none');
  }
  return { background: LIGHT.paper, hasDarkColours: true };
}

function altOf(svg: SvgElement): string {
  const words = (texts: SvgElement[]) => oneLine(texts.map(textOf).join(' '));
  const idOf = (group: SvgElement) => textOf(named(group, 'title')[0] ?? '');
  const label = ofClass(svg, 'graph').flatMap((graph) => childElements(graph).filter(({ name }) => name === 'text'));
  const names = new Map(ofClass(svg, 'node').map((node) => [idOf(node), words(named(node, 'text')) || idOf(node)]));
  const alone = new Set(names.values());
  const edges = ofClass(svg, 'edge').map((edge) => {
    const [from = '', sign, to = ''] = idOf(edge).split(/(->|--)/);
    const ends = [from, to].map((end) => names.get(end) ?? names.get(end.replace(/:.*/, '')) ?? end);
    for (const end of ends) alone.delete(end);
    const text = words(named(edge, 'text'));
    return ends.join(sign === '->' ? ' → ' : ' – ') + (text && ` (${text})`);
  });
  return authorsWords(words(label)) || summary('Graph', [...edges, ...alone]);
}

export async function drawDot(text: string): Promise<Drawing> {
  const { source, restore } = withWideCharacters(text);
  // An instance keeps counters and the parser's state from one graph to the next, so each graph has its own.
  const [counter, viz] = [await instance(), await instance()];
  const { output, errors } = withinTimeLimit(() => {
    // This engine takes no time, and so tells the size of a graph before a slow one is tried.
    const nodes = counter.render(source, { format: 'plain', engine: 'osage' }).output ?? '';
    if ((nodes.match(/^node /gm)?.length ?? 0) > MAX_NODES)
      throw tooLarge(`The graph has more than ${MAX_NODES} nodes`);
    if ((nodes.match(/^edge /gm)?.length ?? 0) > MAX_EDGES)
      throw tooLarge(`The graph has more than ${MAX_EDGES} edges`);
    return viz.render(source, OPTIONS);
  });
  const serious = errors.find(({ level, message }) => level === 'error' || (level && !HARMLESS.test(message)));
  if (serious) throw faultOf({ message: restore(serious.message) });
  checkOneGraph(text);
  const svg = parseSvg(restore(output ?? ''));
  const view = svg && viewBoxOf(svg);
  if (!svg || !view || ofClass(svg, 'graph').length === 0) {
    throw new DiagramError({ cause: 'There is no graph', fix: 'Write one such as `digraph { a -> b }`' });
  }
  const alt = altOf(svg);
  // Titles hold the ids of the source, which the author may have hidden behind labels.
  removeAll(svg, ({ name }) => name === 'title');
  makeInert(svg);
  for (const { attributes } of named(svg, 'text')) {
    if (attributes['font-family']?.startsWith('Helvetica,')) attributes['font-family'] = SANS;
  }
  // A point is taken as a pixel, which makes the text as large as in other diagrams.
  const size = {
    width: Number.parseFloat(svg.attributes.width ?? ''),
    height: Number.parseFloat(svg.attributes.height ?? ''),
  };
  return finish(svg, { view, size, ...applyColours(svg), alt });
}
