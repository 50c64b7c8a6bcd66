import { elapsed } from '../base/clock.ts';
import type { Problem } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { type Catalog, readCatalog } from '../blog/catalog/catalog.ts';
import { textsBeforeEdits } from '../blog/changes/sessions.ts';
import { unfinishedEdits, unfinishedNotice } from '../blog/changes/unfinished.ts';
import { isDue, isWaiting } from '../post/post.ts';
import { Bodies } from './convert/bodies.ts';
import { outputRecords } from './docroot/output-records.ts';
import { dropNotedIds, notedChangeOfIds, noteHeldIds } from './held-ids.ts';
import { upToDateSite } from './site-record.ts';
import type { BuildContext, BuildOptions, UpdateResult } from './update.ts';

interface Updated extends UpdateResult {
  /** Set while the docroot's feeds have other ids than subscribers may hold. */
  changedIds?: Problem;
}

export interface RebuildResult extends Updated {
  catalog: Catalog;
  bodies: Bodies;
  converted: number;
  /** Published posts whose time has not come. */
  waiting: number;
  draftPages: number;
  /** What is being held back until the author sees to it. Every rebuild says so. */
  heldBack: Problem[];
  /** Milliseconds, by phase. */
  timings: [string, number][];
}

export interface RebuildOptions extends BuildOptions {
  /** The address is not the one in the settings, and is for this build only. */
  hasOtherUrl?: boolean;
}

async function update(context: BuildContext, options: RebuildOptions): Promise<Updated> {
  const { blog, due } = context;
  const { updateSite } = await import('./update.ts');
  if (options.out) return updateSite(context, options);
  const changedIds = noteHeldIds(blog, due, options.hasOtherUrl);
  const updated = await updateSite(context, options);
  if (!changedIds && !options.hasOtherUrl) dropNotedIds(blog, due);
  return { ...updated, changedIds };
}

async function updateIfStale(context: BuildContext, options: RebuildOptions): Promise<Updated> {
  const { blog, catalog, due, bodies } = context;
  const hasFaults = bodies.failures.size > 0 || catalog.posts.some((post) => post.problem && post.place !== 'drafts');
  const site = !(options.full || options.out || hasFaults || bodies.converted.size > 0) && upToDateSite(context);
  if (!site) return update(context, options);
  context.lap('compare');
  const changedIds = options.hasOtherUrl ? undefined : notedChangeOfIds(blog, due);
  return { ...site, changedIds, written: 0, removed: 0, problems: [], warnings: [], pictureWarnings: [] };
}

/** Brings the docroot up to date with the sources. The caller holds the lock. */
export async function rebuild(blog: Blog, options: RebuildOptions = {}): Promise<RebuildResult> {
  const timings: RebuildResult['timings'] = [];
  let mark = elapsed();
  const lap = (phase: string) => {
    timings.push([phase, elapsed() - mark]);
    mark = elapsed();
  };

  const catalog = await readCatalog(blog, { substitutes: textsBeforeEdits(blog.root) });
  const now = Date.now();
  const due = catalog.posts.filter((post) => isDue(post, now));
  lap('scan');

  const bodies = new Bodies(blog, catalog, true, (post) => isDue(post, now));
  await bodies.update(due, options.full, (done, total) => options.progress?.('Converting', done, total));
  lap('convert');

  const records = outputRecords(blog, options.out);
  const updated = await updateIfStale({ blog, catalog, due, bodies, records, lap }, options);
  blog.cache.save();
  lap('save');
  return {
    ...updated,
    catalog,
    bodies,
    timings,
    converted: bodies.converted.size,
    waiting: catalog.posts.filter((post) => isWaiting(post, now)).length,
    draftPages: [...catalog.headers.values()].filter(({ header, problem }) => header.draft && !problem).length,
    heldBack: [
      ...unfinishedEdits(blog.root).map(unfinishedNotice),
      ...catalog.leftOut.filter(({ file }) => !file.startsWith('drafts/')),
    ],
  };
}
