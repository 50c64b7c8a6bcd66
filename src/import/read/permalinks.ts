import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { decodeAddress } from '../../post/address.ts';
import { dayOf, MONTHS } from '../../post/dates.ts';
import { dashedWords } from '../../post/slug.ts';
import type { Entry } from './classify.ts';
import { isOn, tableAt, textAt, textsIn, valueAt } from './data.ts';
import { DATE_IN_NAME } from './dates.ts';
import { note } from './document.ts';
import { belowPosts, type Kind, POSTS_FOLDER } from './generators.ts';
import { ADDRESS_KEYS, ALIAS_KEYS, categoriesOf } from './metadata.ts';
import type { OldSite } from './site.ts';

type Tokens = Record<string, string | undefined>;

const JEKYLL_STYLES: Tokens = {
  date: '/:categories/:year/:month/:day/:title:output_ext',
  pretty: '/:categories/:year/:month/:day/:title/',
  ordinal: '/:categories/:year/:y_day/:title:output_ext',
  none: '/:categories/:title:output_ext',
};

const dashed = (text: string, unwanted: RegExp) => text.replace(unwanted, '-').replace(/^-+|-+$/g, '');
const hexoSlug = (text: string) => dashed(text, /[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g);
const hugoSlug = (text: string) => text.replace(/[^\p{L}\p{M}\p{N}\s./_#+~@-]/gu, '').replace(/-*\s[\s-]*/g, '-');

/** With the names of Jekyll, Hexo and Hugo, and the numbers of Go's layouts. */
function dateTokens(localTime: string): Tokens {
  const [year = '', month = '', day = '', hour, minute, second] = localTime.split(/\D/);
  const name = MONTHS[Number(month) - 1];
  const yearday = String((Date.parse(localTime.slice(0, 10)) - Date.UTC(Number(year), 0, 0)) / 86_400_000);
  const [i_month, i_day, short_year] = [String(Number(month)), String(Number(day)), year.slice(2)];
  const named = { monthname: name, long_month: name, short_month: name?.slice(0, 3), y_day: yearday.padStart(3, '0') };
  const layouts = { 2006: year, '06': short_year, '01': month, '02': day, 1: i_month, 2: i_day };
  return { year, month, day, hour, minute, second, i_month, i_day, short_year, yearday, ...named, ...layouts };
}

/** The same token means something else to each generator. */
const TOKENS: Partial<Record<Kind, (site: OldSite, entry: Entry, name: string, slug?: string) => Tokens>> = {
  jekyll: (site, entry, name, slug = name) => ({
    title: dashed(slug, /[^\p{L}\p{M}\p{N}._~!$&'()+,;=@]+/gu),
    slug: dashed(slug, /[^\p{L}\p{M}\p{N}]+/gu).toLowerCase(),
    categories: categoriesOf(site, entry).join('/').toLowerCase(),
    slugified_categories: categoriesOf(site, entry).map(dashedWords).join('/'),
    collection: entry.folders[0]?.replace(/^_/, ''),
    path: entry.path.replace(/^_[^/]+\//, ''),
    basename: entry.name,
    output_ext: '.html',
  }),
  hexo(site, entry, name) {
    const isDated = textAt(site.config, 'new_post_name')?.includes(':year');
    const path = belowPosts(entry.path);
    const title = isDated ? path.replace(DATE_IN_NAME, '').replace(/^\d{4}\/(?:\d\d\/){0,2}/, '') : path;
    const map = tableAt(site.config, 'category_map');
    const categories = categoriesOf(site, entry).map((each) => hexoSlug(textAt(map, each.toLowerCase()) ?? each));
    const seconds = Date.parse(entry.published ?? '') / 1000;
    return {
      title,
      name: isDated ? name : entry.name,
      post_title: hexoSlug(entry.title).toLowerCase(),
      category: categories.join('/') || (textAt(site.config, 'default_category') ?? 'uncategorized'),
      hash: createHash('sha1').update(`${title}${seconds}`).digest('hex').slice(0, 12),
    };
  },
  hugo(_, { name, title, folders }, __, slug) {
    const ofFile = { filename: name, contentbasename: name };
    const either = { slugorfilename: slug ?? name, slugorcontentbasename: slug ?? name };
    return { ...ofFile, ...either, title, slug: slug ?? title, section: folders[0] ?? '' };
  },
  zola(site, entry, name, slug = name) {
    const isKept = /^(?:safe|off)$/.test(textAt(site.config, 'slugify.paths') ?? '');
    if (!isKept && /[^ -~]/.test(dashedWords(slug))) return { slug: undefined };
    const written = isOn(site.config, 'slugify.paths_keep_dates') && slug === name ? entry.name : slug;
    return { slug: isKept ? written : dashedWords(written) };
  },
};

function patternOf({ kind, config, generator }: OldSite, { folders, path, isPage }: Entry): string {
  if (kind === 'hugo') {
    const bySection = { ...tableAt(config, 'permalinks'), ...tableAt(config, 'permalinks.page') };
    return textAt(bySection, folders[0]?.toLowerCase() ?? '/') ?? generator.permalink;
  }
  if (kind === 'zola') return generator.permalink;
  if (kind === 'jbake' && isOn(config, 'uri.noextension')) {
    const prefix = textAt(config, 'uri.noextension.prefix');
    if (prefix && `/${path}`.startsWith(prefix)) return '/:file/';
  }
  const usual = (generator.templates && textAt(config, 'permalink')) || generator.permalink;
  const collection = /^_([^/]+)\//.exec(path)?.[1] ?? (isPage ? undefined : 'posts');
  const ofCollection = collection && textAt(config, `collections.${collection}.permalink`);
  if (ofCollection) return ofCollection;
  if (collection && !/^(?:posts|drafts)$/.test(collection)) return '/:collection/:path:output_ext';
  if (!isPage) return usual;
  return kind !== 'hexo' && /^pretty$|\/$/.test(usual) ? '/:sections/:name/' : '/:file.html';
}

function filled(site: OldSite, entry: Entry, pattern: string, localTime: string | undefined): string | undefined {
  const name = entry.name.replace(DATE_IN_NAME, '') || entry.name;
  const tokens: Tokens = {
    name,
    sections: entry.folders.join('/'),
    // Where nothing says what the site's root was, the folder of posts is taken to stand in it.
    file: entry.path
      .split('/')
      .slice(site.kind === 'plain' ? topOf(entry.folders) : 0)
      .join('/'),
    ...(localTime && dateTokens(localTime)),
    ...TOKENS[site.kind]?.(site, entry, name, textAt(entry.data, 'slug')),
  };
  let unknown: string | undefined;
  const address = pattern.replace(/:([a-z]+(?:_[a-z]+)*|\d+)/g, (typed, token: string) => {
    const given = textAt(entry.data, token) ?? textAt(site.config, `permalink_defaults.${token}`);
    const value = Object.hasOwn(tokens, token) ? tokens[token] : given;
    if (value === undefined) unknown ??= typed;
    return value ?? '';
  });
  if (!unknown) return address;
  if (localTime)
    note(entry, 0, `the old address is unknown, as np cannot work out its ${unknown}`, 'Add it as an alias');
  return undefined;
}

const topOf = (folders: string[]) =>
  Math.max(
    0,
    folders.findLastIndex((folder) => POSTS_FOLDER.test(folder)),
  );

function languageFolder({ config }: OldSite, { language }: Entry): string {
  const usual = textAt(config, 'defaultcontentlanguage', 'default_language')?.toLowerCase() ?? 'en';
  return (language ?? usual) !== usual || isOn(config, 'defaultcontentlanguageinsubdir') ? (language ?? usual) : '';
}

function ownAddresses(site: OldSite, entry: Entry): string[] {
  const { kind, config } = site;
  const keys = ADDRESS_KEYS.filter((key) =>
    key === 'permalink' ? kind !== 'hugo' && kind !== 'zola' : !site.generator.templates,
  );
  const given = textAt(entry.data, ...keys)?.replace(/^https?:\/\/.*/, '');
  const style = given || patternOf(site, entry);
  const pattern = (kind === 'jekyll' && Object.hasOwn(JEKYLL_STYLES, style) && JEKYLL_STYLES[style]) || style;
  // Jekyll moves a date into the site's zone before it makes an address, or else into the machine's.
  const moved = kind === 'jekyll' && entry.published && !entry.localTime?.includes('T00:00:00');
  const day = moved && entry.published ? dayOf(entry.published, site.timezone ?? 'UTC') : undefined;
  const localTimes = new Set([entry.localTime, day ? day + entry.localTime?.slice(10) : entry.localTime]);
  return [...localTimes].flatMap((localTime) => {
    const address = filled(site, entry, pattern, localTime);
    if (address === undefined) return [];
    if (given) return kind === 'zola' ? `${address}/` : address;
    const whole = posix.join('/', languageFolder(site, entry), address);
    // Awestruct puts the posts of `blog/` below that name, unless its pipeline says otherwise.
    if (kind === 'awestruct' && /^(?:blog|news)$/.test(entry.folders[0] ?? ''))
      return [`/${entry.folders[0]}${whole}`, whole];
    // An unknown generator may have made either of a Markdown file.
    if (kind === 'plain' && entry.format === 'md') return [whole, whole.replace(/(?:\/index)?\.html$/, '/')];
    if (kind !== 'hugo') return whole;
    const spelled = hugoSlug(isOn(config, 'disablepathtolower') ? whole : whole.toLowerCase());
    return isOn(config, 'uglyurls') ? spelled.replace(/\/$/, '.html') : spelled;
  });
}

/** Where a post was to be found, from the old site's root and not percent-encoded. Its own address comes first. */
export function oldAddressesOf(site: OldSite, entry: Entry): string[] {
  const own = ownAddresses(site, entry);
  const aliases = ALIAS_KEYS.flatMap((key) => textsIn(valueAt(entry.data, key))).flatMap((alias) => {
    const path = site.url && alias.startsWith(`${site.url}/`) ? alias.slice(site.url.length) : alias;
    if (/^\w+:\/\/|[?#]/.test(path)) {
      note(entry, alias, `no file can answer at "${alias}", so it does not redirect`);
      return [];
    }
    // Hugo takes an alias with no first slash from the post's section, though authors often mean the root.
    return site.kind === 'hugo' && !path.startsWith('/')
      ? [posix.join(posix.dirname(own[0] ?? '/'), path), path]
      : path;
  });
  const addresses = [...own, ...aliases].map((address) => posix.join('/', decodeAddress(address)).normalize('NFC'));
  return [...new Set(addresses.map((address) => address.replace(/\/index\.html$/, '/')))];
}
