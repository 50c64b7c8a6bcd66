import { encodeAddress } from '../../../post/address.ts';
import { GIVE_ADDRESSES } from '../../addresses/address.ts';
import { type ExportedItem, type ExportedSite, type ExportInput, isPublic, type Remark } from '../../exports/format.ts';
import { mostFrequent } from '../../exports/most-frequent.ts';
import { basesIn } from './bases.ts';
import { zoneOf } from './dates.ts';
import { Lists } from './lists.ts';
import { menuOf, type TargetOf } from './menu.ts';
import { postsAmong } from './posts.ts';
import { plainText, type Records, readRecords } from './records.ts';
import { addressOf, fileUrlOf, urlRules } from './urls.ts';

const BY_NUMBER = /^\/(?:index\.php)?\?(?:[^#]*&)?(p|page_id|attachment_id|cat)=(\d+)/;
const SAMPLE_DESCRIPTION = /^Just another WordPress(?:\.com)? (?:site|weblog)$/i;

/** A site at WordPress.com may have a domain of its own besides. */
function urlsOf({ channel }: Records): string[] {
  return ['link', 'wp:base_blog_url']
    .flatMap((name) => URL.parse(channel.get(name) ?? '') ?? [])
    .filter(({ protocol }) => /^https?:$/.test(protocol))
    .map(({ origin, pathname }) => origin + pathname.replace(/\/$/, ''));
}

function guessNotes(shown: ExportedItem[], { items }: Records, timezone: string | undefined): Remark[] {
  const notes: Remark[] = [];
  if (timezone && timezone !== 'UTC')
    notes.push({ cause: `an export names no time zone, and np takes ${timezone}, which fits its dates` });
  const unplaced = shown.filter(({ addresses }) => addresses.length === 0);
  const numbered = unplaced.filter(({ id }) => items.get(id)?.link.includes('?')).length;
  if (unplaced.length > numbered)
    notes.push({
      cause: `it gives no address for ${unplaced.length - numbered} of its posts and pages`,
      fix: GIVE_ADDRESSES,
    });
  const lists =
    numbered === shown.length
      ? '. So will its lists and its feed, /?feed=rss2, whose subscribers get no more posts'
      : '';
  if (numbered > 0)
    notes.push({
      cause: `${numbered} of its posts and pages had only an address such as /?p=12, which will lead to the home page${lists}`,
      fix: 'Only a rule on your host can redirect by what follows "?"',
    });
  return notes;
}

export async function readSite(input: ExportInput): Promise<ExportedSite> {
  const records = await readRecords(input);
  const { channel, authors, terms } = records;
  const urls = urlsOf(records);
  const [url = ''] = urls;
  const all = [...records.items.values()];
  const attachments = all.filter(({ type }) => type === 'attachment');
  const { pathOf, media } = urlRules(urls, attachments);
  const { items, notes } = postsAmong(records.items, pathOf);
  const shown = items.filter(isPublic);
  const posts = shown.flatMap(({ id, isPage }) => (!isPage && records.items.get(id)) || []);
  const bases = basesIn(all, terms, pathOf);
  const baseNotes = bases.map(({ taxonomy, base }) => ({
    cause: `its links show that ${taxonomy === 'category' ? 'categories' : 'tags'} were below ${base}, so np keeps those addresses too`,
  }));
  const lists = new Lists(
    posts.flatMap((post) => {
      const address = addressOf(post, pathOf);
      return address ? { ...post, address } : [];
    }),
    terms,
    bases,
  );

  const targetOf: TargetOf = (kind, id) => {
    if (kind === 'post_type') return { url: records.items.get(id)?.link ?? '' };
    const term = terms.find((each) => each.id === id);
    const address = term && lists.addressOf(term);
    return address ? { title: term.name, url: url + encodeAddress(address) } : undefined;
  };
  const resolve: ExportedSite['resolve'] = (path) => {
    const [, key, id = ''] = BY_NUMBER.exec(path) ?? [];
    if (key === 'cat') return targetOf('taxonomy', id);
    const item = records.items.get(id);
    return item && (item.type === 'attachment' ? { url: fileUrlOf(item) } : { item: id });
  };
  const uploads = attachments
    .filter(({ status, hasPassword }) => /^(?:inherit|publish)$/.test(status) && !hasPassword)
    .map((item) => ({ url: fileUrlOf(item), page: addressOf(item, pathOf), parent: item.parent || undefined }));
  const menu = menuOf(all, targetOf);
  const timezone = zoneOf(posts);
  const login = mostFrequent(posts.map(({ author }) => author)) ?? '';
  const author = authors.get(login) || login;
  return {
    url: url || undefined,
    title: plainText(channel.get('title') ?? ''),
    description: plainText(channel.get('description') ?? '').replace(SAMPLE_DESCRIPTION, ''),
    language: channel.get('language'),
    author: /@|^admin$/.test(author) ? undefined : author,
    timezone,
    menu: menu.menu,
    items,
    uploads,
    lists: lists.all(),
    media,
    pathOf,
    resolve,
    notes: [...notes, ...menu.notes, ...baseNotes, ...guessNotes(shown, records, timezone), ...records.notes],
  };
}
