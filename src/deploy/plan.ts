// Decides what a deploy changes at a host, or refuses it. Nothing is written here.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folded } from '../base/folded.ts';
import { foldersAbove } from '../post/address.ts';
import type { Changes, Host } from './hosts/host.ts';
import type { Ownership } from './ownership.ts';
import { type PathConflict, refusePathConflicts } from './path-conflicts.ts';
import { isOutOfBounds, RECORD, recordText } from './record.ts';
import { FEED, readBuiltSite } from './site-identity.ts';
import type { Snapshot } from './snapshot.ts';

export interface Plan {
  sent: string[];
  /** np's own. A folder's address ends with a slash. */
  deleted: string[];
  /** Someone else's, which `--take-over` replaces. */
  replaced: string[];
  /** np's own, which a web server could not read. */
  unreadable: string[];
  /** Undefined if there is nothing to write, not even the record. */
  changes: Changes | undefined;
}

const TOP_LISTS = /^(?:index\.html|feed\.xml|sitemap[^/]*\.xml)$/;
const LISTS = /^(?:tags|archive)\//;

/** What a file links to arrives before it: pictures and styles, new pages, other pages and lists, then the home page. */
function inBatches(sent: string[], isNew: (address: string) => boolean): string[][] {
  const rankOf = (address: string) => {
    if (TOP_LISTS.test(address)) return 3;
    if (LISTS.test(address)) return 2;
    if (!/\.html?$/i.test(address)) return 0;
    return isNew(address) ? 1 : 2;
  };
  return [0, 1, 2, 3].map((rank) => sent.filter((file) => rankOf(file) === rank)).filter(({ length }) => length > 0);
}

/** np's files that the site no longer has, and its folders that are left with nothing in them. */
function staleIn({ tree, files, folders, partial }: Ownership, snapshot: Snapshot): string[] {
  const staleFiles = [...files].filter((address) => !snapshot.files.has(address)).sort();
  const isStale = (folder: string) => folders.has(folder) && tree.entered.has(folder) && !snapshot.folders.has(folder);
  const going = new Set([...staleFiles, ...partial]);
  const staying = [...tree.entries.keys()].filter((address) => !going.has(address) && !isStale(address));
  const occupied = new Set(staying.flatMap(foldersAbove));
  const staleFolders = [...folders].filter((folder) => isStale(folder) && !occupied.has(folder));
  const innerFirst = staleFolders.sort().reverse();
  return [...staleFiles, ...innerFirst.map((folder) => `${folder}/`)];
}

/** Where the host has one kind of thing and the site another. */
function clashesIn({ tree }: Ownership, snapshot: Snapshot): PathConflict[] {
  const clash = (address: string, wanted: PathConflict['wanted']) => {
    const found = tree.entries.get(address)?.kind ?? wanted;
    return found === wanted ? [] : { address, found, wanted };
  };
  return [
    ...[...snapshot.folders].flatMap((address) => clash(address, 'folder')),
    ...[RECORD, ...snapshot.files.keys()].flatMap((address) => clash(address, 'file')),
  ];
}

/** Which of np's stale files must go before the site can arrive, and what of someone else's would have to. */
function roomFor(snapshot: Snapshot, ownership: Ownership, stale: string[]) {
  const nameOf = (address: string) => address.replace(/\/$/, '');
  const needed = new Set([...snapshot.files.keys(), ...snapshot.folders].map(folded));
  const isNeeded = (name: string) => !snapshot.folders.has(name) && needed.has(folded(name));
  const own = stale.filter((file) => needed.has(folded(nameOf(file))) || foldersAbove(file).some(isNeeded));
  const ownNames = new Set(own.map(nameOf));
  const clashes = clashesIn(ownership, snapshot).filter(({ address }) => !ownNames.has(address));
  const freed = new Set([...ownNames, ...clashes.map(({ address }) => address)]);
  const freedAlike = new Set([...freed].map(folded));
  const isFree = (name: string) => (ownership.tree.entries.has(name) ? freed.has(name) : freedAlike.has(folded(name)));
  return { own, clashes, isFreed: (address: string) => [address, ...foldersAbove(address)].some(isFree) };
}

/** `files` and `folders` are those that will be np's once the deploy is done. */
function recordsFor(snapshot: Snapshot, ownership: Ownership, files: string[], folders: string[]) {
  const inSite = (address: string): Buffer[] =>
    snapshot.files.has(address) ? [readFileSync(join(snapshot.folder, address))] : [];
  const traits = readBuiltSite(inSite(FEED).join(''))?.traits ?? [];
  return {
    recordAfter: recordText({ isFinished: true, traits, files, folders, versionsOf: inSite }),
    recordDuring: recordText({
      isFinished: false,
      traits,
      files: [...files, ...ownership.files],
      folders: [...folders, ...ownership.folders],
      versionsOf: (address) => inSite(address).concat(ownership.tree.bytesOf(address) ?? []),
    }),
  };
}

export async function planDeploy(
  host: Host,
  ownership: Ownership,
  snapshot: Snapshot,
  takeOver: boolean,
): Promise<Plan> {
  const { tree, partial } = ownership;
  const wanted = [...snapshot.files.keys()].sort();
  const deleted = staleIn(ownership, snapshot);
  const { own: deletedFirst, clashes, isFreed } = roomFor(snapshot, ownership, deleted);

  const differences = await host.compare(wanted.filter((address) => !isFreed(address)));
  const isNew = (address: string) => isFreed(address) || differences.get(address) === 'new';
  const isSame = (address: string) => snapshot.files.has(address) && !isFreed(address) && !differences.has(address);
  const sent = wanted.filter((address) => !isSame(address));
  const conflicts = sent
    .filter((address) => !isNew(address) && !ownership.files.has(address))
    .map((address): PathConflict => ({ address, found: 'file', wanted: 'file' }))
    .concat(clashes);
  refusePathConflicts({ host, ownership, conflicts, isSame, takeOver });

  // Someone else's file that happens to equal the site's stays theirs.
  const isOwn = (address: string) => ownership.files.has(address) || ownership.holds === 'unrecorded';
  const files = wanted.filter((address) => !isOutOfBounds(address) && (!isSame(address) || isOwn(address)));
  const made = [...snapshot.folders].filter((folder) => tree.entries.get(folder)?.kind !== 'folder');
  const kept = [...snapshot.folders].filter((folder) => ownership.folders.has(folder));
  const lacks = (bits: number) => (address: string) => ((tree.entries.get(address)?.mode ?? bits) & bits) !== bits;
  const unreadable = [...kept.filter(lacks(0o555)), ...files.filter(isSame).filter(lacks(0o444))];

  const cleared = new Set([...partial, ...deletedFirst, ...clashes.map(({ address }) => address)]);
  const changes = {
    ...recordsFor(snapshot, ownership, files, [...made, ...kept]),
    cleared: [...cleared],
    prepared: [...made, ...unreadable],
    batches: inBatches(sent, isNew),
    removed: deleted.filter((address) => !cleared.has(address)),
  };
  const work = sent.length + deleted.length + unreadable.length + partial.length;
  const isIdle = work === 0 && changes.recordAfter === tree.textOf(RECORD);
  const replaced = conflicts.map(({ address }) => address);
  return { sent, deleted, replaced, unreadable, changes: isIdle ? undefined : changes };
}
