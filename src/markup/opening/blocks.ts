// A finished post as a tree of parts, each with the room that it takes on a page.
import { countWords } from '../../post/text/words.ts';
import { decodeText } from '../html/characters.ts';
import { isBlock, walkElements } from '../html/elements.ts';
import { names } from '../html/names.ts';
import { attributeOf, hasClass, isHiddenElement, type Range, type Tag } from '../html/tags.ts';

/** An element, or with no tag a run of text. */
export interface Part extends Range {
  tag?: Tag;
  children: Part[];
  /** The room that it takes, as so many words. */
  length: number;
  /** The words of its prose, which code, captions, headings and the like are not. */
  words: number;
  /** Its last characters that show. What is not text, such as a picture or a listing, stands as `OBJECT`. */
  ending: string;
}

export const OBJECT = '\ufffc';

const PICTURE = 120;
const FORMULA = 25;
const LINE = 6;
/** In pixels. An icon or a badge stands in a line of text. */
const ICON_HEIGHT = 48;
/** Thai has no spaces, and counts by this. */
const MOST_CHARACTERS_IN_WORD = 10;
const ENDING = 8;

const PICTURES = names('img svg video audio iframe object embed canvas');
const UNSEEN = names('script style noscript');
const LINES = names('li tr dt');
const NOT_PROSE = names('h1 h2 h3 h4 h5 h6 figcaption caption summary table');
const PARTS_OF_TABLE = names('thead tbody tfoot tr caption');

export const hasAnyClass = ({ tag }: Part, ...classes: string[]) =>
  tag !== undefined && classes.some((name) => hasClass(tag, name));

export const isBlockPart = ({ tag }: Part) => tag !== undefined && (isBlock(tag.name) || PARTS_OF_TABLE.has(tag.name));

/** The length of an element whose content does not count. */
function fixedLength(tag: Tag): number | undefined {
  const isNoteMark = tag.name === 'sup' && /footnote/.test(attributeOf(tag, 'class') ?? '');
  if (UNSEEN.has(tag.name) || isNoteMark || isHiddenElement(tag)) return 0;
  if (PICTURES.has(tag.name)) return Number(attributeOf(tag, 'height') || Number.NaN) <= ICON_HEIGHT ? 2 : PICTURE;
  if (hasClass(tag, 'katex-display')) return FORMULA;
  return tag.name === 'math' || hasClass(tag, 'katex') ? 2 : undefined;
}

function textPart(html: string, start: number, end: number): Part {
  const text = decodeText(html.slice(start, end)).replace(/\s+/g, ' ').trim();
  const words = Math.max(countWords(text), Math.floor(text.length / MOST_CHARACTERS_IN_WORD));
  return { start, end, children: [], length: words, words, ending: text.slice(-ENDING) };
}

/** Several parts as one. */
export function joined(children: Part[]): Part {
  const part = { start: children[0]?.start ?? 0, end: children.at(-1)?.end ?? 0, length: 0, words: 0, ending: '' };
  for (const child of children) {
    part.length += child.length;
    part.words += child.words;
    part.ending = (part.ending + child.ending).slice(-ENDING);
  }
  return { ...part, children };
}

function elementPart(html: string, tag: Tag, end: number, children: Part[]): Part {
  const part = { ...joined(children), tag, start: tag.start, end };
  if (tag.name === 'pre') {
    const length = Math.max(part.length, LINE * html.slice(tag.end, end).split('\n').length);
    return { ...part, children: [], length, words: 0, ending: OBJECT };
  }
  if (tag.name === 'br') part.length = LINE / 2;
  if (LINES.has(tag.name)) part.length = Math.max(part.length, LINE);
  if (NOT_PROSE.has(tag.name) || hasClass(tag, 'title')) part.words = 0;
  return part;
}

/** The parts at the top of a post. */
export function partsOf(html: string): Part[] {
  const levels: Part[][] = [[]];
  let whole: { tag: Tag; length: number } | undefined;
  walkElements(html, {
    enter(tag) {
      if (whole) return;
      const length = fixedLength(tag);
      if (length === undefined) levels.push([]);
      else whole = { tag, length };
    },
    text(start, end) {
      if (!whole) levels.at(-1)?.push(textPart(html, start, end));
    },
    leave(tag, _, end) {
      if (whole && whole.tag !== tag) return;
      const part = whole
        ? {
            tag,
            start: tag.start,
            end,
            children: [],
            length: whole.length,
            words: 0,
            ending: whole.length ? OBJECT : '',
          }
        : elementPart(html, tag, end, levels.pop() ?? []);
      levels.at(-1)?.push(part);
      whole = undefined;
    },
  });
  return levels[0] ?? [];
}

const isPicture = ({ length, words }: Part) => words === 0 && length >= PICTURE;

/**
 * The blocks that these parts make. What stands between two blocks is one too. It ends early at an empty line made
 * of breaks, as in old HTML, and between two pictures, as a gallery is often one paragraph.
 */
export function blocksOf(parts: Part[]): Part[] {
  const blocks: Part[] = [];
  let run: Part[] = [];
  let breaks = 0;
  const endRun = () => {
    // A link or a <font> may hold blocks.
    if (run.length > 0) blocks.push(run.length === 1 && run[0] ? run[0] : joined(run));
    run = [];
  };
  for (const part of parts) {
    if (part.tag?.name === 'br' && ++breaks > 1) endRun();
    if (!part.ending && part.length === 0 && part.tag?.name !== 'hr') continue;
    const last = run.findLast(({ ending }) => ending);
    if (isBlockPart(part) || (last && isPicture(last) && isPicture(part))) endRun();
    (isBlockPart(part) ? blocks : run).push(part);
    if (part.tag?.name !== 'br') breaks = 0;
  }
  endRun();
  return blocks;
}
