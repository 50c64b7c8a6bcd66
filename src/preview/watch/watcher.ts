import { type FSWatcher, watch } from 'node:fs';
import { basename, join } from 'node:path';
import { type Blog, PAGES } from '../../blog/blog.ts';
import { sourceFolders } from '../../blog/catalog/listing.ts';
import { ifPossible, statIfThere } from '../../blog/disk.ts';
import { isIgnored } from '../../blog/ignored-files.ts';
import { givesEvents } from './file-systems.ts';
import { Poller } from './poller.ts';
import { TreeWatcher } from './tree-watcher.ts';

const TREES = ['misc', PAGES];
/** Of their entries only the folders that hold sources matter. */
const PARENTS = ['', 'drafts', 'published'];
/** No event tells that a linked folder is back, or the blog's own, so they are looked for this often. */
const REPAIR_MS = 500;

export interface Watcher {
  /** Watches the folders that the blog has now, and further files or folders with all that is below them. */
  cover(blog: Blog, more?: string[]): void;
  /** Watches anew whatever has been replaced, and reports it as changed. */
  repair(): void;
  close(): Promise<void>;
}

/**
 * chokidar follows the theme, the pages and whatever is on show. It stats a whole folder at each change, so the folders
 * of posts, which may hold thousands, each get one plain watch instead. Where events may not come, all of it is polled
 * as well. The post being edited, `focus`, always is, as that costs next to nothing.
 */
export function watchBlog(root: string, onChange: (file: string) => void, focus?: string): Watcher {
  const poller = new Poller(root, onChange, focus);
  const poll = poller.pollAll;
  const trees = new TreeWatcher(root, onChange, poll);
  const flat = new Map<string, { inode: number; watcher: FSWatcher }>();
  /** A new folder often gets the inode of the one just removed, so only an event tells that it is another. */
  const replaced = new Set<string>();
  let postFolders: string[] = [];
  let closed = false;

  function pollIfSilent(files: string[]): void {
    if (!files.every((file) => givesEvents(join(root, file)))) poll();
  }

  function onEvent(folder: string, event: string, name: string | null): void {
    // Node does not promise a name.
    if (!name) {
      if (postFolders.includes(folder)) onChange(folder);
      return;
    }
    const file = join(folder, name);
    // Linux reports a folder's own removal or renaming under its name. On a Mac, `repair` finds a new inode.
    const isItself = event === 'rename' && name === basename(join(root, folder));
    if (isItself) replaced.add(folder);
    if (name.startsWith('.') || isIgnored(name)) return;
    if (isItself || !PARENTS.includes(folder) || [...PARENTS, ...postFolders, ...TREES].includes(file)) onChange(file);
  }

  /** Whether the folder is another than the one that was watched. */
  function watchFlat(folder: string): boolean {
    const inode = statIfThere(join(root, folder))?.ino;
    const was = flat.get(folder);
    if (!replaced.delete(folder) && was?.inode === inode) return false;
    was?.watcher.close();
    flat.delete(folder);
    if (inode === undefined) return true;
    pollIfSilent([folder]);
    try {
      const watcher = watch(join(root, folder), (event, name) => onEvent(folder, event, name));
      flat.set(folder, { inode, watcher: watcher.on('error', poll) });
    } catch {
      poll();
    }
    return was !== undefined || flat.has(folder);
  }

  function repair(): void {
    if (closed) return;
    const renewed = [...PARENTS, ...postFolders].filter(watchFlat);
    trees.repair(renewed.length > 0);
    pollIfSilent(trees.follow(TREES));
    for (const folder of renewed) for (const file of folder ? [folder] : TREES) onChange(file);
  }
  const timer = setInterval(() => ifPossible(repair), REPAIR_MS).unref();

  return {
    cover(blog, more = []) {
      const known = postFolders.length > 0 ? [...PARENTS, ...postFolders] : [];
      postFolders = [...sourceFolders(blog, 'drafts'), ...sourceFolders(blog, 'published')];
      for (const folder of [...PARENTS, ...postFolders]) if (!known.includes(folder)) watchFlat(folder);
      poller.cover(postFolders, [...TREES, ...more]);
      pollIfSilent(trees.follow([...TREES, ...more]));
    },
    repair,
    close() {
      closed = true;
      clearInterval(timer);
      poller.close();
      for (const { watcher } of flat.values()) watcher.close();
      return trees.close();
    },
  };
}
