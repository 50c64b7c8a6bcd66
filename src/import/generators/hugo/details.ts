// Hugo's main menu, from the settings and from the front matter of pages.
import { posix } from 'node:path';
import type { OldMenuEntry, SiteDetails } from '../../generator.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, isData, tableAt, textAt, textsIn, valueAt } from '../../read/data.ts';
import type { OldSite } from '../../read/site.ts';
import { mainLanguageOf } from '../../settings/details.ts';
import { byWeight, menuIn } from '../../settings/old-menu.ts';

/** What themes call the menu at the top of each page. */
const MENU_NAMES = ['main', 'header', 'nav', 'navbar', 'primary', 'top', 'sidebar'];

interface Item {
  /** As the settings or the front matter give it. */
  data: Data;
  entries: OldMenuEntry[];
}

function inSettings({ config }: OldSite, language: string, name: string): Item[] {
  const tables = [tableAt(config, `languages.${language}`), config];
  const menus = tables.flatMap((table) => ['menu', 'menus'].map((key) => valueAt(table, `${key}.${name}`)));
  return (menus.find(Array.isArray) ?? []).filter(isData).map((data) => {
    const source = textAt(data, 'pageref');
    const entries = menuIn([source ? { ...data, url: source } : data]);
    return { data, entries: entries.map((entry) => ({ ...entry, source })) };
  });
}

function inFrontMatter({ data: page, file, path }: Entry, name: string): Item[] {
  const menus = valueAt(page, 'menu') ?? valueAt(page, 'menus');
  if (!textsIn(menus).includes(name) && valueAt(menus, name) === undefined) return [];
  const title = textAt(menus, `${name}.name`) ?? textAt(page, 'linktitle', 'title');
  const data = { weight: textAt(page, 'weight'), ...tableAt(menus, name), name: title };
  const url = textAt(page, 'url') ?? posix.join('/', path.replace(/(?:^|\/)_?index$/, ''));
  return [{ data, entries: [{ title, url, source: file }] }];
}

/** By weight and then by name, each followed by those that name it as their parent. */
function inOrder(items: Item[]): OldMenuEntry[] {
  const nameOf = ({ data }: Item) => textAt(data, 'name') ?? '';
  const idOf = ({ data }: Item) => textAt(data, 'identifier', 'name');
  const byName = items.toSorted((a, b) => nameOf(a).localeCompare(nameOf(b), 'en'));
  const sorted = byWeight(byName, ({ data }) => data);
  const parentOf = ({ data }: Item) => textAt(data, 'parent');
  const ordered = new Set<Item>();
  const add = (item: Item) => {
    if (ordered.has(item)) return;
    ordered.add(item);
    for (const child of sorted) if (parentOf(child) && parentOf(child) === idOf(item)) add(child);
  };
  for (const item of [...sorted.filter((each) => !parentOf(each)), ...sorted]) add(item);
  return [...ordered].flatMap(({ entries }) => entries);
}

export function details(site: OldSite, entries: Entry[]): SiteDetails {
  const main = mainLanguageOf(site);
  const pages = entries.filter(({ isDraft, language = main }) => !isDraft && language === main);
  const menus = MENU_NAMES.map((name) => [
    ...inSettings(site, main, name),
    ...pages.flatMap((page) => inFrontMatter(page, name)),
  ]);
  return { menu: inOrder(menus.find((items) => items.length > 0) ?? []) };
}
