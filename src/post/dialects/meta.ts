import he from 'he';
import { type Dialect, type Field, joined, leafOf, type Span } from './dialect.ts';

const TAG = /\s*(?:(<meta\s(?:"[^"]*"|'[^']*'|[^"'>])*>)|<!--(?!\s*more\s*-->)[\s\S]*?-->)[ \t]*(?:\r\n?|\n)?/giy;
const ANYWHERE = /(<meta\s[^<>]*>)|<!--[\s\S]*?(?:-->|$)/gi;
const ATTRIBUTE = /(?<![\w-])([\w-]+)\s*=\s*("[^"]*"|'[^']*'|[^\s"'>]+)/g;

function attributesOf(tag: string, offset: number): Map<string, Span> {
  const attributes = new Map<string, Span>();
  for (const { 0: whole, 1: name = '', 2: spelling = '', index } of tag.matchAll(ATTRIBUTE)) {
    const end = offset + index + whole.length;
    const value = he.decode(/^["']/.test(spelling) ? spelling.slice(1, -1) : spelling, { isAttributeValue: true });
    attributes.set(name.toLowerCase(), { value, start: end - spelling.length, end });
  }
  return attributes;
}

function fieldIn(tag: string, lineStart: number): Field[] {
  const attributes = attributesOf(tag, lineStart);
  const [name, content] = [attributes.get('name'), attributes.get('content')];
  return name && content ? [{ ...content, key: name.value.toLowerCase(), lineStart }] : [];
}

/** The fields of a complete document, whose `<meta>` tags stand among others. */
export function fieldsInDocument(text: string): Field[] {
  return [...text.matchAll(ANYWHERE)].flatMap(({ 1: tag, index }) => (tag ? fieldIn(tag, index) : []));
}

/** `<meta name="title" content="Water first!">` */
export const meta: Dialect = {
  scan(text) {
    const fields: Field[] = [];
    let end = 0;
    for (const { 0: whole, 1: tag, index } of text.matchAll(TAG)) {
      if (!tag) continue;
      fields.push(...fieldIn(tag, index + whole.indexOf(tag)));
      end = index + whole.length;
    }
    return end > 0 ? { fields, leaves: () => fields.map(leafOf), insertAt: end, bodyAt: end } : undefined;
  },
  spell(value, was) {
    const quote = was.startsWith("'") ? "'" : '"';
    return quote + he.escape(joined(value)) + quote;
  },
  line: (key, spelling) => `<meta name="${key}" content=${spelling}>`,
};
