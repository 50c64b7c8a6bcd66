import type { MenuEntry } from '../../../site/settings.ts';
import { GIVE_ADDRESSES } from '../../addresses/address.ts';
import { TARGETS } from '../../addresses/lists.ts';
import { type ExportedSite, type ExportInput, isPublic, severalSites } from '../../exports/format.ts';
import { asTag, authorListing, type Listing, listsAmong, tagListing } from '../../exports/lists.ts';
import { mostFrequent } from '../../exports/most-frequent.ts';
import { pathBelowUrl } from '../../exports/urls.ts';
import { parseData, textAt, valueAt } from '../../read/data.ts';
import { originOf } from './origin.ts';
import { isOn, isPage, itemOf, postsIn, withoutPlaceholder } from './posts.ts';
import { addressOf, collectionOf, isInternal, type Post, type Routes, routesOf } from './routes.ts';
import { readTables, type Tables } from './tables.ts';

/** A theme may set another. Pages that never were only cost a redirect each. */
const PAGE_SIZE = 5;
const SIZED = /(?<=\/content\/images\/)size\/[^/]+\/(?:format\/\w+\/)?/;
const SAMPLE_DESCRIPTION =
  /^(?:Thoughts, stories and ideas\.?|The professional publishing platform|Just a blogging platform\.)$/;

/** Versions differ in how they spell a key. */
function settingsIn({ settings }: Tables): (...keys: string[]) => string | undefined {
  const values = new Map(settings.map(({ key = '', value }) => [key.replaceAll('_', '').toLowerCase(), value]));
  return (...keys) => keys.map((key) => values.get(key)).find(Boolean);
}

function knownZone(timeZone: string | undefined): string | undefined {
  try {
    return timeZone && new Intl.DateTimeFormat('en', { timeZone }) && timeZone.replace(/^Etc\/UTC$/, 'UTC');
  } catch {
    return undefined;
  }
}

function menuIn(json = '[]'): MenuEntry[] {
  const entries = valueAt(parseData(`{"entries":${json}}`, 'json').data, 'entries');
  return (Array.isArray(entries) ? entries : []).flatMap((entry) => {
    const url = textAt(entry, 'url');
    return url ? { title: textAt(entry, 'label'), url: withoutPlaceholder(url) } : [];
  });
}

function listingsOf(post: Post, routes: Routes): Listing[] {
  const at = (pattern: string | undefined, slug: string | undefined) =>
    pattern && slug ? [pattern.replace(':slug', () => slug)] : [];
  const address = collectionOf(post, routes)?.address;
  return [
    ...(address ? [{ address, target: address === '/' ? TARGETS.home : TARGETS.archive, feed: TARGETS.feed }] : []),
    ...post.tags
      .filter((tag) => !isInternal(tag))
      .flatMap(({ slug, name = '' }) => at(routes.tag, slug).map((each) => tagListing(each, asTag(name)))),
    ...post.authors.flatMap(({ slug }) => at(routes.author, slug).map(authorListing)),
  ];
}

export async function readSite(input: ExportInput): Promise<ExportedSite> {
  const [file, ...others] = input.files;
  if (!file || others.length > 0) throw severalSites(input.files);
  const tables = await readTables(file, input);
  const setting = settingsIn(tables);
  const timezone = knownZone(setting('timezone', 'activetimezone'));
  const routesFile = input.companion('routes.yaml');
  const routes = routesOf(routesFile, setting('permalinks'));
  const posts = postsIn(tables).map((post) => {
    const pattern = isPage(post.row) ? '/:slug/' : collectionOf(post, routes)?.permalink;
    const item = itemOf(post, pattern && addressOf(post, pattern, timezone ?? 'UTC'));
    if (isOn(setting('isprivate'))) item.withheldBy ??= "site's password";
    return { ...post, item };
  });
  const shown = posts.filter(({ item }) => isPublic(item) && !item.isPage);
  const { url, roots, hosts, notes } = originOf(tables);
  const pathOf = (link: string) => ['', ...roots].map((root) => pathBelowUrl(root, link)).find(Boolean);

  const unplaced = shown.filter(({ item }) => item.addresses.length === 0).length;
  if (unplaced > 0)
    notes.push({ cause: `np cannot work out the addresses of ${unplaced} of its posts`, fix: GIVE_ADDRESSES });
  if (!routesFile && !setting('permalinks')) {
    const fix =
      'If the site had others, put its routes.yaml into the --media folder, or name its sitemap with --addresses';
    notes.push({ cause: "an export has no routes, so np takes Ghost's usual addresses, such as /my-post/", fix });
  }
  const listings = shown.flatMap((post) => listingsOf(post, routes));
  return {
    url,
    title: setting('title'),
    description: setting('description')?.replace(SAMPLE_DESCRIPTION, ''),
    language: setting('locale', 'lang', 'defaultlocale', 'defaultlang'),
    author: mostFrequent(
      shown.flatMap(({ authors }) => authors[0]?.name ?? []).filter((name) => !/@|^Ghost$/.test(name)),
    ),
    timezone,
    menu: menuIn(setting('navigation')).map((entry) => ({
      ...entry,
      url: pathOf(entry.url) ?? entry.url,
    })),
    items: posts.map(({ item }) => item),
    uploads: [],
    lists: [
      ...listsAmong(listings, Number(setting('postsperpage')) || PAGE_SIZE, ['rss/']),
      // Ghost sends readers from here to its feed.
      ...(shown.length > 0 ? [{ address: '/feed/', target: TARGETS.feed }] : []),
    ],
    media: {
      folder: /\/content\/(?:images|media|files)\//,
      origins: hosts,
      originalsOf: (address) => [address.replace(SIZED, '')],
    },
    pathOf,
    notes,
  };
}
