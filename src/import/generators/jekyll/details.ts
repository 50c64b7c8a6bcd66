// What Jekyll's themes keep in `_data/`, in `_tabs/` or under keys of their own.
import { posix } from 'node:path';
import { parse } from 'yaml';
import { unlessRefused } from '../../../base/problem.ts';
import type { OldMenuEntry, SiteDetails } from '../../generator.ts';
import { isData, textAt, textsIn, valueAt } from '../../read/data.ts';
import { type Document, isReadable, readDocument } from '../../read/document.ts';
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

function documentsAt(site: OldSite, files: string[]): Document[] {
  return files
    .filter((file) => isReadable(site, file))
    .flatMap((file) => unlessRefused(() => readDocument(site, file)) ?? []);
}

function entryFor({ file, path, data }: Document): OldMenuEntry {
  const permalink = textAt(data, 'permalink');
  const url =
    permalink && !permalink.includes(':') ? permalink : `/${path.replace(/^_\w+\//, '').replace(/(?:^|\/)index$/, '')}`;
  return { title: textAt(data, 'title'), url, source: file };
}

/** Minima's list of sources. */
function headerPages(site: OldSite): OldMenuEntry[] {
  const files = ['header_pages', 'minima.nav_pages'].flatMap((key) => textsIn(valueAt(site.config, key)));
  return documentsAt(
    site,
    files.map((file) => inSource(site, file)),
  ).map(entryFor);
}

/** Chirpy has a file for each entry. */
function tabs(site: OldSite): OldMenuEntry[] {
  const files = site.files.filter((file) => posix.dirname(file) === inSource(site, '_tabs'));
  return byWeight(documentsAt(site, files), ({ data }) => data).map(entryFor);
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

export function details(site: OldSite): SiteDetails {
  const settings = dataFile(site, 'settings');
  const common = detailsAmong([site.config, isData(settings) ? settings : {}]);
  const menus = [headerPages(site), ...MENU_FILES.map((name) => inDataFile(site, name)), common.menu ?? [], tabs(site)];
  return { ...common, author: authorOf(site) || common.author, menu: menus.find((menu) => menu.length > 0) };
}
