// Draws lines, from the outline of one node to that of another.
import { type Box, LIGHT } from '../../canvas.ts';
import { element, type SvgElement } from '../../svg-tree.ts';
import { paintHead } from '../arrowheads.ts';
import { boxAround, centreOf, distance, type Point, pointList, towards } from '../geometry.ts';
import { type Label, measure, paintLabel, paintTag, SMALL_FONT_SIZE } from '../label.ts';
import type { Edge } from './graph.ts';
import { inkOn, strokeOf } from './nodes.ts';
import { isInside, type Shape } from './shapes.ts';
import type { Route } from './verify.ts';

export interface Outline {
  shape: Shape;
  box: Box;
}

/** The layout ends a line at a node's room. This leads it on to the outline: straight, or else towards the middle. */
function ledTo(outline: Outline | undefined, points: Point[]): Point[] {
  const [before, end] = points.slice(-2);
  if (!outline || !before || !end) return points;
  const { shape, box } = outline;
  const centre = centreOf(box);
  const firstInside = (at: (length: number) => Point) =>
    Array.from({ length: Math.ceil(distance(end, centre)) + 1 }, (_, length) => at(length)).find((point) =>
      isInside(shape, box, point),
    );
  const straight = firstInside((length) => towards(end, before, -length));
  if (straight) return [...points.slice(0, -1), straight];
  return [...points, firstInside((length) => towards(end, centre, length)) ?? centre];
}

/** Round corners tell a line that turns from two that cross. */
function pathThrough(points: Point[]): string {
  const steps = points.map((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    if (!before || !after) return `${before ? 'L' : 'M'}${pointList([point])}`;
    const radius = Math.min(5, distance(point, before) / 2, distance(point, after) / 2);
    return `L${pointList([towards(point, before, radius)])}Q${pointList([point, towards(point, after, radius)])}`;
  });
  return steps.join('');
}

/** Where the label of one end stands: beside the line, clear of its head. */
function besideEnd(label: Label, tip: Point, next: Point): Box {
  const size = measure(label, SMALL_FONT_SIZE);
  const isUpright = Math.abs(tip.x - next.x) < Math.abs(tip.y - next.y);
  const { x, y } = towards(tip, next, (isUpright ? size.height : size.width) / 2 + 3);
  return boxAround(isUpright ? { x: x + size.width / 2 + 8, y } : { x, y: y - size.height / 2 - 5 }, size);
}

const LINES = { solid: {}, dashed: { 'stroke-dasharray': '5 4' }, thick: { 'stroke-width': 3 }, invisible: {} };

export function paintEdge(edge: Edge, route: Route, from: Outline | undefined, to: Outline | undefined) {
  const style = edge.style ?? {};
  const distinct = route.points.filter((point, index) => distance(point, route.points[index - 1] ?? point) || !index);
  const points = ledTo(to, ledTo(from, distinct.toReversed()).toReversed());
  const paint = { fill: 'none', stroke: LIGHT.muted, 'stroke-width': 1.3, ...LINES[edge.line], ...strokeOf(style) };
  const strokes = [element('path', { d: pathThrough(points), ...paint })];
  const labels: SvgElement[] = [];
  const extent: (Box | Point)[] = [...points];
  for (const [head, label, [tip, next]] of [
    [edge.fromHead, edge.fromLabel, points],
    [edge.toHead, edge.toLabel, points.toReversed()],
  ] as const) {
    if (!tip || !next) continue;
    strokes.push(...paintHead(head, next, tip, paint.stroke));
    if (!label) continue;
    const box = besideEnd(label, tip, next);
    labels.push(...paintLabel(label, centreOf(box), { size: SMALL_FONT_SIZE }));
    extent.push(box);
  }
  if (edge.label && route.labelAt) {
    labels.push(...paintTag(edge.label, route.labelAt, inkOn(LIGHT.paper, style.color)));
    extent.push(boxAround(route.labelAt, measure(edge.label, SMALL_FONT_SIZE)));
  }
  const lines = edge.line === 'invisible' ? [] : [element('g', { class: 'edge' }, ...strokes)];
  return { lines, labels, extent };
}
