import { finishedListing } from './code/html-listings.ts';
import { type Conversion, placeOf } from './conversion.ts';
import { decodeText } from './html/characters.ts';
import { walkElements } from './html/elements.ts';
import { Splices } from './html/splices.ts';
import { type Formula, Typesetter } from './math/typesetter.ts';

const VERBATIM = new Set('pre code kbd samp tt script style textarea math svg'.split(' '));
const FORMULA =
  /\\\(((?:(?!\\\().)+?)\\\)|\\\[((?:(?!\\\[).)+?)\\\]|\$\$([^$]+)\$\$|(\\begin\{(equation|align|gather|eqnarray|multline)(\*?)\}.+?\\end\{\5\6\})|(?<!\\)\$([^$\n]+)\$/gs;
const WORTH_A_WALK = /lang(?:uage)?-|line-numbers|data-(?:line|start|title)|\\[([]|\\begin|\$/;

export function toHtml(conversion: Conversion): string {
  const { source } = conversion;
  const typesetter = new Typesetter(conversion, () => withoutComments(source.text));
  return withCodeAndMath(source.text, source.firstLine, conversion, (formula, typed) =>
    typesetter.render(formula, () => placeOf(source, typed)),
  );
}

export const withoutComments = (text: string): string => text.replace(/(?<!`)<!--.*?(?:-->|$)/gs, '');

/**
 * Hand-written HTML from `line` on, with its listings coloured, its formulas rendered and its snippets marked.
 * `$…$` is a formula only if `isFormula`.
 */
export function withCodeAndMath(
  written: string,
  line: number,
  conversion: Conversion,
  render: (formula: Formula, typed: string) => string,
  isFormula?: (tex: string, before: string, after: string) => boolean,
): string {
  const html = conversion.snippets.markIn(written, { file: conversion.source.file, line });
  if (!WORTH_A_WALK.test(html)) return html;
  const output = new Splices(html);
  walkElements(html, {
    enter() {},
    text(start, end, open) {
      const text = html.slice(start, end);
      if (!open.some((tag) => VERBATIM.has(tag.name))) {
        for (const { 0: typed, 1: inline, 2: bracketed, 3: dollars, 4: environment, 7: single, index } of text.matchAll(
          FORMULA,
        )) {
          const after = index + typed.length;
          if (single && !isFormula?.(single, text.charAt(index - 1), text.charAt(after))) continue;
          const tex = decodeText(inline ?? bracketed ?? dollars ?? environment ?? single ?? '');
          output.replace(start + index, start + after, render({ text: tex, display: !inline && !single }, typed));
        }
        return;
      }
      const [pre, code] = open.slice(-2);
      if (pre?.name !== 'pre' || code?.name !== 'code') return;
      // Code that the author has marked up is left alone.
      if (code.end !== start || html.slice(end, end + 6).toLowerCase() !== '</code') return;
      output.replace(...finishedListing(html, pre, code, end, conversion));
    },
  });
  return output.toString();
}
