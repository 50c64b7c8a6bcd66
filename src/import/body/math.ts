import type { ImportContext } from '../context.ts';
import { textAt } from '../read/data.ts';
import { withoutBackticks } from './backticked-math.ts';
import { replaceInProse } from './code-ranges.ts';
import { WRITERS } from './markup-writers.ts';
import { withBarsAsVert } from './tables.ts';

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

/** Markdown's own escapes, all of which it would have taken off before MathJax saw the formula. */
const unescaped = (tex: string) => tex.replace(/\\([\\_*{}[\]()#+.!|<>-])/g, '$1');

/**
 * Between dollars, some sites shield a formula from Markdown and some do not. So only those escapes are taken
 * off that TeX would have no use for.
 */
function withoutShields(tex: string): string {
  const hasRows = /\\begin|\\substack|&/.test(tex);
  const hasBraces = /\\\\\}|\\left\\\\\{/.test(tex);
  const shield =
    /\\(?:text\w*|math(?:rm|tt|sf|it)|operatorname|mbox)\{[^{}]*\}|(?<![\\a-z])[a-z]{2,}(?:\\_[a-z]{2,})+|\\{3,4}(?=\s|$)|\\{4}|\\\\?[^\\]/gi;
  return tex.replace(shield, (typed) => {
    if (/^\\{3,}$/.test(typed)) return '\\\\';
    if (/^\\[_*]$/.test(typed)) return typed.slice(1);
    const isDoubled =
      /^\\\\[,;!%#]$/.test(typed) || (hasBraces && /^\\\\[{}]$/.test(typed)) || (!hasRows && typed === '\\\\|');
    return isDoubled ? typed.slice(1) : typed;
  });
}

/** kramdown writes every formula between `$$`, and displays it only if it has lines of its own. */
function fromKramdown({ 0: typed, index, input }: RegExpExecArray, tex: string): string {
  const before = input.slice(input.lastIndexOf('\n', index) + 1, index);
  const after = /.*/.exec(input.slice(index + typed.length, index + typed.length + 200))?.[0] ?? '';
  const standsAlone = /^[\s>]*(?:<\w[^>]*>)?$/.test(before) && /^\s*(?:<\/\w+>)?\s*$/.test(after);
  if (standsAlone || /^[ \t]*\n|\n[ \t]*\n/.test(tex)) return typed;
  // np takes a dollar sign next to a digit or a word for a price or a variable.
  const isPlain = !/^[\w{$]/.test(after) && !/["$]|\]\(|\\$/.test(tex.trim());
  return isPlain ? `$${tex.trim()}$` : WRITERS.md.formula(tex.trim(), false);
}

export function translateMath(text: string, { site, post: { format } }: ImportContext): string {
  if (format !== 'md' && format !== 'html') return text;
  const scripted = replaceInProse(text, format, SCRIPT, ([, display, tex = '']) =>
    WRITERS[format].formula(tex.replace(/^\s*% *<!\[CDATA\[|%\]\]>\s*$/g, '').trim(), display !== undefined),
  );
  if (format !== 'md') return scripted;
  const isKramdown = site.kind === 'jekyll' && /^kramdown$/i.test(textAt(site.config, 'markdown') ?? 'kramdown');
  const bare = replaceInProse(withBarsAsVert(scripted), format, FORMULA, (match) => {
    const { double, round, square, single, name, environment } = match.groups ?? {};
    if (double) return isKramdown ? fromKramdown(match, double) : `$$${withoutShields(double)}$$`;
    if (round) return `\\(${unescapedIfDoubled(round)}\\)`;
    if (square) return `$$${unescapedIfDoubled(square)}$$`;
    if (environment) return `\\begin{${name}}${withoutShields(environment)}\\end{${name}}`;
    return single && `$${withoutShields(single)}$`;
  });
  return withoutBackticks(bare, site);
}

/** An author who doubles the delimiters' backslashes may still write `\{` and mean it. */
function unescapedIfDoubled(tex: string): string {
  return /\\\\[a-z]{2}/i.test(tex) && !/(?<!\\)\\[a-z]/i.test(tex) ? unescaped(tex) : withoutShields(tex);
}
