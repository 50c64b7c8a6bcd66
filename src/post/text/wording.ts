// Tells what a post says from the header keys that place it in the site, which np writes when it publishes or moves one.
import { oneLine } from '../../base/encoding.ts';
import { unlessRefused } from '../../base/problem.ts';
import { editHeader, type HeaderEdits, havingKey, removeFields, replaceBody, withoutFields } from '../edit-header.ts';
import { listIn, type Place, readHeader, splitSource } from '../header.ts';
import type { Key } from '../keys.ts';
import { fieldFor } from '../scan.ts';
import { anyText, bodyText } from './words.ts';

const PLACING_KEYS: Key[] = ['published', 'modified', 'id', 'feed_id', 'aliases', 'formerly', 'unlisted', 'draft'];

/** A source's text without those keys, or all of it if its header cannot be read. */
export function wordingOf(bytes: Buffer, file: string): string {
  const text = anyText(bytes, file);
  return unlessRefused(() => withoutFields(text, file, havingKey(PLACING_KEYS))) ?? text;
}

function placingOf(bytes: Buffer, file: string): HeaderEdits {
  const { fields } = splitSource(bytes, file);
  const entries = PLACING_KEYS.flatMap((key) => {
    const field = fieldFor(fields, key);
    return field ? [[key, key === 'aliases' || key === 'formerly' ? listIn(field) : oneLine(field.value)]] : [];
  });
  return Object.fromEntries(entries);
}

/**
 * The post `current` with the wording of `earlier`. If the earlier header is broken, or would change the post's dates,
 * its addresses or whether it is a draft or unlisted, only the text below it is taken.
 */
export function withWording(current: Buffer, earlier: Buffer, file: string, place: Place, timezone: string): Buffer {
  const placing = placingOf(current, file);
  const absent = PLACING_KEYS.filter((key) => !(key in placing));
  const standingOf = (bytes: Buffer) => {
    const { published, id, feedId, aliases, unlisted, draft } = readHeader(bytes, file, place, timezone);
    return JSON.stringify([published, id, feedId, aliases, unlisted, draft]);
  };
  const whole = unlessRefused(() => editHeader(removeFields(earlier, file, havingKey(absent)), file, placing));
  const standing = whole && unlessRefused(() => standingOf(whole));
  if (whole && standing && standing === (unlessRefused(() => standingOf(current)) ?? standing)) return whole;
  return replaceBody(current, file, bodyText(earlier, file).replace(/^\n+/, ''));
}
