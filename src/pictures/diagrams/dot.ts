// Graphviz's language, drawn by Graphviz itself.

import { instance, type RenderError, type RenderResult, type Viz } from '@viz-js/viz';
import type { Words } from '../../i18n/words.ts';
import { finish, SANS, viewBoxOf } from './canvas.ts';
import { applyColours } from './dot-colours.ts';
import { checkOneGraph, withWideCharacters } from './dot-source.ts';
import { authorsWords, DiagramError, type Drawing, oneLine, summary, tooLarge, withinTimeLimit } from './drawing.ts';
import { makeInert } from './outside-svg.ts';
import { childElements, named, ofClass, parseSvg, removeAll, type SvgElement, textOf } from './svg-tree.ts';

const LIMITS = { node: 500, edge: 1000 };

const FONT = { fontname: 'Helvetica' };
const OPTIONS = {
  format: 'svg',
  graphAttributes: { ...FONT, bgcolor: 'transparent', pad: 0.15 },
  nodeAttributes: FONT,
  edgeAttributes: FONT,
};

/** Graphviz draws on after any warning, but these alone leave the picture as it was meant. */
const HARMLESS = /hard-coded metrics|no value for width|font|size too small|Orthogonal edges|spline|overlap|^$/i;

function faultOf({ message }: RenderError): DiagramError {
  const line = /\bin line (\d+)/.exec(message)?.[1];
  const cause = `Graphviz: ${oneLine(message)}`;
  return new DiagramError({ cause, fix: 'Correct the graph', ...(line && { line: Number(line) }) });
}

function altOf(svg: SvgElement, words: Words): string {
  const joined = (texts: SvgElement[]) => oneLine(texts.map(textOf).join(' '));
  const idOf = (group: SvgElement) => textOf(named(group, 'title')[0] ?? '');
  const label = ofClass(svg, 'graph').flatMap((graph) => childElements(graph).filter(({ name }) => name === 'text'));
  const names = new Map(ofClass(svg, 'node').map((node) => [idOf(node), joined(named(node, 'text')) || idOf(node)]));
  const alone = new Set(names.values());
  const edges = ofClass(svg, 'edge').map((edge) => {
    const [from = '', sign, to = ''] = idOf(edge).split(/(->|--)/);
    const ends = [from, to].map((end) => names.get(end) ?? names.get(end.replace(/:.*/, '')) ?? end);
    for (const end of ends) alone.delete(end);
    const text = joined(named(edge, 'text'));
    return ends.join(sign === '->' ? ' → ' : ' – ') + (text && ` (${text})`);
  });
  return authorsWords(joined(label)) || summary(words.say('graph'), [...edges, ...alone], words);
}

/** An instance takes hold of `console.error` as it starts, and would print there when it runs out of memory. */
function quietInstance(): Promise<Viz> {
  const { error } = console;
  console.error = () => {};
  try {
    return instance();
  } finally {
    console.error = error;
  }
}

function renderIfSmall(counter: Viz, viz: Viz, source: string): RenderResult {
  try {
    // This engine takes no time, and so tells the size of a graph before a slow one is tried.
    const listing = counter.render(source, { format: 'plain', engine: 'osage' }).output ?? '';
    for (const [kind, limit] of Object.entries(LIMITS)) {
      if (listing.split(`\n${kind} `).length - 1 > limit) throw tooLarge(`The graph has more than ${limit} ${kind}s`);
    }
    return viz.render(source, OPTIONS);
  } catch (error) {
    throw error instanceof DiagramError ? error : tooLarge('Graphviz gave up on the graph');
  }
}

export async function drawDot(text: string, words: Words): Promise<Drawing> {
  const { source, restore } = withWideCharacters(text);
  // An instance keeps counters and the parser's state from one graph to the next, so each graph has its own.
  const [counter, viz] = [await quietInstance(), await quietInstance()];
  const { output, errors } = withinTimeLimit(() => renderIfSmall(counter, viz, source));
  const serious = errors.find(({ level, message }) => level === 'error' || (level && !HARMLESS.test(message)));
  if (serious) throw faultOf({ message: restore(serious.message) });
  checkOneGraph(text);
  const svg = parseSvg(restore(output ?? ''));
  const view = svg && viewBoxOf(svg);
  if (!svg || !view || ofClass(svg, 'graph').length === 0) {
    throw new DiagramError({ cause: 'There is no graph', fix: 'Write one such as `digraph { a -> b }`' });
  }
  const alt = altOf(svg, words);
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
