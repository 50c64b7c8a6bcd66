import { replaceInProse } from './code-ranges.ts';

const TABLE = /^(?=.*\|).+\n(?=.*\|)(?=.*-)[ \t|:-]+\n(?:(?=.*\|).+(?:\n|$))+/gm;
const FORMULA = /(?<!\\)(\$\$?)(?=[^$]*[a-z])[^$]+\1(?!\d)/gi;
const BAR = /(?<!\\)\|/g;

const cellsIn = (row: string) =>
  row
    .trim()
    .replace(/^\||\|$/g, '')
    .split(BAR).length;

/** Engines that take formulas out first let one hold a `|`. Here it would end the cell, and the rest of the row be lost. */
export function withBarsAsVert(text: string): string {
  if (!text.includes('$')) return text;
  return replaceInProse(text, 'md', TABLE, ([table]) => {
    const rows = table.split('\n');
    const columns = cellsIn(rows[1] ?? '');
    return rows
      .map((row) => {
        if (cellsIn(row) <= columns) return row;
        const spelled = row.replace(FORMULA, (formula) => formula.replace(BAR, '\\vert{}'));
        return cellsIn(spelled) === columns ? spelled : row;
      })
      .join('\n');
  });
}
