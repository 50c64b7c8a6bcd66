// The values by which templates say np's own words, and mark an author's that are in another language or direction.
import he from 'he';
import { isSameTag } from '../i18n/language-tags.ts';
import { WORD_KEYS, type WordKey } from '../i18n/words.ts';
import { directionOf, directionOfLine } from '../markup/text/direction.ts';
import type { Site } from './site.ts';
import { Html } from './theme.ts';

export const wordsView = ({ words }: Site) => ({
  ...Object.fromEntries(WORD_KEYS.map((key) => [key, words.say(key)])),
  search_with: words.say('search_with', { name: 'DuckDuckGo' }),
});

/** No text of an author's can hold this character. */
const MARKUP = '\u0003';

/** A phrase with its placeholders filled in. Only a value that is `Html` is markup. */
export function phraseView({ words }: Site, key: WordKey, values: Record<string, Html | number> = {}): Html {
  const marks = Object.entries(values).map(([name, value]) => [
    name,
    value instanceof Html ? MARKUP + name + MARKUP : value,
  ]);
  const pieces = words.say(key, Object.fromEntries(marks)).split(MARKUP);
  return new Html(pieces.map((piece, index) => (index % 2 ? String(values[piece]) : he.escape(piece))).join(''));
}

const NONE = new Html('');

/** `lang` and `dir` for an element that holds this text, each only if it is not the page's. */
export function languageAttributes({ settings }: Site, text: string, language = settings.language): Html {
  const direction = directionOfLine(text, directionOf(language));
  const lang = isSameTag(language, settings.language) ? '' : ` lang="${language}"`;
  const dir = direction === directionOf(settings.language) ? '' : ` dir="${direction}"`;
  return lang || dir ? new Html(lang + dir) : NONE;
}

/** A name that stands within other words, which must not take up its marks or its numbers. */
export function isolated(site: Site, text: string): Html {
  const attributes = languageAttributes(site, text);
  return new Html(attributes === NONE ? he.escape(text) : `<span${attributes}>${he.escape(text)}</span>`);
}
