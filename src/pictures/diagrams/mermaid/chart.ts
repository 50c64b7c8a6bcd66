// Has beautiful-mermaid draw an XY chart, checks it, and gives it the author's words and np's colours.
import type { Words } from '../../../i18n/words.ts';
import { type Box, LIGHT, SERIES, viewBoxOf } from '../canvas.ts';
import { element, ofClass, type SvgElement, textOf } from '../svg-tree.ts';
import { textWidth } from '../text-width.ts';
import { boundsOf, boxAround } from './geometry.ts';
import { FONT_SIZE } from './label.ts';
import { filler, numberIn, render } from './library.ts';
import type { Picture } from './picture.ts';
import type { Chart } from './read/chart.ts';
import { unsupported } from './read/statements.ts';

/** How the library measures, in pixels. */
const PLOT = { width: 600, height: 340 };
const LETTER = 3.024;

function request({ isHorizontal, xTitle, yTitle, categories, range, series }: Chart): string[] {
  const fillers = categories.map((text) => filler(textWidth(text, FONT_SIZE), LETTER));
  return [
    `xychart${isHorizontal ? ' horizontal' : ''}`,
    `x-axis ${xTitle && '"x" '}[${fillers.join(',')}]`,
    `y-axis ${yTitle && '"y" '}${range.map((end) => end.toFixed(12)).join(' --> ')}`,
    ...series.map(({ kind, values }) => `${kind} [${values.join(',')}]`),
  ];
}

/** The library counts its ticks by adding. A step too small to change the sum fills the memory and ends the process. */
function isCountable([least, most]: Chart['range']): boolean {
  const magnitude = Math.max(Math.abs(least), Math.abs(most));
  return magnitude < 1e18 && most - least >= Math.max(1e-6, magnitude * 1e-9);
}

function relabelled(text: SvgElement, words: string): SvgElement {
  const { class: _class, 'font-weight': _weight, ...attributes } = text.attributes;
  return element('text', { ...attributes, fill: LIGHT.ink }, words);
}

/** The library rounds its ticks, to 0.1 for 0.05 and to 11 for 10.5. The value is worked out from the place instead. */
function paintScale({ isHorizontal, range: [least, most] }: Chart, ticks: SvgElement[], plot: Box): SvgElement[] {
  return ticks.flatMap((tick) => {
    const [x, y] = [numberIn(tick, 'x'), numberIn(tick, 'y')];
    const share = isHorizontal ? (x - plot.x) / plot.width : 1 - (y - plot.y) / plot.height;
    const decimals = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(most - least))));
    const d = isHorizontal ? `M${x},${plot.y}v${plot.height}` : `M${plot.x},${y}h${plot.width}`;
    return [
      element('path', { d, stroke: LIGHT.muted, 'stroke-opacity': 0.3 }),
      relabelled(tick, String(Number((least + share * (most - least)).toFixed(decimals)))),
    ];
  });
}

function paintSeries(svg: SvgElement, { kind, values }: Chart['series'][number], index: number): SvgElement[] {
  const [colour = LIGHT.accent] = SERIES[index] ?? [];
  const paths = ofClass(svg, `xychart-color-${index}`)
    .filter(({ name, attributes }) => name === 'path' && attributes.class?.startsWith(`xychart-${kind} `))
    .map(({ attributes }) => attributes.d ?? '');
  // The library's curves swing beyond the data, so only their ends are kept.
  const points = paths[0]?.match(/[-\d.]+,[-\d.]+(?= ?(?:[CL]|$))/g) ?? [];
  if ((kind === 'bar' ? paths : points).length !== values.length) throw unsupported('this chart');
  if (kind === 'bar')
    return paths.map((d) => element('path', { d, fill: colour, 'fill-opacity': 0.45, stroke: colour }));
  const line = { points: [points[0], ...points].join(' '), fill: 'none', stroke: colour, 'stroke-width': 2.5 };
  return [element('polyline', { ...line, 'stroke-linejoin': 'round', 'stroke-linecap': 'round' })];
}

export function drawChart(chart: Chart, words: Words): Picture {
  const { isHorizontal, categories } = chart;
  const and = ` ${words.say('diagram_and')} `;
  const band = (isHorizontal ? PLOT.height : PLOT.width) / categories.length;
  if (band < FONT_SIZE) throw unsupported('a chart with so many labels that they would overlap');
  if (!isCountable(chart.range)) throw unsupported('a y-axis with so extreme a range');
  const svg = render(request(chart));
  const view = svg && viewBoxOf(svg);
  // Its legend is left out: it could only say "Bar 1".
  const labels = (svg ? ofClass(svg, 'xychart-label') : []).filter(
    (each) => each.attributes['text-anchor'] !== 'start',
  );
  const slots = labels.filter((label) => /^i+$/.test(textOf(label)));
  if (!svg || !view || slots.length !== categories.length) throw unsupported('this chart');

  const [x, y] = [numberIn(slots[0], 'x'), numberIn(slots[0], 'y')];
  const plot = isHorizontal
    ? { x: x + 18, y: y - band / 2, ...PLOT }
    : { x: x - band / 2, y: y - 18 - PLOT.height, ...PLOT };
  const widest = Math.max(...categories.map((text) => textWidth(text, FONT_SIZE)));
  const drop = !isHorizontal && widest + 4 > band ? widest : 0;
  const names = slots.map((slot, index) => {
    const name = relabelled(slot, categories[index] ?? '');
    const turned = { 'text-anchor': 'end', transform: `rotate(-90 ${slot.attributes.x} ${y}) translate(10)` };
    if (drop) Object.assign(name.attributes, turned);
    return name;
  });
  const extent = [{ ...view, y: plot.y - 10, height: view.height - plot.y + drop }];
  const titles = ofClass(svg, 'xychart-axis-title').map((slot) => {
    const title = relabelled(slot, textOf(slot) === 'x' ? chart.xTitle : chart.yTitle);
    if (!slot.attributes.transform) title.attributes.y = String(numberIn(slot, 'y') + drop);
    const length = textWidth(textOf(title), numberIn(slot, 'font-size'));
    const size = slot.attributes.transform ? { width: 0, height: length } : { width: length, height: 0 };
    extent.push(boxAround({ x: numberIn(title, 'x'), y: numberIn(title, 'y') }, size));
    return title;
  });
  const ticks = labels.filter((label) => !slots.includes(label));
  const series = chart.series.flatMap((each, index) => paintSeries(svg, each, index));
  return {
    elements: [...paintScale(chart, ticks, plot), ...series, ...names, ...titles],
    bounds: boundsOf(extent),
    parts: categories.map((name, index) => `${name} ${chart.series.map(({ values }) => values[index]).join(and)}`),
    hasOwnColours: false,
  };
}
