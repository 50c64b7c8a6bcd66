// The same posts with photos as a site of np and of Hugo, and the proof that a build has resized them.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { imageMeta } from 'image-meta';
import { makePosts } from '../posts.js';
import { copyTemplates, npSite, siteOf, withFrontMatter, write } from '../sites.js';

/** Those of np, and of the render hook in peers/hugo-photos. */
const WIDTHS = [400, 720, 1080, 1440];

const nameOf = (number) => `photo-${number}.jpg`;

export const imageLine = (number) => `![Photo ${number}](${nameOf(number)})`;

export function photoPosts(count, perPost) {
  return makePosts(Math.ceil(count / perPost), 'md').map((post, index) => {
    const first = index * perPost;
    const photos = Array.from({ length: Math.min(perPost, count - first) }, (_, place) => first + place);
    return { ...post, photos, body: `${photos.map(imageLine).join('\n\n')}\n\n${post.body}` };
  });
}

export const writePhoto = (folder, number, supply) => write(folder, nameOf(number), supply(number));

function withPhotos(site, supply, postsFolder, copiesFolder) {
  for (const { slug, photos } of site.posts) {
    for (const number of photos) writePhoto(join(site.folder, postsFolder, slug), number, supply);
  }
  const photoCount = site.posts.flatMap(({ photos }) => photos).length;
  return { ...site, photoCount, copies: join(site.folder, copiesFolder) };
}

export const npPhotoSite = (folder, posts, np, supply) =>
  withPhotos(npSite(folder, posts, np, 'md'), supply, 'published/md', 'published/docroot/includes/np/pictures');

export function hugoPhotoSite(folder, posts, hugo, supply) {
  for (const templates of ['hugo', 'hugo-photos']) copyTemplates(templates, folder);
  const fileOf = ({ slug }) => `content/posts/${slug}/index.md`;
  const command = [...hugo, '--quiet', '--config', 'hugo.toml,photos.toml'];
  const site = siteOf(folder, posts, fileOf, withFrontMatter, command, ['public', 'resources']);
  return withPhotos(site, supply, 'content/posts', 'public');
}

/** Throws unless the site has one WebP copy of each photo at each width, and no other. */
export function verifyCopies({ copies, photoCount }, expected = photoCount) {
  const names = existsSync(copies) ? readdirSync(copies, { recursive: true }) : [];
  const images = names
    .filter((name) => name.endsWith('.webp'))
    .map((name) => imageMeta(readFileSync(join(copies, name))));
  const counts = WIDTHS.map((wanted) => images.filter(({ type, width }) => type === 'webp' && width === wanted).length);
  if (images.length === expected * WIDTHS.length && counts.every((count) => count === expected)) return;
  throw new Error(
    `${copies} should have ${expected} WebP copies at each of the widths ${WIDTHS.join(', ')}, ` +
      `but has ${counts.join(', ')} among ${images.length}`,
  );
}
