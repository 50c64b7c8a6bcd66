import { remembered } from '../base/once.ts';
import { ENGLISH, type Translation, WORD_KEYS, type WordKey } from './english.ts';
import { plainTag, writtenLanguageOf } from './language-tags.ts';
import { filled, type Phrase } from './phrase.ts';
import { TRANSLATIONS } from './translations.ts';

export { WORD_KEYS, type WordKey };

export type Overrides = Partial<Record<WordKey, Phrase>>;

const pluralRules = new Map<string, Intl.PluralRules>();
const numberFormats = new Map<string, Intl.NumberFormat>();

/** The second language is what keeps the machine's locale out when the first is unknown. */
function localesFor(language: string): string[] {
  try {
    return Intl.getCanonicalLocales([plainTag(language), 'en-GB']);
  } catch {
    return ['en-GB'];
  }
}

// Intl takes longer to start than the rest of a small rebuild, so the default language does without it.

function categoryOf(count: number, language: string): Intl.LDMLPluralRule {
  if (language === 'en') return count === 1 ? 'one' : 'other';
  return remembered(pluralRules, language, () => new Intl.PluralRules(localesFor(language))).select(count);
}

function inDigitsOf(language: string, number: number): string {
  if (language === 'en') return String(number);
  const make = () => new Intl.NumberFormat(localesFor(language), { useGrouping: false });
  return remembered(numberFormats, language, make).format(number);
}

/** What np itself says in a page, in one language. All of it is plain text. */
export class Words {
  private readonly written: string;
  private readonly translation: Translation;

  constructor(
    readonly language: string,
    private readonly overrides: Overrides = {},
  ) {
    this.written = writtenLanguageOf(language);
    this.translation = TRANSLATIONS.get(this.written) ?? ENGLISH;
  }

  /** Also for a language that np has no translation into. */
  get isEnglish(): boolean {
    return this.translation === ENGLISH;
  }

  /** The words for a post with this `lang`. The overrides hold only in the language that they were written for. */
  in(language: string | undefined): Words {
    if (language === undefined) return this;
    return new Words(language, writtenLanguageOf(language) === this.written ? this.overrides : {});
  }

  /** As it is written, with its placeholders and all its plural forms. */
  phrase(key: WordKey): Phrase {
    return this.overrides[key] ?? this.translation[key];
  }

  /** The language whose rules choose among a phrase's plural forms. English that stands in keeps its own. */
  pluralLanguageOf(key: WordKey): string {
    return this.isEnglish && this.overrides[key] === undefined ? 'en' : this.language;
  }

  /** In the digits of the language's dates, and with no separators, as it may be a year. */
  number(value: number): string {
    return inDigitsOf(this.language, value);
  }

  /** A placeholder that has no value stays. */
  say(key: WordKey, values: Record<string, string | number> = {}): string {
    return filled(this.formOf(key, values.count), (name) => {
      const value = Object.hasOwn(values, name) ? values[name] : undefined;
      return typeof value === 'number' ? this.number(value) : value;
    });
  }

  private formOf(key: WordKey, count: string | number | undefined): string {
    const phrase = this.phrase(key);
    if (typeof phrase === 'string') return phrase;
    return typeof count === 'number'
      ? (phrase[categoryOf(count, this.pluralLanguageOf(key))] ?? phrase.other)
      : phrase.other;
  }
}
