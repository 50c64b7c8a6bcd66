// Takes out of the cache the pictures that nothing uses.
import type { Blog } from '../../blog/blog.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import type { Post } from '../../post/post.ts';
import type { Bodies } from '../convert/bodies.ts';
import { PictureStore } from './store.ts';
import { cardName, fileName, imageTable, PICTURES, photoName, pictureTable, usageTable } from './tables.ts';

const PHOTO = /\.(?:jpe?g|png|gif|webp|avif|hei[cf]|tiff?)$/i;

/** A rebuild converts no draft, so what one uses is noted whenever it is known. */
export function noteUsage({ cache }: Blog, bodies: Bodies, posts: Post[]): void {
  const table = usageTable(cache);
  for (const post of posts) {
    const conversion = bodies.conversionOf(post);
    if (!conversion) continue;
    const { photos = [], diagrams = [] } = conversion;
    const names = [...photos.map(({ hash }) => photoName(hash)), ...diagrams.map(([name]) => name)];
    if (names.length === 0) table.delete(post.slug);
    else if (table.last(post.slug)?.join() !== names.join()) table.set(post.slug, '', names);
  }
}

/** `shown` are the posts in the site, all of whose images have been looked at. With `thorough`, so is every file. */
export function dropUnusedPictures(
  blog: Blog,
  catalog: Catalog,
  bodies: Bodies,
  shown: Post[],
  thorough: boolean,
): void {
  const { cache, settings } = blog;
  const [pictures, users, images] = [pictureTable(cache), usageTable(cache), imageTable(cache)];
  if (pictures.size + users.size + images.size === 0 && !thorough) return;
  noteUsage(blog, bodies, shown);
  const slugs = new Set(catalog.posts.map(({ slug }) => slug));
  users.keepOnly((slug) => slugs.has(slug));
  const used = new Set(users.all().flatMap(([, , names]) => names));
  if (settings.cards) {
    for (const post of catalog.posts) if (!bodies.conversionOf(post)?.hasImage) used.add(cardName(post.title));
  }
  // A draft that has been retitled has a new slug, but its photos have moved with it.
  const sources = new Set(shown.map(({ file }) => file));
  for (const { file, owner } of catalog.files) {
    if (owner && !sources.has(owner) && PHOTO.test(file)) used.add(photoName(catalog.hashes.of(file)));
  }

  const { made } = PictureStore.of(cache);
  const dropped = pictures.keepOnly((name) => used.has(name));
  // Listing the files is slow among thousands of cards, and one new card replaces nothing.
  if (thorough || dropped.length > 0 || [...made].some((name) => !name.startsWith(cardName('')))) {
    const names = pictures.all().flatMap(([name, , [hashes]]) => hashes.map((_, index) => fileName(name, index)));
    cache.files(PICTURES).keepOnly(names);
  }
  made.clear();
  const hashes = new Set(images.size > 0 ? catalog.hashes.seen.values() : []);
  images.keepOnly((hash) => hashes.has(hash));
}
