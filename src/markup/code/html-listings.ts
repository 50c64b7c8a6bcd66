// Listings in hand-written HTML, with Prism's attributes: `class="line-numbers"`, `data-start` and `data-line`.
import { attributeOf, hasClass, type Tag } from '../html/tags.ts';
import { type Listing, lineNumberIn, linesIn } from './listing.ts';

export function listingOfTags(pre: Tag, code: Tag): Listing {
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
