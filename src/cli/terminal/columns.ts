// Lines up text by the cells that it takes in a terminal, where a CJK character or an emoji takes two.
import widthOf from 'fast-string-width';

export { widthOf };

import { oneLine } from '../../base/encoding.ts';
import { once } from '../../base/once.ts';
import type { Part } from './output.ts';

const GAP = 2;
/** A column is not cut to less than this. */
const NARROWEST = 10;

const graphemes = once(() => new Intl.Segmenter());

export const textIn = (part: Part) => (typeof part === 'string' ? part : part[1]);

const withText = (part: Part, text: string): Part => (typeof part === 'string' ? text : [part[0], text]);

/** The text if it fits, else its start and an ellipsis. */
export function truncated(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let [kept, room] = ['', width - 1];
  for (const { segment } of graphemes().segment(text)) {
    room -= widthOf(segment);
    if (room < 0) break;
    kept += segment;
  }
  return width > 0 ? `${kept}…` : '';
}

export interface Column {
  alignsRight?: boolean;
  /** Its cells are cut where the rows would be too wide. The widest such column gives way first. */
  shrinks?: boolean;
}

/** What each column needs for `rows`, cut down to `total` cells in all as far as the columns allow. */
export function columnWidths(rows: Part[][], columns: Column[], total = Number.POSITIVE_INFINITY): number[] {
  const widths = columns.map((_, at) => rows.reduce((most, row) => Math.max(most, widthOf(textIn(row[at] ?? ''))), 0));
  let excess = widths.reduce((sum, width) => sum + (width && width + GAP), -GAP) - total;
  for (; excess > 0; excess--) {
    const widest = Math.max(...widths.filter((_, at) => columns[at]?.shrinks));
    if (widest <= NARROWEST) break;
    widths[widths.findIndex((width, at) => width === widest && columns[at]?.shrinks)] = widest - 1;
  }
  return widths;
}

/** A row's cells, cut and padded to `widths`. A column of no width is left out, and so are blanks at the end. */
export function alignedRow(row: Part[], columns: Column[], widths: number[]): Part[] {
  let blanks = -GAP;
  return row.flatMap((cell, at) => {
    const width = widths[at] ?? 0;
    if (width === 0) return [];
    const text = truncated(oneLine(textIn(cell)), width);
    const padding = width - widthOf(text);
    const before = blanks + GAP + (columns[at]?.alignsRight ? padding : 0);
    const after = columns[at]?.alignsRight ? 0 : padding;
    blanks = text ? after : before + after;
    return text ? [' '.repeat(before), withText(cell, text)] : [];
  });
}

/** Rows of cells as a table of at most `total` cells' width. */
export function aligned(rows: Part[][], columns: Column[], total?: number): Part[][] {
  const widths = columnWidths(rows, columns, total);
  return rows.map((row) => alignedRow(row, columns, widths));
}
