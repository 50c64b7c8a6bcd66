import { posix } from 'node:path';
import { decodeAddress } from '../../post/address.ts';
import { GIVE_ADDRESSES, tidyAddress } from '../addresses/address.ts';
import type { Tokens } from '../conventions.ts';
import type { Entry } from './classify.ts';
import { isOn, textAt, textsIn, valueAt } from './data.ts';
import { DATE_IN_NAME } from './dates.ts';
import { note } from './document.ts';
import { ADDRESS_KEYS } from './metadata.ts';
import type { OldSite } from './site.ts';

export const replaceWithDashes = (text: string, unwanted: RegExp) =>
  text.replace(unwanted, '-').replace(/^-+|-+$/g, '');

function dateTokens({ conventions }: OldSite, localTime: string): Tokens {
  const [year = '', month = '', day = '', hour, minute, second] = localTime.split(/\D/);
  const dayOfYear = String((Date.parse(localTime.slice(0, 10)) - Date.UTC(Number(year), 0, 0)) / 86_400_000);
  return { year, month, day, hour, minute, second, ...conventions.dateTokens({ year, month, day, dayOfYear }) };
}

const expandStyle = ({ generator }: OldSite, pattern: string) => generator.addresses.styles?.get(pattern) ?? pattern;

function patternOf(site: OldSite, entry: Entry): string | undefined {
  const { config, generator, conventions } = site;
  const { permalink, permalinkKey, pagePermalink, permalinkFor } = generator.addresses;
  const hasCollections = !generator.content?.publishesUnderscoreFolders;
  const special =
    permalinkFor?.(site, entry) ??
    (hasCollections && conventions.collectionPermalink(config, entry.path, entry.isPage));
  if (special) return special;
  const usual = (permalinkKey && textAt(config, permalinkKey)) || permalink;
  if (!entry.isPage || !usual) return usual;
  return pagePermalink ?? (expandStyle(site, usual).endsWith('/') ? '/:sections/:name/' : '/:file.html');
}

function expandPattern(
  site: OldSite,
  entry: Entry,
  pattern: string,
  localTime: string | undefined,
): string | undefined {
  const name = entry.name.replace(DATE_IN_NAME, '') || entry.name;
  const tokens: Tokens = {
    name,
    sections: entry.folders.join('/'),
    file: entry.path,
    ...(localTime && dateTokens(site, localTime)),
    ...site.generator.addresses.tokens?.(site, entry, name, pattern),
  };
  let unknown: string | undefined;
  const address = pattern.replace(/:([a-z]+(?:_[a-z]+)*(?:\[[^\]]*\])?|\d+)/g, (typed, token: string) => {
    const given = textAt(entry.data, token) ?? site.conventions.tokenDefault(site.config, token);
    const value = Object.hasOwn(tokens, token) ? tokens[token] : given;
    if (value === undefined) unknown ??= typed;
    return value ?? '';
  });
  if (!unknown) return address;
  if (localTime || entry.isPage)
    note(entry, 0, `the old address is unknown, as np cannot work out its ${unknown}`, GIVE_ADDRESSES);
  return undefined;
}

/** The folder of the site that has the pages in a language; empty for the root. */
export function languageFolder({ config, conventions: { names } }: OldSite, given: string | undefined): string {
  const usual = textAt(config, ...names.defaultLanguage)?.toLowerCase() ?? 'en';
  const language = given ?? usual;
  return language !== usual || names.languageInAddress.some((key) => isOn(config, key)) ? language : '';
}

const givenAddress = ({ generator }: OldSite, { data }: Entry) =>
  textAt(data, ...(generator.addresses.frontMatterKeys ?? ADDRESS_KEYS))?.replace(/^https?:\/\/.*/, '');

/** Whether nothing but the place of its file speaks for an entry's address. */
export const isAddressGuessed = (site: OldSite, entry: Entry) =>
  site.generator.addresses.areGuesses === true && !givenAddress(site, entry);

function byPattern(site: OldSite, entry: Entry): string[] {
  const { otherTime, fromFrontMatter, fromPattern } = site.generator.addresses;
  const given = givenAddress(site, entry);
  const written = given || patternOf(site, entry);
  if (!written) return [];
  const times = new Set([entry.localTime, otherTime?.(site, entry) ?? entry.localTime]);
  return [...times].flatMap((time) => {
    const address = expandPattern(site, entry, expandStyle(site, written), time);
    if (address === undefined) return [];
    if (given) return fromFrontMatter?.(address) ?? address;
    const whole = posix.join('/', languageFolder(site, entry.language), address);
    return fromPattern?.(whole, site, entry) ?? whole;
  });
}

const tidied = (addresses: string[]) => [...new Set(addresses.map((address) => tidyAddress(decodeAddress(address))))];

/** Where the generator's rules put an entry, the likeliest first. */
export const ownAddressesOf = (site: OldSite, entry: Entry) =>
  tidied(site.generator.addresses.of?.(site, entry) ?? byPattern(site, entry));

/** The further addresses that its front matter gives an entry. */
export function aliasesIn(site: OldSite, entry: Entry, own: string | undefined): string[] {
  const written = site.conventions.names.aliases.flatMap((key) => textsIn(valueAt(entry.data, key)));
  const aliases = written.flatMap((alias) => {
    const path = site.url && alias.startsWith(`${site.url}/`) ? alias.slice(site.url.length) : alias;
    if (/^\w+:\/\/|[?#]/.test(path)) {
      note(entry, alias, `no file can answer at "${alias}", so it does not redirect`);
      return [];
    }
    return site.generator.addresses.fromAlias?.(path, own) ?? path;
  });
  return tidied(aliases);
}

export function oldAddressesOf(site: OldSite, entry: Entry): string[] {
  const own = ownAddressesOf(site, entry);
  return [...new Set([...own, ...aliasesIn(site, entry, own[0])])];
}
