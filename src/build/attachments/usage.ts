// Finds the files of posts' folders that the site uses.
import { posix } from 'node:path';
import { hashOf } from '../../base/hash.ts';
import { type Blog, pathIn } from '../../blog/blog.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import { readIfThere } from '../../blog/disk.ts';
import { redirectsIfValid } from '../../blog/redirects.ts';
import { readTheme } from '../../blog/theme-files.ts';
import { ROOT } from '../../markup/body.ts';
import type { Post, StaticFile } from '../../post/post.ts';
import { fileFinder } from '../../site/redirects/moved-files.ts';
import type { Bodies } from '../convert/bodies.ts';
import { addressesFor, isHtml, mayRefer, referencesIn } from './references.ts';

export type Attachment = StaticFile & { owner: string };

export interface ShownPosts {
  blog: Blog;
  catalog: Catalog;
  /** The posts and pages in the site. They have been converted. */
  shown: Post[];
  bodies: Bodies;
}

const REFERENCES = 'references';

const MUSTACHE_COMMENT = /\{\{![\s\S]*?\}\}/g;
const SITE_URL = /\{\{+[&\s]*site\.url\s*\}\}+\/?/g;

/** The references of the templates, and the stylesheets and other files that are in the site in any case. */
function fromThemeAndPages({ blog, catalog }: ShownPosts): { references: string[]; copies: StaticFile[] } {
  const { theme, assets } = readTheme(blog.root);
  const texts = [...[...theme.templates.values()].map(({ text }) => text), ...Object.values(theme.nopress ?? {})];
  const ofTheme = assets.map(({ copyOf, address }) => ({ file: copyOf, address }));
  return {
    references: texts.flatMap((text) => referencesIn(text.replace(MUSTACHE_COMMENT, '').replace(SITE_URL, ROOT), '')),
    copies: [...catalog.files.filter(({ owner }) => !owner), ...ofTheme],
  };
}

/** A copied file's references are made from its content and its address. */
function referencesOf({ blog: { root, cache }, catalog }: ShownPosts, { file, address }: StaticFile): string[] {
  const hash = mayRefer(address) && catalog.hashes.of(file);
  if (!hash) return [];
  const table = cache.table<string[]>(REFERENCES);
  const known = table.get(address, hash);
  if (known) return known;
  const bytes = readIfThere(pathIn(root, file)) ?? Buffer.alloc(0);
  const references = referencesIn(bytes.toString(), address);
  table.set(address, hashOf(bytes), references);
  return references;
}

/** The files that a header names under `files`. A folder stands for all below it, and `!` takes files out again. */
export async function namedIn<T extends StaticFile>({ file, slug, files = [] }: Post, attachments: T[]): Promise<T[]> {
  const { default: picomatch } = await import('picomatch');
  const withContents = (globs: string[]) => globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]);
  const exceptions = files.filter((glob) => /^!./.test(glob));
  const ignore = withContents(exceptions.map((glob) => glob.slice(1)));
  const isNamed = picomatch(withContents(files.filter((glob) => !exceptions.includes(glob))), {
    nonegate: true,
    ignore,
  });
  return attachments.filter(({ owner, address }) => owner === file && isNamed(address.slice(slug.length + 1)));
}

/**
 * Follows every reference from the posts, the pages, the theme and the redirects, and on through the files that they lead to.
 * What an HTML file's scripts load cannot be told from its text, so it brings its folder, one of the `demos`.
 */
export async function findUsed(
  site: ShownPosts,
  attachments: Attachment[],
  isIncluded: (attachment: Attachment) => boolean,
): Promise<{ used: Set<Attachment>; demos: Set<string> }> {
  const byAddress = new Map(attachments.map((attachment) => [attachment.address, attachment]));
  const [used, demos] = [new Set<Attachment>(), new Set<string>()];

  function follow(references: string[]): void {
    for (const address of references.flatMap((reference) => addressesFor(reference, site.blog.settings.url))) {
      const attachment = byAddress.get(address);
      if (!attachment) continue;
      used.add(attachment);
      const folder = `${posix.dirname(address)}/`;
      if (!isHtml(address) || demos.has(folder)) continue;
      demos.add(folder);
      for (const other of attachments) if (other.address.startsWith(folder) && !isIncluded(other)) used.add(other);
    }
  }

  for (const post of site.shown) {
    follow(site.bodies.conversionOf(post)?.references ?? []);
    if (post.files) for (const named of await namedIn(post, attachments)) used.add(named);
  }
  if (used.size < attachments.length) {
    const fileAt = fileFinder(
      () => site.shown,
      (address) => byAddress.get(address),
    );
    for (const { target } of redirectsIfValid(site.blog.root)) {
      const named = target.kind === 'path' && (fileAt(target.path) ?? fileAt(posix.join(target.path, 'index.html')));
      if (named) follow([named.address]);
    }
    const { references, copies } = fromThemeAndPages(site);
    follow(references);
    for (const copy of copies) follow(referencesOf(site, copy));
    // The loop also meets those that are added during it.
    for (const attachment of used) follow(referencesOf(site, attachment));
    const addresses = new Set([...copies, ...attachments].map(({ address }) => address));
    site.blog.cache.table(REFERENCES).keepOnly((address) => addresses.has(address));
  }
  return { used, demos };
}
