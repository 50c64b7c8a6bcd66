// Every command checks the settings against these keys, so they are apart from words.ts, which loads all translations.
import type { Phrase, PluralForms } from './phrase.ts';
import { POST_WORDS } from './post-words.ts';
import { THEME_WORDS } from './theme-words.ts';

export const ENGLISH = { ...THEME_WORDS, ...POST_WORDS };

export type WordKey = keyof typeof ENGLISH;

export const WORD_KEYS = Object.keys(ENGLISH) as WordKey[];

/** A language whose words do not change with a number gives one text where English has plural forms. */
export type Translation = { [Key in WordKey]: (typeof ENGLISH)[Key] extends PluralForms ? Phrase : string };
