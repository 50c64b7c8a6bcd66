import { join, resolve } from 'node:path';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { realPath } from '../../blog/disk.ts';
import { exclusively } from '../../blog/recovery.ts';
import { siteUrl } from '../../blog/settings-rules.ts';
import { elapsed } from '../../build/clock.ts';
import { refuseOverlap } from '../../build/out-folder.ts';
import { type Invocation, misuse, openBlog } from '../invocation.ts';
import { rebuildAloud } from '../rebuilding.ts';
import { print, tell } from '../terminal.ts';

function outFolder(blog: Blog, given: string | undefined): string | undefined {
  if (given === undefined) return undefined;
  const out = resolve(given);
  if (realPath(out) === realPath(join(blog.root, DOCROOT))) return undefined;
  refuseOverlap(blog, out, 'build into');
  return out;
}

export async function run(invocation: Invocation): Promise<void> {
  const blog = await openBlog(invocation);
  const base = invocation.value('base-url');
  if (base !== undefined) {
    const url = siteUrl(base);
    if (!url) throw misuse(`--base-url cannot be "${base}". Write it like https://example.org/notes`);
    blog.settings.url = url;
  }
  const options = { out: outFolder(blog, invocation.value('out')), full: invocation.flag('full'), say: print };
  const started = elapsed();
  const { timings } = await exclusively(blog.root, tell, () => rebuildAloud(blog, options));
  if (!invocation.flag('timings')) return;
  for (const [phase, time] of [['start', started] as const, ...timings, ['total', elapsed()] as const]) {
    print(`${phase.padEnd(8)}${time.toFixed(0).padStart(7)} ms`);
  }
}
