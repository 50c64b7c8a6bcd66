import unidecode from 'unidecode';

/** The generators' tables differ in these, and between their own releases. */
const DISPUTED = /[しちつふじぢづシチツフジヂヅ]/;

/** A text in Latin letters, as the generators that spell slugs so have it. Undefined if np cannot tell. */
export function inAscii(text: string): string | undefined {
  const spelled = unidecode(text);
  return DISPUTED.test(text) || spelled.includes('[?]') ? undefined : spelled;
}
