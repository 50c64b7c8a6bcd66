import type { Field } from './dialects/dialect.ts';
import { fieldFor } from './scan.ts';

/** YAML, TOML and Lisp each have their own words for yes and no. */
export const YES = /^(?:true|yes|on|t|1)$/i;
export const NOT_PUBLISHED = /^(?:draft|false|no|off|nil)$/i;

/** The field by which a header says that its text is not for readers. */
export function draftMarkIn(fields: Field[]): Field | undefined {
  const [published, draft] = [fieldFor(fields, 'published'), fieldFor(fields, 'draft')];
  if (NOT_PUBLISHED.test(published?.value.trim() ?? '')) return published;
  return YES.test(draft?.value.trim() ?? '') ? draft : undefined;
}
