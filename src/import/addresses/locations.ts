// Where each post and page was: by the generator's rules, and by the true addresses where those are known.
import { posix } from 'node:path';
import { groupBy } from '../../base/group-by.ts';
import { hashOf } from '../../base/hash.ts';
import { dashedWords } from '../../post/slug.ts';
import type { Entry } from '../read/classify.ts';
import { textAt } from '../read/data.ts';
import { DATE_IN_NAME } from '../read/dates.ts';
import { aliasesIn, isAddressGuessed, ownAddressesOf } from '../read/permalinks.ts';
import type { OldSite } from '../read/site.ts';
import { addressKey } from './address.ts';
import type { KnownAddress, KnownSite } from './known.ts';
import type { ListIndex } from './list-index.ts';

export interface Location {
  /** Its own comes first, if that is known. */
  addresses: string[];
  /** Where it may have been besides. Links to these are followed, but they do not redirect. */
  guesses: string[];
  /** Whether the true addresses have it. */
  isConfirmed: boolean;
  /** What its feed called it, then what an import that knew less would have taken for that. */
  ids: string[];
}

/** Generators differ in what they keep of punctuation and accents. */
const lettersOf = (text: string) => dashedWords(text).replaceAll('-', '');
const nameKey = (name: string) => `name ${lettersOf(name.replace(DATE_IN_NAME, '') || name)}`;
const titleKey = (title: string) => `title ${lettersOf(title) || title}`;

const keysOfEntry = ({ name, data, title }: Entry) => [
  titleKey(title),
  ...[name, textAt(data, 'slug'), title].flatMap((each) => (each && lettersOf(each) ? nameKey(each) : [])),
];

/** A title counts for more than a name, and the date and folders only tell equals apart. */
function likeness(entry: Entry, page: KnownAddress, keys: string[]): number {
  const shared = keysOfEntry(entry).filter((key) => keys.includes(key));
  const has = (kind: string) => Number(shared.some((key) => key.startsWith(kind)));
  const parts = page.address.toLowerCase().split(/[/.-]/);
  const hints = [...(entry.localTime?.slice(0, 10).split('-') ?? []), ...entry.folders, entry.language];
  const fitting = hints.filter((hint) => hint && parts.includes(hint.toLowerCase())).length;
  const year = parts.find((part) => /^(?:19|20)\d\d$/.test(part));
  const isOfAnotherYear = year && entry.localTime && Math.abs(Number(year) - Number.parseInt(entry.localTime, 10)) > 1;
  if (isOfAnotherYear && !has('title') && !entry.name.includes(year) && !entry.title.includes(year)) return 0;
  // Of a post and its translation, the one with no language has the shorter address.
  return has('title') * 20 + has('name') * 10 + fitting - page.address.split('/').length / 100;
}

/** Pairs entries with pages by title and name. Where two fit equally well, neither is taken. */
function matchPages(entries: Entry[], pages: KnownAddress[], known: KnownSite): Map<Entry, string> {
  const inFeed = groupBy(known.entries, ({ link }) => [addressKey(link)]);
  const keysOfPage = ({ address, titles = [] }: KnownAddress) => [
    nameKey(posix.basename(addressKey(address))),
    ...[...titles, ...(inFeed.get(addressKey(address)) ?? []).map(({ title }) => title)].map(titleKey),
  ];
  const byKey = groupBy(pages, keysOfPage);
  const pairs = entries.flatMap((entry) =>
    [...new Set(keysOfEntry(entry).flatMap((key) => byKey.get(key) ?? []))].map((page) => ({
      entry,
      page,
      score: likeness(entry, page, keysOfPage(page)),
    })),
  );
  const matched = new Map<Entry, string>();
  const used = new Set<Entry | KnownAddress>();
  const ranked = pairs.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  for (const equals of groupBy(ranked, ({ score }) => [String(score)]).values()) {
    const open = equals.filter(({ entry, page }) => !used.has(entry) && !used.has(page));
    const rivals = groupBy(open, ({ entry, page }) => [`entry ${entry.file}`, `page ${page.address}`]);
    for (const { entry, page } of open) {
      const isAlone =
        rivals.get(`entry ${entry.file}`)?.length === 1 && rivals.get(`page ${page.address}`)?.length === 1;
      if (isAlone) matched.set(entry, page.address);
      used.add(entry).add(page);
    }
  }
  return matched;
}

/** The true addresses of the entries that have any. */
function confirm(ruled: Map<Entry, string[]>, known: KnownSite, lists: ListIndex): Map<Entry, string[]> {
  const pages = known.addresses.filter(
    ({ kind, address, redirect }) => kind === 'page' && !redirect && address !== '/',
  );
  const byKey = groupBy(pages, ({ address }) => [addressKey(address)]);
  const confirmed = new Map<Entry, string[]>();
  for (const [entry, addresses] of ruled) {
    const found = [...new Set(addresses.flatMap((address) => byKey.get(addressKey(address)) ?? []))].map(
      ({ address }) => address,
    );
    if (found.length > 0) confirmed.set(entry, found);
  }
  const claimed = new Set([...confirmed.values()].flat());
  const isInFeed = new Set(known.entries.map(({ link }) => link));
  const free = pages.filter(
    ({ address }) => !claimed.has(address) && (isInFeed.has(address) || !lists.targetOf(address)),
  );
  const open = [...ruled.keys()].filter((entry) => !confirmed.has(entry) && !entry.isDraft);
  for (const [entry, address] of matchPages(open, free, known)) confirmed.set(entry, [address]);
  return confirmed;
}

const SPELLINGS = [(address: string) => address, (address: string) => address.replace(/\.html$|\/$/, '')].flatMap(
  (cut) => [(address: string) => encodeURI(cut(address)), cut],
);

/** A feed has only the newest posts. If their ids are made of their addresses, so were those of the others. */
function idFinder(known: KnownSite | undefined): (address: string) => string | undefined {
  const seen = new Map(known?.entries.toReversed().map(({ link, id }) => [addressKey(link), id]));
  const samples = known?.entries.filter(({ link, id }) => seen.get(addressKey(link)) === id).slice(0, 5) ?? [];
  const rules = SPELLINGS.flatMap((spell) => {
    const prefix = samples[0]?.id.slice(0, -spell(samples[0].link).length);
    const rule = (address: string) => prefix + spell(address);
    return prefix !== undefined && samples.every(({ link, id }) => rule(link) === id) ? rule : [];
  });
  return (address) => seen.get(addressKey(address)) ?? rules[0]?.(address);
}

export const derivedId = (...parts: unknown[]) => `urn:np:${hashOf(JSON.stringify(parts))}`;

export function locate(site: OldSite, entries: Entry[], lists: ListIndex, known?: KnownSite): Map<Entry, Location> {
  const { feedId, inFeed = String } = site.generator.addresses;
  // What the rules could not work out is worth a note only if the true addresses do not tell either.
  const doubts = new Map(entries.map((entry): [Entry, Entry] => [entry, { ...entry, notes: [] }]));
  const ruled = new Map([...doubts].map(([entry, copy]) => [entry, ownAddressesOf(site, copy)]));
  const confirmed = known ? confirm(ruled, known, lists) : new Map<Entry, string[]>();
  const redirects = groupBy(known?.addresses ?? [], ({ redirect }) => (redirect ? [addressKey(redirect)] : []));
  const seenId = idFinder(known);
  const idAt = (address: string | undefined) => site.url && address && site.url + encodeURI(inFeed(address));

  return new Map(
    [...ruled].map(([entry, byRule]) => {
      const isConfirmed = confirmed.has(entry);
      if (!isConfirmed) entry.notes.push(...(doubts.get(entry)?.notes ?? []));
      const own = confirmed.get(entry) ?? (isAddressGuessed(site, entry) ? [] : byRule);
      const earlier = own.flatMap((address) => redirects.get(addressKey(address)) ?? []).map(({ address }) => address);
      const addresses = [...new Set([...own, ...aliasesIn(site, entry, own[0] ?? byRule[0]), ...earlier])];
      const seen = own[0] && !entry.isPage ? seenId(own[0]) : undefined;
      const ids = [
        seen,
        feedId?.(site, entry),
        idAt(own[0]),
        derivedId(entry.name, entry.title, entry.localTime),
        idAt(byRule[0]),
        idAt(byRule[0]?.replace(/\/$|\.html$/, '')),
      ];
      const guesses = byRule.filter((address) => !addresses.includes(address));
      return [entry, { addresses, guesses, isConfirmed, ids: ids.flatMap((id) => id || []) }];
    }),
  );
}
