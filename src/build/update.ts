import { join } from 'node:path';
import { distinctProblems, type Problem } from '../base/problem.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { aliasAddress, decodeAddress } from '../post/address.ts';
import { addressOf, type Post } from '../post/post.ts';
import { THEME_FOLDER } from '../site/output.ts';
import { SETTINGS_FILE } from '../site/settings.ts';
import { selectAttachments } from './attachments/selection.ts';
import type { Bodies } from './convert/bodies.ts';
import { copierFor, noticesForDocroot } from './copying.ts';
import { unlistedAddresses } from './docroot/concealed.ts';
import type { OutputRecords } from './docroot/output-records.ts';
import { writeSite } from './docroot/writer.ts';
import { Parts } from './parts.ts';
import { dropUnusedPictures } from './pictures/clean-up.ts';
import { Pictures } from './pictures/pictures.ts';
import { PictureStore } from './pictures/store.ts';
import { authorsFiles, type BuildPlan, keyOfPage, pageRenderer, planBuild } from './plan.ts';
import { recordSite } from './site-record.ts';

export interface BuildOptions {
  full?: boolean;
  /** The absolute folder to build into, if not the docroot. */
  out?: string;
  progress?(doing: string, done: number, total: number): Promise<void> | undefined;
}

/** The blog as a rebuild has found it. */
export interface BuildContext {
  blog: Blog;
  catalog: Catalog;
  /** The posts and pages that belong in the site now. They have been converted. */
  due: Post[];
  bodies: Bodies;
  records: OutputRecords;
  /** Marks the end of a phase. */
  lap(phase: string): void;
}

export interface UpdateResult {
  plan?: BuildPlan;
  written: number;
  removed: number;
  /** How many posts and pages the site has. */
  shown: number;
  problems: Problem[];
  /** Faults in the posts just converted, which did not stop their pages. */
  warnings: Problem[];
  /** Those that showed only when the posts' pictures were made. */
  pictureWarnings: Problem[];
}

/** A post's page, its own files, its redirects, and any stylesheet that the page may be using. */
const isPartOf = (post: Post, address: string) =>
  address === addressOf(post) ||
  [post.slug, THEME_FOLDER].some((folder) => address.startsWith(`${folder}/`) && !address.includes('/.')) ||
  (post.aliases ?? []).map(aliasAddress).includes(address);

/** What each old address would lead to, were it in the site. */
const idleTargets = ({ idleLines }: BuildPlan) =>
  new Map(idleLines.map(({ address, to }) => [address, decodeAddress(to).replace(/^\//, '')]));

/** Makes the pictures that the posts lack, and adds all of theirs to the plan. */
async function addPictures(
  { blog, bodies }: BuildContext,
  plan: BuildPlan,
  shown: Post[],
  progress: BuildOptions['progress'],
) {
  const pictures = new Pictures(blog, plan, bodies);
  const posts = shown.filter((post) => pictures.hasAny(post));
  await pictures.update(posts, (done, total) => progress?.('Making pictures', done, total));
  for (const output of posts.flatMap((post) => pictures.outputsOf(post))) {
    if (!plan.outputs.has(output.address)) plan.outputs.set(output.address, output);
  }
  const { made } = PictureStore.of(blog.cache);
  const problems = posts.flatMap((post) => pictures.problemsOf(post));
  const news = problems.filter(
    ({ problem, job, isLasting }) => !isLasting || made.has(job) || bodies.converted.has(problem.file),
  );
  return {
    pictures,
    pictureWarnings: news.map(({ problem }) => problem),
    areAllMade: problems.every(({ isLasting }) => isLasting),
  };
}

/** Plans the site, and writes what is stale. */
export async function updateSite(
  context: BuildContext,
  { full = false, out, progress }: BuildOptions,
): Promise<UpdateResult> {
  const { blog, catalog, due, bodies, records, lap } = context;
  const faultOf = (post: Post) => post.problem ?? bodies.failures.get(post.file);
  // An unreadable post is shown as it last was. If that is not known, its files are at least left in place.
  const lost = new Set(due.filter((post) => faultOf(post) && (post.salvaged || !bodies.lastGood(post))));
  const visible = due.filter((post) => !lost.has(post));

  const needs = new Set(visible.flatMap((post) => bodies.conversionOf(post)?.needs ?? []));
  // CNAME and the dot files belong to the one host that the docroot is for.
  const extras = out ? authorsFiles(blog).filter(({ address }) => !/^(?:\.|CNAME$)/.test(address)) : [];
  const { withheld, notices } = await selectAttachments({ blog, catalog, shown: visible, bodies });
  const plan = planBuild(blog, catalog, visible, { needs, extras, withheld });
  // A file is named when it first goes out, and again with each change to its post.
  const news = notices.filter(
    ({ attachment: { file, owner, address } }) =>
      bodies.converted.has(owner) || (!withheld.has(file) && !records.files.last(address)),
  );
  lap('plan');

  const { pictures, pictureWarnings, areAllMade } = await addPictures(context, plan, visible, progress);
  lap('pictures');

  const wanted = lost.size > 0 ? idleTargets(plan) : new Map<string, string>();
  const parts = new Parts(blog, true);
  const [renderPage, copier] = [pageRenderer(blog, (part) => parts.textOf(part, plan, pictures)), copierFor(blog)];
  const written = await writeSite(blog, out ?? join(blog.root, DOCROOT), {
    outputs: plan.outputs,
    unlisted: unlistedAddresses(plan, plan.site),
    records,
    full,
    keyOf(output) {
      if ('render' in output) return keyOfPage(output, plan, pictures);
      return 'copyOf' in output ? catalog.hashes.of(output.copyOf) : output.hash;
    },
    async bytesOf(output) {
      if ('render' in output) return Buffer.from(await renderPage(output, (post) => pictures.bodyOf(post)));
      return 'copyOf' in output ? copier.bytesOf(output) : output.bytes();
    },
    keeps: (address) => [...lost].some((post) => isPartOf(post, address) || isPartOf(post, wanted.get(address) ?? '')),
    progress: (done, total) => progress?.('Writing', done, total),
  });
  lap('write');

  const published = catalog.posts.filter((post) => post.place !== 'drafts');
  const faults = [...published.flatMap((post) => faultOf(post) ?? []), ...plan.problems, ...written.problems];
  const shown = plan.site.posts.length + plan.site.pages.length + plan.site.unlisted.length;
  const isComplete = faults.length === 0 && !written.untidy && areAllMade;
  if (!out) recordSite(context, isComplete ? { shown } : undefined);
  const converted = visible.filter(({ file }) => bodies.converted.has(file));
  const inDocroot = await noticesForDocroot(
    blog,
    plan,
    converted.flatMap((post) => bodies.conversionOf(post) ?? []),
  );
  dropUnusedPictures(blog, catalog, bodies, visible, full);
  bodies.dropOthers();
  parts.dropOthers(plan);
  catalog.hashes.dropOthers();
  return {
    ...written,
    plan,
    shown,
    pictureWarnings,
    problems: distinctProblems(faults),
    warnings: [
      ...distinctProblems([...copier.notices, ...inDocroot]),
      ...converted.flatMap((post) => bodies.converted.get(post.file) ?? []),
      ...plan.warnings.filter(({ file }) => file === SETTINGS_FILE || bodies.converted.has(file)),
      ...news.map(({ notice }) => notice),
      ...written.warnings,
    ],
  };
}
