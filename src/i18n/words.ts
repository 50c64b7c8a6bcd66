import type { Phrase } from './phrase.ts';
import { THEME_WORDS } from './theme-words.ts';

const ENGLISH = { ...THEME_WORDS };

export type WordKey = keyof typeof ENGLISH;

export type Overrides = Partial<Record<WordKey, Phrase>>;

export const WORD_KEYS = Object.keys(ENGLISH) as WordKey[];

/** What np itself says in a page, in one language. All of it is plain text. */
export class Words {
  constructor(
    readonly language: string,
    private readonly overrides: Overrides = {},
  ) {}

  /** As it is written, with its placeholders and all its plural forms. */
  phrase(key: WordKey): Phrase {
    return this.overrides[key] ?? ENGLISH[key];
  }

  /** A placeholder that has no value stays. */
  say(key: WordKey, values: Record<string, string | number> = {}): string {
    const phrase = this.phrase(key);
    const text = typeof phrase === 'string' ? phrase : (values.count === 1 && phrase.one) || phrase.other;
    return text.replace(/\{(\w+)\}/g, (written, name) =>
      Object.hasOwn(values, name) ? String(values[name]) : written,
    );
  }
}
