import { join, resolve } from 'node:path';
import { elapsed } from '../../base/clock.ts';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { underLock } from '../../blog/changes/under-lock.ts';
import { realPath } from '../../blog/disk.ts';
import { siteUrl } from '../../blog/settings/validation.ts';
import { acceptIds } from '../../build/held-ids.ts';
import type { RebuildResult } from '../../build/rebuild.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { rebuildAndReport } from '../rebuilding.ts';
import { print, tell } from '../terminal/output.ts';

function outFolder(blog: Blog, given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  const out = resolve(given);
  return realPath(out) === realPath(join(blog.root, DOCROOT)) ? undefined : out;
}

/** Rebuilds into the docroot, or else into `out` if that is a fit place. The caller holds the lock. */
async function rebuildInto(blog: Blog, out: string | undefined, invocation: Invocation): Promise<RebuildResult> {
  const full = invocation.flag('full');
  if (invocation.flag('new-ids')) acceptIds(blog);
  if (!out)
    return rebuildAndReport(blog, { full, hasOtherUrl: invocation.value('base-url') !== undefined, say: print });
  const { refuseOtherBlog, refuseOverlap } = await import('../../deploy/out-folder.ts');
  const { rememberSite } = await import('../../deploy/site-identity.ts');
  refuseOverlap(blog, out, 'build into');
  await refuseOtherBlog(blog, out);
  const rebuilt = await rebuildAndReport(blog, { out, full, say: print });
  rememberSite(blog, out);
  return rebuilt;
}

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const base = invocation.value('base-url');
  if (base !== undefined) {
    if (invocation.flag('new-ids'))
      throw usageError('--new-ids is for the address in the settings. Leave out --base-url');
    const url = siteUrl(base);
    if (!url) throw usageError(`--base-url cannot be "${base}". Write it like https://example.org/notes`);
    blog.settings.url = url;
  }
  const out = outFolder(blog, invocation.value('out'));
  const started = elapsed();
  const { timings } = await underLock(blog.root, tell, () => rebuildInto(blog, out, invocation));
  if (!invocation.flag('timings')) return;
  for (const [phase, time] of [['start', started] as const, ...timings, ['total', elapsed()] as const]) {
    print(`${phase.padEnd(8)}${time.toFixed(0).padStart(7)} ms`);
  }
}
