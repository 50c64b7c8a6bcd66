import { distance } from 'fastest-levenshtein';
import { isTypo } from '../base/nearest.ts';
import type { Problem } from '../base/problem.ts';
import type { Unlinked } from '../markup/body.ts';
import { foldedTitle } from '../post/names.ts';
import type { Post } from '../post/post.ts';

const SHORTEST = 4;

/** The post whose title is a slip or two away from the name, or else has the name as its main part. */
function likelyMeant(name: string, posts: Post[]): Post | undefined {
  const typed = foldedTitle(name);
  if (typed.length < SHORTEST || !/\p{L}/u.test(typed)) return undefined;
  const slips = Math.min(3, Math.floor(typed.length / SHORTEST));
  let best: { post: Post; cost: number } | undefined;
  for (const post of posts) {
    const title = foldedTitle(post.title);
    const isPart = ` ${title.replace(/[,:;!?]/g, '')} `.includes(` ${typed} `) && typed.length * 3 >= title.length;
    let cost = Math.abs(title.length - typed.length) <= slips ? distance(typed, title) : Infinity;
    if (cost === 2 && isTypo(typed, title)) cost = 1;
    if (cost > slips) cost = isPart ? slips + 1 : Infinity;
    if (cost < (best?.cost ?? Infinity)) best = { post, cost };
  }
  return best?.post;
}

/** Most double brackets that name no post are plain text, so only a near miss is worth a word. */
export function titleTypos(unlinked: Unlinked[], posts: Post[]): Problem[] {
  return unlinked.flatMap(({ name, ...place }) => {
    const meant = likelyMeant(name, posts);
    return meant ? { ...place, cause: `no post is called "${name}"`, fix: `Did you mean "${meant.title}"?` } : [];
  });
}
