import he from 'he';
import type { Body } from '../markup/body.ts';
import { directionOf } from '../markup/text/direction.ts';
import type { Moment } from '../post/header.ts';
import { addressOf, type DatedPost, isDraft, lastChange, type Order, type Post } from '../post/post.ts';
import { tagKey } from '../post/tags.ts';
import { formatDate } from './date-format.ts';
import { linkTo } from './links.ts';
import { SEARCH_PAGE } from './output.ts';
import type { Site, Tag, Year } from './site.ts';
import { Html } from './theme.ts';
import { languageAttributes, phraseView } from './words.ts';

// The values that templates get. docs/themes.md lists them, and their names are a promise to theme authors.

export const yearAddress = (year: string) => `archive/${year}.html`;

function dateView({ settings }: Site, { stamp, day }: Moment) {
  return { stamp, day, text: formatDate(day, 'date', settings.language) };
}

const timeElement = ({ day, text }: ReturnType<typeof dateView>) =>
  new Html(`<time datetime="${day}">${he.escape(text)}</time>`);

export function linkView(site: Site, post: Post) {
  const { title, language } = post;
  return {
    title,
    url: linkTo(addressOf(post)),
    draft: isDraft(post),
    languageAttributes: languageAttributes(site, title, language),
  };
}

/** In a list by date of publication nothing counts as `updated`, so that the dates shown run in order. */
export function datedLinkView(site: Site, post: DatedPost, order: Order) {
  // Spelled out, as a list may have thousands of these and spreading is slow.
  const { title, url, draft, languageAttributes } = linkView(site, post);
  const published = dateView(site, post.published);
  const modified = lastChange(post) === post.published ? published : dateView(site, lastChange(post));
  const updated = order === 'modified' && modified.day !== published.day;
  const updatedText = updated ? phraseView(site, 'updated', { date: timeElement(modified) }) : '';
  return { title, url, draft, languageAttributes, published, modified, updated, updatedText };
}

export function tagView(site: Site, { name, path, isUntagged }: Tag) {
  return {
    name,
    url: linkTo(`${path}.html`),
    untagged: isUntagged,
    languageAttributes: languageAttributes(site, name),
  };
}

/** A tag that only unlisted posts have has no page, and is not shown. */
export function tagViewsOf(site: Site, post: Post) {
  const tags = site.hasTags ? post.tags.flatMap((name) => site.tags.get(tagKey(name)) ?? []) : [];
  return tags.map((tag) => tagView(site, tag));
}

export function postView(site: Site, post: DatedPost, { minutes }: Body) {
  const { words } = site;
  const [dated, tags] = [datedLinkView(site, post, 'modified'), tagViewsOf(site, post)];
  return {
    ...dated,
    tags,
    hasTags: tags.length > 0,
    publishedText: words.say('published_on', { date: dated.published.day }),
    modifiedText: words.say('modified_on', { date: dated.modified.day }),
    minutes,
    readingTime: words.say('reading_time', { count: minutes }),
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

export function siteView(site: Site) {
  const { settings } = site;
  const { title, url, author, email, description, keywords, language } = settings;
  const search = url.startsWith('http') ? url.replace(/^https?:\/\/|\/$/g, '') : '';
  const direction = directionOf(language);
  const hasSearchPage = settings.search === 'site';
  const [titleAttributes, descriptionAttributes] = [title, description].map((text) => languageAttributes(site, text));
  return {
    title,
    url,
    author,
    email,
    description,
    keywords,
    language,
    direction,
    search,
    hasSearchPage,
    searchUrl: hasSearchPage ? linkTo(SEARCH_PAGE) : '',
    titleAttributes,
    descriptionAttributes,
  };
}
