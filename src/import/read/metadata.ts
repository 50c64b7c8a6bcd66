import he from 'he';
import { oneLine } from '../../post/encoding.ts';
import { REWRITTEN_KEYS } from '../../post/keys.ts';
import { distinctTags } from '../../post/tags.ts';
import { type Data, isOff, isOn, itemsIn, tableAt, textAt, textsIn, valueAt } from './data.ts';
import { DATE_IN_NAME, MODIFIED_KEYS, PUBLISHED_KEYS } from './dates.ts';
import type { Document } from './document.ts';
import type { OldSite } from './site.ts';

const TAG_KEYS = ['tags', 'tag'];
const CATEGORY_KEYS = ['categories', 'category'];
const SUMMARY_KEYS = ['summary', 'description', 'excerpt'];
export const ALIAS_KEYS = ['aliases', 'alias', 'redirect_from', 'redirect-from'];
export const ADDRESS_KEYS = ['permalink', 'url', 'path'];

/** What np's own header replaces, and what only the old generator had a use for. */
const SPENT = new Set([
  ...REWRITTEN_KEYS,
  ...[TAG_KEYS, CATEGORY_KEYS, SUMMARY_KEYS, ALIAS_KEYS, ADDRESS_KEYS, PUBLISHED_KEYS, MODIFIED_KEYS].flat(),
  ...['slug', 'taxonomies', 'layout', 'template', 'type', 'status', 'excerpt_separator', 'password'],
]);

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
    const isSpaced = generator.spacedTags && format !== 'adoc' && key.endsWith('s') && !/[,，]/.test(String(value));
    return isSpaced && typeof value === 'string' ? value.split(/\s+/) : textsIn(value).flatMap(itemsIn);
  });
}

/** To Jekyll, the folders above `_posts` are categories too. */
export function categoriesOf(site: OldSite, document: Document): string[] {
  const above = site.kind === 'jekyll' ? (/^(.*)\/_(?:posts|drafts)\//.exec(document.path)?.[1]?.split('/') ?? []) : [];
  return distinctTags([...above, ...listed(site, document, CATEGORY_KEYS)]);
}

export function tagsOf(site: OldSite, document: Document): string[] {
  const taxonomies = Object.entries(tableAt(document.data, 'taxonomies')).filter(([name]) => !/^author/i.test(name));
  const tags = [
    ...listed(site, document, TAG_KEYS),
    ...categoriesOf(site, document),
    ...taxonomies.flatMap(([, terms]) => textsIn(terms).flatMap(itemsIn)),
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

/** Why readers of the old site could not see a post that is no draft. */
export function withheldBy({ generator, config }: OldSite, { data, file, path }: Document): string | undefined {
  if (generator.templates) {
    if (/(?:^|\/)_[^/]*$/.test(path)) return 'name';
    const excluded = textsIn(valueAt(config, 'exclude')).map((each) => each.replace(/^\.?\/|\/\**$/g, ''));
    if (excluded.some((each) => `${file}/`.startsWith(`${each}/`))) return 'place in "exclude"';
  }
  if (textAt(data, 'password')) return 'password';
  if (Date.parse(textAt(data, 'expirydate', 'unpublishdate') ?? '') < Date.now()) return 'expiry date';
  if (/^(?:never|false)$/.test(textAt(data, 'build.render', '_build.render') ?? '')) return 'build setting';
  return ['private', 'headless'].filter((key) => isOn(data, key)).map((key) => `"${key}" setting`)[0];
}

/** Front matter that np has no use for, but the author may. */
export function otherKeysOf({ data }: Document): Data {
  return Object.fromEntries(Object.entries(data).filter(([key]) => !SPENT.has(key.toLowerCase())));
}
