import { WORD_KEYS } from '../i18n/words.ts';
import { directionOf } from '../markup/text/direction.ts';
import type { Moment } from '../post/header.ts';
import { addressOf, type DatedPost, isDraft, lastChange, type Order, type Post } from '../post/post.ts';
import { tagKey, UNTAGGED } from '../post/tags.ts';
import { formatDate } from './date-format.ts';
import { linkTo } from './links.ts';
import type { Site, Tag, Year } from './site.ts';

// The values that templates get. docs/themes.md lists them, and their names are a promise to theme authors.

export const yearAddress = (year: string) => `archive/${year}.html`;

function dateView({ settings }: Site, { stamp, day }: Moment) {
  return { stamp, day, text: formatDate(day, 'date', settings.language) };
}

export function linkView(post: Post) {
  return { title: post.title, url: linkTo(addressOf(post)), draft: isDraft(post) };
}

/** In a list by date of publication nothing counts as `updated`, so that the dates shown run in order. */
export function datedLinkView(site: Site, post: DatedPost, order: Order) {
  const modified = lastChange(post);
  // Spelled out, as a list may have thousands of these and spreading is slow.
  const { title, url, draft } = linkView(post);
  const published = dateView(site, post.published);
  const updated = order === 'modified' && modified.day !== post.published.day;
  return {
    title,
    url,
    draft,
    published,
    modified: modified === post.published ? published : dateView(site, modified),
    updated,
  };
}

export function tagView({ name, path }: Tag) {
  return { name, url: linkTo(`${path}.html`), untagged: tagKey(name) === UNTAGGED };
}

export function postView(site: Site, post: DatedPost) {
  return {
    ...datedLinkView(site, post, 'modified'),
    tags: post.tags.flatMap((name) => site.tags.get(tagKey(name)) ?? []).map(tagView),
  };
}

export function yearView(site: Site, { year, months }: Year, viewOf: (post: DatedPost) => object | undefined) {
  return {
    year,
    months: months.map(({ month, posts }, index) => ({
      first: index === 0,
      name: formatDate(`${month}-01`, 'month', site.settings.language),
      anchor: `month-${month}`,
      count: posts.length,
      posts: posts.flatMap((post) => viewOf(post) ?? []),
    })),
  };
}

export const wordsView = ({ words }: Site) => Object.fromEntries(WORD_KEYS.map((key) => [key, words.say(key)]));

export function siteView({ settings }: Site) {
  const { title, url, author, email, description, keywords, language } = settings;
  const search = url.startsWith('http') ? url.replace(/^https?:\/\/|\/$/g, '') : '';
  const direction = directionOf(language);
  const hasSearchPage = settings.search === 'site';
  return { title, url, author, email, description, keywords, language, direction, search, hasSearchPage };
}
