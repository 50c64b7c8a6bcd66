import { KEY_NAMES } from '../keys.ts';
import { type Dialect, type Field, fieldOn, joined, linesOf } from './dialect.ts';

const OPENING = /^\s*\/\/\s*([a-z]+)\s*:(?!:)\s*/i;
const OTHER_COMMENT = /^\s*\/\/(?!\/|\s*readmore\s*$)/i;

const DOCUMENT_TITLE = /^\s*=[ \t]+\S/;

/** The keys still missing, if written right below AsciiDoc's `= Title`. Asciidoctor skips them as comments. */
function belowTitle(text: string, from: number, fields: Field[]): number | undefined {
  let end: number | undefined;
  for (const line of linesOf(text, from)) {
    if (!line.text.trim() || !(line.start === from ? DOCUMENT_TITLE : /^\/\/(?!\/)|^:/).test(line.text)) break;
    const field = fieldOn(line, OPENING);
    if (!field || !KEY_NAMES.has(field.key) || fields.some(({ key }) => key === field.key)) continue;
    fields.push(field);
    end = line.next;
  }
  return end;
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
    return fields.length > 0 ? { fields, insertAt: end, bodyAt: end, end: lastBelow } : undefined;
  },
  spell: joined,
  line: (key, spelling) => `//${key}: ${spelling}`,
};
