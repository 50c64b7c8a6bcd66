import { type Blog, DOCROOT } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog.ts';
import { statIfThere } from '../blog/disk.ts';
import { signatureOf } from '../blog/fingerprints.ts';
import { readTheme } from '../blog/theme-files.ts';
import { hashOf } from '../post/hash.ts';
import type { Post } from '../post/post.ts';

/** What a faultless rebuild leaves beside its receipts, so that the next can tell at a glance that nothing changed. */
export interface Settled {
  digest: string;
  /** The includes, images and copied files that the site was made from. */
  used: string[];
  /** The addresses in the docroot that matter but have no receipt. */
  watched: string[];
  shown: number;
}

/** Stands for all that the docroot is made from. */
export function digestOf(
  blog: Blog,
  catalog: Catalog,
  due: Post[],
  { used, watched }: Pick<Settled, 'used' | 'watched'>,
): string {
  const { theme, assets } = readTheme(blog.root);
  const signatures = watched
    .map((address) => statIfThere(`${blog.root}/${DOCROOT}/${address}`))
    .map((stats) => stats && signatureOf(stats));
  const others = [
    blog.settings,
    theme,
    [...theme.templates],
    assets,
    catalog.files,
    used.map((file) => catalog.fingerprints.of(file)),
    signatures,
  ];
  return hashOf(JSON.stringify(others) + due.map(({ file, hash }) => `${file}\0${hash}`).join('\0'));
}
