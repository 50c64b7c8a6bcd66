// XY charts.
import { SERIES } from '../../canvas.ts';
import { wordsOf } from '../label.ts';
import { readPlainLabel } from './label.ts';
import { mistake, piece, refuse, type Scanner, statement, unquoted, unsupported } from './statements.ts';

export interface Chart {
  isHorizontal: boolean;
  xTitle: string;
  yTitle: string;
  categories: string[];
  range: [number, number];
  series: { kind: string; values: number[] }[];
}

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)`;
const TEXT = String.raw`"[^"\n]*"|[^"[\],;>\n]+?`;
const RANGE = `(${NUMBER}) ?--> ?(${NUMBER})`;
const TITLE = `(?: (${TEXT}))??`;
const X_AXIS = statement(String.raw`x-axis${TITLE}(?: ?\[((?:"[^"\n]*"|[^"\]])+)\]| ${RANGE})?`);
const Y_AXIS = statement(`y-axis${TITLE}(?: ${RANGE})?`);
const PLOT = statement(String.raw`(bar|line) ?\[\s*(${NUMBER}(?:\s*,\s*${NUMBER})*)\s*\]`);

const textIn = (source: string) => wordsOf(readPlainLabel(unquoted(source)));

function spread([first, last]: [number, number], count: number): string[] {
  const step = (last - first) / Math.max(1, count - 1);
  return Array.from({ length: count }, (_, index) => String(Number((first + step * index).toPrecision(6))));
}

export function readChart(scanner: Scanner): Chart {
  const [orientation] = scanner.take(piece(' (horizontal|vertical)')) ?? [];
  const chart = { isHorizontal: orientation === 'horizontal', xTitle: '', yTitle: '', series: [] as Chart['series'] };
  const given: { categories?: string[]; x?: [number, number]; y?: [number, number] } = {};
  const addSeries = (kind: string, list: string) => {
    const values = list.split(',').map(Number);
    const count = given.categories?.length ?? chart.series[0]?.values.length ?? values.length;
    if (values.length !== count) throw unsupported(`a series of ${values.length} values on an axis of ${count}`);
    if (chart.series.push({ kind, values }) > SERIES.length) throw unsupported(`more than ${SERIES.length} series`);
  };
  scanner.readAll([
    [statement('title ("[^"\\n]*"|[^;\\n]+)'), (title) => Object.assign(scanner.captions, { title: unquoted(title) })],
    [
      X_AXIS,
      (title, list, first, last) => {
        chart.xTitle = textIn(title);
        if (list) given.categories = list.match(/\s*"[^"]*"\s*|[^,]+/g)?.map(textIn);
        if (first) given.x = [Number(first), Number(last)];
      },
    ],
    [
      Y_AXIS,
      (title, least, most) => {
        chart.yTitle = textIn(title);
        if (least) given.y = [Number(least), Number(most)];
      },
    ],
    [PLOT, addSeries],
    refuse(String.raw`(?:bar|line) [^[\n]+\[`, 'series with names'),
  ]);
  const count = chart.series[0]?.values.length;
  if (!count) throw mistake('The chart has no data', 'Add a line such as `bar [1, 2, 3]`');
  const values = chart.series.flatMap((series) => series.values);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const range = given.y ?? [Math.min(0, least), Math.max(0, most) || 1];
  if (least < range[0] || most > range[1] || range[0] === range[1]) {
    throw mistake('The values do not lie within the range of the y-axis', 'Widen the range');
  }
  const categories = given.categories ?? spread(given.x ?? [1, count], count);
  if (categories.length !== count) throw unsupported(`a series of ${count} values on an axis of ${categories.length}`);
  return { ...chart, categories, range };
}
