import { nearest } from '../../base/nearest.ts';
import { ENGLISH, WORD_KEYS } from '../../i18n/english.ts';
import { type Phrase, PLURAL_CATEGORIES, placeholdersIn } from '../../i18n/phrase.ts';
import { isTable, keys, type Rule, text } from './rules.ts';

function textWith(placeholders: string[]): Rule {
  return (value, refuse) => {
    const given = text(value, refuse);
    const unknown = placeholdersIn(given).find((name) => !placeholders.includes(name));
    if (unknown === undefined) return given;
    const known = placeholders.map((name) => `{${name}}`).join(', ');
    const fix = known
      ? `Did you mean {${nearest(unknown, placeholders)}}? It has ${known}`
      : 'Remove it: there are none';
    return refuse(`has no placeholder {${unknown}}`, fix);
  };
}

/** What may stand in the place of an English phrase. */
function phraseLike(english: Phrase): Rule {
  const form = textWith(placeholdersIn(english));
  const forms = keys(Object.fromEntries(PLURAL_CATEGORIES.map((category) => [category, form])));
  return (value, refuse) => {
    if (!isTable(value)) return form(value, refuse);
    if (typeof english === 'string') refuse('counts nothing, so it has no plural forms', 'Give one text, in quotes');
    const odd = Object.keys(value).find((key) => !PLURAL_CATEGORIES.some((each) => each === key.toLowerCase()));
    if (odd !== undefined) refuse('is not a plural category', `Use ${PLURAL_CATEGORIES.join(', ')}`, odd);
    const checked = forms(value, refuse);
    return 'other' in checked ? checked : refuse('lacks the form "other"', 'Add other = "…" for all remaining numbers');
  };
}

export const words: Rule = (value, refuse) =>
  keys(Object.fromEntries(WORD_KEYS.map((key) => [key, phraseLike(ENGLISH[key])])))(value, refuse);
