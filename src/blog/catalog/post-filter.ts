import Fuse from 'fuse.js';
import { groupBy } from '../../base/group-by.ts';
import { once } from '../../base/once.ts';
import type { Post } from '../../post/post.ts';
import type { Ranking } from './title-search.ts';

const plain = (text: string) =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase();

/** A shorter word is one slip away from nearly any other. */
const SHORTEST_NEAR = 4;

/**
 * Keeps the posts that have each typed word in their title or tags. A word that none has stands for those that it
 * nearly is: fuse.js searches the blog's distinct words for it, which is far less than its titles.
 */
export function postFilter(posts: Post[]): Ranking<Post> {
  const texts = once(() => posts.map(({ title, tags }) => plain(`${title} ${tags.join(' ')}`)));
  const vocabulary = once(() => {
    const holders = groupBy([...texts().keys()], (index) => texts()[index]?.split(/\s+/) ?? []);
    return {
      holders,
      fuse: new Fuse([...holders.keys()], { includeScore: true, ignoreLocation: true, threshold: 0.4 }),
    };
  });

  /** How far each post that matches is from the word: 0 if it has it. */
  function distancesTo(word: string): Map<number, number> {
    const found = new Map(texts().flatMap((text, index) => (text.includes(word) ? [[index, 0]] : [])));
    if (found.size > 0 || word.length < SHORTEST_NEAR) return found;
    const { holders, fuse } = vocabulary();
    for (const { item, score = 1 } of fuse.search(word).reverse()) {
      for (const index of holders.get(item) ?? []) found.set(index, score);
    }
    return found;
  }

  let known = new Map<string, Map<number, number>>();
  return (query) => {
    const words = plain(query).split(/\s+/).filter(Boolean);
    if (words.length === 0) return posts;
    known = new Map(words.map((word) => [word, known.get(word) ?? distancesTo(word)]));
    const [matches, phrase] = [[...known.values()], words.join(' ')];
    const ranked = posts.flatMap((post, index) => {
      if (!matches.every((match) => match.has(index))) return [];
      const distance = matches.reduce((sum, match) => sum + (match.get(index) ?? 0), 0);
      const isTitle = texts()[index]?.startsWith(phrase) && plain(post.title) === phrase;
      return { post, distance: isTitle ? -1 : distance };
    });
    return ranked.sort((a, b) => a.distance - b.distance).map(({ post }) => post);
  };
}
