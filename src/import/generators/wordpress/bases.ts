// A site may have its own word for `category` or `tag` in addresses. An export has it only in links.
import { groupBy } from '../../../base/group-by.ts';
import { decodeAddress } from '../../../post/address.ts';
import type { ExportedSite } from '../../exports/format.ts';
import { addressOfPath } from '../../exports/urls.ts';
import { type Item, metaOf, type Term } from './records.ts';
import { addressesOf } from './urls.ts';

export interface Base {
  taxonomy: string;
  /** From the site's root, with a slash at each end. */
  base: string;
}

const HREF = /\shref=["']([^"'?#]+)/g;
const USUAL_OR_DATED = /\/(?:category|tag|type|author|page|\d+)\//;
/** One link could be to a deleted page that was called as a tag is. */
const FEWEST_TERMS = 2;

const namesIn = (address: string) => address.split('/').filter(Boolean);

/** The site's own addresses that its texts and menus link to, and at which it had no post, page or upload. */
function linkedLists(items: Item[], pathOf: ExportedSite['pathOf']): string[][] {
  const linked = new Set<string>();
  for (const item of items) {
    const urls = [...item.content().matchAll(HREF)].map(([, url = '']) => url);
    for (const path of [...urls, ...metaOf(item, '_menu_item_url')].map(pathOf))
      if (path) linked.add(structuredClone(namesIn(addressOfPath(path)).join('/')));
  }
  for (const item of items) for (const own of addressesOf(item, pathOf)) linked.delete(namesIn(own).join('/'));
  return [...linked].map(namesIn);
}

export function basesIn(items: Item[], listed: Term[], pathOf: ExportedSite['pathOf']): Base[] {
  const terms = [...listed, ...items.flatMap((item) => item.terms)];
  const links = linkedLists(items, pathOf);
  const found = ['category', 'post_tag'].flatMap((taxonomy) => {
    const slugs = new Set(terms.filter((term) => term.taxonomy === taxonomy).map(({ slug }) => decodeAddress(slug)));
    const byBase = groupBy(links, (names) => {
      // A category's parents stand before it.
      const end = taxonomy === 'category' ? names.findLastIndex((name) => !slugs.has(name)) + 1 : names.length - 1;
      return slugs.has(names.at(-1) ?? '') ? [['', ...names.slice(0, end), ''].join('/')] : [];
    });
    return [...byBase].map(([base, { length }]) => ({ taxonomy, base, length }));
  });
  const likely = found
    .filter(({ base, length }) => length >= FEWEST_TERMS && !USUAL_OR_DATED.test(base))
    .sort((a, b) => b.length - a.length);
  return likely.filter((each) => each === likely.find(({ base }) => base === each.base));
}
