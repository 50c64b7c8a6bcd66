// The outlines of nodes: how large each must be for its text, how it is drawn, and where a line meets it.
import type { Box } from '../../canvas.ts';
import { element, type SvgElement } from '../../svg-tree.ts';
import { boxAround, centreOf, grown, type Point, pointList } from '../geometry.ts';

export type Size = Pick<Box, 'width' | 'height'>;

const SLANT = 14;

type Corners = (width: number, height: number) => number[];

const rhombus: Corners = (w, h) => [w / 2, 0, w, h / 2, w / 2, h, 0, h / 2];

const POLYGONS = {
  diamond: rhombus,
  choice: rhombus,
  hexagon: (w, h) => [SLANT, 0, w - SLANT, 0, w, h / 2, w - SLANT, h, SLANT, h, 0, h / 2],
  flag: (w, h) => [0, 0, w, 0, w, h, 0, h, SLANT, h / 2],
  leanRight: (w, h) => [SLANT, 0, w, 0, w - SLANT, h, 0, h],
  leanLeft: (w, h) => [0, 0, w - SLANT, 0, w, h, SLANT, h],
  trapezoid: (w, h) => [SLANT, 0, w - SLANT, 0, w, h, 0, h],
  invertedTrapezoid: (w, h) => [0, 0, w, 0, w - SLANT, h, SLANT, h],
  note: (w, h) => [0, 0, w - 9, 0, w, 9, w, h, 0, h],
} satisfies Record<string, Corners>;

const ROUND = ['stadium', 'circle', 'doubleCircle', 'start', 'end'] as const;

export type Shape =
  | keyof typeof POLYGONS
  | (typeof ROUND)[number]
  | ('rectangle' | 'rounded' | 'subroutine' | 'cylinder' | 'bar' | 'region');

const isPolygon = (shape: Shape): shape is keyof typeof POLYGONS => shape in POLYGONS;
const isRound = (shape: Shape) => ROUND.some((round) => round === shape);

export function sizeFor(shape: Shape, { width, height }: Size): Size {
  if (shape === 'circle' || shape === 'doubleCircle') {
    const diameter = Math.hypot(width, height) + (shape === 'circle' ? 16 : 26);
    return { width: diameter, height: diameter };
  }
  if (shape === 'diamond') return { width: width * 1.5 + 24, height: height * 3 + 12 };
  if (shape === 'cylinder') return { width: width + 28, height: height + 36 };
  const sides = shape === 'stadium' ? height : isPolygon(shape) || shape === 'subroutine' ? SLANT : 0;
  return { width: width + 28 + sides, height: height + 18 };
}

/** The part of its room in the layout that a shape fills. */
export function fit(shape: Shape, room: Box, isSideways: boolean): Box {
  const square = (side: number) => boxAround(centreOf(room), { width: side, height: side });
  if (shape === 'start' || shape === 'end') return square(18);
  if (shape === 'choice') return square(30);
  if (shape === 'circle' || shape === 'doubleCircle') return square(Math.min(room.width, room.height));
  if (shape === 'bar') return boxAround(centreOf(room), isSideways ? { ...room, width: 7 } : { ...room, height: 7 });
  return room;
}

function cornersOf(shape: keyof typeof POLYGONS, box: Box): Point[] {
  const numbers = POLYGONS[shape](box.width, box.height);
  return numbers.flatMap((x, index) => (index % 2 ? [] : { x: box.x + x, y: box.y + (numbers[index + 1] ?? 0) }));
}

function radiusOf(shape: Shape, box: Box): number {
  return isRound(shape) ? Math.min(box.width, box.height) / 2 : shape === 'rounded' ? 8 : 0;
}

export function isInside(shape: Shape, box: Box, { x, y }: Point): boolean {
  if (isPolygon(shape)) {
    const corners = cornersOf(shape, box);
    const crossed = corners.filter((a, index) => {
      const b = corners.at(index - 1) ?? a;
      return a.y > y !== b.y > y && x < a.x + ((b.x - a.x) * (y - a.y)) / (b.y - a.y);
    });
    return crossed.length % 2 === 1;
  }
  const [radius, centre] = [radiusOf(shape, box), centreOf(box)];
  const across = Math.max(0, Math.abs(x - centre.x) - box.width / 2 + radius);
  const down = Math.max(0, Math.abs(y - centre.y) - box.height / 2 + radius);
  return Math.hypot(across, down) <= radius + 0.01;
}

export function paintShape(shape: Shape, box: Box, paint: Record<string, string>): SvgElement[] {
  const { x, y, width, height } = box;
  const rect = (area: Box, more = {}) => element('rect', { ...area, rx: radiusOf(shape, area), ...paint, ...more });
  const path = (d: string, more = {}) => element('path', { d, ...paint, ...more });
  const solid = { fill: paint.stroke };
  if (isPolygon(shape)) return [element('polygon', { points: pointList(cornersOf(shape, box)), ...paint })];
  if (shape === 'start' || shape === 'bar') return [rect(box, solid)];
  if (shape === 'end') return [rect(box), rect(grown(box, -4), solid)];
  if (shape === 'doubleCircle') return [rect(box), rect(grown(box, -5))];
  if (shape === 'subroutine') return [rect(box), path(`M${x + 7},${y}v${height}M${x + width - 7},${y}v${height}`)];
  if (shape !== 'cylinder') return [rect(box)];
  const arc = (sweep: number, across: number) => `a${width / 2},6 0 0 ${sweep} ${across},0`;
  return [
    path(`M${x},${y + 6}${arc(1, width)}v${height - 12}${arc(1, -width)}z`),
    path(`M${x},${y + 6}${arc(0, width)}`, { fill: 'none' }),
  ];
}
