// Measures, wraps and draws text.
import { LIGHT } from '../canvas.ts';
import { oneLine } from '../drawing.ts';
import { element, type SvgElement } from '../svg-tree.ts';
import { textWidth } from '../text-width.ts';
import { boxAround, grown, type Point } from './geometry.ts';

export interface Run {
  text: string;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
}

/** Lines of runs. */
export type Label = Run[][];

export const FONT_SIZE = 14;
export const SMALL_FONT_SIZE = 13;
const LINE_HEIGHT = 1.25;

export const plain = (text: string): Label => [[{ text }]];

export const wordsOf = (label: Label = []) =>
  oneLine(label.map((line) => line.map((run) => run.text).join('')).join(' '));

export const restyled = (label: Label, style: Omit<Run, 'text'>): Label =>
  label.map((line) => line.map((run) => ({ ...run, ...style })));

const lineWidth = (line: Run[], size: number) =>
  line.reduce((sum, run) => sum + textWidth(run.text, size, run.bold), 0);

export function measure(label: Label, size = FONT_SIZE): { width: number; height: number } {
  const width = Math.max(0, ...label.map((line) => lineWidth(line, size)));
  return { width, height: label.length * size * LINE_HEIGHT };
}

/** After a space, and between the characters of scripts that have none. */
const BREAKS = /(?<= )|(?<=[^ -~])(?=[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u;

export function wrapped(label: Label, width: number): Label {
  return label.flatMap((line) => {
    const lines: Label = [];
    let current: Run[] = [];
    for (const run of line) {
      for (const [index, text] of run.text.split(BREAKS).entries()) {
        const mayBreak = index > 0 || current.at(-1)?.text.endsWith(' ');
        if (mayBreak && lineWidth([...current, { ...run, text }], FONT_SIZE) > width) {
          lines.push(current);
          current = [];
        }
        const last = current.at(-1);
        if (last && index > 0) last.text += text;
        else current.push({ ...run, text });
      }
    }
    return [...lines, current];
  });
}

function paintRun({ text, bold, italic, underline }: Run): SvgElement | string {
  const style = {
    ...(bold && { 'font-weight': 'bold' }),
    ...(italic && { 'font-style': 'italic' }),
    ...(underline && { 'text-decoration': 'underline' }),
  };
  return bold || italic || underline ? element('tspan', style, text) : text;
}

interface Lettering {
  size?: number;
  fill?: string;
  anchor?: 'start' | 'middle';
}

/** `at.y` is the middle of the label. */
export function paintLabel(label: Label, at: Point, lettering: Lettering = {}): SvgElement[] {
  const { size = FONT_SIZE, fill = LIGHT.ink, anchor = 'middle' } = lettering;
  return label.flatMap((line, index) => {
    const y = at.y + (index - (label.length - 1) / 2) * size * LINE_HEIGHT + size * 0.35;
    const attributes = { x: at.x, y, 'font-size': size, 'text-anchor': anchor, fill };
    return wordsOf([line]) ? element('text', attributes, ...line.map(paintRun)) : [];
  });
}

/** Small text on a patch of the background, so that no line runs through it. */
export function paintTag(label: Label, centre: Point, fill = LIGHT.ink): SvgElement[] {
  if (!wordsOf(label)) return [];
  const patch = grown(boxAround(centre, measure(label, SMALL_FONT_SIZE)), 2, 0);
  return [
    element('rect', { ...patch, rx: 3, fill: LIGHT.paper }),
    ...paintLabel(label, centre, { size: SMALL_FONT_SIZE, fill }),
  ];
}
