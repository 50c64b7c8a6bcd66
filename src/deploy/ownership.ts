// Finds out whose site a host holds, and which of the files there np put there for this blog.

import type { Blog } from '../blog/blog.ts';
import { looksMadeByNp, MANIFEST } from '../build/docroot/manifest.ts';
import { foldersOf } from '../post/address.ts';
import { type Host, HostTree } from './hosts/host.ts';
import { type DeployRecord, isOutOfBounds, isShared, parseRecord, RECORD } from './record.ts';
import { type BuiltSite, FEED, isSiteOf, readBuiltSite, SITEMAP } from './site-identity.ts';
import type { Snapshot } from './snapshot.ts';
import { isPage, namesItself, recogniseFiles } from './unrecorded.ts';

export interface Ownership {
  tree: HostTree;
  /** `unrecorded` is this blog's site with no record of its files. */
  holds: 'no site' | 'own site' | 'unrecorded' | 'other blog';
  site: BuiltSite | undefined;
  files: Set<string>;
  folders: Set<string>;
  /** Parts of files that a killed transfer left. */
  partial: string[];
  /** Files that may be np's, though nothing shows it. */
  doubtful: string[];
}

const HOME = 'index.html';

/** rsync writes `.NAME.XXXXXX`, for its owner's eyes only, and then renames it. */
function isPartial(address: string, tree: HostTree, record: DeployRecord): boolean {
  const [, folder, name] = /^(.*\/)?\.([^/]+)\.[A-Za-z\d]{6}$/.exec(address) ?? [];
  if (!name || ((tree.entries.get(address)?.mode ?? 0) & 0o077) !== 0) return false;
  const finalNames = [name, `.${name}`].map((each) => (folder ?? '') + each);
  return finalNames.some((final) => final === RECORD || (!record.isFinished && record.hasFile(final)));
}

async function recordedFiles(tree: HostTree, record: DeployRecord, snapshot: Snapshot, url?: string) {
  await tree.walk((folder) => record.leadsInto(folder) && !isOutOfBounds(folder));
  const present = tree.addressesOf('file');
  const recorded = present.filter(record.hasFile);
  // A deploy from another machine at the same moment, or by an earlier release, leaves pages that the record lacks.
  const unrecorded = present.filter((file) => snapshot.files.has(file) && isPage(file) && !record.hasFile(file));
  await tree.load([...recorded.filter(isShared), ...unrecorded]);
  const isAsLeft = (address: string) => {
    const bytes = tree.bytesOf(address);
    return bytes !== undefined && record.hasVersion(address, bytes);
  };
  return [
    ...recorded.filter((address) => !isShared(address) || isAsLeft(address)),
    ...unrecorded.filter((address) => url && namesItself(tree.textOf(address), url, address)),
  ];
}

export async function findOwnership(blog: Blog, host: Host, snapshot: Snapshot): Promise<Ownership> {
  const tree = new HostTree(host);
  await tree.enter([...snapshot.folders]);
  await tree.load([RECORD, FEED, SITEMAP, HOME, MANIFEST]);
  const site = readBuiltSite(tree.textOf(FEED), tree.textOf(SITEMAP));
  let record = parseRecord(tree.textOf(RECORD));
  // `rm -r *` spares the record, which must not claim the files of whatever site comes next.
  if (record?.isFinished && !site && tree.isFile(HOME) && !looksMadeByNp(tree.textOf(HOME))) record = undefined;

  const none = { tree, site, files: new Set<string>(), folders: new Set<string>(), partial: [], doubtful: [] };
  const traits = (record?.isFinished === false ? record : (site ?? record))?.traits;
  if (!traits) return { ...none, holds: 'no site' };
  if (!(await isSiteOf(blog, traits))) {
    return { ...none, holds: site || tree.isFile(HOME) || !record?.isFinished ? 'other blog' : 'no site' };
  }

  const inBounds = (addresses: string[]) => new Set(addresses.filter((address) => !isOutOfBounds(address)));
  if (record) {
    const known = record;
    const files = inBounds(await recordedFiles(tree, known, snapshot, site?.url));
    const folders = inBounds(tree.addressesOf('folder').filter(known.hasFolder));
    const partial = [...inBounds(tree.addressesOf('file').filter((address) => isPartial(address, tree, known)))];
    return { ...none, holds: 'own site', files, folders, partial };
  }
  const { own, doubtful } = await recogniseFiles(blog, tree, snapshot);
  const files = inBounds(own);
  await tree.load([...files].filter(isShared));
  const folders = new Set([...foldersOf(files)].filter((folder) => !isShared(folder)));
  return { ...none, holds: 'unrecorded', files, folders, doubtful };
}
