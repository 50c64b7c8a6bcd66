import { type FSWatcher, watch as watchFolder } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { watch } from 'chokidar';
import { type Blog, PAGES } from '../blog/blog.ts';
import { ifPossible, statIfThere } from '../blog/disk.ts';
import { isLitter } from '../blog/leftovers.ts';
import { sourceFolders } from '../blog/listing.ts';

const TREES = ['misc', PAGES];

export interface Watcher {
  /** Watches the folders that the blog has now, and further files or folders with all that is below them. */
  cover(blog: Blog, more?: string[]): void;
  close(): Promise<void>;
}

/**
 * chokidar follows the theme, the pages and whatever is on show, through links and replacing saves. It stats a whole
 * folder at each change, so the folders of posts, which may hold thousands, each get one plain watch instead.
 */
export function watchBlog(root: string, hear: (file: string) => void): Watcher {
  const started = Date.now();
  const deep = watch([], { alwaysStat: true, atomic: false, ignored: (path) => isLitter(basename(path)) });
  // chokidar takes a moment to start on a path, so what it finds there counts as a change if it is that recent.
  deep.on('all', (event, path, stats) => {
    if (!event.startsWith('add') || !stats || stats.ctimeMs >= started) hear(relative(root, path));
  });
  deep.on('error', () => undefined);
  const followed = new Set<string>();
  const flat = new Map<string, { inode: number; watcher: FSWatcher }>();

  function watchFlat(folder: string, matters: (file: string) => boolean): void {
    const inode = statIfThere(join(root, folder))?.ino;
    if (flat.get(folder)?.inode === inode) return;
    flat.get(folder)?.watcher.close();
    flat.delete(folder);
    if (inode === undefined) return;
    ifPossible(() => {
      const watcher = watchFolder(join(root, folder), (_event, name) => {
        if (name && !name.startsWith('.') && !isLitter(name) && matters(join(folder, name))) hear(join(folder, name));
      });
      flat.set(folder, { inode, watcher: watcher.on('error', () => undefined) });
    });
  }

  return {
    cover(blog, more = []) {
      const folders = [...sourceFolders(blog, 'drafts'), ...sourceFolders(blog, 'published')];
      const known = ['drafts', 'published', ...folders, ...TREES];
      for (const folder of ['', 'drafts', 'published']) watchFlat(folder, (file) => known.includes(file));
      for (const folder of folders) watchFlat(folder, () => true);
      const fresh = [...TREES, ...more].filter((file) => !followed.has(file) && statIfThere(join(root, file)));
      for (const file of fresh) followed.add(file);
      if (fresh.length > 0) deep.add(fresh.map((file) => join(root, file)));
    },
    close() {
      for (const { watcher } of flat.values()) watcher.close();
      return deep.close();
    },
  };
}
