import { hexHashOf } from '../base/hash.ts';
import { once } from '../base/once.ts';
import { Words } from '../i18n/words.ts';
import type { Moment } from '../post/header.ts';
import { byText, type DatedPost, isDated, newestFirst, type Post } from '../post/post.ts';
import { nopressTagSlug, tagKey, tagSlug, UNTAGGED } from '../post/tags.ts';
import type { SiteSettings } from './settings.ts';
import { compileTheme, type Render, type Theme } from './theme.ts';

export interface Tag {
  name: string;
  /** The address of its page and of its feed, without the extension. */
  path: string;
  /** The one that a post has for want of any. */
  isUntagged: boolean;
  posts: DatedPost[];
}

export interface Year {
  year: string;
  /** `month` is as in `2020-01`. */
  months: { month: string; posts: DatedPost[] }[];
}

/** What a site shows, sorted and grouped. Every list of posts is newest first. */
export interface Site {
  settings: SiteSettings;
  theme: Theme;
  render: Render;
  words: Words;
  /** Those of the home page: the pinned ones, then the latest. */
  recent: DatedPost[];
  /** In the order that the settings ask for. */
  posts: DatedPost[];
  /** By date of publication. */
  timeline: DatedPost[];
  years: Year[];
  pages: Post[];
  /** The posts and pages that have an address and are in none of the above. */
  unlisted: Post[];
  /** By key, in alphabetical order. */
  tags: Map<string, Tag>;
  /** Whether any post has a tag of its author's. */
  hasTags: boolean;
  /** Whether every page lists every post and tag. */
  fullHistory: boolean;
}

const FULL_HISTORY_POSTS = 100;

export function byYearAndMonth(posts: DatedPost[], momentOf: (post: DatedPost) => Moment): Year[] {
  const years: Year[] = [];
  let current: Year['months'][number] | undefined;
  for (const post of posts) {
    const { day } = momentOf(post);
    if (!current || !day.startsWith(current.month)) {
      current = { month: day.slice(0, 7), posts: [] };
      if (years.at(-1)?.year !== day.slice(0, 4)) years.push({ year: day.slice(0, 4), months: [] });
      years.at(-1)?.months.push(current);
    }
    current.posts.push(post);
  }
  return years;
}

/** The oldest use of a tag gives it its spelling and first pick of an address, so a new post changes neither. */
function tagsOf(posts: DatedPost[], timeline: DatedPost[], fromNoPress: boolean, words: Words): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  const taken = new Set(['']);
  for (const post of timeline.toReversed()) {
    for (const name of post.tags) {
      const key = tagKey(name);
      if (tags.has(key)) continue;
      const free = [fromNoPress ? nopressTagSlug(name) : '', tagSlug(name)].find((slug) => !taken.has(slug));
      const slug = free ?? `${tagSlug(name)}-${hexHashOf(key).slice(0, 6)}`;
      taken.add(slug);
      const isUntagged = key === UNTAGGED;
      const shownName = isUntagged && words.say('untagged') !== UNTAGGED ? words.say('untagged') : name;
      tags.set(key, { name: shownName, path: `tags/tag-${slug}`, isUntagged, posts: [] });
    }
  }
  for (const post of posts) for (const name of post.tags) tags.get(tagKey(name))?.posts.push(post);
  return new Map([...tags].sort(([a], [b]) => byText(a, b)));
}

export function siteOf(settings: SiteSettings, theme: Theme, shown: Post[]): Site {
  const listed = shown.filter((post) => !post.unlisted);
  const dated = listed.filter((post) => post.place !== 'pages').filter(isDated);
  const timeline = newestFirst(dated, 'published');
  const posts = settings.order === 'published' ? timeline : newestFirst(timeline, 'modified');
  const words = new Words(settings.language, settings.words);
  const tags = tagsOf(posts, timeline, settings.nopressFeedId !== undefined || theme.nopress !== undefined, words);
  const compiled = once(() => compileTheme(theme));
  return {
    settings,
    theme,
    render: (name, view) => compiled()(name, view),
    words,
    recent: [...new Set([...posts.filter((post) => post.pinned), ...posts.slice(0, settings.recent)])],
    posts,
    timeline,
    years: byYearAndMonth(timeline, (post) => post.published),
    pages: listed.filter((post) => post.place === 'pages'),
    unlisted: shown.filter((post) => post.unlisted),
    tags,
    hasTags: tags.size > (tags.has(UNTAGGED) ? 1 : 0),
    fullHistory: settings.history === 'full' || (settings.history === 'auto' && posts.length <= FULL_HISTORY_POSTS),
  };
}
