import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';
import { indentOf, lineOf, startOf } from './lines.ts';

const BEGIN = String.raw`\\begin\{((?:(?:fl)?align|alignat|aligned|equation|eqnarray|displaymath|multline|split|gather|gathered|cases|array|[pbBvV]?matrix|CD)\*?)\}`;
const ENVIRONMENT = new RegExp(`^${BEGIN}`);
/** How far a block looks for its end, so that a stray opening costs little. */
const BLOCK_LINES = 300;

interface InlineForm {
  /** Sticky, and its group is the formula. */
  pattern: RegExp;
  display: boolean;
  accepts?(tex: string, before: string, after: string): boolean;
}

const INLINE_FORMS: InlineForm[] = [
  { pattern: /\$\$((?:\\.|[^\\$`]|\$(?!\$))+)\$\$/sy, display: true },
  { pattern: /\$`([^`]+)`\$/y, display: false },
  { pattern: /\$((?:\\.|[^\\$`])+)\$/sy, display: false, accepts: isDollarFormula },
  { pattern: /\\\(((?:\\[^()]|[^\\`])+)\\\)/y, display: false },
  { pattern: /(\\eqref\{[^{}]*\})/y, display: false },
  { pattern: new RegExp(String.raw`(${BEGIN}[^\x60]{1,20000}?\\end\{\2\})`, 'y'), display: true },
  {
    pattern: /\\\[((?:\\[^[\]]|[^\\`])+)\\\]/y,
    display: true,
    accepts: (tex, before, after) => !/[\w#!]/.test(before) && after !== '(' && looksLikeTex(tex),
  },
];

/** Adds `math_inline` and `math_block` tokens, whose content is the formula. */
export function mathSyntax(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('escape', 'math_inline', inlineFormula);
  markdown.block.ruler.after('fence', 'math_block', blockFormula, { alt: ['paragraph', 'blockquote', 'list'] });
  markdown.block.ruler.before('lheading', 'math_paragraph', paragraphWithFormula, { alt: ['paragraph'] });
}

/** Tells `\[x^2\]` from the escaped brackets of `\[1\]` or `\[sic\]`. */
function looksLikeTex(text: string): boolean {
  return /\\[a-zA-Z]|\S\^|(?<!\\)_(?:\{|\w\b)/.test(text) || (text.includes('=') && !/[a-z]{3}/i.test(text));
}

/** Tells `f(x)` and `n + 1` from the words between two prices. */
function looksLikeAlgebra(text: string): boolean {
  const word = /[=+<>^_]|\w[([]/.test(text) ? /[a-z]{4}/i : /[a-z]{2}/i;
  return /^[\w([|-][ -~]*(?<=[\w)\]}|'!])$/.test(text) && !word.test(text);
}

/** Pandoc's rule, which leaves prices alone, widened for padded formulas and narrowed for `$HOME/$USER`. */
export function isDollarFormula(tex: string, before: string, after: string): boolean {
  if (before === '$' || /\d/.test(after)) return false;
  if (/\\[a-zA-Z]/.test(tex)) return true;
  const padded = Number(/^\s/.test(tex)) + Number(/\s$/.test(tex));
  if (padded === 2) return looksLikeTex(tex) || looksLikeAlgebra(tex.trim());
  if (padded) return !/^\d/.test(tex) && !/[\w{(]/.test(after) && /[a-zA-Z]/.test(tex) && looksLikeAlgebra(tex.trim());
  if (/[a-zA-Z{]/.test(after) && /[/:(,.}"'-]$/.test(tex) && /[a-zA-Z]{2}/.test(tex)) return false;
  return !/"|\]\(/.test(tex);
}

function inlineFormula(state: StateInline, silent: boolean): boolean {
  const { src, pos } = state;
  if (src[pos] !== '$' && src[pos] !== '\\') return false;
  for (const { pattern, display, accepts } of INLINE_FORMS) {
    pattern.lastIndex = pos;
    const [typed, tex] = pattern.exec(src) ?? [];
    if (!typed || !tex?.trim()) continue;
    const end = pos + typed.length;
    if (end > state.posMax || accepts?.(tex, src.charAt(pos - 1), src.charAt(end)) === false) continue;
    if (!silent)
      Object.assign(state.push('math_inline', '', 0), { content: tex, markup: typed, info: display ? 'display' : '' });
    state.pos = end;
    return true;
  }
  return false;
}

function blockFormula(state: StateBlock, first: number, limit: number, silent: boolean): boolean {
  const initial = state.src[startOf(state, first)];
  if ((initial !== '$' && initial !== '\\') || indentOf(state, first) >= 4) return false;
  const opening = lineOf(state, first);
  const delimiters = delimitersOf(opening);
  if (!delimiters) return false;
  const [open, close] = delimiters;
  const standsAlone = opening === open || !open;

  const lines: string[] = [];
  for (let at = first; at < Math.min(limit, first + BLOCK_LINES); at++) {
    const line = at === first ? opening.slice(open.length) : lineOf(state, at);
    if (at > first && (line ? indentOf(state, at) < 0 || line.startsWith('```') : !standsAlone)) return false;
    lines.push(line);
    const closing = line.indexOf(close);
    if (closing === -1) continue;
    if (closing + close.length < line.length) return false;
    const text = lines.join('\n');
    const content = open ? text.slice(0, -close.length) : text;
    if (!content.trim() || (open === '\\[' && !standsAlone && !looksLikeTex(content))) return false;
    if (silent) return true;
    state.line = at + 1;
    Object.assign(state.push('math_block', '', 0), { content, block: true, map: [first, state.line] });
    return true;
  }
  return false;
}

const leavesOpen = (line: string) =>
  line.includes('$$') && line.replace(/`[^`]*`|\\./g, '').split('$$').length % 2 === 0;

/**
 * A formula that shares its first or last line with text is part of a paragraph, which a row such as `- b` or `=`
 * must not end.
 */
function paragraphWithFormula(state: StateBlock, first: number, limit: number, silent: boolean): boolean {
  const opening = lineOf(state, first);
  if (!leavesOpen(opening)) return false;
  const start = opening.slice(opening.lastIndexOf('$$') + 2).trim();
  if (start && !looksLikeTex(start)) return false;
  const mayHaveGaps = opening === '$$' || (start || lineOf(state, first + 1)).startsWith('\\begin');
  const lines = [opening];
  for (let at = first + 1; at < Math.min(limit, first + BLOCK_LINES); at++) {
    const line = lineOf(state, at);
    if (line ? indentOf(state, at) < 0 || line.startsWith('```') : !mayHaveGaps) return false;
    lines.push(line);
    if (!leavesOpen(line)) continue;
    if (silent) return true;
    state.line = at + 1;
    state.push('paragraph_open', 'p', 1);
    Object.assign(state.push('inline', '', 0), { content: lines.join('\n'), map: [first, state.line], children: [] });
    state.push('paragraph_close', 'p', -1);
    return true;
  }
  return false;
}

/** An environment's `\begin` and `\end` are part of the formula, so its opening delimiter is empty. */
function delimitersOf(line: string): [open: string, close: string] | undefined {
  if (line.startsWith('$$')) return ['$$', '$$'];
  if (line.startsWith('\\[')) return ['\\[', '\\]'];
  const name = ENVIRONMENT.exec(line)?.[1];
  return name ? ['', `\\end{${name}}`] : undefined;
}
