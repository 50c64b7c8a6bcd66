import { join } from 'node:path';
import type { Blog } from '../blog/blog.ts';
import { isWithin, realPath, statIfThere } from '../blog/disk.ts';
import { Refusal } from '../post/problem.ts';

/** A site written over its own sources, or a folder around them, would destroy or republish them. */
export function refuseOverlap({ root }: Blog, folder: string, action: string): void {
  const [target, blog] = [realPath(folder), realPath(root)];
  const isInSources = ['drafts', 'published', 'misc', '.np'].some((name) =>
    isWithin(target, realPath(join(blog, name))),
  );
  if (isInSources || isWithin(blog, target)) {
    throw new Refusal(`Cannot ${action} ${folder}: it overlaps the blog's own folders. Name a folder apart from them`);
  }
  if (statIfThere(folder)?.isDirectory() === false) throw new Refusal(`Cannot ${action} ${folder}: it is not a folder`);
}
