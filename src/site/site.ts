import { hexHashOf } from '../base/hash.ts';
import { once } from '../base/once.ts';
import { Words } from '../i18n/words.ts';
import type { Moment } from '../post/header.ts';
import { byText, type DatedPost, isDated, newestFirst, type Post } from '../post/post.ts';
import { nopressTagSlug, tagKey, tagSlug } from '../post/tags.ts';
import type { SiteSettings } from './settings.ts';
import { compileTheme, type Render, type Theme } from './theme.ts';

export interface Tag {
  name: string;
  /** The address of its page and of its feed, without the extension. */
  path: string;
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
  /** Those of the home page. */
  recent: DatedPost[];
  /** In the order that the settings ask for. */
  posts: DatedPost[];
  /** By date of publication. */
  timeline: DatedPost[];
  years: Year[];
  pages: Post[];
  /** By key, in alphabetical order. */
  tags: Map<string, Tag>;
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
function tagsOf(posts: DatedPost[], timeline: DatedPost[], fromNoPress: boolean): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  const taken = new Set(['']);
  for (const post of timeline.toReversed()) {
    for (const name of post.tags) {
      const key = tagKey(name);
      if (tags.has(key)) continue;
      const free = [fromNoPress ? nopressTagSlug(name) : '', tagSlug(name)].find((slug) => !taken.has(slug));
      const slug = free ?? `${tagSlug(name)}-${hexHashOf(key).slice(0, 6)}`;
      taken.add(slug);
      tags.set(key, { name, path: `tags/tag-${slug}`, posts: [] });
    }
  }
  for (const post of posts) for (const name of post.tags) tags.get(tagKey(name))?.posts.push(post);
  return new Map([...tags].sort(([a], [b]) => byText(a, b)));
}

export function siteOf(settings: SiteSettings, theme: Theme, shown: Post[]): Site {
  const dated = shown.filter((post) => post.place !== 'pages').filter(isDated);
  const timeline = newestFirst(dated, 'published');
  const posts = settings.order === 'published' ? timeline : newestFirst(timeline, 'modified');
  const compiled = once(() => compileTheme(theme));
  return {
    settings,
    theme,
    render: (name, view) => compiled()(name, view),
    words: new Words(settings.language, settings.words),
    recent: posts.slice(0, settings.recent),
    posts,
    timeline,
    years: byYearAndMonth(timeline, (post) => post.published),
    pages: shown.filter((post) => post.place === 'pages'),
    tags: tagsOf(posts, timeline, settings.nopressFeedId !== undefined || theme.nopress !== undefined),
    fullHistory: settings.history === 'full' || (settings.history === 'auto' && posts.length <= FULL_HISTORY_POSTS),
  };
}
