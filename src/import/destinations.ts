// Gives each entry its slug, file, id and aliases in the blog.
import { posix } from 'node:path';
import { hashOf } from '../base/hash.ts';
import { type Blog, PAGES } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { pathExists } from '../blog/disk.ts';
import { authorsFiles } from '../build/plan.ts';
import { aliasAddress, encodeAddress, isSafeAddress } from '../post/address.ts';
import type { Place } from '../post/header.ts';
import { addressOf, byText, type Post } from '../post/post.ts';
import { slugOf } from '../post/slug.ts';
import type { Entry } from './read/classify.ts';
import { note } from './read/document.ts';
import { oldAddressesOf } from './read/permalinks.ts';
import type { OldSite } from './read/site.ts';

/** An entry with its place in the blog. */
export interface ImportedPost extends Entry {
  place: Place;
  slug: string;
  /** Its file in the blog. */
  to: string;
  id: string;
  oldAddresses: string[];
  aliases: string[];
  /** An earlier import brought it, and it is left as it is. */
  isAlreadyImported: boolean;
}

/** `/Tea/`, `/tea/index.html`, `/tea.html` and `/tea` are one place to a reader. */
export const addressKey = (address: string) => address.toLowerCase().replace(/^\/+|(?:\/index)?\.html?$|\/+$/g, '');

const OWN_PAGES = /^(?:|index|404|(?:archive|tags)\/.*)$/;
const OWN_FILES = /^(?:feed\.xml|sitemap\.xml|robots\.txt|[^/]+\.html)\//;

/** A header's list is split at commas, and an alias is percent-decoded when it is read. */
const asAlias = (address: string) => address.replace(/[%,，]/g, encodeURIComponent);

/** The feed id is also how a later import knows the post, whatever has become of its title, name and `.np/`. */
function idsOf(site: OldSite, entries: Entry[], addresses: Map<Entry, string[]>): Map<Entry, string> {
  const taken = new Set<string>();
  return new Map(
    entries.map((entry) => {
      const own = addresses.get(entry)?.[0];
      const known = own && encodeAddress(site.generator.addresses.inFeed?.(own) ?? own);
      const named = (...parts: unknown[]) => `urn:np:${hashOf(JSON.stringify(parts))}`;
      const usual =
        site.generator.addresses.feedId?.(site, entry) ??
        (site.url && known ? site.url + known : named(entry.name, entry.title, entry.localTime));
      const id = taken.has(usual) ? named(entry.file, entry.title) : usual;
      taken.add(id);
      return [entry, id];
    }),
  );
}

/** By its id, or else by its date and an old address: the old site may have been retitled or moved since. */
function finderIn(posts: Post[], ids: Set<string>) {
  const byId = new Map(posts.map((post) => [post.id, post]));
  const unclaimed = posts.filter(({ id, published }) => published && !ids.has(id ?? ''));
  const byAlias = new Map(
    unclaimed.flatMap((post) => (post.aliases ?? []).map((alias) => [`${post.published?.stamp} ${alias}`, post])),
  );
  return (id: string, { published }: Entry, [own = '']: string[]) =>
    byId.get(id) ?? byAlias.get(`${published} ${asAlias(own)}`);
}

function* slugsFor(entry: Entry, place: Place, [own = '']: string[]): Generator<string> {
  const path = own.replace(/^\/|\.html?$|\/$/g, '');
  const fits = isSafeAddress(path) && !OWN_PAGES.test(path.toLowerCase()) && Buffer.byteLength(path) < 200;
  // On a disk that ignores case, a redirect at `Tea.html` would take the place of `tea.html`.
  const differsInCase = own.toLowerCase() === `/${slugOf(entry.title)}.html`;
  const slug = (place === 'pages' || differsInCase) && fits ? path : slugOf(entry.title);
  yield slug;
  const dated = entry.localTime && place !== 'pages' ? `${slug}-${entry.localTime.slice(0, 10)}` : slug;
  yield dated;
  for (let count = 2; ; count++) yield `${dated}-${count}`;
}

/** Oldest first, so that a title's first post keeps the plain slug however many follow. A page's name comes before all. */
function inOrder(entries: Entry[]): Entry[] {
  const rank = ({ isPage, isDraft, published }: Entry) => `${Number(isDraft)}${Number(!isPage)}${published ?? 'x'}`;
  return entries.toSorted((a, b) => byText(rank(a), rank(b)) || byText(a.file, b.file));
}

/** Gives each entry a name that nothing in the blog has, and that is no other entry's old address. */
export function assignDestinations(
  blog: Blog,
  catalog: Catalog,
  site: OldSite,
  given: Entry[],
  asDrafts: boolean,
): ImportedPost[] {
  const entries = inOrder(given);
  const addresses = new Map(entries.map((entry) => [entry, oldAddressesOf(site, entry)]));
  const ids = idsOf(site, entries, addresses);
  const find = finderIn(catalog.posts, new Set(ids.values()));

  const served = new Set([
    ...catalog.posts.map(addressOf),
    ...catalog.posts.flatMap(({ aliases = [] }) => aliases.flatMap((alias) => aliasAddress(alias) ?? [])),
    ...[...catalog.files, ...authorsFiles(blog)].map(({ address }) => address),
  ]);
  const taken = new Set([...served].map(addressKey));
  const addressOwners = new Map(
    entries.toReversed().flatMap((entry) => (addresses.get(entry) ?? []).map((old) => [addressKey(old), entry])),
  );

  function aliasesOf(entry: Entry, slug: string): string[] {
    return (addresses.get(entry) ?? []).map(asAlias).filter((alias) => {
      const address = aliasAddress(alias);
      if (!address || address === `${slug}.html`) return false;
      const isFree = !served.has(address) && !OWN_FILES.test(address);
      if (!isFree) note(entry, 0, `the old address ${alias} is taken, so it does not lead here`);
      served.add(address);
      return isFree;
    });
  }

  function freeSlug(entry: Entry, place: Place, folder: string): string {
    for (const slug of slugsFor(entry, place, addresses.get(entry) ?? [])) {
      const key = addressKey(slug);
      const paths = [`${slug}.${entry.format}`, ...(place === 'pages' ? [] : [slug])];
      const isInTheWay = () => paths.some((path) => pathExists(posix.join(blog.root, folder, path)));
      if (taken.has(key) || (addressOwners.get(key) ?? entry) !== entry || isInTheWay()) continue;
      taken.add(key);
      return slug;
    }
    throw new Error('The slugs never run out');
  }

  return entries.map((entry) => {
    const known = { ...entry, id: ids.get(entry) ?? '', oldAddresses: addresses.get(entry) ?? [] };
    const post = find(known.id, entry, known.oldAddresses);
    if (post)
      return { ...known, place: post.place, slug: post.slug, to: post.file, aliases: [], isAlreadyImported: true };
    const place = asDrafts || entry.isDraft ? 'drafts' : entry.isPage ? 'pages' : 'published';
    const folder = place === 'pages' ? PAGES : `${place}/${entry.format}`;
    const slug = freeSlug(entry, place, folder);
    const to = `${folder}/${slug}.${entry.format}`;
    return { ...known, place, slug, to, aliases: aliasesOf(entry, slug), isAlreadyImported: false };
  });
}
