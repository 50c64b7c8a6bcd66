// The part of a check that is quick at any size of blog.
import { distinctProblems, problemIn, Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { statIfThere } from '../blog/disk.ts';
import { REDIRECTS_FILE } from '../blog/redirects.ts';
import type { Bodies } from '../build/convert/bodies.ts';
import type { BuildOptions } from '../build/update.ts';
import { isDraft, type Post } from '../post/post.ts';
import { checkSources, type Finding, idFindings } from './check.ts';

const MOST_CHECKED = 500;
const MOST_CONVERTED = 100;

export interface QuickCheck {
  findings: Finding[];
  /** How many posts and pages were checked no further than their headers. */
  unchecked: number;
}

/** Those that were saved last, but for any that it would take too long to convert. */
function worthChecking(posts: Post[], catalog: Catalog, bodies: Bodies): Post[] {
  const recent = posts
    .map((post) => ({ post, saved: statIfThere(catalog.pathOf(post.file))?.mtimeMs ?? 0 }))
    .sort((a, b) => b.saved - a.saved)
    .slice(0, MOST_CHECKED)
    .map(({ post }) => post);
  const tooMany = new Set(recent.filter((post) => !bodies.isUpToDate(post)).slice(MOST_CONVERTED));
  return recent.filter((post) => !tooMany.has(post));
}

/** The errors of a check, the files that are left out, and changed feed ids. A fault in a draft's text is no error. */
export async function quickCheck(
  blog: Blog,
  catalog: Catalog,
  bodies: Bodies,
  progress: NonNullable<BuildOptions['progress']>,
): Promise<QuickCheck> {
  const findings = [
    ...catalog.posts.flatMap(({ problem }): Finding[] =>
      problem ? [{ ...problem, kind: 'header', severity: 'error' }] : [],
    ),
    ...catalog.leftOut.map((notice): Finding => ({ ...notice, kind: 'file', severity: 'hint' })),
    ...idFindings(blog, catalog),
  ];
  const readable = catalog.posts.filter((post) => !post.problem && !isDraft(post));
  const posts = worthChecking(readable, catalog, bodies);
  await bodies.update(posts, false, (done, total) => progress('Converting', done, total));
  try {
    const checked = await checkSources(blog, catalog, bodies, posts, progress);
    findings.push(...checked.findings.filter(({ severity }) => severity === 'error'));
    return { findings: distinctProblems(findings), unchecked: readable.length - posts.length };
  } catch (error) {
    // No site can be planned with a template or redirects that cannot be read.
    if (!(error instanceof Refusal)) throw error;
    const problem = problemIn('misc', error);
    findings.push({ ...problem, kind: problem.file === REDIRECTS_FILE ? 'address' : 'template', severity: 'error' });
    return { findings, unchecked: readable.length };
  }
}
