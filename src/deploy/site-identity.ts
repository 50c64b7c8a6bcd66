// Tells whether a site that np built, here or on a host, is this blog's or another's. A blog has no id of its own, and
// a fresh clone has no `.np/`, so the two are compared by traits that both can work out.

import { join } from 'node:path';
import he from 'he';
import { hashOf } from '../base/hash.ts';
import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { isSource, slugIn } from '../blog/catalog/listing.ts';
import { pastChanges } from '../blog/changes/history.ts';
import { keptName } from '../blog/changes/steps.ts';
import { ifPossible, readIfThere, writeDurably } from '../blog/disk.ts';
import { aliasAddress, decodeAddress } from '../post/address.ts';
import { type Header, readHeader } from '../post/header.ts';

export const FEED = 'feed.xml';
export const SITEMAP = 'sitemap.xml';

/** The hashes of the feeds that this blog last wrote outside its docroot. */
const WRITTEN = '.np/feeds-written';
const FEEDS_REMEMBERED = 200;

/** Every blog has this title until it is given one, so it tells none from another. */
const NO_TITLE = 'My blog';

/** What a site says of itself in its feed and sitemap. */
export interface BuiltSite {
  title: string;
  url: string;
  /** Only a post has a stamp. */
  pages: { address: string; stamp?: string }[];
  /** Hashes. A blog that has one of them made the site. */
  traits: string[];
}

const postTrait = (address: string, stamp: string) => hashOf(`post ${address} ${stamp}`);
const nameTrait = (title: string, url: string) => hashOf(`name ${title}\n${url}`);

const found = (text: string, pattern: RegExp) => he.decode(pattern.exec(text)?.[1] ?? '');

/** Undefined unless np wrote the feed. `sitemap` may be several sitemaps, one after another. */
export function readBuiltSite(feed: string, sitemap = ''): BuiltSite | undefined {
  const [head = '', ...entries] = feed.split(/<entry[ >]/);
  if (!head.includes('<generator>np<')) return undefined;
  const title = found(head, /<title>([^<]*)/);
  const url = found(head, /<link href="([^"]*)feed\.xml" rel="self"/);
  const page = (link: string, stamp: string) => {
    const address = decodeAddress(link.slice(url.length)).replace(/(?<=^|\/)$/, 'index.html');
    return link.startsWith(url) ? [{ address, stamp: stamp || undefined }] : [];
  };
  const pages = [
    ...entries.flatMap((entry) => page(found(entry, /<link href="([^"]*)/), found(entry, /<published>([^<]*)/))),
    ...sitemap
      .split('<url>')
      .slice(1)
      .flatMap((entry) => page(found(entry, /<loc>([^<]*)/), found(entry, /<lastmod>([^<]*)/))),
  ];
  const posts = pages.flatMap(({ address, stamp }) => (stamp ? postTrait(address, stamp) : []));
  // A site with no posts has only its title to go by.
  const name = nameTrait(title, posts.length > 0 ? url : '');
  return { title, url, pages, traits: [hashOf(feed), name, ...posts] };
}

function traitsOfPost(slug: string, { aliases = [], published, modified }: Header): string[] {
  const addresses = [`${slug}.html`, ...aliases.flatMap((alias) => aliasAddress(alias) ?? [])];
  const stamps = [published, modified].flatMap((moment) => moment?.stamp ?? []);
  return addresses.flatMap((address) => stamps.map((stamp) => postTrait(address, stamp)));
}

/** The sources that a change deleted or overwrote. */
function* traitsInHistory(blog: Blog): Generator<string> {
  for (const { folder, steps } of pastChanges(blog.root)) {
    for (const [index, step] of steps.entries()) {
      const bytes = isSource(blog, step.file) && readIfThere(join(blog.root, folder, keptName(step, index)));
      if (!bytes) continue;
      try {
        yield* traitsOfPost(slugIn(step.file), readHeader(bytes, step.file, 'drafts', blog.settings.timezone));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
  }
}

const feedsWritten = (root: string) => readIfThere(join(root, WRITTEN))?.toString().match(/\S+/g) ?? [];

/** The cheapest come first. */
async function* traitsOfBlog(blog: Blog): AsyncGenerator<string> {
  const { title, url } = blog.settings;
  yield* feedsWritten(blog.root);
  yield nameTrait(title, '');
  if (url && title !== NO_TITLE) yield nameTrait(title, url);
  for (const post of (await readCatalog(blog)).posts) yield* traitsOfPost(post.slug, post);
  yield* traitsInHistory(blog);
}

export async function isSiteOf(blog: Blog, traits: string[]): Promise<boolean> {
  const wanted = new Set(traits);
  for await (const trait of traitsOfBlog(blog)) if (wanted.has(trait)) return true;
  return false;
}

/** The site in this folder stays the blog's own, whatever becomes of its title and posts. */
export function rememberSite({ root }: Blog, folder: string): void {
  ifPossible(() => {
    const feed = readIfThere(join(folder, FEED))?.toString();
    const known: string[] = feedsWritten(root);
    if (feed === undefined || known.includes(hashOf(feed))) return;
    writeDurably(join(root, WRITTEN), `${[...known, hashOf(feed)].slice(-FEEDS_REMEMBERED).join('\n')}\n`);
  });
}
