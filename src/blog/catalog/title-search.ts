import { oneLine } from '../../base/encoding.ts';
import type { Post } from '../../post/post.ts';
import { slugOf } from '../../post/slug.ts';

const folded = (text: string) => oneLine(text).toLowerCase().replace(/\s+/g, ' ');

/** The posts that a query names outright: by title, else by slug, else by the slug that it would make as a title. */
export function exactMatches(posts: Post[], query: string): Post[] {
  const [wanted, slug] = [folded(query), slugOf(query)];
  const tests = [
    (post: Post) => post.title === query,
    (post: Post) => post.title.length >= wanted.length && folded(post.title) === wanted,
    (post: Post) => post.slug === query || post.file === query,
    (post: Post) => post.slug === slug,
  ];
  for (const test of query ? tests : []) {
    const found = posts.filter(test);
    if (found.length > 0) return found;
  }
  return [];
}

export type Ranking<T> = (query: string) => T[];

/** Ranks the items whose name holds one of the query's words or nearly does, best first. No words match all. */
export async function ranking<T>(items: T[], nameOf: (item: T) => string): Promise<Ranking<T>> {
  const { default: Fuse } = await import('fuse.js');
  const names = items.map((item) => folded(nameOf(item)));
  const fuse = new Fuse(names, { includeScore: true, ignoreLocation: true, ignoreDiacritics: true, threshold: 0.4 });

  return (query) => {
    const words = folded(query).split(' ').filter(Boolean);
    if (words.length === 0) return items;
    const scores = new Map<number, number>();
    const add = (index: number, score: number) => scores.set(index, (scores.get(index) ?? 0) + score);
    for (const word of words) {
      for (const [index, name] of names.entries())
        if (name.includes(word)) add(index, 1 + Math.min(word.length, 6) / 6);
    }
    // A word of three letters or fewer is one slip away from nearly any title.
    for (const part of new Set([words.join(' '), ...words].filter((word) => word.length > 3))) {
      for (const { refIndex, score = 1 } of fuse.search(part)) add(refIndex, 1 - score);
    }
    return [...scores].sort((a, b) => b[1] - a[1] || a[0] - b[0]).flatMap(([index]) => items[index] ?? []);
  };
}
