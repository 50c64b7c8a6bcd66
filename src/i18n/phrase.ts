/** A text for each plural category that a language has. `{count}` chooses among them. */
export type PluralForms = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };

/** Plain text, in which a name in braces stands for a value. */
export type Phrase = string | PluralForms;
