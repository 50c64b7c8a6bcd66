import { posix } from 'node:path';
import type { Blog } from '../blog/blog.ts';
import { isSource } from '../blog/catalog/listing.ts';
import { isGeneratorSource } from './addresses/static-files.ts';
import type { Attachments } from './attachments.ts';
import type { ImportedPost } from './destinations.ts';
import { pathBelow } from './read/files.ts';
import type { OldSite } from './read/site.ts';
import { SKIPPED } from './skip-reasons.ts';

const UNCLAIMED = new Set<string>([SKIPPED.unused, SKIPPED.part, SKIPPED.bare]);

/** All that lies in a post's own folder was public, so it comes along even if the text does not name it. */
export function copyBundles(
  blog: Blog,
  site: OldSite,
  posts: ImportedPost[],
  attachments: Attachments,
  skipped: Map<string, string>,
): void {
  if (site.generator.content?.isPrivate) return;
  const unclaimed = [...skipped].flatMap(([file, reason]) => (UNCLAIMED.has(reason) ? [file] : []));
  const owners = new Map(posts.map((post) => [post.bundle, post]));
  const folders = new Set(posts.map(({ file }) => posix.dirname(file)));
  const copies = new Set([...attachments.copies.values()].map(({ from }) => from));
  for (const file of unclaimed) {
    let folder = posix.dirname(file);
    while (!owners.has(folder) && !folders.has(folder) && /[^./]/.test(posix.basename(folder)))
      folder = posix.dirname(folder);
    const owner = owners.get(folder);
    if (!owner || copies.has(file) || !site.canCopy(file) || (owner.place === 'pages' && isSource(blog, file)))
      continue;
    // A source was not served, and this blog would serve it.
    if (blog.settings.attachments !== 'used' && owner.place !== 'drafts' && isGeneratorSource(site, file)) continue;
    attachments.copyToPost(owner, pathBelow(folder, file) ?? file, file);
  }
}
