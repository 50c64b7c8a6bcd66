import { COVER_KEY_NAMES, KEY_NAMES } from '../keys.ts';
import { type Dialect, type Field, fieldOn, joined, leafOf, linesOf } from './dialect.ts';

const OPENING = /^\s*#\+([\w-]+):\s*/;
/** Keywords that belong to the element below them, or print something: the body has begun. */
const BODY_KEYWORDS = /^(?:caption|name|html|toc|results|attr_.*)$/;
const FILLER = /^(?:#(?: (?!\s*readmore$).*)?|:[\w-]+:.*)?$/i;

/** `#+filetags: :a:b:` is split at its colons; shite's `#+tags: a b` at its spaces, unless it has a comma. */
function withCommas(field: Field, shite: boolean): Field {
  if (/^:.*:$/.test(field.value)) return { ...field, value: field.value.replaceAll(':', ',') };
  return shite && !field.value.includes(',') ? { ...field, value: field.value.replace(/\s+/g, ',') } : field;
}

/** `#+title: Water first!` */
export const org: Dialect = {
  scan(text) {
    const fields: Field[] = [];
    const others: Field[] = [];
    let insertAt = 0;
    let end = 0;
    let shite = false;
    for (const line of linesOf(text)) {
      const field = fieldOn(line, OPENING);
      if (field ? BODY_KEYWORDS.test(field.key) : !FILLER.test(line.text.trim())) break;
      shite ||= /^#\s*SHITE_META/.test(line.text);
      if (line.start === end && line.text.trim()) end = line.next;
      if (!field) continue;
      if (COVER_KEY_NAMES.has(field.key)) end = line.next;
      if (!KEY_NAMES.has(field.key)) {
        others.push(field);
        continue;
      }
      fields.push(field.key.endsWith('tags') ? withCommas(field, shite) : field);
      insertAt = line.next;
      end = line.next;
    }
    if (fields.length === 0 && !others.some(({ key }) => COVER_KEY_NAMES.has(key))) return undefined;
    // The keywords stay in the body: Org prints none of them, and the converter needs `#+options:` and the like.
    return { fields, leaves: () => others.map(leafOf), insertAt, bodyAt: 0, end };
  },
  spell(value, was) {
    if (typeof value === 'string' || was === '') return joined(value);
    if (!value.some((item) => /[\s:]/.test(item))) {
      if (/^:.*:$/.test(was)) return `:${value.join(':')}:`;
    } else if (value.length === 1) {
      // The comma keeps a tag of two words whole in a shite header.
      return `${value[0]},`;
    }
    return joined(value);
  },
  line: (key, spelling) => `#+${key}: ${spelling}`,
};
