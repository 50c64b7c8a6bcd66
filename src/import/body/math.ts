import type { ImportContext } from '../context.ts';
import { replaceInProse } from './code-ranges.ts';
import { WRITERS } from './markup-writers.ts';

const IN_A_PARAGRAPH = String.raw`(?:[^\n\x60]|\n(?![ \t]*\n)){1,3000}?`;
const FORMULA = new RegExp(
  [
    String.raw`(?<![\\$])\$\$(?<double>[^\x60]+?)\$\$`,
    String.raw`(?<!\\)\\\\\((?<round>${IN_A_PARAGRAPH})\\\\\)`,
    String.raw`(?<!\\)\\\\\[(?<square>${IN_A_PARAGRAPH})\\\\\]`,
    String.raw`(?<![\\$])\$(?<single>[^\s$\x60](?:[^$\n\x60]*[^\s$\x60\\])?)\$(?!\d)`,
    String.raw`(?<!\\)\\\[${IN_A_PARAGRAPH}(?<!\\)\\\]`,
    String.raw`^\\begin\{(?<name>[a-z]+\*?)\}(?<environment>[^\x60]+?)\\end\{\k<name>\}`,
  ].join('|'),
  'gm',
);
const SCRIPT = /<script type=["']math\/tex(; *mode=display)?["']>([\s\S]*?)<\/script>/g;
const TABLE = /^(?=.*\|).+\n(?=.*\|)(?=.*-)[ \t|:-]+\n(?:(?=.*\|).+(?:\n|$))+/gm;
const FORMULA_IN_ROW = /(?<!\\)(\$\$?)(?=[^$]*[a-z])[^$]+\1(?!\d)/gi;
const BAR = /(?<!\\)\|/g;

/** Markdown's own escapes, all of which it would have taken off before MathJax saw the formula. */
const unescaped = (tex: string) => tex.replace(/\\([\\_*{}[\]()#+.!|<>-])/g, '$1');

/**
 * Between dollars, some sites escape a formula for Markdown and some do not. So only those escapes are taken
 * off that TeX would have no use for.
 */
function withoutMarkdownEscapes(tex: string): string {
  const hasRows = /\\begin|\\substack|&/.test(tex);
  const hasBraces = /\\\\\}|\\left\\\\\{/.test(tex);
  const escapes =
    /\\(?:text\w*|math(?:rm|tt|sf|it)|operatorname|mbox)\{[^{}]*\}|(?<![\\a-z])[a-z]{2,}(?:\\_[a-z]{2,})+|\\{3,4}(?=\s|$)|\\{4}|\\\\?[^\\]/gi;
  return tex.replace(escapes, (typed) => {
    if (/^\\{3,}$/.test(typed)) return '\\\\';
    if (/^\\[_*]$/.test(typed)) return typed.slice(1);
    const isDoubled =
      /^\\\\[,;!%#]$/.test(typed) || (hasBraces && /^\\\\[{}]$/.test(typed)) || (!hasRows && typed === '\\\\|');
    return isDoubled ? typed.slice(1) : typed;
  });
}

const cellsIn = (row: string) =>
  row
    .trim()
    .replace(/^\||\|$/g, '')
    .split(BAR).length;

/** Engines that take formulas out first let one hold a `|`. Here it would end the cell, and the rest of the row be lost. */
function withBarsAsVert(text: string): string {
  if (!text.includes('$')) return text;
  return replaceInProse(text, 'md', TABLE, ([table]) => {
    const rows = table.split('\n');
    const columns = cellsIn(rows[1] ?? '');
    return rows
      .map((row) => {
        if (cellsIn(row) <= columns) return row;
        const spelled = row.replace(FORMULA_IN_ROW, (formula) => formula.replace(BAR, '\\vert{}'));
        return cellsIn(spelled) === columns ? spelled : row;
      })
      .join('\n');
  });
}

export function translateMath(text: string, { site, post: { format } }: ImportContext): string {
  if (format !== 'md' && format !== 'html') return text;
  const scripted = replaceInProse(text, format, SCRIPT, ([, display, tex = '']) =>
    WRITERS[format].formula(tex.replace(/^\s*% *<!\[CDATA\[|%\]\]>\s*$/g, '').trim(), display !== undefined),
  );
  if (format !== 'md') return scripted;
  const { doubleDollars, translateMath: translateOwn } = site.generator.body ?? {};
  const bare = replaceInProse(withBarsAsVert(scripted), format, FORMULA, (match) => {
    const { double, round, square, single, name, environment } = match.groups ?? {};
    if (double) return doubleDollars?.(match, double, site) ?? `$$${withoutMarkdownEscapes(double)}$$`;
    if (round) return `\\(${unescapedIfDoubled(round)}\\)`;
    if (square) return `$$${unescapedIfDoubled(square)}$$`;
    if (environment) return `\\begin{${name}}${withoutMarkdownEscapes(environment)}\\end{${name}}`;
    return single && `$${withoutMarkdownEscapes(single)}$`;
  });
  return translateOwn?.(bare, site) ?? bare;
}

/** An author who doubles the delimiters' backslashes may still write `\{` and mean it. */
function unescapedIfDoubled(tex: string): string {
  return /\\\\[a-z]{2}/i.test(tex) && !/(?<!\\)\\[a-z]/i.test(tex) ? unescaped(tex) : withoutMarkdownEscapes(tex);
}
