import { join } from 'node:path';
import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { isWithin, readIfThere, realPath, statIfThere } from '../blog/disk.ts';
import { asListed } from '../blog/spelling.ts';
import { FEED, isSiteOf, readBuiltSite, SITEMAP } from './site-identity.ts';

const listedPath = (path: string) => asListed(realPath(path));

/** A site written over its own sources, or a folder around them, would destroy or republish them. */
export function refuseOverlap({ root }: Blog, folder: string, action: string): void {
  const [target, blog] = [listedPath(folder), listedPath(root)];
  const isInSources = ['drafts', 'published', 'misc', '.np'].some((name) =>
    isWithin(target, listedPath(join(blog, name))),
  );
  if (isInSources || isWithin(blog, target)) {
    throw new Refusal(`Cannot ${action} ${folder}: it overlaps the blog's own folders. Name a folder apart from them`);
  }
  if (statIfThere(folder)?.isDirectory() === false) throw new Refusal(`Cannot ${action} ${folder}: it is not a folder`);
}

/** np's list of files there is the other blog's, whose posts a rebuild would take for stale and remove. */
export async function refuseOtherBlog(blog: Blog, folder: string): Promise<void> {
  const textOf = (address: string) => readIfThere(join(folder, address))?.toString() ?? '';
  const site = readBuiltSite(textOf(FEED), textOf(SITEMAP));
  if (!site || (await isSiteOf(blog, site.traits))) return;
  throw new Refusal(
    `Cannot build into ${folder}: it holds the site of another blog, "${site.title}". Name another folder, or empty it`,
  );
}
