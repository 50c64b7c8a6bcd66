import { elapsed } from '../base/clock.ts';
import type { Problem } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { type Catalog, readCatalog } from '../blog/catalog/catalog.ts';
import { textsBeforeEdits } from '../blog/changes/sessions.ts';
import { unfinishedEdits, unfinishedNotice } from '../blog/changes/unfinished.ts';
import { isDue, isWaiting } from '../post/post.ts';
import { Bodies } from './convert/bodies.ts';
import { outputRecords } from './docroot/output-records.ts';
import { upToDateSite } from './site-record.ts';
import type { BuildContext, BuildOptions, UpdateResult } from './update.ts';

export interface RebuildResult extends UpdateResult {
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

async function updateIfStale(context: BuildContext, options: BuildOptions): Promise<UpdateResult> {
  const { catalog, bodies } = context;
  const hasFaults = bodies.failures.size > 0 || catalog.posts.some((post) => post.problem && post.place !== 'drafts');
  const site = !(options.full || options.out || hasFaults || bodies.converted.size > 0) && upToDateSite(context);
  if (!site) return (await import('./update.ts')).updateSite(context, options);
  context.lap('compare');
  return { ...site, written: 0, removed: 0, problems: [], warnings: [], pictureWarnings: [] };
}

/** Brings the docroot up to date with the sources. The caller holds the lock. */
export async function rebuild(blog: Blog, options: BuildOptions = {}): Promise<RebuildResult> {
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
