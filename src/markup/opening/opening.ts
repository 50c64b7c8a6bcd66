// Finds where a long post with no read-more line is best cut. Lengths are in words, as `Part` measures them.
import { CUT } from '../body.ts';
import { names } from '../html/names.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf } from '../html/tags.ts';
import { blocksOf, hasAnyClass, isBlockPart, OBJECT, type Part, partsOf } from './blocks.ts';

/** A post up to this length stays whole, and an opening keeps within it if it can. */
const LONG = 300;
const LONGEST_OPENING = 600;
/** Less is not worth a click. */
const LEAST_REMAINDER = 120;
/** The prose of an opening. */
const [ENOUGH_WORDS, FEW_WORDS] = [60, 15];

const SECTIONS = names('section article main');
const SECTION_CLASS = /^(?:sect\d|sectionbody|outline-(?:text-)?\d)(?:\s|$)/;
const LEAD_INS = names('h1 h2 h3 h4 h5 h6 hgroup hr dt summary caption thead');
const LISTS = names('ul ol');
/** A sentence may run into one of these with no colon. */
const SET_OFF = names('pre ul ol dl table blockquote');
const EMPHASIS = names('strong b');
/** Each is read as one thing. */
const INDIVISIBLE = names('details form tr');
const CLOSERS = String.raw`[\p{Pe}\p{Pf}"']*`;
const ANNOUNCES = new RegExp(`[:：]${CLOSERS}$`, 'u');
const ENDS_SENTENCE = new RegExp(String.raw`(?<!\.)\p{Sentence_Terminal}${CLOSERS}$`, 'u');
const MOST_WORDS_IN_LABEL = 8;

const nameOf = (part: Part | undefined) => part?.tag?.name ?? '';

/** The element itself, below the wrappers that Asciidoctor puts around it. */
function coreOf(block: Part): Part {
  const last = nameOf(block) === 'div' && block.children.findLast(({ ending }) => ending);
  return last && isBlockPart(last) ? coreOf(last) : block;
}

function isSection({ tag }: Part): boolean {
  if (tag?.name !== 'div') return SECTIONS.has(tag?.name ?? '');
  const classes = attributeOf(tag, 'class');
  return classes === undefined || SECTION_CLASS.test(classes);
}

const isSetOff = (block: Part) =>
  SET_OFF.has(nameOf(coreOf(block))) || hasAnyClass(block, 'stemblock', 'quoteblock', 'listing');

const isNotes = (block: Part) => hasAnyClass(block, 'footnotes', 'footnotes-sep');

function wordsInOwnLinks({ tag, words, children }: Part): number {
  if (tag?.name === 'a') return attributeOf(tag, 'href')?.startsWith('#') ? words : 0;
  return children.reduce((sum, child) => sum + wordsInOwnLinks(child), 0);
}

/** Also one that was written by hand. */
function isContents(block: Part): boolean {
  if (nameOf(block) === 'nav' || hasAnyClass(block, 'toc', 'toc2')) return true;
  return LISTS.has(nameOf(coreOf(block))) && wordsInOwnLinks(block) > block.words * 0.8;
}

/** A heading, or a paragraph that is set like one. */
function isLabel(block: Part): boolean {
  const core = coreOf(block);
  if (LEAD_INS.has(nameOf(core)) || hasAnyClass(core, 'title', 'callout-title')) return true;
  const [only, ...others] = core.children.filter(({ ending }) => ending);
  const isBold = nameOf(core) === 'p' && others.length === 0 && EMPHASIS.has(nameOf(only));
  return isBold && core.words <= MOST_WORDS_IN_LABEL && !ENDS_SENTENCE.test(core.ending);
}

/** Whether a block makes no sense without the next. */
function leadsOn(block: Part, next: Part | undefined): boolean {
  const isHeadRow = nameOf(block) === 'tr' && !block.children.some((cell) => nameOf(cell) === 'td');
  // A row of asterisks has no length.
  if (block.length === 0 || !block.ending || isHeadRow || isLabel(block) || ANNOUNCES.test(block.ending)) return true;
  if (!next) return false;
  if (nameOf(block) === 'figcaption' || hasAnyClass(next, 'colist') || nameOf(next) === 'figcaption') return true;
  const isOpenSentence = nameOf(coreOf(block)) === 'p' && !ENDS_SENTENCE.test(block.ending) && block.words > 0;
  return isOpenSentence && !block.ending.endsWith(OBJECT) && isSetOff(next);
}

/** The blocks of a post in a row, whatever sections they are in. */
function inSections(parts: Part[]): Part[] {
  return blocksOf(parts).flatMap((block) =>
    isSection(block) && !isNotes(block) && !isContents(block) ? inSections(block.children) : block,
  );
}

/** The notes, and a contents list with its heading. A list stays if a sentence has announced it. */
function unwantedAmong(blocks: Part[]): Part[] {
  return blocks.flatMap((block, at) => {
    if (isNotes(block)) return block;
    if (!isContents(block)) return [];
    const before = blocks[at - 1];
    if (!before || !(isLabel(before) || ANNOUNCES.test(before.ending))) return block;
    return before.length <= MOST_WORDS_IN_LABEL / 2 ? [before, block] : isLabel(before) ? block : [];
  });
}

/** The end of a block, with the length and the words of all that comes before. */
interface End {
  at: number;
  length: number;
  words: number;
  /** Between the items of a list, the rows of a table, the paragraphs of a quote. */
  isInner: boolean;
}

function* endsIn(blocks: Part[], from: Omit<End, 'at'>): Generator<End> {
  let { length, words } = from;
  for (const [index, block] of blocks.entries()) {
    if (length > LONGEST_OPENING) return;
    if (block.length > LONG / 2 && block.tag && !INDIVISIBLE.has(block.tag.name)) {
      for (const end of endsIn(blocksOf(block.children), { length, words, isInner: true })) {
        if (end.length < length + block.length) yield end;
      }
    }
    length += block.length;
    words += isContents(block) ? 0 : block.words;
    if (length <= LONGEST_OPENING && !leadsOn(block, blocks[index + 1])) {
      yield { at: block.end, length, words, isInner: from.isInner };
    }
  }
}

/** A short opening of whole blocks is best, then one that ends within a block, then a longer one, then one with no prose. */
function bestOf(ends: End[]): End | undefined {
  const afterProse = ends.filter(({ isInner, words }) => !isInner && words >= FEW_WORDS);
  const short = afterProse.filter(({ length }) => length <= LONG);
  const isEnough = ({ words, length }: End) => words >= ENOUGH_WORDS || length >= LONG / 2;
  return (
    short.find(({ words }) => words >= ENOUGH_WORDS) ??
    short.at(-1) ??
    ends.find((end) => isEnough(end) && end.words >= FEW_WORDS && end.length <= LONG) ??
    afterProse[0] ??
    ends.find(isEnough) ??
    ends.at(-1)
  );
}

export interface Opening {
  isLong: boolean;
  /**
   * The post with a CUT after its opening, or as it was if it is to stay whole. Undefined if it starts with a block
   * that is too long to show and cannot be divided.
   */
  html: string | undefined;
}

export function findOpening(html: string): Opening {
  const all = inSections(partsOf(html));
  const unwanted = new Set(unwantedAmong(all));
  const total = all.reduce((sum, block) => sum + (unwanted.has(block) && !isNotes(block) ? 0 : block.length), 0);
  if (total <= LONG) return { isLong: false, html };

  const blocks = all.filter((block) => !unwanted.has(block));
  const end = bestOf([...endsIn(blocks, { length: 0, words: 0, isInner: false })]);
  if (!end) return { isLong: true, html: total <= LONGEST_OPENING ? html : undefined };
  if (total - end.length < LEAST_REMAINDER) return { isLong: true, html };
  const output = new Splices(html);
  for (const block of unwanted) if (block.end <= end.at) output.replace(block.start, block.end, '');
  output.replace(end.at, end.at, CUT);
  return { isLong: true, html: output.toString() };
}
