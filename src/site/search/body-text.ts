import { decodeText } from '../../markup/html/characters.ts';
import { isBlock, walkElements } from '../../markup/html/elements.ts';
import { HIDING, names } from '../../markup/html/names.ts';
import { attributeOf, hasClass, isHiddenElement, type Tag } from '../../markup/html/tags.ts';
import { termsIn } from './terms.ts';

const SHOWN = names('details math svg');
/** A formula's source, what a drawing does not draw, and a reading above a character, which would split its phrase. */
const NOT_TEXT = names('annotation annotation-xml defs desc metadata rt');
/** KaTeX gives each formula twice, a table of contents repeats the headings, and a note's number sticks to a word. */
const NOT_TEXT_CLASSES = /(?:^|\s)(?:katex-html|toc|footnote-?ref)(?:\s|$)/;
const INVISIBLE = /\bvisibility\s*:\s*(?:hidden|collapse)\b/i;
const APART = names('br caption img math mtd td text th');

const KEPT_WHOLE = 40_000;
const MOST_KEPT = 80_000;
const PASSAGE = /.{1,200}(?= |$)|.{1,200}/gu;

function isUnseen(tag: Tag): boolean {
  if (NOT_TEXT.has(tag.name) || (HIDING.has(tag.name) && !SHOWN.has(tag.name)) || isHiddenElement(tag)) return true;
  if (tag.name === 'sup' && hasClass(tag, 'footnote')) return true;
  return NOT_TEXT_CLASSES.test(attributeOf(tag, 'class') ?? '') || INVISIBLE.test(attributeOf(tag, 'style') ?? '');
}

/** What a reader sees of converted HTML, as one line. */
export function bodyText(html: string): string {
  let text = '';
  let unseen: Tag | undefined;
  const setApart = ({ name }: Tag) => {
    if (!unseen && (isBlock(name) || APART.has(name))) text += ' ';
  };
  walkElements(html, {
    enter(tag) {
      if (!unseen && isUnseen(tag)) unseen = tag;
      setApart(tag);
    },
    leave(tag) {
      setApart(tag);
      if (tag === unseen) unseen = undefined;
    },
    text(start, end) {
      if (!unseen) text += decodeText(html.slice(start, end));
    },
  });
  // MathML joins its symbols with invisible operators.
  return text
    .replace(/[\u2061-\u2064]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Of a very long text, the opening and then the passages that bring a new term. Undefined for any other. */
export function abridged(text: string): string | undefined {
  if (text.length <= MOST_KEPT) return undefined;
  const seen = new Set<string>();
  let kept = '';
  let end = 0;
  for (const { 0: passage, index } of text.matchAll(PASSAGE)) {
    const known = seen.size;
    for (const term of termsIn(passage)) seen.add(term);
    if (index > KEPT_WHOLE && seen.size === known) continue;
    kept += index === end ? passage : ` …${passage}`;
    end = index + passage.length;
    if (kept.length > MOST_KEPT) break;
  }
  return kept;
}
