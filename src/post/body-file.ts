// Puts the text given with --body into a post.

import { decode, encode, lineEndOf, oneLine } from '../base/encoding.ts';
import { Refusal } from '../base/problem.ts';
import { coverIn } from './cover.ts';
import { coverAmong } from './cover-shapes.ts';
import type { Field } from './dialects/dialect.ts';
import { addCover, editHeader, type HeaderEdits, replaceBody, withPresentation } from './edit-header.ts';
import { filesIn, listIn, splitSource } from './header.ts';
import { COVER_KEY_NAMES, KEY_NAMES, KEYS, type Key, PRESENTATION_KEYS } from './keys.ts';
import { presentationIn } from './presentation.ts';
import { fieldFor, scanHeader } from './scan.ts';
import { distinctTags, UNTAGGED } from './tags.ts';

export interface BodyFile {
  /** As the author gave it. */
  name: string;
  text: string;
}

/** Markdown may also open with a rule, so a fence counts only with a key right below it. */
const FRONT_MATTER = /^\s*(?:---|\+\+\+)[ \t]*\n(?:[ \t]*(?:#.*)?\n)*["']?([\w-]+)["']?[ \t]*[:=]/;

function hasHeader({ name, text }: BodyFile, file: string): boolean {
  const key = FRONT_MATTER.exec(text)?.[1];
  const isFenced = key !== undefined && (/^[a-z]/.test(key) || KEY_NAMES.has(key.toLowerCase()));
  try {
    const { fields = [], leaves } = scanHeader(text, file).layout ?? {};
    const hasCoverKey = leaves?.().some(({ path }) => COVER_KEY_NAMES.has(String(path[0]))) ?? false;
    return isFenced || hasCoverKey || fields.some((field) => KEY_NAMES.has(field.key));
  } catch (error) {
    if (!(error instanceof Refusal) || !error.problem) throw error;
    if (isFenced) throw new Refusal({ ...error.problem, file: name });
    return false;
  }
}

function valuesIn(fields: Field[]): HeaderEdits {
  const valueFor = (key: Key) => {
    if (key === 'files') return filesIn(fields);
    const field = fieldFor(fields, key);
    return key === 'tags' || key === 'aliases' || key === 'formerly' ? listIn(field) : oneLine(field?.value ?? '');
  };
  const entries = (Object.keys(KEYS) as Key[])
    .filter((key) => !(key in PRESENTATION_KEYS))
    .map((key) => [key, valueFor(key)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value.length > 0));
}

/**
 * A text with a header of its own replaces the whole post, and gains the values that it lacks from the post's header.
 * Old addresses add up, and so do the tags of a new post, which were given for this very text.
 */
export function withBodyFile(bytes: Buffer, file: string, body: BodyFile, isNew: boolean): Buffer {
  if (!hasHeader(body, file)) return replaceBody(bytes, file, body.text);
  const decoded = decode(bytes, file);
  const replaced = encode({ ...decoded, text: body.text.replaceAll('\n', lineEndOf(decoded.text)) }, file);
  const [old, fresh] = [splitSource(bytes, file), splitSource(replaced, file)];
  const [had, has] = [{ title: old.heading && oneLine(old.heading), ...valuesIn(old.fields) }, valuesIn(fresh.fields)];
  const edits: HeaderEdits = Object.fromEntries(Object.entries(had).filter(([key]) => !(key in has)));
  const both = (key: 'tags' | 'aliases') => [has[key] ?? [], had[key] ?? []].flat();
  if (had.aliases) edits.aliases = [...new Set(both('aliases'))];
  if (isNew && has.tags) edits.tags = distinctTags(both('tags').filter((tag) => tag !== UNTAGGED));
  const edited = withPresentation(editHeader(replaced, file, edits), file, presentationIn(old, file));
  const cover = coverIn(fresh, file) ? undefined : coverAmong(old.leaves());
  return cover ? addCover(edited, file, cover) : edited;
}
