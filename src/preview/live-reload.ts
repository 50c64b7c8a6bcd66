import { setTimeout as sleep } from 'node:timers/promises';
import { createQueue } from '../base/queue.ts';
import { type Blog, pathIn } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { ownFolder } from '../blog/catalog/listing.ts';
import { statIfThere } from '../blog/disk.ts';
import { keepVersions } from '../blog/versions/keep.ts';
import { filesBelow } from '../blog/walk.ts';
import { Clients } from './clients.ts';
import { LiveSite, type Scope } from './live-site.ts';
import { pagePathOf } from './page-path.ts';
import { routesFor } from './routes.ts';
import type { RequestHandler } from './server.ts';
import { watchBlog } from './watch/watcher.ts';

export interface LiveReload {
  handle: RequestHandler;
  close(): Promise<void>;
}

/** The events of one save come within this. */
const BURST_MS = 3;
/** A file that is empty or missing is most likely being saved, and is given this long to be back. */
const SAVING_MS = 250;

const EMBEDDED = /\.(?:svg|png|jpe?g|gif|webp|avif|hei[cf]|tiff?|ico|woff2?|[ot]tf|mp[34]|webm|ogg|js)$/i;

/** Keeps a site in memory, and the browsers that show it, in step with every save. */
export async function startLiveReload(blog: Blog, scope: Scope): Promise<LiveReload> {
  const { root } = blog;
  const { focus } = scope;
  const site = new LiveSite(blog, await readCatalog(blog), scope);
  const clients = new Clients();
  const pending = new Set<string>();
  let closed = false;
  const enqueue = createQueue();
  const follow = (files: string[]) =>
    closed || watcher.cover(site.blog, [...files, ...(focus ? [focus, ownFolder(focus)] : [])]);

  /** What is in a folder that has just appeared got there before anything watched it. */
  function withContents(file: string): string[] {
    const path = pathIn(root, file);
    return statIfThere(path)?.isDirectory() ? [file, ...filesBelow(path).map((name) => `${file}/${name}`)] : [file];
  }

  async function applyPending(): Promise<void> {
    await sleep(BURST_MS);
    const isBeingSaved = (file: string) => site.catalog.headers.has(file) && !statIfThere(pathIn(root, file))?.size;
    for (let waited = 0; waited < SAVING_MS && [...pending].some(isBeingSaved); waited += 5) await sleep(5);
    // Before the files are read, so that nothing falls between the reading and the watching.
    watcher.repair();
    const changed = [...new Set([...pending].flatMap(withContents))].filter((file) => site.hasChanged(file));
    pending.clear();
    if (changed.length === 0 || closed) return;
    await site.applyChanges(changed);
    follow([]);
    const posts = changed.filter((file) => site.postIn(file));
    // After a checkout or a tag's renaming there is no one post to go to.
    const go = !focus && posts[0] && posts.length === 1 ? pagePathOf(posts[0]) : undefined;
    const any = (kind: RegExp) => changed.some((file) => kind.test(file));
    clients.announce({ go, reload: any(EMBEDDED), restyle: any(/\.css$/i) });
    // An edit session keeps the saves of its own post.
    keepVersions(
      root,
      changed.filter((file) => file !== focus && site.catalog.headers.has(file)),
    );
    await site.preparePictures();
  }

  function onChange(file: string): void {
    if (pending.size === 0) enqueue(applyPending);
    pending.add(file);
  }
  const watcher = watchBlog(root, onChange, focus);
  follow([]);
  // The editor is open already, and may have saved since the blog was read.
  if (focus) onChange(focus);
  enqueue(() => site.preparePictures());
  site.pictures.onConverted = () => clients.announce({});

  return {
    handle: routesFor({ site, clients, enqueue, follow }),
    close() {
      closed = true;
      site.pictures.close();
      clients.dismiss();
      return watcher.close();
    },
  };
}
