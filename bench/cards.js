// What `cards = true` adds to a first build and to a publish: the same blog with and without it, in turn.
import { join } from 'node:path';
import { openYear, publishing } from './commands.js';
import { makePosts } from './posts.js';
import { npSite } from './sites.js';
import { attempt, filesIn, firstBuild, inTurn, timed } from './timing.js';

const cardsIn = ({ folder }) =>
  [...filesIn(join(folder, 'published/docroot')).keys()].filter((name) => name.endsWith('.png')).length;

/** A corpus has posts with pictures, which get no card, so the number of cards is not known. */
async function build(blog) {
  const run = await firstBuild(blog);
  if (cardsIn(blog) > 0 !== blog.hasCards) throw new Error(`The build of ${blog.folder} made ${cardsIn(blog)} cards`);
  return run;
}

async function publish(blog, np, round) {
  const before = cardsIn(blog);
  // A generated text has no picture.
  const [{ body }] = makePosts(1, 'adoc');
  const run = await timed(publishing(np, `A new post ${round}`), blog.folder, body);
  const made = cardsIn(blog) - before;
  if (made !== Number(blog.hasCards)) throw new Error(`A publish in ${blog.folder} made ${made} cards`);
  return run;
}

export async function timeCards(work, posts, np, rounds) {
  const plain = { ...npSite(join(work, 'no-cards'), posts, np, 'adoc'), hasCards: false };
  const carded = { ...npSite(join(work, 'cards'), posts, np, 'adoc', 'cards = true\n'), hasCards: true };
  const builds = await inTurn(rounds, { noCardsBuild: () => build(plain), cardsBuild: () => build(carded) });
  if (Object.values(builds).some(({ reason }) => reason)) return builds;
  const publishes = await attempt(async () => {
    for (const blog of [plain, carded]) await openYear(blog, np);
    return inTurn(rounds * 5, {
      noCardsPublish: (round) => publish(plain, np, round),
      cardsPublish: (round) => publish(carded, np, round),
    });
  });
  return { ...builds, ...(publishes.reason ? { rest: publishes } : publishes) };
}
