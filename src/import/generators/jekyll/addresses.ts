import { posix } from 'node:path';
import { dayOf } from '../../../post/dates.ts';
import { dashedWords } from '../../../post/slug.ts';
import { noteUnknownAddresses } from '../../addresses/address.ts';
import type { Tokens } from '../../conventions.ts';
import type { SiteGenerator } from '../../generator.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, textAt } from '../../read/data.ts';
import { DATE_IN_NAME } from '../../read/dates.ts';
import { categoriesOf } from '../../read/metadata.ts';
import { ownAddressesOf, replaceWithDashes } from '../../read/permalinks.ts';
import type { OldSite } from '../../read/site.ts';
import { feedsOf, lists, slugify } from './lists.ts';

const PERMALINK_STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);

export function collectionPermalink(config: Data, path: string, isPage: boolean): string | undefined {
  const collection = /^_([^/]+)\//.exec(path)?.[1] ?? (isPage ? undefined : 'posts');
  if (!collection) return undefined;
  const usual = /^(?:posts|drafts)$/.test(collection) ? undefined : '/:collection/:path:output_ext';
  return textAt(config, `collections.${collection}.permalink`) ?? usual;
}

function tokens(site: OldSite, entry: Entry, name: string): Tokens {
  const slug = textAt(entry.data, 'slug') ?? name;
  const categories = categoriesOf(site, entry);
  return {
    title: replaceWithDashes(slug, /[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu),
    slug: slugify(slug),
    categories: categories.join('/').toLowerCase(),
    slugified_categories: categories.map(dashedWords).join('/'),
    collection: entry.folders[0]?.replace(/^_/, ''),
    path: entry.path.replace(/^_[^/]+\//, ''),
    basename: entry.name,
    output_ext: '.html',
  };
}

/** Jekyll moves a date into the site's zone before it makes an address, or else into the machine's. */
function timeInSiteZone({ timezone }: OldSite, { published, localTime }: Entry): string | undefined {
  if (!published || !localTime || localTime.includes('T00:00:00')) return undefined;
  return dayOf(published, timezone ?? 'UTC') + localTime.slice(10);
}

const URL_VALUE = /\{\{-?\s*site\.(?:\w*url|github\.url)\b[^}]*\}\}/g;
/** An id that is the post's address or its `id`, with a host as typed or from the settings. */
const READABLE_ID =
  /^(https?:\/\/[^{}]*?)?\/?(?:\{\{-?\s*)?(?:\w+\.(id|url)|\w*url)\b((?:\s*\|\s*(?:\w+_url|xml_escape|escape|prepend:[^|}]+))*)\s*(?:-?\}\})?$/;

function feedId(site: OldSite, entry: Entry): string | undefined {
  const [address] = entry.isPage ? [] : ownAddressesOf(site, { ...entry, notes: [] });
  const [feed] = feedsOf(site);
  if (!address || !feed) return undefined;
  const [whole, host, value] = READABLE_ID.exec(feed.id.replace(URL_VALUE, '').trim()) ?? [];
  if (whole === undefined) {
    const cause = `np cannot work out the ids in ${feed.address}, so subscribers may get the newest posts again`;
    noteUnknownAddresses(site, cause);
    return undefined;
  }
  const slug = textAt(entry.data, 'slug') ?? entry.name.replace(DATE_IN_NAME, '');
  const root = host?.replace(/\/$/, '') ?? site.url;
  return root ? root + encodeURI(value === 'id' ? posix.join(posix.dirname(address), slug) : address) : undefined;
}

/** An address with no ending is a file that ends in `.html`, which hosts serve under both names. */
const withFileName = (address: string) => (/(?:^|\/)[^/.]+$/.test(address) ? [address, `${address}.html`] : [address]);

export const addresses: SiteGenerator['addresses'] = {
  permalink: 'date',
  permalinkKey: 'permalink',
  styles: PERMALINK_STYLES,
  tokens,
  otherTime: timeInSiteZone,
  fromPattern: withFileName,
  frontMatterKeys: ['permalink'],
  fromFrontMatter: withFileName,
  inFeed: (address) => address.replace(/\.html$|\/$/, ''),
  lists,
  feedId,
  outputFolders: ({ config }) => [textAt(config, 'destination') ?? '_site'],
};
