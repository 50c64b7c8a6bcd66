// An export has all of a site's menus, and does not say which the theme showed.
import { groupBy } from '../../../base/group-by.ts';
import type { MenuEntry } from '../../../site/settings.ts';
import type { Remark } from '../../exports/format.ts';
import { parseData, textAt } from '../../read/data.ts';
import { type Item, metaOf, plainText } from './records.ts';

/** The URL of a post, or of a term, by its id. */
export type TargetOf = (kind: 'post_type' | 'taxonomy', id: string) => MenuEntry | undefined;

const MAIN = /main|primary|header|top|nav|principal|haupt/i;
const ASIDE = /social|footer|sidebar/i;
const LINK_BLOCK = /<!--\s+wp:navigation-(?:link|submenu)\s+(\{.*?\})\s+\/?-->/gs;

/** np's menu is flat. It gets the top level, and the entries below a heading that leads nowhere itself. */
function entriesBelow(parent: string, items: Item[], targetOf: TargetOf): MenuEntry[] {
  const field = (item: Item, name: string) => metaOf(item, `_menu_item_${name}`)[0] ?? '';
  const isBelow = (item: Item) => (field(item, 'menu_item_parent') || '0') === parent;
  const others = items.filter((item) => !isBelow(item));
  return items.filter(isBelow).flatMap((item) => {
    const kind = field(item, 'type');
    const isOwn = kind === 'post_type' || kind === 'taxonomy';
    const target = isOwn ? targetOf(kind, field(item, 'object_id')) : { url: field(item, 'url') };
    if (!target || /^#?$/.test(target.url)) return entriesBelow(item.id, others, targetOf);
    return { title: item.title || target.title, url: target.url, rel: field(item, 'xfn') || undefined };
  });
}

function blockEntries({ content }: Item): MenuEntry[] {
  return [...content().matchAll(LINK_BLOCK)].flatMap(([, json = '']) => {
    const { data } = parseData(json, 'json');
    const url = textAt(data, 'url');
    return url && url !== '#' ? { title: plainText(textAt(data, 'label') ?? ''), url } : [];
  });
}

export function menuOf(items: Item[], targetOf: TargetOf): { menu: MenuEntry[]; notes: Remark[] } {
  const published = (type: string) => items.filter((item) => item.type === type && item.status === 'publish');
  const classic = groupBy(
    published('nav_menu_item').sort((a, b) => a.order - b.order),
    ({ terms }) => terms.map(({ name }) => name),
  );
  const menus = [
    ...[...classic].map(([name, entries]) => ({ name, menu: entriesBelow('0', entries, targetOf) })),
    ...published('wp_navigation').map((item) => ({ name: item.title, menu: blockEntries(item) })),
  ].filter(({ menu }) => menu.length > 0);
  const likely = menus.filter(({ name }) => !ASIDE.test(name));
  const { name, menu = [] } = likely.find(({ name }) => MAIN.test(name)) ?? likely[0] ?? {};
  const isChosen = name !== undefined && menus.length > 1;
  return {
    menu,
    notes: isChosen ? [{ cause: `of its ${menus.length} menus, np takes "${name}" for the main one` }] : [],
  };
}
