import type { Problem } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { lineOfRedirect, REDIRECTS_FILE } from '../blog/redirects.ts';
import type { Plan } from '../site/plan.ts';

const MOST_NAMED = 5;

/** An import as drafts leaves many such lines, so only the first are named. */
export function idleRedirects({ root }: Blog, { idleLines }: Plan): Problem[] {
  const named = idleLines.slice(0, MOST_NAMED).map((idle) => ({
    file: REDIRECTS_FILE,
    line: lineOfRedirect(root, idle),
    cause: `${idle.from} is dead, as the site has no listed page, feed or file for "${idle.to}"`,
    fix: 'Publish that, or correct the line',
  }));
  const more = idleLines.length - named.length;
  const cause = `${more} more ${more === 1 ? 'line leads' : 'lines lead'} nowhere`;
  return more > 0 ? [...named, { file: REDIRECTS_FILE, cause }] : named;
}
