// Gives a graph np's colours, or keeps the author's legible.
import { DARK, LIGHT } from './canvas.ts';
import { brightness } from './colour.ts';
import { descendants, named, ofClass, type SvgElement } from './svg-tree.ts';

/** What Graphviz paints with when the author names no colour, and what np has in its place. */
const FILLS: Record<string, string> = { black: LIGHT.ink, lightgrey: LIGHT.panel, none: 'none', transparent: 'none' };
const STROKES: Record<string, string> = { ...FILLS, lightgrey: LIGHT.muted };

const brightnessOf = ({ attributes }: SvgElement) => brightness(attributes.fill ?? 'none');
const shapesOf = (node: SvgElement) => descendants(node).filter(({ name }) => /^(?:ellipse|polygon|path)$/.test(name));

/** Graphviz leaves text black even on a black node. */
function colourText(svg: SvgElement): void {
  for (const node of ofClass(svg, 'node')) {
    const fills = shapesOf(node).filter(({ attributes }) => attributes.fill !== 'none');
    if (fills.length !== 1 || fills.some((shape) => brightnessOf(shape) > 0.25)) continue;
    // A table has several cells, and the text may stand in one that is not filled.
    if (named(node, 'text').length > 1 && shapesOf(node).length > 1) continue;
    for (const text of named(node, 'text')) text.attributes.fill ??= 'white';
  }
  for (const text of named(svg, 'text')) text.attributes.fill ??= 'black';
}

/** Pale text in nodes that give it no ground was written for a dark page. */
function isForDarkPage(svg: SvgElement): boolean {
  const [texts, isPale] = [named(svg, 'text'), (each: SvgElement) => brightnessOf(each) > 0.75];
  return texts.length > 0 && texts.every(isPale) && ofClass(svg, 'node').flatMap(shapesOf).every(isPale);
}

export function applyColours(svg: SvgElement): { background: string; hasDarkColours: boolean } {
  colourText(svg);
  const all = descendants(svg);
  const paints = all.flatMap(({ attributes }) => [attributes.fill ?? 'none', attributes.stroke ?? 'none']);
  if (!paints.every((paint) => Object.hasOwn(FILLS, paint))) {
    return { background: isForDarkPage(svg) ? DARK.paper : LIGHT.paper, hasDarkColours: false };
  }
  for (const { attributes } of all) {
    if (attributes.fill) attributes.fill = FILLS[attributes.fill] ?? 'none';
    if (attributes.stroke) attributes.stroke = STROKES[attributes.stroke] ?? 'none';
  }
  return { background: LIGHT.paper, hasDarkColours: true };
}
