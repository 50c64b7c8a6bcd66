// Writes an export's posts and media as a folder.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { stringify } from 'yaml';

import { withoutExtension } from '../../post/formats.ts';

import { type OldList, TARGETS } from '../addresses/lists.ts';
import type { SiteDetails } from '../generator.ts';
import type { Progress } from '../source.ts';
import { type ExportedItem, type ExportedSite, isPublic } from './format.ts';
import { type KeepFile, Links } from './links.ts';
import { type Media, placeFile } from './media/index.ts';
import { changeUrls } from './urls.ts';

export interface ConvertedItem extends ExportedItem {
  /** In the folder that is written. */
  file: string;
  notes: string[];
  isList: boolean;
  /** The URLs whose files must not get into its own folder. */
  leftUrls: Set<string>;
  markdown(): string;
}

export interface SiteFolder {
  /** The files that were at the address of their path. */
  served: Set<string>;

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
  // Quotes keep a title such as 1.10 a text.
  return `---
${stringify(values, { defaultStringType: 'QUOTE_DOUBLE', doubleQuotedAsJSON: true })}---
`;
}

/** A private file lies in the own folder of each post that uses it, so that it goes out only when that post does. */
function ownFolderAt(folder: string): KeepFile {
  const names = new Map<string, string | undefined>();
  return ({ address, path }) => {
    if (!names.has(address)) {
      const plain = posix.basename(address);
      names.set(
        address,
        [plain, `${names.size}-${plain}`].find((name) => placeFile(path, join(folder, name))),
      );
    }
    return names.get(address);
  };
}

/** The pages of single uploads, and the smaller pictures for which an original stands in. */
function redirectsOf({ uploads }: ExportedSite, media: Media, links: Links): OldList[] {
  const ofPages = uploads.flatMap(({ url, page, parent = '' }) => {
    const [owner, address = ''] = [links.fileOfItem(parent), media.addressOf(url)];
    if (!page || !(owner || media.isPublic(address))) return [];
    return { address: page, target: owner ? TARGETS.post(owner) : (links.servedFor(address) ?? TARGETS.home) };
  });
  const ofCopies = [...media.found.keys()].flatMap((address) => {
    const target = media.isPublic(address) && links.servedFor(address);
    return target && `/${target}` !== address ? { address, target } : [];
  });
  return [...ofPages, ...ofCopies];
}

export async function writeSiteFolder(
  root: string,
  site: ExportedSite,
  items: ConvertedItem[],
  media: Media,
  progress: Progress,
): Promise<SiteFolder> {
  const served = new Set<string>();
  for (const [address, path] of media.publicFiles()) {
    if (placeFile(path, join(root, address))) served.add(address.slice(1));
  }
  const links = new Links(
    site,
    items.filter((item) => isPublic(item) && !item.isList),
    media,
    served,
  );
  const remoteCovers = new Map<string, string>();

  /** The import would note each cover of the old site's that it finds no file for, and one note has them all. */
  function missingCover(url: string): string {
    const address = media.addressOf(url);
    if (address) remoteCovers.set(links.pathTo(address), url);
    return address ? links.pathTo(address) : url;
  }

  for (const [index, item] of items.entries()) {
    const keep = ownFolderAt(join(root, withoutExtension(item.file)));
    const body = changeUrls(item.markdown(), (url) => links.replacing(url, item.leftUrls.has(url) ? undefined : keep));
    const cover = item.cover && (links.replacing(item.cover.url, keep) ?? missingCover(item.cover.url));
    mkdirSync(dirname(join(root, item.file)), { recursive: true });
    writeFileSync(join(root, item.file), item.skipped ? '' : `${frontMatterOf(item, cover)}${body}\n`);
    await progress('Linking', index + 1, items.length);
  }
  const menu = site.menu.map((entry) => ({ ...entry, url: links.replacing(entry.url) ?? entry.url }));
  return { served, redirects: redirectsOf(site, media, links), remoteCovers, menu };
}
