import { KEY_NAMES } from '../keys.ts';
import { type Dialect, type Field, fieldOn, joined, linesOf } from './dialect.ts';

const OPENING = /^\s*\/\/\s*([a-z]+)\s*:(?!:)\s*/i;
const OTHER_COMMENT = /^\s*\/\/(?!\/|\s*readmore\s*$)/i;

/** `//title: Water first!` */
export const comments: Dialect = {
  scan(text) {
    const fields: Field[] = [];
    let end = 0;
    let afterGap = false;
    for (const line of linesOf(text)) {
      const field = fieldOn(line, OPENING);
      if (!line.text.trim()) afterGap = end > 0;
      else if (!OTHER_COMMENT.test(line.text)) break;
      if (!field) continue;
      const known = KEY_NAMES.has(field.key);
      // Below a blank line, only a key that is still missing belongs to the header; the rest are the body's comments.
      if (afterGap && (!known || fields.some(({ key }) => key === field.key))) break;
      fields.push(field);
      if (known) end = line.next;
    }
    return fields.length > 0 ? { fields, insertAt: end, bodyAt: end } : undefined;
  },
  spell: joined,
  line: (key, spelling) => `//${key}: ${spelling}`,
};
