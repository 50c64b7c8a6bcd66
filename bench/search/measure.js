// What `search = "site"` adds to a publish, the same blog with and without it in turn, and what a reader loads.
import { join } from 'node:path';
import { CHROMIUM, launchChromium } from '../../test/support/programs.js';
import { changing, openYear, postFor, publishing } from '../commands.js';
import { npSite } from '../sites.js';
import { attempt, inTurn, timed } from '../timing.js';
import { bytesToResults } from './first-results.js';

const SEARCH_ON = 'search = "site"\n';
const RARE_WORD = 'quinquagenarian';
const SAMPLED_POSTS = 10;

/** A word of only the oldest post, and from posts of every age the longest word, and two neighbours. */
function queriesFor(posts) {
  const sampled = Array.from(
    { length: SAMPLED_POSTS },
    (_, at) => posts[Math.floor((at * posts.length) / SAMPLED_POSTS)],
  );
  const ofPosts = sampled.flatMap(({ body }) => {
    const words = body.match(/(?<= )[a-z]{4,}(?= )/g) ?? [];
    const middle = Math.floor(words.length / 2);
    return [words.toSorted((a, b) => b.length - a.length)[0], words.slice(middle, middle + 2).join(' ')];
  });
  return [RARE_WORD, 'the', ...ofPosts.filter(Boolean)];
}

export async function weighSearch(folder, [oldest, ...others], np) {
  if (!CHROMIUM) return {};
  const posts = [{ ...oldest, body: `A ${RARE_WORD}.\n\n${oldest.body}` }, ...others];
  const { command } = npSite(folder, posts, np, 'adoc', SEARCH_ON);
  await timed(command, folder);
  const browser = await launchChromium();
  try {
    const all = await bytesToResults(join(folder, 'published/docroot'), queriesFor(posts), () => browser.newPage());
    if (all[0].results[0] !== `${oldest.slug}.html`) throw new Error(`The search did not find ${oldest.slug}`);
    // A word may come from a part of a source that no page shows.
    const found = all.filter(({ results }) => results.length > 0);
    const most = (key) => Math.max(...found.map((run) => run[key]));
    return { rareWord: all[0].first, mostToFirst: most('first'), mostToAll: most('all'), queries: found.length };
  } finally {
    await browser.close();
  }
}

export function timeSearch(work, posts, np, rounds) {
  const blogs = ['', SEARCH_ON].map((settings, at) => npSite(join(work, String(at)), posts, np, 'adoc', settings));
  const publish =
    ({ folder }) =>
    (round) =>
      changing(publishing(np, `A new post ${round}`), folder, postFor(round, posts).body);
  return attempt(async () => {
    for (const blog of blogs) {
      await timed(blog.command, blog.folder);
      await openYear(blog, np);
    }
    return inTurn(rounds * 5, { noSearchPublish: publish(blogs[0]), searchPublish: publish(blogs[1]) });
  }).then((results) => (results.reason ? { rest: results } : results));
}
