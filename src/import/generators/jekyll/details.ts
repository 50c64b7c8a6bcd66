// What Jekyll's themes keep in `_data/`, in `_tabs/` or under keys of their own.
import { posix } from 'node:path';
import { parse } from 'yaml';
import type { OldMenuEntry, SiteDetails } from '../../generator.ts';
import type { Entry } from '../../read/classify.ts';
import { isData, isOn, textAt, textsIn, valueAt } from '../../read/data.ts';
import { textIfThere } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';
import { detailsAmong } from '../../settings/details.ts';
import { byWeight, menuAmong, menuIn } from '../../settings/old-menu.ts';

const MENU_FILES = ['navigation', 'nav', 'navbar', 'menu', 'menus'];

const inSource = ({ contents }: OldSite, path: string) => posix.join(contents[0]?.folder ?? '', path);

/** Unlike settings, a data file may be a list. */
function dataFile(site: OldSite, name: string): unknown {
  const texts = ['yml', 'yaml', 'json'].map((type) => textIfThere(site.root, inSource(site, `_data/${name}.${type}`)));
  try {
    return parse(texts.find(Boolean) ?? '', { schema: 'failsafe', uniqueKeys: false, logLevel: 'error' });
  } catch {
    site.notes.push({
      file: inSource(site, '_data/'),
      cause: `"${name}" is not valid YAML, so no setting is taken from it`,
    });
    return undefined;
  }
}

function entryFor({ file, path, data }: Entry): OldMenuEntry {
  const permalink = textAt(data, 'permalink');
  const url =
    permalink && !permalink.includes(':') ? permalink : `/${path.replace(/^_\w+\//, '').replace(/(?:^|\/)index$/, '')}`;
  return { title: textAt(data, 'title'), url, source: file };
}

/** Minima's list of sources. */
function headerPages(site: OldSite, entries: Entry[]): OldMenuEntry[] {
  const files = ['header_pages', 'minima.nav_pages'].flatMap((key) => textsIn(valueAt(site.config, key)));
  return files.flatMap((named) => entries.filter(({ file }) => file === inSource(site, named))).map(entryFor);
}

/** Chirpy has a file for each entry. */
function tabs(site: OldSite, entries: Entry[]): OldMenuEntry[] {
  const pages = entries.filter(({ file }) => posix.dirname(file) === inSource(site, '_tabs'));
  return byWeight(pages, ({ data }) => data).map(entryFor);
}

/** In al-folio a page puts itself there. */
function markedPages(entries: Entry[]): OldMenuEntry[] {
  const pages = entries.filter(({ data, isDraft }) => isOn(data, 'nav') && !isDraft);
  return byWeight(pages, ({ data }) => ({ order: textAt(data, 'nav_order') })).map(entryFor);
}

function inDataFile(site: OldSite, name: string): OldMenuEntry[] {
  const data = dataFile(site, name);
  if (!isData(data)) return menuIn(data);
  return menuAmong([data, { menu: data }]) ?? [];
}

/** `author` may be only the key of a person who is described elsewhere. */
function authorOf(site: OldSite): string | undefined {
  const key = textAt(site.config, 'author')?.toLowerCase();
  const lists = key ? [valueAt(site.config, 'authors'), dataFile(site, 'authors')] : [];
  const named = lists.map((people) => textAt(valueAt(people, key ?? ''), 'name', 'display_name')).find(Boolean);
  return (
    named ?? ['first_name', 'middle_name', 'last_name'].flatMap((part) => textAt(site.config, part) ?? []).join(' ')
  );
}

export function details(site: OldSite, entries: Entry[]): SiteDetails {
  const settings = dataFile(site, 'settings');
  const common = detailsAmong([site.config, isData(settings) ? settings : {}]);
  const menus = [
    headerPages(site, entries),
    ...MENU_FILES.map((name) => inDataFile(site, name)),
    common.menu ?? [],
    tabs(site, entries),
    markedPages(entries),
  ];
  return { ...common, author: authorOf(site) || common.author, menu: menus.find((menu) => menu.length > 0) };
}
