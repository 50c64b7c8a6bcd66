import { groupBy } from '../../base/group-by.ts';
import { hashOf } from '../../base/hash.ts';
import { remembered } from '../../base/once.ts';
import { byText, type DatedPost } from '../../post/post.ts';
import { tagKey, tagName } from '../../post/tags.ts';
import type { Site } from '../site.ts';
import { linkView } from '../views.ts';
import { isolated, languageAttributes, phraseView } from '../words.ts';

export interface Series {
  name: string;
  parts: DatedPost[];
  /** Changes with what a part's page shows of the others. */
  version: string;
}

/** Names that differ only in case or spacing are one series, as they are one tag. */
const keyOf = ({ series = '' }: DatedPost) => tagKey(tagName(series));

/** A part with no number has that of its place by date, and comes after one that has been given the same. */
function inOrder(posts: DatedPost[]): DatedPost[] {
  // Parts of one date go by their names, in which `part-10` comes after `part-9`.
  const padded = (post: DatedPost) => post.slug.replace(/\d+/g, (digits) => digits.padStart(9, '0'));
  const byDate = posts.toSorted((a, b) => byText(a.published.stamp, b.published.stamp) || byText(padded(a), padded(b)));
  return byDate
    .map((post, index) => ({ post, place: post.part ?? index + 1 }))
    .sort((a, b) => a.place - b.place || Number(a.post.part === undefined) - Number(b.post.part === undefined))
    .map(({ post }) => post);
}

function seriesOf(site: Site, posts: DatedPost[]): Series {
  const parts = inOrder(posts);
  const name = parts[0]?.series ?? '';
  return { name, parts, version: hashOf(JSON.stringify([name, parts.map((part) => linkView(site, part))])) };
}

/** Gives the function that finds a post's series. An unlisted part is among the parts on its own page alone. */
export function seriesFinder(site: Site): (post: DatedPost) => Series | undefined {
  const listed = groupBy(site.timeline, (post) => (post.series ? [keyOf(post)] : []));
  const known = new Map<string, Series>();
  return (post) => {
    if (!post.series) return undefined;
    const parts = listed.get(keyOf(post)) ?? [];
    return post.unlisted
      ? seriesOf(site, [...parts, post])
      : remembered(known, keyOf(post), () => seriesOf(site, parts));
  };
}

export function seriesView(site: Site, { name, parts }: Series, post: DatedPost) {
  const values = { number: parts.indexOf(post) + 1, total: parts.length, name: isolated(site, name) };
  return {
    name,
    languageAttributes: languageAttributes(site, name),
    text: phraseView(site, 'series_part', values),
    parts: parts.map((part) => ({ ...linkView(site, part), current: part === post })),
  };
}
