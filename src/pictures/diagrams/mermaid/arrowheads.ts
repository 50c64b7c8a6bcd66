import { LIGHT } from '../canvas.ts';
import { element, type SvgElement } from '../svg-tree.ts';
import type { Point } from './geometry.ts';

const ring = (x: number) => `M${x},0a4,4 0 1 0 -8,0a4,4 0 1 0 8,0z`;
const bar = (x: number) => `M${x},-6v12`;
const CROWS_FOOT = 'M0,-7L-11,0L0,7';
const DIAMOND = 'M0,0L-8,-5L-16,0L-8,5z';

/** Each points to the right and ends at the origin. */
const HEADS = {
  arrow: { path: 'M-1,0L-9,-4V4z', fill: 'line' },
  open: { path: 'M-9,-5L0,0L-9,5', fill: 'none' },
  circle: { path: ring(-1), fill: 'line' },
  cross: { path: 'M-12,-4.5l9,9m0,-9l-9,9', fill: 'none' },
  triangle: { path: 'M0,0L-13,-7V7z', fill: 'paper' },
  diamond: { path: DIAMOND, fill: 'line' },
  hollowDiamond: { path: DIAMOND, fill: 'paper' },
  one: { path: bar(-6) + bar(-11), fill: 'none' },
  zeroOrOne: { path: bar(-6) + ring(-11), fill: 'paper' },
  oneOrMore: { path: CROWS_FOOT + bar(-14), fill: 'none' },
  zeroOrMore: { path: `M0,-7L-11,0M0,7L-11,0${ring(-12)}`, fill: 'paper' },
} as const;

export type Head = keyof typeof HEADS;

export function paintHead(head: Head | undefined, from: Point, tip: Point, stroke: string): SvgElement[] {
  if (!head) return [];
  const { path, fill } = HEADS[head];
  const angle = Math.round((Math.atan2(tip.y - from.y, tip.x - from.x) * 180) / Math.PI);
  return [
    element('path', {
      class: head,
      d: path,
      transform: `translate(${tip.x} ${tip.y}) rotate(${angle})`,
      fill: { line: stroke, paper: LIGHT.paper, none: 'none' }[fill],
      stroke,
      'stroke-width': 1.3,
    }),
  ];
}
