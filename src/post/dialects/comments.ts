import { COVER_KEY_NAMES, KEY_NAMES } from '../keys.ts';
import { type Dialect, type Field, fieldOn, joined, type Line, leafOf, linesOf } from './dialect.ts';

const OPENING = /^\s*\/\/\s*([a-z]+|feed_id)\s*:(?!:)\s*/i;
const OTHER_COMMENT = /^\s*\/\/(?!\/|\s*readmore\s*$)/i;

const DOCUMENT_TITLE = /^\s*=[ \t]+\S/;

const COVER_OPENING = new RegExp(String.raw`^\s*//\s*(${[...COVER_KEY_NAMES].join('|')})\s*:(?!:)\s*`, 'i');
/** `//image:pot.png[A pot]` is AsciiDoc that the author has put aside. The name `pot[1].png` is not. */
const IMAGE_MACRO = /^\s*\/\/\s*image:[^\s[][^[]*\[(?![^\]]*\]\S*\.\w+\s*$)/i;

/** The lines of AsciiDoc's header, if its `= Title` is at `from`. Asciidoctor skips the comments among them. */
function* documentHeader(text: string, from: number): Generator<Line> {
  for (const line of linesOf(text, from)) {
    if (!line.text.trim() || !(line.start === from ? DOCUMENT_TITLE : /^\/\/(?!\/)|^:/).test(line.text)) return;
    yield line;
  }
}

/** The keys still missing, if written right below the title. */
function belowTitle(text: string, from: number, fields: Field[]): number | undefined {
  let end: number | undefined;
  for (const line of documentHeader(text, from)) {
    const field = fieldOn(line, OPENING);
    if (!field || !KEY_NAMES.has(field.key) || fields.some(({ key }) => key === field.key)) continue;
    fields.push(field);
    end = line.next;
  }
  return end;
}

/** The cover's lines are found apart from the keys, which end at `keysEnd`, so that they cannot change what is a key. */
function coverLines(text: string, keysEnd: number): { fields: Field[]; end: number; endBelow: number } {
  const found = { fields: [] as Field[], end: 0, endBelow: 0 };
  const take = (line: Line, place: 'end' | 'endBelow') => {
    const field = IMAGE_MACRO.test(line.text) ? undefined : fieldOn(line, COVER_OPENING);
    if (!field) return false;
    found.fields.push(field);
    found[place] = line.next;
    return true;
  };
  let [afterGap, inBody] = [false, false];
  for (const line of linesOf(text)) {
    if (!line.text.trim()) afterGap = keysEnd > 0 && line.start >= keysEnd;
    else if (!OTHER_COMMENT.test(line.text)) {
      for (const below of documentHeader(text, line.start)) take(below, 'endBelow');
      break;
    } else if (!inBody && !take(line, 'end')) inBody = afterGap;
  }
  return found;
}

/** `//title: Water first!` */
export const comments: Dialect = {
  scan(text) {
    const fields: Field[] = [];
    let end = 0;
    let afterGap = false;
    let lastBelow: number | undefined;
    for (const line of linesOf(text)) {
      const field = fieldOn(line, OPENING);
      if (!line.text.trim()) afterGap = end > 0;
      else if (!OTHER_COMMENT.test(line.text)) {
        lastBelow = belowTitle(text, line.start, fields);
        break;
      }
      if (!field) continue;
      const known = KEY_NAMES.has(field.key);
      // Below a blank line, only a key that is still missing belongs to the header; the rest are the body's comments.
      if (afterGap && (!known || fields.some(({ key }) => key === field.key))) break;
      fields.push(field);
      if (known) end = line.next;
    }
    const cover = coverLines(text, end);
    if (fields.length === 0 && cover.fields.length === 0) return undefined;
    return {
      fields,
      leaves: () => cover.fields.map(leafOf),
      insertAt: end,
      bodyAt: Math.max(end, cover.end),
      end: Math.max(lastBelow ?? 0, cover.endBelow) || undefined,
    };
  },
  spell: joined,
  line: (key, spelling) => `//${key}: ${spelling}`,
};
