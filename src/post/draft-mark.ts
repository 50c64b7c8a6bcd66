import type { Field } from './dialects/dialect.ts';
import { fieldFor } from './scan.ts';

/** YAML, TOML and Lisp each have their own words for yes and no. */
export const YES = /^(?:true|yes|on|t|1)$/i;
export const NO = /^(?:false|no|off|nil|null|~|0)$/i;
export const NOT_PUBLISHED = /^(?:draft|false|no|off|nil)$/i;

/** The field by which a header says that its text is not for readers. */
export function draftMarkIn(fields: Field[]): Field | undefined {
  const [published, draft] = [fieldFor(fields, 'published'), fieldFor(fields, 'draft')];
  if (NOT_PUBLISHED.test(published?.value.trim() ?? '')) return published;
  return YES.test(draft?.value.trim() ?? '') ? draft : undefined;
}

const ATTRIBUTE = /^:(?:page-)?(draft|published|status):(.*)/gim;

/** The attributes that could mark an AsciiDoc document, from the lines that open it. One with no value is set. */
function attributesIn(body: string): { key: string; value: string }[] {
  const [opening = ''] = body.trimStart().split(/\n[ \t]*\n/, 1);
  return [...opening.matchAll(ATTRIBUTE)].map(([, key = '', value = '']) => ({
    key: key.toLowerCase(),
    value: value.trim() || 'true',
  }));
}

/** A page has no folder for drafts, so other generators' marks count too. In a post they may be left from an import. */
export function isDraftPage(fields: Field[], asciidoc = ''): boolean {
  const marks = ({ key, value }: { key: string; value: string }) =>
    (key === 'draft' && YES.test(value)) ||
    (key === 'published' && NOT_PUBLISHED.test(value)) ||
    (key === 'status' && /^(?:draft|private)$/i.test(value.trim()));
  return draftMarkIn(fields) !== undefined || [...fields, ...attributesIn(asciidoc)].some(marks);
}
