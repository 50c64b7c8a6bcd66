// What a site is made from, as hashes. Two such states tell what a deploy would change, with no rebuild and no host.

import { hashOf } from '../base/hash.ts';
import { unlessRefused } from '../base/problem.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { NP_VERSION } from '../blog/cache/cache.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { REDIRECTS_FILE } from '../blog/redirects.ts';
import { shapingSettings } from '../blog/settings/settings.ts';
import { readTheme } from '../blog/theme-files.ts';
import { selectAttachments } from '../build/attachments/selection.ts';
import type { ShownPosts } from '../build/attachments/usage.ts';
import type { Bodies } from '../build/convert/bodies.ts';
import { authorsFiles } from '../build/plan.ts';
import { isDue, newestFirst, type Post } from '../post/post.ts';

/** What every page depends on. */
const SHARED = ['settings', 'theme', 'np'] as const;

type HashedFile = [file: string, hash: string];

interface PostState extends Pick<Post, 'title' | 'slug' | 'file' | 'hash'> {
  /** What its text includes or shows, or looked for in vain. */
  inputs: HashedFile[];
}

export interface SiteState extends Record<(typeof SHARED)[number], string> {
  /** Pages too. */
  posts: PostState[];
  /** Those that go out as they are, the theme's aside, and the redirects file. */
  files: HashedFile[];
}

export interface SiteChanges {
  new: Post[];
  changed: Post[];
  gone: Pick<Post, 'title' | 'slug' | 'file'>[];
  /** New, changed or gone. */
  files: string[];
  other: (typeof SHARED)[number][];
}

function inputsOf({ catalog, bodies }: ShownPosts, post: Post): string[] {
  const { inputs = [], includes = [] } = bodies.conversionOf(post) ?? {};
  // A post does not count as changed for gaining a folder, or for linking to a post or a page that has changed.
  const counts = (file: string) => !file.endsWith('/') && !catalog.headers.has(file) && !file.startsWith(`${DOCROOT}/`);
  return inputs.filter((file) => includes.includes(file) || counts(file));
}

async function copiedFiles(site: ShownPosts): Promise<string[]> {
  const { withheld } = await selectAttachments(site);
  const sources = new Set(site.shown.map(({ file }) => file));
  const going = site.catalog.files.filter(({ file, owner }) => !owner || (sources.has(owner) && !withheld.has(file)));
  const redirects = site.catalog.hashes.of(REDIRECTS_FILE) ? [REDIRECTS_FILE] : [];
  return [...going.map(({ file }) => file), ...authorsFiles(site.blog).map(({ copyOf }) => copyOf), ...redirects];
}

function themeHash({ blog, catalog }: ShownPosts): string {
  const { theme, assets } = readTheme(blog.root);
  const templates = [...theme.templates].map(([name, { text }]) => [name, text]);
  const copies = assets.map(({ address, copyOf }) => [address, catalog.hashes.of(copyOf)]);
  return hashOf(JSON.stringify([{ ...theme, templates }, copies]));
}

function shownPosts(blog: Blog, catalog: Catalog, bodies: Bodies, now: number): ShownPosts {
  return { blog, catalog, bodies, shown: catalog.posts.filter((post) => isDue(post, now)) };
}

/** `theme` is empty for one that cannot be read. */
function sharedState(site: ShownPosts) {
  return {
    settings: hashOf(JSON.stringify(shapingSettings(site.blog.settings))),
    theme: unlessRefused(() => themeHash(site)) ?? '',
    np: NP_VERSION,
  };
}

/** Of a site that has just been built. */
export async function siteState(blog: Blog, catalog: Catalog, bodies: Bodies, now: number): Promise<SiteState> {
  const site = shownPosts(blog, catalog, bodies, now);
  const hashed = (file: string): HashedFile => [file, catalog.hashes.of(file)];
  return {
    ...sharedState(site),
    posts: site.shown.map((post) => {
      const { title, slug, file, hash } = post;
      return { title, slug, file, hash, inputs: inputsOf(site, post).map(hashed) };
    }),
    files: (await copiedFiles(site)).map(hashed),
  };
}

/** The files that `before` names are looked at again, so the answer does not rest on a post being converted. */
export async function changesSince(
  before: SiteState,
  blog: Blog,
  catalog: Catalog,
  bodies: Bodies,
  now: number,
): Promise<SiteChanges> {
  const site = shownPosts(blog, catalog, bodies, now);
  const differs = ([file, hash]: HashedFile) => catalog.hashes.of(file) !== hash;
  const earlier = new Map(before.posts.map((post) => [post.slug, post]));
  const isNew = (post: Post) => !earlier.has(post.slug);
  const isChanged = ({ slug, file, hash }: Post) => {
    const was = earlier.get(slug);
    return was !== undefined && (was.file !== file || was.hash !== hash || was.inputs.some(differs));
  };
  const slugs = new Set(site.shown.map(({ slug }) => slug));
  const shared = sharedState(site);
  const sent = new Map(before.files);
  // Which files of the posts' folders are used depends on the theme too.
  const added = shared.theme ? (await copiedFiles(site)).filter((file) => !sent.has(file)) : [];
  return {
    new: newestFirst(site.shown.filter(isNew), blog.settings.order),
    changed: newestFirst(site.shown.filter(isChanged), blog.settings.order),
    gone: before.posts.filter(({ slug }) => !slugs.has(slug)),
    files: [...added, ...before.files.filter(differs).map(([file]) => file)].sort(),
    other: SHARED.filter((part) => shared[part] !== before[part]),
  };
}
