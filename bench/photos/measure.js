// What photos cost: in a build, in memory, to a reader, and to an author who publishes one.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHROMIUM } from '../../test/support/programs.js';
import { openYear } from '../commands.js';
import { makePosts } from '../posts.js';
import { READING_MS, sessionsIn, slugOf } from '../session.js';
import { write } from '../sites.js';
import { attempt, firstBuild, inTurn, timed } from '../timing.js';
import { mostImageBytes } from './page-weight.js';
import { hugoPhotoSite, imageLine, npPhotoSite, photoPosts, verifyCopies, writePhoto } from './sites.js';

const PER_POST = 5;
/** Enough to have an upright photo among them, which is the heavier at a given width. */
const WEIGHED_POSTS = 4;

async function verified(site, run) {
  const result = await run(site);
  verifyCopies(site);
  return result;
}

const build = (site) => verified(site, firstBuild);
const rebuild = (site) => verified(site, ({ command, folder }) => timed(command, folder));

function timeRebuilds(blog, rounds) {
  return inTurn(rounds, {
    photosIdle: () => rebuild(blog),
    photosTheme(round) {
      // Every page links to a new stylesheet, and so is rendered and written again.
      write(blog.folder, `misc/extra-${round}.css`, `:root { --gap: ${round + 1}rem; }\n`);
      return rebuild(blog);
    },
  });
}

async function timePublishing(blog, np, supply, rounds) {
  const texts = makePosts(rounds, 'md');
  await openYear({ ...blog, posts: texts }, np);
  const session = sessionsIn(blog.folder, np, ['--format', 'md']);
  let photoCount = blog.photoCount;

  /** `moment` is when the author saves a photo that np has not seen: `beforeTyping`, `afterTyping` or never. */
  async function publish(title, round, readingMs, moment) {
    const draft = join(blog.folder, 'drafts/md', slugOf(title));
    function addPhoto() {
      writePhoto(draft, photoCount, supply);
      appendFileSync(`${draft}.md`, `\n${imageLine(photoCount++)}\n`);
    }
    const { toExit } = await session(title, texts[round], readingMs, moment && { [moment]: addPhoto });
    verifyCopies(blog, photoCount);
    return { seconds: toExit };
  }

  return inTurn(rounds, {
    noPhotoToExit: (round) => publish(`No photo ${round}`, round, READING_MS),
    photoToExit: (round) => publish(`An early photo ${round}`, round, READING_MS, 'beforeTyping'),
    photoToExitAtOnce: (round) => publish(`A late photo ${round}`, round, 0, 'afterTyping'),
  });
}

async function weighPages(blog) {
  await build(blog);
  const pages = blog.posts.map(({ slug }) => join(blog.folder, 'published/docroot', `${slug}.html`));
  return { bytes: await mostImageBytes(pages) };
}

export async function measurePhotos(work, { np, hugo, supply, counts: [few, many], rounds }) {
  const blogOf = (name, posts) => npPhotoSite(join(work, name), posts, np, supply);
  const posts = photoPosts(few, PER_POST);
  const blog = blogOf('np', posts);
  const peer = hugo && hugoPhotoSite(join(work, 'hugo'), posts, hugo, supply);
  const results = await inTurn(rounds, { ...(peer && { hugoPhotos: () => build(peer) }), npPhotos: () => build(blog) });
  if (results.npPhotos.reason) return results;
  const { reason } = await attempt(async () => {
    Object.assign(results, await timeRebuilds(blog, rounds * 3), await timePublishing(blog, np, supply, rounds * 3));
    if (CHROMIUM) results.photoPage = await weighPages(blogOf('np-single', photoPosts(WEIGHED_POSTS, 1)));
    return {};
  });
  const large = await inTurn(1, { npManyPhotos: () => build(blogOf('np-many', photoPosts(many, PER_POST))) });
  return { ...results, ...large, ...(reason && { rest: { reason } }) };
}
