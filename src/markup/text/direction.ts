// Text that runs the other way than its page says so in the HTML, which holds in any theme and in a feed.
import { plainTag } from '../../i18n/language-tags.ts';
import { walkElements } from '../html/elements.ts';
import { names } from '../html/names.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, changedTag, hasClass, type Tag } from '../html/tags.ts';

export type Direction = 'ltr' | 'rtl';

const RIGHT_TO_LEFT_LANGUAGE = /^(?:ar|ckb|dv|fa|he|iw|ji|ps|sd|ug|ur|yi)\b(?!-latn)|-(?:arab|hebr)\b/;
const RIGHT_TO_LEFT_LETTER = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const WORD = /&#?\w+;|\w+:\/\/\S+|(\p{L}[\p{L}\p{M}]*)/gu;

const CODE = names('pre code kbd samp tt');
const NOT_WORDS = names('script style svg math');
const BLOCKS = names('p h1 h2 h3 h4 h5 h6 blockquote ul ol dl table figcaption summary');
/** One of these that holds a name or two keeps in line with those around it. */
const ITEMS = names('li dt dd td th');
const FEW_WORDS = 3;
/** Asciidoctor's blocks of text that are only a `div`. */
const BLOCK_CLASSES = ['admonitionblock', 'title', 'attribution', 'footnote'];

export const directionOf = (language: string): Direction =>
  RIGHT_TO_LEFT_LANGUAGE.test(plainTag(language)) ? 'rtl' : 'ltr';

interface Counted extends Record<Direction, number> {
  tag: Tag;
  parent: Counted | undefined;
  /** Code and formulas run left to right in any language. */
  isNotation: boolean;
  first?: Direction;
  direction?: Direction;
}

/** Latin words are common in Hebrew or Arabic sentences, so it takes fewer words to turn a block right to left. */
function chosenFor({ tag: { name }, isNotation, first, ltr, rtl }: Counted, around: Direction): Direction {
  if (isNotation) return 'ltr';
  const words = ltr + rtl;
  if (words < FEW_WORDS && (ITEMS.has(name) || (around === 'rtl' && name !== 'p'))) return around;
  if (around === 'rtl') return ltr > words * 0.75 ? 'ltr' : 'rtl';
  return rtl > words * (first === 'rtl' ? 0.25 : 0.75) ? 'rtl' : 'ltr';
}

/** Adds the words of a text to its block and to those around it. */
function count(text: string, innermost: Counted): void {
  for (const [, word] of text.matchAll(WORD)) {
    const direction = word && (RIGHT_TO_LEFT_LETTER.test(word) ? 'rtl' : 'ltr');
    for (let block: Counted | undefined = innermost; block && direction; block = block.parent) {
      block[direction]++;
      block.first ??= direction;
    }
  }
}

/** For a title or a name. In a page that runs right to left, one in Latin letters alone needs its own direction. */
export function directionOfLine(text: string, around: Direction): Direction {
  if (!RIGHT_TO_LEFT_LETTER.test(text)) return around === 'rtl' && !/\p{L}/u.test(text) ? 'rtl' : 'ltr';
  const line: Counted = { tag: { name: 'p' } as Tag, parent: undefined, isNotation: false, ltr: 0, rtl: 0 };
  count(text, line);
  return around === 'rtl' ? around : chosenFor(line, around);
}

const isVerse = (tag: Tag, open: readonly Tag[]) =>
  tag.name === 'pre' &&
  [tag, ...open.slice(-1)].some((each) => hasClass(each, 'verse') || hasClass(each, 'verseblock'));

const isFormula = (tag: Tag) => hasClass(tag, 'katex') || hasClass(tag, 'katex-display');

const isText = (tag: Tag) =>
  tag.name === 'div'
    ? BLOCK_CLASSES.some((name) => hasClass(tag, name))
    : BLOCKS.has(tag.name) || ITEMS.has(tag.name) || hasClass(tag, 'callout');

function countWords(html: string, page: Direction): Counted[] {
  const all: Counted[] = [];
  let current: Counted | undefined;
  let skipped: Tag | undefined;
  let texts: [string, Counted][] = [];
  walkElements(html, {
    enter(tag, open) {
      if (skipped) return;
      const isNotation = (CODE.has(tag.name) && !isVerse(tag, open)) || isFormula(tag);
      // An author who sets a direction has made the choice for all within.
      if (attributeOf(tag, 'dir') !== undefined || NOT_WORDS.has(tag.name)) skipped = tag;
      else if (isNotation || isText(tag) || isVerse(tag, open)) {
        current = { tag, parent: current, isNotation, ltr: 0, rtl: 0 };
        all.push(current);
        if (isNotation) skipped = tag;
      }
    },
    leave(tag) {
      if (tag === skipped) skipped = undefined;
      if (tag !== current?.tag) return;
      current = current.parent;
      if (current) return;
      // In a long post with one Hebrew word, most blocks need no counting.
      if (page === 'rtl' || texts.some(([text]) => RIGHT_TO_LEFT_LETTER.test(text)))
        for (const each of texts) count(...each);
      texts = [];
    },
    text(start, end) {
      if (current && !skipped) texts.push([html.slice(start, end), current]);
    },
  });
  return all;
}

export function withDirections(html: string, page: Direction): string {
  if (page === 'ltr' && !RIGHT_TO_LEFT_LETTER.test(html)) return html;
  const output = new Splices(html);
  for (const counted of countWords(html, page)) {
    const { tag, parent } = counted;
    const around = parent?.direction ?? page;
    counted.direction = chosenFor(counted, around);
    if (counted.direction === around) continue;
    output.replace(tag.start, tag.end, changedTag(html, tag, new Map([['dir', counted.direction]])));
  }
  return output.toString();
}
