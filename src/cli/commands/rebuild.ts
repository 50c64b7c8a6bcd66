import { join, resolve } from 'node:path';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { realPath } from '../../blog/disk.ts';
import { exclusively } from '../../blog/recovery.ts';
import { siteUrl } from '../../blog/settings-rules.ts';
import { elapsed } from '../../build/clock.ts';
import type { Rebuilt } from '../../build/rebuild.ts';
import { type Invocation, misuse, openBlog } from '../invocation.ts';
import { rebuildAloud } from '../rebuilding.ts';
import { print, tell } from '../terminal.ts';

function outFolder(blog: Blog, given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  const out = resolve(given);
  return realPath(out) === realPath(join(blog.root, DOCROOT)) ? undefined : out;
}

/** Rebuilds into the docroot, or else into `out` if that is a fit place. The caller holds the lock. */
async function rebuildInto(blog: Blog, out: string | undefined, full: boolean): Promise<Rebuilt> {
  if (!out) return rebuildAloud(blog, { full, say: print });
  const { refuseOtherBlog, refuseOverlap } = await import('../../build/out-folder.ts');
  const { rememberSite } = await import('../../build/site-identity.ts');
  refuseOverlap(blog, out, 'build into');
  await refuseOtherBlog(blog, out);
  const rebuilt = await rebuildAloud(blog, { out, full, say: print });
  rememberSite(blog, out);
  return rebuilt;
}

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const base = invocation.value('base-url');
  if (base !== undefined) {
    const url = siteUrl(base);
    if (!url) throw misuse(`--base-url cannot be "${base}". Write it like https://example.org/notes`);
    blog.settings.url = url;
  }
  const out = outFolder(blog, invocation.value('out'));
  const started = elapsed();
  const { timings } = await exclusively(blog.root, tell, () => rebuildInto(blog, out, invocation.flag('full')));
  if (!invocation.flag('timings')) return;
  for (const [phase, time] of [['start', started] as const, ...timings, ['total', elapsed()] as const]) {
    print(`${phase.padEnd(8)}${time.toFixed(0).padStart(7)} ms`);
  }
}
