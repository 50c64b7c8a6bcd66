import { WORD_KEYS } from '../../i18n/words.ts';
import { keys, type Rule, text } from './rules.ts';

export const words: Rule = keys(Object.fromEntries(WORD_KEYS.map((key) => [key, text])));
