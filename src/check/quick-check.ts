// The part of a check that is quick at any size of blog.
import type { Blog } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import type { Bodies } from '../build/convert/bodies.ts';
import type { BuildOptions } from '../build/update.ts';
import { isDraft } from '../post/post.ts';
import type { Finding } from './check.ts';

export interface QuickCheck {
  findings: Finding[];
  /** How many posts and pages were checked no further than their headers. */
  unchecked: number;
}

/** The errors of a check, and the files that are left out. A fault in a draft's text is no error. */
export async function quickCheck(
  _blog: Blog,
  catalog: Catalog,
  _bodies: Bodies,
  _progress: NonNullable<BuildOptions['progress']>,
): Promise<QuickCheck> {
  const findings = [
    ...catalog.posts.flatMap(({ problem }): Finding[] =>
      problem ? [{ ...problem, kind: 'header', severity: 'error' }] : [],
    ),
    ...catalog.leftOut.map((notice): Finding => ({ ...notice, kind: 'file', severity: 'hint' })),
  ];
  const readable = catalog.posts.filter((post) => !post.problem && !isDraft(post));
  return { findings, unchecked: readable.length };
}
