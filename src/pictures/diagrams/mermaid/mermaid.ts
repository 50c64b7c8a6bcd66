// Mermaid is read by np's own strict readers, as beautiful-mermaid's skip what they do not understand.
import type { WordKey, Words } from '../../../i18n/words.ts';
import { finish, LIGHT, SANS } from '../canvas.ts';
import { authorsWords, DiagramError, type Drawing, shortened, summary, withinTimeLimit } from '../drawing.ts';
import { descendants, element, type SvgElement } from '../svg-tree.ts';
import { drawChart } from './chart.ts';
import { boundsOf, boxAround, centreOf, grown } from './geometry.ts';
import { drawGraph } from './graph/draw.ts';
import { measure, paintLabel, restyled, wordsOf, wrapped } from './label.ts';
import { leavingNoTrace } from './library.ts';
import type { Picture } from './picture.ts';
import { readChart } from './read/chart.ts';
import { readClassDiagram } from './read/class.ts';
import { readEntityDiagram } from './read/entities.ts';
import { readFlowchart } from './read/flowchart.ts';
import { readPlainLabel } from './read/label.ts';
import { scan } from './read/preamble.ts';
import { readSequence } from './read/sequence.ts';
import { readStateDiagram } from './read/state.ts';
import { type Captions, mistake, OWN_TOOL, piece, type Scanner } from './read/statements.ts';
import { drawSequence } from './sequence/draw.ts';

const KINDS: [header: RegExp, name: WordKey, draw: (scanner: Scanner, words: Words) => Picture][] = [
  [/^(?:graph|flowchart(?:-elk)?)$/, 'flowchart', (scanner, words) => drawGraph(readFlowchart(scanner), words)],
  [/^sequenceDiagram$/, 'sequence_diagram', (scanner) => drawSequence(readSequence(scanner))],
  [/^stateDiagram(?:-v2)?$/, 'state_diagram', (scanner, words) => drawGraph(readStateDiagram(scanner), words)],
  [/^classDiagram(?:-v2)?$/, 'class_diagram', (scanner, words) => drawGraph(readClassDiagram(scanner), words)],
  [/^erDiagram$/, 'entity_diagram', (scanner, words) => drawGraph(readEntityDiagram(scanner), words)],
  [/^xychart(?:-beta)?$/, 'chart', (scanner, words) => drawChart(readChart(scanner), words)],
];

const MARGIN = 14;
const TITLE_SIZE = 16;
const GEOMETRY = ['x', 'y', 'width', 'height', 'rx', 'd', 'points', 'transform'];

function roundNumbers(svg: SvgElement): void {
  const rounded = (text: string) =>
    text.replace(/\d+\.\d+(?:e-\d+)?/g, (long) => String(Number(Number(long).toFixed(1))));
  for (const { attributes } of descendants(svg)) {
    for (const name of GEOMETRY) if (attributes[name]) attributes[name] = rounded(attributes[name]);
  }
}

function complete(picture: Picture, kind: WordKey, captions: Captions, words: Words): Drawing {
  const label = readPlainLabel(captions.title ?? '');
  const title = wordsOf(label) ? wrapped(restyled(label, { bold: true }), Math.max(picture.bounds.width, 400)) : [];
  const size = measure(title, TITLE_SIZE);
  const centre = { x: centreOf(picture.bounds).x, y: picture.bounds.y - size.height / 2 - (size.height && MARGIN) };
  const heading = paintLabel(title, centre, { size: TITLE_SIZE });
  const svg = element('svg', { 'font-family': SANS }, ...heading, ...picture.elements);
  roundNumbers(svg);
  const { x, y, width, height } = grown(boundsOf([picture.bounds, boxAround(centre, size)]), MARGIN);
  const view = { x: Math.floor(x), y: Math.floor(y), width: Math.ceil(width), height: Math.ceil(height) };
  const alt =
    authorsWords(captions.accTitle ?? wordsOf(label), captions.accDescr) ||
    summary(words.say(kind), picture.parts, words);
  return finish(svg, { view, size: view, background: LIGHT.paper, hasDarkColours: !picture.hasOwnColours, alt });
}

function draw(scanner: Scanner, words: Words): Drawing {
  if (!scanner.advance()) throw mistake('The diagram is empty', 'Start it with its kind, such as `flowchart LR`');
  const [header = ''] = scanner.take(piece(String.raw`([^\s;]+)`)) ?? [];
  const [, kind, drawKind] = KINDS.find(([pattern]) => pattern.test(header)) ?? [];
  if (kind && drawKind) return complete(drawKind(scanner, words), kind, scanner.captions, words);
  throw mistake(
    `np does not draw Mermaid diagrams of the kind "${shortened(header, 30)}"`,
    `Use flowchart, sequenceDiagram, stateDiagram, classDiagram, erDiagram or xychart, or ${OWN_TOOL}`,
  );
}

export function drawMermaid(text: string, words: Words): Drawing {
  const scanner = scan(text);
  try {
    return leavingNoTrace(() => withinTimeLimit(() => draw(scanner, words)));
  } catch (error) {
    throw error instanceof DiagramError ? new DiagramError({ line: scanner.line, ...error.fault }) : error;
  }
}
