// Writes an export's posts and media as a folder. A public file lies at its old address, and any other in the own
// folder of each post that uses it, so that it goes out only when that post does.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { stringify } from 'yaml';
import { encodeAddress } from '../../post/address.ts';
import { withoutExtension } from '../../post/formats.ts';
import { addressKey } from '../addresses/address.ts';
import { type OldList, TARGETS } from '../addresses/lists.ts';
import type { SiteDetails } from '../generator.ts';
import type { Progress } from '../source.ts';
import { type ExportedItem, type ExportedSite, isPublic } from './format.ts';
import { type Media, placeFile } from './media.ts';
import { addressOfPath, changeUrls } from './urls.ts';

export interface ConvertedItem extends ExportedItem {
  /** In the folder that is written. */
  file: string;
  notes: string[];
  isList: boolean;
  markdown(): string;
}

export interface SiteFolder {
  /** The files that were at the address of their path. */
  served: Set<string>;
  /** The pages of single uploads, and the smaller pictures that an original stands in for. */
  redirects: OldList[];
  /** The URLs of covers that did not come along, by the path that stands in the front matter. */
  remoteCovers: Map<string, string>;
  menu: SiteDetails['menu'];
}

/** The import decodes entities in front matter, and these texts are plain already. */
const escaped = (text: string | undefined) => text?.replace(/&(?=#?\w+;)/g, '&amp;') || undefined;

function frontMatterOf(item: ConvertedItem, image: string | undefined): string {
  const values = {
    title: escaped(item.title),
    date: item.isPage ? undefined : item.published,
    updated: item.modified,
    draft: item.isDraft || undefined,
    tags: item.tags.map(escaped),
    summary: escaped(item.summary),
    image,
    image_alt: item.cover?.alt || undefined,
    ...item.header,
  };
  return `---\n${stringify(values, { lineWidth: 0, blockQuote: false, defaultStringType: 'QUOTE_DOUBLE', defaultKeyType: 'PLAIN', doubleQuotedAsJSON: true })}---\n`;
}

export async function writeSiteFolder(
  root: string,
  site: ExportedSite,
  items: ConvertedItem[],
  media: Media,
  progress: Progress,
): Promise<SiteFolder> {
  const base = URL.parse(site.url ?? '')?.pathname.replace(/\/$/, '') ?? '';
  const shown = items.filter((item) => isPublic(item) && !item.isList);
  const byId = new Map(shown.map((item) => [item.id, item]));
  const byAddress = new Map(shown.flatMap((item) => item.addresses.map((address) => [addressKey(address), item])));
  const pages = new Map(site.uploads.flatMap(({ page, url }) => (page ? [[addressKey(page), url]] : [])));
  const served = new Set<string>();
  const remoteCovers = new Map<string, string>();
  for (const [address, path] of media.publicFiles())
    if (placeFile(path, join(root, address))) served.add(address.slice(1));

  const foundAt = (url: string) => media.found.get(media.addressOf(url) ?? '');
  /** `own` has the names that files got in the item's folder. */
  function fileLink(url: string, item: ConvertedItem | undefined, own: Map<string, string>): string | undefined {
    const found = foundAt(url);
    if (!found) return undefined;
    const fragment = /#.*/s.exec(url)?.[0] ?? '';
    if (served.has(found.address.slice(1))) return base + encodeAddress(found.address) + fragment;
    if (!item) return undefined;
    const plain = posix.basename(found.address);
    const name = own.get(found.address) ?? ([...own.values()].includes(plain) ? `${own.size}-${plain}` : plain);
    if (!own.has(found.address) && !placeFile(found.path, join(root, withoutExtension(item.file), name)))
      return undefined;
    own.set(found.address, name);
    return encodeAddress(name) + fragment;
  }

  function link(url: string, item?: ConvertedItem, own = new Map<string, string>()): string | undefined {
    const path = site.pathOf(url);
    if (path === undefined || media.addressOf(url)) return fileLink(url, item, own);
    const meant = site.resolve?.(path);
    const key = meant || /^\/?(?:[?#]|$)/.test(path) ? undefined : addressKey(addressOfPath(path));
    const target = meant && 'item' in meant ? byId.get(meant.item) : key && byAddress.get(key);
    if (target) return `/${encodeAddress(target.file)}${/#.*/s.exec(path)?.[0] ?? ''}`;
    const other = meant && 'url' in meant ? meant.url : key && pages.get(key);
    return other ? (fileLink(other, item, own) ?? other) : undefined;
  }

  function coverOf(item: ConvertedItem, own: Map<string, string>): string | undefined {
    if (!item.cover) return undefined;
    const { url } = item.cover;
    const address = media.addressOf(url);
    const moved = fileLink(url, item, own);
    if (moved || !address) return moved ?? url;
    remoteCovers.set(base + encodeAddress(address), url);
    return base + encodeAddress(address);
  }

  for (const [index, item] of items.entries()) {
    const own = new Map<string, string>();
    const body = changeUrls(item.markdown(), (url) => link(url, item, own));
    mkdirSync(dirname(join(root, item.file)), { recursive: true });
    writeFileSync(join(root, item.file), item.skipped ? '' : `${frontMatterOf(item, coverOf(item, own))}${body}\n`);
    await progress('Linking', index + 1, items.length);
  }

  const ofUploads = site.uploads.flatMap(({ url, page, parent }): OldList[] => {
    const [owner, file] = [byId.get(parent ?? ''), foundAt(url)?.address.slice(1) ?? ''];
    if (!page || !(owner || media.isPublic(media.addressOf(url) ?? ''))) return [];
    return [{ address: page, target: owner ? TARGETS.post(owner.file) : served.has(file) ? file : TARGETS.home }];
  });
  const ofCopies = [...media.found]
    .filter(([wanted, { address }]) => wanted !== address && media.isPublic(wanted) && served.has(address.slice(1)))
    .map(([wanted, { address }]) => ({ address: wanted, target: address.slice(1) }));
  const menu = site.menu.map((entry) => ({ ...entry, url: link(entry.url) ?? entry.url }));
  return { served, redirects: [...ofUploads, ...ofCopies], remoteCovers, menu };
}
