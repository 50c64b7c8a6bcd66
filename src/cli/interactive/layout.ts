// Lays out the screen below the line that is typed in: notes, a list, the chosen item's details, and the keys.
import { alignedRow, type Column, columnWidths, textIn, truncated, widthOf, withText } from '../terminal/columns.ts';
import { harmless, type Part, styled } from '../terminal/output.ts';

export interface ListView<T> {
  /** Such as what the last command said. */
  notes?: Part[][];
  columns?: Column[];
  /** A row of one cell spans the columns. */
  cellsOf(item: T): Part[];
  /** If left out, the columns are as wide as the visible rows need. */
  widthsFor?(total: number): number[];
  detailsOf?(item: T): Part[][];
  keys: string;
}

export interface Size {
  columns: number;
  rows: number;
}

const MARKER = '❯ ';

/** Breaks a line into at most `most` that fit `width`: after a blank, or anywhere in a longer run. */
function wrapped(line: Part[], width: number, most: number): Part[][] {
  const lines: Part[][] = [[]];
  let room = width;
  for (const part of line) {
    const text = harmless(textIn(part).slice(0, width * most * 2)).replaceAll('\t', '  ');
    const words = text.split(/(?<= )/).flatMap((word) => (widthOf(word) > width / 2 ? [...word] : word));
    for (const word of words) {
      if (widthOf(word.trimEnd()) > room) {
        if (lines.length >= most) return lines;
        lines.push([]);
        room = width;
      }
      lines.at(-1)?.push(withText(part, widthOf(word) > room ? word.trimEnd() : word));
      room -= widthOf(word);
    }
  }
  return lines;
}

const fitted = (lines: Part[][], width: number, most: number) =>
  lines
    .slice(0, most)
    .flatMap((line) => wrapped(line, width, most))
    .slice(0, most);

/** The first item to show, so that the list scrolls no further from `top` than it takes to show the chosen one. */
const scrolled = (top: number, chosen: number, height: number) => Math.max(chosen - height + 1, Math.min(top, chosen));

export function layOut<T>(view: ListView<T>, items: T[], chosen: number, oldTop: number, size: Size) {
  // The last column stays empty, as terminals differ in when they wrap.
  const width = Math.max(size.columns - 1, 1);
  const notes = fitted(view.notes ?? [], width, Math.floor(size.rows / 3));
  const free = Math.max(size.rows - notes.length - 1, 1);
  const share = view.detailsOf && free >= 8 ? Math.ceil(free * 0.6) : free;
  const height = Math.min(share, Math.max(items.length, 1));
  const top = scrolled(oldTop, chosen, height);

  const rows = items.slice(top, top + height).map((item) => view.cellsOf(item));
  const { columns = [] } = view;
  const room = width - MARKER.length;
  const table = rows.filter((cells) => cells.length > 1);
  const widths = view.widthsFor?.(room) ?? columnWidths(table, columns, room);
  const list = rows.map((cells, at): Part[] => {
    const row = cells.length > 1 ? alignedRow(cells, columns, widths) : cells;
    const line: Part[] = top + at === chosen ? [['cyan', MARKER + row.map(textIn).join('')]] : ['  ', ...row];
    const text = line.map(textIn).join('');
    return widthOf(text) > width ? [withText(line[0] ?? '', truncated(text, width))] : line;
  });

  const item = items[chosen];
  const details = item !== undefined && share < free ? (view.detailsOf?.(item) ?? []) : [];
  const rule: Part[][] = details.length > 0 ? [[['dim', '─'.repeat(width)]]] : [];
  const middle = [...list, ...rule, ...fitted(details, width, free - height - 1)];
  const blank = Array.from({ length: free - middle.length }, (): Part[] => []);
  const lines = [...notes, ...middle, ...blank, [['dim', truncated(view.keys, width)] satisfies Part]];
  return { top, height, text: lines.map((line) => styled(2, line)).join('\n') };
}
