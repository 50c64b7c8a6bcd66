import { join } from 'node:path';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { type Catalog, readCatalog, saveCatalog } from '../blog/catalog.ts';
import { textsBeforeSessions } from '../blog/sessions.ts';
import { aliasAddress } from '../post/address.ts';
import { hashOf } from '../post/hash.ts';
import { addressOf, type Post } from '../post/post.ts';
import { describeProblem, type Problem } from '../post/problem.ts';
import type { Output } from '../site/output.ts';
import { THEME_FOLDER } from '../site/theme.ts';
import { assemble, authorsFiles, isDue, pageMaker } from './assemble.ts';
import { Bodies } from './bodies.ts';
import { type Delivered, deliver } from './docroot.ts';

export interface RebuildOptions {
  full?: boolean;
  /** The absolute folder to build into, if not the docroot. */
  out?: string;
  /** An earlier look at the blog by this command, which spares reading the index again. */
  previous?: Catalog;
  progress?(doing: string, done: number, total: number): Promise<void> | undefined;
}

export interface Rebuilt extends Delivered {
  catalog: Catalog;
  bodies: Bodies;
  converted: number;
  /** How many posts and pages the site has. */
  shown: number;
  /** Published posts whose time has not come. */
  waiting: number;
  /** Faults in the posts just converted, which did not stop their pages. */
  warnings: Problem[];
  /** Milliseconds, by phase. */
  timings: [string, number][];
}

export const distinctProblems = (problems: Problem[]) => [
  ...new Map(problems.map((problem) => [describeProblem(problem), problem])).values(),
];

/** A post's page, its own files, its redirects, and any stylesheet that the page may be using. */
const isPartOf = (post: Post, address: string) =>
  address === addressOf(post) ||
  [post.slug, THEME_FOLDER].some((folder) => address.startsWith(`${folder}/`)) ||
  (post.aliases ?? []).map(aliasAddress).includes(address);

/** Brings the docroot up to date with the sources. The caller holds the lock. */
export async function rebuild(
  blog: Blog,
  { full = false, out, previous, progress }: RebuildOptions = {},
): Promise<Rebuilt> {
  const timings: Rebuilt['timings'] = [];
  let mark = performance.now();
  const lap = (phase: string) => {
    timings.push([phase, performance.now() - mark]);
    mark = performance.now();
  };

  const catalog = await readCatalog(blog, { standIns: textsBeforeSessions(blog.root), previous });
  const now = Date.now();
  const published = catalog.posts.filter((post) => post.place !== 'drafts');
  const due = published.filter((post) => isDue(post, now));
  lap('scan');

  const bodies = new Bodies(blog, catalog, true);
  await bodies.update(due, full, (done, total) => progress?.('Converting', done, total));
  const faultOf = (post: Post) => post.problem ?? bodies.failures.get(post.file);
  // An unreadable post is shown as it last was. If that is not known, its files are at least left in place.
  const lost = new Set(due.filter((post) => faultOf(post) && (post.salvaged || !bodies.lastGood(post))));
  const shown = due.filter((post) => !lost.has(post));
  lap('convert');

  const needs = new Set(shown.flatMap((post) => bodies.conversionOf(post)?.needs ?? []));
  // CNAME and the dot files belong to the one host that the docroot is for.
  const extras = out ? authorsFiles(blog).filter(({ address }) => !/^(?:\.|CNAME$)/.test(address)) : [];
  const { outputs, problems, version, site } = assemble(blog, catalog, shown, { needs, extras });
  lap('plan');

  const makePage = pageMaker(blog);
  const delivered = await deliver(blog, out ?? join(blog.root, DOCROOT), {
    outputs,
    full,
    keyOf(output: Output) {
      if ('copyOf' in output) return catalog.fingerprints.of(output.copyOf);
      let inputs = version + output.inputs;
      for (const post of output.shows) inputs += bodies.conversionOf(post)?.version;
      return hashOf(inputs);
    },
    render: (output) => makePage(output, (post) => bodies.of(post)),
    keeps: (address) => [...lost].some((post) => isPartOf(post, address)),
    progress: (done, total) => progress?.('Writing', done, total),
  });
  lap('write');

  bodies.save();
  saveCatalog(blog, catalog, true);
  lap('save');
  const justConverted = shown.filter((post) => bodies.converted.has(post.file));
  return {
    ...delivered,
    catalog,
    bodies,
    problems: distinctProblems([
      ...published.flatMap((post) => faultOf(post) ?? []),
      ...problems,
      ...delivered.problems,
    ]),
    warnings: justConverted.flatMap((post) => bodies.conversionOf(post)?.warnings ?? []),
    converted: bodies.converted.size,
    shown: site.posts.length + site.pages.length,
    waiting: published.length - due.length,
    timings,
  };
}
