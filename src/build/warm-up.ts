import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Blog } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { Bodies } from './convert/bodies.ts';
import { outputRecords } from './docroot/output-records.ts';
import { planWithDrafts } from './draft-plan.ts';
import { Pictures } from './pictures/pictures.ts';
import { keyOfPage, renderOutput } from './plan.ts';

const MOST_PAGES = 30;

/**
 * Goes through the publishing of a source in memory, and throws the result away. The real thing then finds its code
 * loaded and compiled, and the cache read. Nothing depends on this having run.
 */
export async function warmUp(blog: Blog, source: string, until: AbortSignal): Promise<void> {
  await import('./update.ts');
  const catalog = await readCatalog(blog);
  const bodies = new Bodies(blog, catalog, false);
  await bodies.update(catalog.posts.filter(({ file }) => file === source));
  const plan = planWithDrafts(blog, catalog, ({ file }) => file === source);
  const pictures = new Pictures(blog, plan, bodies);
  const { files } = outputRecords(blog);
  const stale = [...plan.outputs.values()]
    .flatMap((output) => ('render' in output && !output.parts ? output : []))
    .filter((page) => !files.get(page.address, keyOfPage(page, plan, pictures)));
  for (const page of stale.slice(0, MOST_PAGES)) {
    await nextTurn(undefined, { signal: until });
    if (page.shows.every((post) => bodies.lastGood(post))) await renderOutput(page, (post) => pictures.bodyOf(post));
  }
}
