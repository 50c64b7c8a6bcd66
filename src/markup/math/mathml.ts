// Makes a post's MathML stand without KaTeX's stylesheet, in a browser that knows only MathML Core.
import { CUT } from '../body.ts';
import { decodeText, escapeHtml } from '../html/characters.ts';
import { type ElementVisitor, walkElements } from '../html/elements.ts';
import { names } from '../html/names.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, changedTag, hasClass, isHiddenElement, type Range, type Tag } from '../html/tags.ts';
import { inVariant, isVariant } from './alphabets.ts';

interface Edit extends Range {
  text: string;
}

interface Row {
  /** Not counting those that KaTeX adds for the number. */
  cells: number;
  /** Where its end tag starts. */
  end: number;
  isNumbered: boolean;
  /** As HTML. */
  label?: string | undefined;
}

const MATH = /<math[\s>]/i;
const TOKENS = names('mi mn mo mtext ms');
/** From a `katex-tag` to what stands beside one row: three elements of the column, and one that places the row. */
const LABEL_DEPTH = 5;

/**
 * `html` with equation numbers and styled letters written into its MathML, as far as the cut. It needs KaTeX's whole
 * output, as only the HTML half has the `\tag` of a row.
 */
export function withStandaloneMathml(html: string): string {
  if (!MATH.test(html)) return html;
  const edits: Edit[] = [];
  const visitors = [letterStyler(html, edits), rowNumberer(html, edits)];
  walkElements(html, {
    enter(tag, open) {
      for (const visitor of visitors) visitor.enter(tag, open);
    },
    leave(tag, start, end, missing) {
      for (const visitor of visitors) visitor.leave?.(tag, start, end, missing);
    },
    text(start, end, open) {
      for (const visitor of visitors) visitor.text?.(start, end, open);
    },
    comment: (start) => html.startsWith(CUT, start),
  });
  const output = new Splices(html);
  for (const { start, end, text } of edits.sort((a, b) => a.start - b.start)) output.replace(start, end, text);
  return output.toString();
}

function letterStyler(html: string, edits: Edit[]): ElementVisitor {
  const scopes: { tag: Tag; variant: string }[] = [];
  return {
    enter(tag) {
      const isToken = TOKENS.has(tag.name);
      if (!isToken && tag.name !== 'mstyle' && tag.name !== 'math') return;
      const own = attributeOf(tag, 'mathvariant')?.trim().toLowerCase();
      if (own) scopes.push({ tag, variant: own });
      const variant = scopes.at(-1)?.variant;
      if (!isToken || !variant || !isVariant(variant)) return;
      // A lone letter in an <mi> is slanted, even one that the variant has no form of, unless it is marked as normal.
      const value = tag.name === 'mi' && !variant.endsWith('italic') ? 'normal' : undefined;
      if (value === own) return;
      const text = changedTag(html, tag, new Map([['mathvariant', value ?? null]]));
      edits.push({ start: tag.start, end: tag.end, text });
    },
    leave(tag) {
      if (scopes.at(-1)?.tag === tag) scopes.pop();
    },
    text(start, end, open) {
      const variant = scopes.at(-1)?.variant;
      if (!variant || !TOKENS.has(open.at(-1)?.name ?? '')) return;
      const plain = decodeText(html.slice(start, end));
      const styled = inVariant(plain, variant);
      if (styled !== plain) edits.push({ start, end, text: escapeHtml(styled) });
    },
  };
}

/**
 * In its MathML, KaTeX gives a numbered row an empty cell for the number, and spacers that put it out of line with
 * the other rows. Its HTML follows, with a column of labels: a `\tag`, or a place for the stylesheet's counter.
 */
function rowNumberer(html: string, edits: Edit[]): ElementVisitor {
  const openTables: Row[][] = [];
  let numberedTables: Row[][] = [];
  let numberedRows: Row[] = [];
  let labels: string[] = [];
  let formula: Tag | undefined;
  let hidden: Tag | undefined;
  let column: { tag: Tag; depth: number } | undefined;
  let label: { tag: Tag; text?: string } | undefined;
  let count = 0;

  const isForNumber = (cell: Tag) => hasClass(cell, 'mtr-glue') || hasClass(cell, 'mml-eqn-num');
  const currentRow = () => openTables.at(-1)?.at(-1);

  return {
    enter(tag, open) {
      // A counter passes over what is not displayed.
      if (!hidden && !formula && isHiddenElement(tag)) hidden = tag;
      if (hidden) return;
      if (!formula) {
        if (hasClass(tag, 'katex')) formula = tag;
      } else if (tag.name === 'mtable') openTables.push([]);
      else if (tag.name === 'mtr') openTables.at(-1)?.push({ cells: 0, end: tag.end, isNumbered: false });
      else if (tag.name === 'mtd') {
        const row = currentRow();
        if (row && isForNumber(tag)) row.isNumbered = true;
        else if (row) row.cells++;
      } else if (label) label.text ??= '';
      else if (column) {
        if (open.length !== column.depth + LABEL_DEPTH || hasClass(tag, 'pstrut')) return;
        label = hasClass(tag, 'eqn-num') ? { tag, text: `(${++count})` } : { tag };
      } else if (numberedRows.length > 0 && hasClass(tag, 'vlist-t')) {
        const parent = open.at(-1);
        if (parent && hasClass(parent, 'katex-tag')) column = { tag: parent, depth: open.length - 1 };
      }
    },
    text(start, end) {
      if (label) label.text = (label.text ?? '') + html.slice(start, end).replaceAll('\u200b', '');
    },
    leave(tag, start, end) {
      if (tag === hidden) hidden = undefined;
      if (!formula) return;
      if (tag.name === 'mtd' && isForNumber(tag)) edits.push({ start: tag.start, end, text: '' });
      else if (tag.name === 'mtr') {
        const row = currentRow();
        if (row) row.end = start;
      } else if (tag.name === 'mtable') {
        const rows = openTables.pop() ?? [];
        const numbered = rows.filter((row) => row.isNumbered);
        if (numbered.length > 0) numberedTables.push(rows);
        numberedRows.push(...numbered);
      } else if (tag === label?.tag) {
        if (label.text !== undefined) labels.push(label.text);
        label = undefined;
      } else if (tag === column?.tag) column = undefined;
      else if (tag === formula) {
        for (const [at, row] of numberedRows.entries()) row.label = labels[at];
        edits.push(...numberedTables.flatMap(labelCells));
        [numberedTables, numberedRows, labels, formula] = [[], [], [], undefined];
      }
    },
  };
}

/** Short rows are filled up, so that the labels stand in one column. */
function labelCells(rows: Row[]): Edit[] {
  const width = Math.max(...rows.map(({ cells }) => cells));
  return rows.flatMap(({ cells, end, label }) => {
    if (!label) return [];
    const text = `${'<mtd></mtd>'.repeat(width - cells)}<mtd><mspace width="1em"></mspace><mtext>${label}</mtext></mtd>`;
    return { start: end, end, text };
  });
}
