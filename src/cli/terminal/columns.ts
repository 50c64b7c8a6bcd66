// Lines up text by the cells that it takes in a terminal, where a CJK character or an emoji takes two.
import stringWidth from 'fast-string-width';
import { once } from '../../base/once.ts';
import { type Part, printsToTerminal } from './output.ts';

const GAP = 2;
/** A column is not cut to less than this. */
const NARROWEST = 10;

/** The library gives each a cell. A soft hyphen does take one, and joiners and tags are parts of emoji. */
const INVISIBLE = /(?!\u00ad|\u200d|[\u{e0020}-\u{e007f}])\p{Cf}/gu;

export const widthOf = (text: string) => stringWidth(text.replace(INVISIBLE, '').normalize());

/** Output that is piped has no limit. A terminal may not know its size. */
export const outputWidth = () => (printsToTerminal() ? process.stdout.columns || 80 : Number.POSITIVE_INFINITY);

const graphemes = once(() => new Intl.Segmenter());

export const textIn = (part: Part) => (typeof part === 'string' ? part : part[1]);

/** Not trimmed or composed, as a cell may hold a command that names a file. */
const cellText = (cell: Part = '') => textIn(cell).replace(/[\p{Cc}\u2028\u2029]/gu, ' ');

export const withText = (part: Part, text: string): Part => (typeof part === 'string' ? text : [part[0], text]);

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

/** Of a table whose columns have these widths. */
export const tableWidth = (widths: number[]) => widths.reduce((sum, width) => sum + (width && width + GAP), -GAP);

/** What each column needs for `rows`, cut down to `total` cells in all as far as the columns allow. */
export function columnWidths(rows: Part[][], columns: Column[], total = Number.POSITIVE_INFINITY): number[] {
  const widths = columns.map((_, at) => rows.reduce((most, row) => Math.max(most, widthOf(cellText(row[at]))), 0));
  for (let excess = tableWidth(widths) - total; excess > 0; excess--) {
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
    const text = truncated(cellText(cell), width);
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

/**
 * As `aligned`, where a row may have one cell more than there are columns: a note, which is never cut. The columns give
 * up room for notes of up to `reserved` cells. One that does not fit beside its row goes below it.
 */
export function alignedWithNotes(rows: Part[][], columns: Column[], total: number, reserved: number): Part[][] {
  const noteWidth = (row: Part[]) => widthOf(cellText(row[columns.length]));
  const room = rows.map(noteWidth).reduce((most, width) => (width > reserved ? most : Math.max(most, width)), 0);
  const widths = columnWidths(rows, columns, total - (room && room + GAP));
  return rows.flatMap((row) => {
    const [note, withNote] = [row[columns.length], [...widths, noteWidth(row)]];
    if (!note || !textIn(note) || tableWidth(withNote) <= total) return [alignedRow(row, columns, withNote)];
    return [alignedRow(row, columns, widths), [' '.repeat(GAP), note]];
  });
}
