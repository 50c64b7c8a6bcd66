// Gives each entry its slug, file, id and aliases in the blog.
import { posix } from 'node:path';
import { groupBy } from '../base/group-by.ts';
import { type Blog, PAGES } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { pathExists } from '../blog/disk.ts';
import { authorsFiles } from '../build/plan.ts';
import { aliasAddress, isSafeAddress } from '../post/address.ts';
import type { Place } from '../post/header.ts';
import { addressOf, byText, type Post } from '../post/post.ts';
import { slugOf } from '../post/slug.ts';
import { addressKey, isLocalUrl } from './addresses/address.ts';
import { derivedId, type Location } from './addresses/locations.ts';
import type { Entry } from './read/classify.ts';
import { note } from './read/document.ts';
import type { OldSite } from './read/site.ts';

/** An entry with its place in the blog. */
export interface ImportedPost extends Entry {
  place: Place;
  slug: string;
  /** Its file in the blog. */
  to: string;
  id: string;
  /** What its old feed called it, if that cannot be an `id`. */
  feedId?: string;
  /** Those that redirect, its own first. */
  oldAddresses: string[];
  /** Where links may look for it: those, and where it may have been besides. */
  linkedAddresses: string[];
  aliases: string[];
  /** An earlier import brought it, and it is left as it is. */
  isAlreadyImported: boolean;
}

const OWN_PAGES = /^(?:|index|404|(?:archive|tags)\/.*)$/;
const OWN_FILES = /^(?:feed\.xml|sitemap\.xml|robots\.txt|[^/]+\.html)\//;

/** A header's list is split at commas, and an alias is percent-decoded when it is read. */
const asAlias = (address: string) => address.replace(/[%,，]/g, encodeURIComponent);

const isUri = (id: string) => /^[a-z][\w+.-]*:\S+$/i.test(id);

/** The feed id is also how a later import knows the post, whatever has become of its title, name and `.np/`. */
function idsOf(entries: Entry[], locations: Map<Entry, Location>): Map<Entry, Pick<ImportedPost, 'id' | 'feedId'>> {
  const taken = new Set<string>();
  return new Map(
    entries.map((entry) => {
      const [seen = ''] = locations.get(entry)?.ids ?? [];
      const usual = isUri(seen) ? { id: seen } : { id: derivedId(seen), feedId: seen };
      const ids = taken.has(usual.id) ? { id: derivedId(entry.file, entry.title) } : usual;
      taken.add(ids.id);
      return [entry, ids];
    }),
  );
}

/**
 * By its id. Else by one that an import with other knowledge gave it, by its date and an old address, or by its date
 * and title on the same host: the old site may have been retitled or moved since.
 */
function finderIn(posts: Post[], ids: Set<string>, { url }: OldSite) {
  const byId = new Map(posts.map((post) => [post.id, post]));
  const unclaimed = posts.filter(({ id }) => !ids.has(id ?? ''));
  const byTrait = groupBy(unclaimed, ({ id = '', title, published, aliases = [] }) => {
    const isOfSite = isLocalUrl(id) || (url !== '' && id.startsWith(`${url}/`));
    return [
      id,
      ...(published ? [...aliases, ...(isOfSite ? [title] : [])].map((each) => `${published.stamp} ${each}`) : []),
    ];
  });
  return (id: string, { published, title }: Entry, { ids, addresses, guesses }: Location) => {
    const names = [...[addresses[0], ...guesses].flatMap((address) => (address ? asAlias(address) : [])), title];
    const traits = [...ids, ...names.map((name) => `${published} ${name}`)];
    return byId.get(id) ?? traits.map((trait) => byTrait.get(trait)?.[0]).find(Boolean);
  };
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

/** Those that the blog's posts, their aliases and its files have before the import. */
export const addressesInBlog = (blog: Blog, catalog: Catalog) => [
  ...catalog.posts.map(addressOf),
  ...catalog.posts.flatMap(({ aliases = [] }) => aliases.flatMap((alias) => aliasAddress(alias) ?? [])),
  ...[...catalog.files, ...authorsFiles(blog)].map(({ address }) => address),
];

/** Gives each entry a name that nothing in the blog has, and that is no other entry's old address. */
export function assignDestinations(
  blog: Blog,
  catalog: Catalog,
  site: OldSite,
  locations: Map<Entry, Location>,
  asDrafts: boolean,
): ImportedPost[] {
  const entries = inOrder([...locations.keys()]);
  const addresses = new Map([...locations].map(([entry, location]) => [entry, location.addresses]));
  const ids = idsOf(entries, locations);
  const find = finderIn(catalog.posts, new Set([...ids.values()].map(({ id }) => id)), site);

  const served = new Set(addressesInBlog(blog, catalog));
  const taken = new Set([...served].map(addressKey));
  const addressOwners = new Map(
    entries.toReversed().flatMap((entry) => (addresses.get(entry) ?? []).map((old) => [addressKey(old), entry])),
  );

  function aliasesOf(entry: Entry, slug: string): string[] {
    const own = new Set([`${slug}.html`]);
    return (addresses.get(entry) ?? []).map(asAlias).filter((alias) => {
      const address = aliasAddress(alias);
      if (!address || own.has(address)) return false;
      own.add(address);
      const isFree = !served.has(address) && !OWN_FILES.test(address);
      if (!isFree) note(entry, 0, `the old address ${alias} is taken, so it does not lead here`);
      served.add(address);
      return isFree;
    });
  }

  function freeSlug(entry: Entry, place: Place, folder: string, linked: string[]): string {
    for (const slug of slugsFor(entry, place, place === 'pages' ? linked : (addresses.get(entry) ?? []))) {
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
    const location = locations.get(entry) as Location;
    const linkedAddresses = location.isConfirmed
      ? [...location.addresses, ...location.guesses]
      : [...location.guesses, ...location.addresses];
    const known = { ...entry, id: '', ...ids.get(entry), oldAddresses: location.addresses, linkedAddresses };
    const post = find(known.id, entry, location);
    if (post)
      return { ...known, place: post.place, slug: post.slug, to: post.file, aliases: [], isAlreadyImported: true };
    const place = asDrafts || entry.isDraft ? 'drafts' : entry.isPage ? 'pages' : 'published';
    const folder = place === 'pages' ? PAGES : `${place}/${entry.format}`;
    const slug = freeSlug(entry, place, folder, linkedAddresses);
    const to = `${folder}/${slug}.${entry.format}`;
    return { ...known, place, slug, to, aliases: aliasesOf(entry, slug), isAlreadyImported: false };
  });
}
