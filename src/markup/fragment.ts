import { highlight } from './code/highlight.ts';
import { listingOfTags } from './code/html-listings.ts';
import { gutterStyle, hintAtUnknownLanguage, withLines, withTitle } from './code/listing.ts';
import { type Conversion, placeOf } from './conversion.ts';
import { decodeText } from './html/characters.ts';
import { walkElements } from './html/elements.ts';
import { Splices } from './html/splices.ts';
import { attributeOf, changedTag, type Tag } from './html/tags.ts';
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
 * Hand-written HTML from `line` on, with its listings coloured, its formulas rendered and its snippets marked. `$…$` is a formula only
 * if `isFormula`.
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

/** The part of `html` to replace, and with what. The code's text ends at `end`. */
function finishedListing(
  html: string,
  pre: Tag,
  code: Tag,
  end: number,
  conversion: Conversion,
): [number, number, string] {
  const listing = listingOfTags(pre, code);
  const { language, title, start, isMarked } = listing;
  hintAtUnknownLanguage(conversion, language, () => placeOf(conversion.source, `-${language}`));
  const text = html.slice(code.end, end);
  const colours = (typed: string) => (language ? highlight(decodeText(typed), language) : typed);
  const endTags = /^<\/code>\s*<\/pre>/i.exec(html.slice(end, end + 100))?.[0];
  const isPlain = !title && start === undefined && !isMarked;
  if (isPlain || !endTags || html.slice(pre.end, code.start).trim()) return [code.end, end, colours(text)];

  const lines = colours(text.replace(/^\n|\n[ \t]*$/g, ''));
  const style = [gutterStyle(lines, listing), attributeOf(pre, 'style')].filter(Boolean).join(';');
  const opening = changedTag(html, pre, new Map([['style', style || null]])) + html.slice(code.start, code.end);
  return [pre.start, end + endTags.length, withTitle(`${opening}${withLines(lines, listing)}</code></pre>`, title)];
}
