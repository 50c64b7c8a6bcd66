// Reads a menu in any of the shapes that themes ask for.
import { decodeText } from '../../markup/html/characters.ts';
import type { OldMenuEntry } from '../generator.ts';
import { type Data, isData, isOff, isOn, textAt, textsIn, valueAt } from '../read/data.ts';

const TITLE_KEYS = ['name', 'title', 'text', 'label', 'menu_name'];
const URL_KEYS = ['url', 'link', 'href', 'path', 'permalink', 'menu_url'];
const SUBMENU_KEYS = ['children', 'submenu', 'sublinks', 'subitems', 'sub', 'dropdown', 'items'];
const MENU_KEYS = `menu.main menus.main menu.header menus.header menu.nav menu.navbar navbar.menu nav.menu header.menu
  header_nav main_menu menu_items menu_links navbar-links navbar_links navbar_items nav_links nav_items navlinks
  navigation.main navigation.header navigation.links navigation nav navs menu`.split(/\s+/);

const ICON = /<(i|span|svg)\b[^>]*>\s*<\/\1>|\|\|.*/g;

/** Some themes write `Name: /path || icon`. */
const withoutIcon = (text: string | undefined) => text?.replace(ICON, '').trim() || undefined;

/** One entry, and those below it. `key` is its name in a table of entries. */
function entriesOf(item: unknown, key?: string): OldMenuEntry[] {
  const title = decodeText(withoutIcon(textAt(item, ...TITLE_KEYS) ?? key) ?? '') || undefined;
  if (!isData(item)) {
    if (Array.isArray(item)) return menuIn(item);
    const url = withoutIcon(textsIn(item)[0]);
    // A theme's switches may stand among the entries.
    return url && !/^(?:true|false|\d+)$/.test(url) && (key || url.includes('/')) ? [{ title, url }] : [];
  }
  if (isOff(item, 'enable') || isOn(item, 'hidden')) return [];
  const url = withoutIcon(textAt(item, ...URL_KEYS));
  const below = SUBMENU_KEYS.flatMap((name) => menuIn(valueAt(item, name)));
  if (url) return [{ title: title ?? textAt(item, 'key'), url, rel: textAt(item, 'rel', 'params.rel') }, ...below];
  return below.length > 0 || textAt(item, ...TITLE_KEYS) ? below : menuIn(item);
}

/** Those with no weight come last, in the order in which they stand. */
export function byWeight<T>(items: T[], dataOf: (item: T) => unknown = (item) => item): T[] {
  const weightOf = (item: T) => {
    const weight = Number(textAt(dataOf(item), 'weight', 'order'));
    return Number.isFinite(weight) ? weight : Number.MAX_VALUE;
  };
  return items.toSorted((a, b) => weightOf(a) - weightOf(b));
}

/** A list of entries, or a table of them by name. np's menu is flat, so a submenu follows its heading. */
export function menuIn(value: unknown): OldMenuEntry[] {
  if (Array.isArray(value)) return byWeight(value).flatMap((item) => entriesOf(item));
  if (!isData(value)) return [];
  return byWeight(Object.entries(value), ([, item]) => item).flatMap(([key, item]) => entriesOf(item, key));
}

/** The first menu under one of the usual keys. */
export function menuAmong(tables: Data[]): OldMenuEntry[] | undefined {
  // A table of a theme's options, such as `nav`, may have a logo's path. Only `menu` and the like name their entries.
  const fits = (key: string, value: unknown) => Array.isArray(value) || /menu|links|main|^nav$/.test(key);
  return tables
    .flatMap((table) => MENU_KEYS.map((key) => [key, valueAt(table, key)] as const))
    .map(([key, value]) => (fits(key, value) ? menuIn(value) : []))
    .find((menu) => menu.length > 0);
}
