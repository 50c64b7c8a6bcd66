// A document's title, summary, tags and visibility, as its header gives them.
import he from 'he';
import { oneLine } from '../../base/encoding.ts';
import { REWRITTEN_KEYS } from '../../post/keys.ts';
import { distinctTags } from '../../post/tags.ts';
import { type Data, isOff, isOn, itemsIn, textAt, textsIn, valueAt } from './data.ts';
import { DATE_IN_NAME } from './dates.ts';
import type { Document } from './document.ts';
import type { OldSite } from './site.ts';

const TAG_KEYS = ['tags', 'tag'];
const CATEGORY_KEYS = ['categories', 'category'];
const SUMMARY_KEYS = ['summary', 'description', 'excerpt'];
export const ADDRESS_KEYS = ['permalink', 'url', 'path'];

const FIRST_HEADING =
  /^\s*(?:#[ \t]+(\S.*?)(?<![ \t])(?:[ \t]+#+)?[ \t]*$|(\S.*)\n===+[ \t]*$|<h1[^>]*>([^<]+)<\/h1>)/my;

/** Most generators put a title into the page unescaped, so authors write entities in it. */
const asText = (written: string) => oneLine(written.replace(/&#?\w+;/g, (entity) => he.decode(entity)));

export function titleOf({ data, body, name }: Document): string {
  FIRST_HEADING.lastIndex = 0;
  const heading = FIRST_HEADING.exec(body)?.slice(1).join('');
  const words = name.replace(DATE_IN_NAME, '').replace(/[-_]+/g, ' ').trim() || name;
  const title = textsIn(valueAt(data, 'title')).join(', ') || heading;
  return asText(title ?? '') || oneLine(words.charAt(0).toUpperCase() + words.slice(1)) || 'Untitled';
}

export const summaryOf = ({ data }: Document) => asText(textAt(data, ...SUMMARY_KEYS) ?? '') || undefined;

function listed({ generator }: OldSite, { data, format }: Document, keys: string[]): string[] {
  return keys.flatMap((key) => {
    const value = valueAt(data, key);
    const isSpaced =
      generator.content?.splitsTagsAtSpaces && format !== 'adoc' && key.endsWith('s') && !/[,，]/.test(String(value));
    return isSpaced && typeof value === 'string' ? value.split(/\s+/) : textsIn(value).flatMap(itemsIn);
  });
}

export function categoriesOf(site: OldSite, document: Document): string[] {
  const implied = site.generator.content?.categories?.(document) ?? [];
  return distinctTags([...implied, ...listed(site, document, CATEGORY_KEYS)]);
}

export function tagsOf(site: OldSite, document: Document): string[] {
  const tags = [
    ...listed(site, document, TAG_KEYS),
    ...categoriesOf(site, document),
    ...site.conventions.tags(document.data),
  ];
  // In front matter, keywords are written for search engines, and are tags only for want of any.
  const keywords = document.format === 'adoc' || tags.length === 0 ? textsIn(valueAt(document.data, 'keywords')) : [];
  return distinctTags([...tags, ...keywords.flatMap(itemsIn)].map(asText));
}

export function isDraft({ data, path }: Document): boolean {
  return (
    isOn(data, 'draft') ||
    isOff(data, 'published') ||
    /^draft$/i.test(textAt(data, 'status', 'published') ?? '') ||
    /(?:^|\/)_?drafts?\//i.test(path)
  );
}

/** Front matter that np has no use for, but the author may. */
export function otherKeysOf({ conventions: { names } }: OldSite, data: Data): Data {
  const inHeader = [
    TAG_KEYS,
    CATEGORY_KEYS,
    SUMMARY_KEYS,
    ADDRESS_KEYS,
    names.aliases,
    names.published,
    names.modified,
  ];
  // A dotted name is a path into a table, which stays for the sake of its other keys.
  const used = [...inHeader, names.excerptSeparator, names.dropped].flat().filter((key) => !key.includes('.'));
  const isKept = (key: string) => !REWRITTEN_KEYS.has(key) && !used.includes(key);
  return Object.fromEntries(Object.entries(data).filter(([key]) => isKept(key.toLowerCase())));
}
