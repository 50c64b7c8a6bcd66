// The last step of every drawing: its size, its own background, and its colours in light and dark.
import { DiagramError, type Drawing } from './drawing.ts';
import { descendants, element, type SvgElement, serialize } from './svg-tree.ts';

export const LIGHT = { paper: '#fcfbf8', ink: '#23272a', muted: '#60666a', panel: '#f3f1eb', accent: '#0a6670' };
export const DARK = { paper: '#16191b', ink: '#dedcd5', muted: '#9ea6a9', panel: '#202528', accent: '#72c7cd' };

/** The colours of a chart's further series, light and dark. */
export const SERIES: [string, string][] = [
  [LIGHT.accent, DARK.accent],
  ['#b4530a', '#f0a868'],
  ['#6a4bb0', '#b9a2ee'],
  ['#4c7a1f', '#a3cf75'],
  ['#b02f5c', '#f08cb0'],
  ['#2a5fb8', '#8fb4f5'],
];

const DARK_FOR = new Map([
  ...(Object.keys(LIGHT) as (keyof typeof LIGHT)[]).map((name) => [LIGHT[name], DARK[name]] as const),
  ...SERIES,
]);

/** All with the widths of Helvetica, which the layouts count on. */
export const SANS = "Helvetica,Arial,'Liberation Sans',Arimo,sans-serif";

const MAX_PIXELS = 50_000;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export function viewBoxOf(svg: SvgElement): Box | undefined {
  const numbers = (svg.attributes.viewBox ?? '').trim().split(/[\s,]+/);
  const [x = 0, y = 0, width = 0, height = 0] = numbers.map(Number);
  return Number.isFinite(x + y + width + height) && width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The light colours stand in attributes, so that a viewer which knows no media queries still shows them. */
function darkRules(svg: SvgElement): string {
  const rules = descendants(svg).flatMap(({ attributes }) =>
    ['fill', 'stroke'].flatMap((paint) => {
      const dark = DARK_FOR.get(attributes[paint] ?? '');
      return dark ? `[${paint}="${attributes[paint]}"]{${paint}:${dark}}` : [];
    }),
  );
  return `@media (prefers-color-scheme:dark){${[...new Set(rules)].join('')}}`;
}

export interface Canvas {
  view: Box;
  size: { width: number; height: number };
  background: string;
  hasDarkColours: boolean;
  alt: string;
}

export function finish(svg: SvgElement, { view, size, background, hasDarkColours, alt }: Canvas): Drawing {
  const width = Math.max(1, Math.round(size.width));
  const height = Math.max(1, Math.round(size.height));
  if (!(width <= MAX_PIXELS && height <= MAX_PIXELS)) {
    throw new DiagramError({ cause: `The diagram is more than ${MAX_PIXELS} pixels across`, fix: 'Make it smaller' });
  }
  // Wider than the view, whose proportions may differ from those of the size.
  const reach = Math.ceil(Math.max(view.width / width, view.height / height) * Math.max(width, height));
  const area = { x: view.x - reach, y: view.y - reach, width: 3 * reach, height: 3 * reach };
  svg.children.unshift(element('rect', { ...area, fill: background, stroke: 'none' }));
  if (hasDarkColours) svg.children.unshift(element('style', {}, darkRules(svg)));
  Object.assign(svg.attributes, {
    xmlns: 'http://www.w3.org/2000/svg',
    width: String(width),
    height: String(height),
    viewBox: `${view.x} ${view.y} ${view.width} ${view.height}`,
  });
  return { svg: `${serialize(svg)}\n`, width, height, alt };
}
