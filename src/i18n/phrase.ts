/** A text for each plural category that a language has. `{count}` chooses among them. */
export type PluralForms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** Plain text, in which a name in braces stands for a value. */
export type Phrase = string | PluralForms;

export const PLURAL_CATEGORIES: Intl.LDMLPluralRule[] = ['zero', 'one', 'two', 'few', 'many', 'other'];

const PLACEHOLDER = /\{(\w+)\}/g;

/** The names in braces, once each. */
export function placeholdersIn(phrase: Phrase): string[] {
  const text = typeof phrase === 'string' ? phrase : Object.values(phrase).join(' ');
  return [...new Set([...text.matchAll(PLACEHOLDER)].map(([, name = '']) => name))];
}

/** A placeholder that has no value stays. */
export const filled = (text: string, valueFor: (name: string) => string | undefined) =>
  text.replace(PLACEHOLDER, (written, name) => valueFor(name) ?? written);
