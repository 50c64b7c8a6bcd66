// Measures and draws nodes and frames.
import { type Box, LIGHT } from '../../canvas.ts';
import { brightness } from '../../colour.ts';
import { element, type SvgElement } from '../../svg-tree.ts';
import { centreOf } from '../geometry.ts';
import { type Label, measure, paintLabel, SMALL_FONT_SIZE, wordsOf } from '../label.ts';
import type { GraphNode, Style } from './graph.ts';
import { paintShape, type Size, sizeFor } from './shapes.ts';

const PADDING = 10;

const sum = (numbers: number[]) => numbers.reduce((total, each) => total + each, 0);
const rowHeight = (row: Label[]) => Math.max(...row.map((cell) => measure(cell, SMALL_FONT_SIZE).height)) + 3;
const sectionHeight = (rows: Label[][]) => sum(rows.map(rowHeight)) + PADDING;

function columnWidths(sections: Label[][][]): number[] {
  const widths: number[] = [];
  for (const row of sections.flat()) {
    for (const [index, cell] of row.entries()) {
      const width = wordsOf(cell) ? measure(cell, SMALL_FONT_SIZE).width + PADDING : 0;
      widths[index] = Math.max(widths[index] ?? 0, width);
    }
  }
  return widths;
}

export function sizeOf({ shape, label, sections = [] }: GraphNode): Size {
  const { width, height } = sizeFor(shape, measure(label));
  return {
    width: Math.max(width, sum(columnWidths(sections)) + PADDING),
    height: height + sum(sections.map(sectionHeight)),
  };
}

/** The author's colour for text, unless it would vanish on the ground. */
export function inkOn(ground: string, wanted = LIGHT.ink): string {
  const isLegible = Math.abs(brightness(wanted) - brightness(ground)) > (wanted === LIGHT.ink ? 0.33 : 0.2);
  return isLegible ? wanted : brightness(ground) < 0.5 ? '#fff' : LIGHT.ink;
}

export function strokeOf(style: Style): Style {
  return Object.fromEntries(Object.entries(style).filter(([name]) => name.startsWith('stroke')));
}

function paintSections(sections: Label[][][], box: Box, stroke: string, fill: string): SvgElement[] {
  const widths = columnWidths(sections);
  const painted: SvgElement[] = [];
  let y = box.y;
  for (const rows of sections) {
    painted.push(element('path', { d: `M${box.x},${y}h${box.width}`, stroke }));
    y += PADDING / 2;
    for (const row of rows) {
      for (const [index, cell] of row.entries()) {
        const at = { x: box.x + PADDING + sum(widths.slice(0, index)), y: y + rowHeight(row) / 2 };
        painted.push(...paintLabel(cell, at, { size: SMALL_FONT_SIZE, anchor: 'start', fill }));
      }
      y += rowHeight(row);
    }
    y += PADDING / 2;
  }
  return painted;
}

export function paintNode({ shape, label, style, sections = [] }: GraphNode, box: Box): SvgElement {
  const fill = style.fill ?? (shape === 'note' ? LIGHT.paper : LIGHT.panel);
  const paint = { fill, stroke: shape === 'note' ? LIGHT.muted : LIGHT.accent, ...strokeOf(style) };
  const ink = inkOn(fill, style.color);
  const head = { ...box, height: box.height - sum(sections.map(sectionHeight)) };
  const centre = centreOf(shape === 'cylinder' ? { ...head, y: head.y + 3 } : head);
  // The group's fill stands in for a colour's name that the browser does not know, which would be black.
  return element(
    'g',
    { class: 'node', fill: LIGHT.panel },
    ...paintShape(shape, box, paint),
    ...paintLabel(label, centre, { fill: ink }),
    ...paintSections(sections, { ...box, y: box.y + head.height }, paint.stroke, ink),
  );
}

/** The title comes apart, as it goes over the lines and the frame under them. */
export function paintFrame({ shape, label, style }: GraphNode, box: Box): { frame: SvgElement; title: SvgElement } {
  const fill = style.fill ?? LIGHT.paper;
  // Lines run over a frame, and would be lost on a dark one.
  const isDark = brightness(fill) < 0.55;
  const ground = { fill, 'fill-opacity': isDark ? 0.2 : 1 };
  const dashes: Style = shape === 'region' ? { 'stroke-dasharray': '5 4' } : {};
  const outline = element('rect', { ...box, rx: 4, ...ground, stroke: LIGHT.muted, ...dashes, ...strokeOf(style) });
  const size = measure(label);
  const patch = { x: box.x + 8, y: box.y + 4, ...size };
  const lettering = { anchor: 'start', fill: inkOn(isDark ? LIGHT.panel : fill, style.color) } as const;
  const text = paintLabel(label, { x: patch.x, y: centreOf(patch).y }, lettering);
  return {
    frame: element('g', { class: 'frame', fill: LIGHT.paper }, outline),
    title: element(
      'g',
      { fill: LIGHT.paper },
      element('rect', { ...patch, fill, 'fill-opacity': isDark ? 0 : 0.8 }),
      ...text,
    ),
  };
}
