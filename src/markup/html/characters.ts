import he from 'he';

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const SUSPECT = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]/;
const FORBIDDEN = new RegExp(SUSPECT.source.replace('\\ud800-\\udfff', '\\p{Cs}'), 'gu');
const NUMERIC_ENTITY = /&#(?:x([\da-f]+)|(\d+));?/gi;

/** Drops what HTML or XML cannot hold. That leaves np free to use control characters as marks of its own. */
export function withoutControls(text: string): string {
  return SUSPECT.test(text) ? text.replace(FORBIDDEN, '') : text;
}

export function withoutControlEntities(html: string): string {
  return html.replace(NUMERIC_ENTITY, (entity, hex?: string, decimal?: string) => {
    const code = hex ? Number.parseInt(hex, 16) : Number(decimal);
    if ((code >= 0x20 && code < 0x7f) || (code >= 0xa0 && code < 0xd800)) return entity;
    const character = withoutControls(he.decode(entity));
    // Dropping the entity could join its neighbours into another one.
    return character === '' || character === '\ufffd' ? '\ufffd' : entity;
  });
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);
}

/** he takes some milliseconds to start, and most texts have no entity but the `&amp;` of a URL. */
function decode(html: string, isAttributeValue: boolean): string {
  if (!html.includes('&')) return html;
  return /&(?!amp;)/.test(html) ? he.decode(html, { isAttributeValue }) : html.replaceAll('&amp;', '&');
}

export const decodeText = (html: string) => decode(html, false);

export const decodeAttribute = (html: string) => decode(html, true);
