import type { Box } from '../canvas.ts';
import type { SvgElement } from '../svg-tree.ts';

/** A diagram of any kind, before it has its title and background. */
export interface Picture {
  elements: SvgElement[];
  bounds: Box;
  /** What it shows, part by part, for the alt text. */
  parts: string[];
  hasOwnColours: boolean;
}
