import { join } from 'node:path';
import { elapsed } from '../base/clock.ts';
import type { Problem } from '../base/problem.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { type Catalog, type CatalogOptions, readCatalog, saveCatalog } from '../blog/catalog/catalog.ts';
import { textsBeforeEdits } from '../blog/changes/sessions.ts';
import { unfinishedEdits, unfinishedNotice } from '../blog/changes/unfinished.ts';
import { isDue, isWaiting } from '../post/post.ts';
import { OutputRecords } from './docroot/output-records.ts';
import { digestOf } from './settled.ts';
import type { BuildContext, UpdateOptions, UpdateResult } from './update.ts';

export type RebuildOptions = UpdateOptions & Omit<CatalogOptions, 'standIns'>;

export interface RebuildResult extends UpdateResult {
  catalog: Catalog;
  /** Published posts whose time has not come. */
  waiting: number;
  draftPages: number;
  /** What is being held back until the author sees to it. Every rebuild says so. */
  heldBack: Problem[];
  /** Milliseconds, by phase. */
  timings: [string, number][];
}

/** Undefined unless the sources and the docroot are both as the last rebuild left them. */
function ifSettled({ blog, catalog, due, records }: BuildContext): UpdateResult | undefined {
  const { settled } = records;
  if (!settled || catalog.posts.some((post) => post.problem && post.place !== 'drafts')) return undefined;
  if (settled.digest !== digestOf(blog, catalog, due, settled) || !records.vouchForAll()) return undefined;
  return { converted: 0, written: 0, removed: 0, shown: settled.shown, problems: [], warnings: [] };
}

/** Brings the docroot up to date with the sources. The caller holds the lock. */
export async function rebuild(blog: Blog, options: RebuildOptions = {}): Promise<RebuildResult> {
  const timings: RebuildResult['timings'] = [];
  let mark = elapsed();
  const lap = (phase: string) => {
    timings.push([phase, elapsed() - mark]);
    mark = elapsed();
  };

  const catalog = await readCatalog(blog, { ...options, substitutes: textsBeforeEdits(blog.root) });
  const now = Date.now();
  const due = catalog.posts.filter((post) => isDue(post, now));
  const records = new OutputRecords(blog.root, options.out ?? join(blog.root, DOCROOT));
  const found = { blog, catalog, due, records, lap };
  const idle = options.full || options.touched ? undefined : ifSettled(found);
  lap('scan');

  const remade = idle ?? (await (await import('./update.ts')).updateSite(found, options));
  saveCatalog(blog, catalog, true);
  lap('save');
  return {
    ...remade,
    catalog,
    timings,
    waiting: catalog.posts.filter((post) => isWaiting(post, now)).length,
    draftPages: [...catalog.headers.values()].filter(({ header, problem }) => header.draft && !problem).length,
    heldBack: [
      ...unfinishedEdits(blog.root).map(unfinishedNotice),
      ...catalog.leftOut.filter(({ file }) => !file.startsWith('drafts/')),
    ],
  };
}
