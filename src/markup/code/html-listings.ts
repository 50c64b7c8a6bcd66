// Listings in hand-written HTML, with Prism's attributes: `class="line-numbers"`, `data-start` and `data-line`.
import { type Conversion, placeOf } from '../conversion.ts';
import { decodeText } from '../html/characters.ts';
import { attributeOf, changedTag, hasClass, type Tag } from '../html/tags.ts';
import { highlight } from './highlight.ts';
import {
  gutterStyle,
  hintAtUnknownLanguage,
  type Listing,
  lineNumberIn,
  linesIn,
  withLines,
  withTitle,
} from './listing.ts';

function listingOfTags(pre: Tag, code: Tag): Listing {
  const given = (name: string) => attributeOf(code, name) ?? attributeOf(pre, name);
  const languageOf = (tag: Tag) => /(?:^|\s)lang(?:uage)?-(\S+)/.exec(attributeOf(tag, 'class') ?? '')?.[1];
  const isNumbered = [pre, code].some((tag) => hasClass(tag, 'line-numbers'));
  const marked = given('data-line');
  return {
    language: languageOf(code) ?? languageOf(pre),
    title: given('data-title'),
    start: lineNumberIn(given('data-start')) ?? (isNumbered ? 1 : undefined),
    isMarked: marked ? linesIn(marked, (lineNumberIn(given('data-line-offset')) ?? 0) + 1) : undefined,
  };
}

/** The part of `html` to replace, and with what. The code's text ends at `end`. */
export function finishedListing(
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
