import { hashOf } from '../base/hash.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { signatureOf } from '../blog/cache/file-hashes.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { statIfThere } from '../blog/disk.ts';
import { readTheme } from '../blog/theme-files.ts';
import type { Post } from '../post/post.ts';

/** What a faultless rebuild leaves beside its receipts, so that the next can tell at a glance that nothing changed. */
export interface Settled {
  digest: string;
  /** The includes, images and copied files that the site was made from. */
  used: string[];
  /** The addresses in the docroot that matter but have no receipt. */
  watched: string[];
  shown: number;
  /** The docroot's folders, and what stands for their signatures. */
  folders: string[];
  foldersDigest: string;
}

/** For folders it changes when a file in one is added, removed or replaced, though not when written in place. */
export function signaturesOf({ root }: Blog, addresses: string[]): string {
  const found = addresses.map((address) => statIfThere(`${root}/${DOCROOT}/${address}`));
  return hashOf(found.map((stats) => stats && signatureOf(stats)).join());
}

/** Stands for all that the docroot is made from. */
export function digestOf(
  blog: Blog,
  catalog: Catalog,
  due: Post[],
  { used, watched }: Pick<Settled, 'used' | 'watched'>,
): string {
  const { theme, assets } = readTheme(blog.root);
  const others = [
    blog.settings,
    theme,
    [...theme.templates],
    assets,
    catalog.files,
    used.map((file) => catalog.hashes.of(file)),
    signaturesOf(blog, watched),
  ];
  return hashOf(JSON.stringify(others) + due.map(({ file, hash }) => `${file}\0${hash}`).join('\0'));
}
