import { join } from 'node:path';
import { hashOf } from '../base/hash.ts';
import { distinctProblems, type Problem } from '../base/problem.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { TEMPORARY } from '../blog/disk.ts';
import { aliasAddress } from '../post/address.ts';
import { addressOf, type Post } from '../post/post.ts';
import { type Output, THEME_FOLDER } from '../site/output.ts';
import { selectAttachments } from './attachments/selection.ts';
import { Bodies } from './convert/bodies.ts';
import { MANIFEST } from './docroot/manifest.ts';
import type { OutputRecords } from './docroot/output-records.ts';
import { writeSite } from './docroot/writer.ts';
import { authorsFiles, type BuildPlan, pageRenderer, planBuild } from './plan.ts';
import { digestOf, signaturesOf } from './settled.ts';

export interface UpdateOptions {
  full?: boolean;
  /** The absolute folder to build into, if not the docroot. */
  out?: string;
  /** Take the receipts at their word if no folder of the docroot has changed, and spare a look at each file. */
  trusting?: boolean;
  progress?(doing: string, done: number, total: number): Promise<void> | undefined;
}

/** The blog as a rebuild has found it. */
export interface BuildContext {
  blog: Blog;
  catalog: Catalog;
  /** The posts and pages that belong in the site now. */
  due: Post[];
  records: OutputRecords;
  /** Marks the end of a phase. */
  lap(phase: string): void;
}

export interface UpdateResult {
  bodies?: Bodies;
  plan?: BuildPlan;
  converted: number;
  written: number;
  removed: number;
  /** How many posts and pages the site has. */
  shown: number;
  problems: Problem[];
  /** Faults in the posts just converted, which did not stop their pages. */
  warnings: Problem[];
}

/** A post's page, its own files, its redirects, and any stylesheet that the page may be using. */
const isPartOf = (post: Post, address: string) =>
  address === addressOf(post) ||
  [post.slug, THEME_FOLDER].some((folder) => address.startsWith(`${folder}/`) && !address.includes('/.')) ||
  (post.aliases ?? []).map(aliasAddress).includes(address);

function settle(
  { blog, catalog, due, records }: BuildContext,
  bodies: Bodies,
  outputs: Map<string, Output>,
  shown: number,
): void {
  const used = new Set<string>();
  const watched = [MANIFEST, TEMPORARY];
  const parents = new Set<string>();
  for (const post of due) for (const file in bodies.conversionOf(post)?.dependencies) used.add(file);
  for (const [address, output] of outputs) {
    parents.add(address.slice(0, address.lastIndexOf('/') + 1));
    if ('copyOf' in output) used.add(output.copyOf);
    if (output.yields && !records.has(address)) watched.push(address);
  }
  const looked = { used: [...used], watched };
  const folders = [...parents];
  const digests = { digest: digestOf(blog, catalog, due, looked), foldersDigest: signaturesOf(blog, folders) };
  records.settle({ ...looked, ...digests, folders, shown });
}

/** Converts the stale posts, plans the site, and writes what differs. */
export async function updateSite(
  found: BuildContext,
  { full = false, out, trusting, progress }: UpdateOptions,
): Promise<UpdateResult> {
  const { blog, catalog, due, records, lap } = found;
  const bodies = new Bodies(blog, catalog, true);
  await bodies.update(due, full, (done, total) => progress?.('Converting', done, total));
  const faultOf = (post: Post) => post.problem ?? bodies.failures.get(post.file);
  // An unreadable post is shown as it last was. If that is not known, its files are at least left in place.
  const lost = new Set(due.filter((post) => faultOf(post) && (post.salvaged || !bodies.lastGood(post))));
  const visible = due.filter((post) => !lost.has(post));
  lap('convert');

  const needs = new Set(visible.flatMap((post) => bodies.conversionOf(post)?.needs ?? []));
  // CNAME and the dot files belong to the one host that the docroot is for.
  const extras = out ? authorsFiles(blog).filter(({ address }) => !/^(?:\.|CNAME$)/.test(address)) : [];
  const { withheld, notices } = await selectAttachments({ blog, catalog, shown: visible, bodies });
  const plan = planBuild(blog, catalog, visible, { needs, extras, withheld });
  const { outputs, problems, version, site } = plan;
  // A file is named when it first goes out, and again with each change to its post.
  const news = notices.filter(
    ({ attachment: { file, owner, address } }) =>
      bodies.converted.has(owner) || (!withheld.has(file) && !records.has(address)),
  );
  lap('plan');

  const { settled } = records;
  const makePage = pageRenderer(blog);
  const written = await writeSite(blog, out ?? join(blog.root, DOCROOT), {
    outputs,
    records,
    trusts: Boolean(trusting && settled && settled.foldersDigest === signaturesOf(blog, settled.folders)),
    full,
    keyOf(output) {
      if ('copyOf' in output) return catalog.hashes.of(output.copyOf);
      let inputs = version + output.inputs;
      for (const post of output.shows) inputs += bodies.conversionOf(post)?.version;
      return hashOf(inputs);
    },
    render: (output) => makePage(output, (post) => bodies.of(post)),
    keeps: (address) => [...lost].some((post) => isPartOf(post, address)),
    progress: (done, total) => progress?.('Writing', done, total),
  });
  lap('write');

  const published = catalog.posts.filter((post) => post.place !== 'drafts');
  const faults = [...published.flatMap((post) => faultOf(post) ?? []), ...problems, ...written.problems];
  const justConverted = visible.filter((post) => bodies.converted.has(post.file));
  const shown = site.posts.length + site.pages.length;
  // A post that was saved while it was being converted is not yet in step with its page.
  const isFaultless = faults.length === 0 && justConverted.every((post) => bodies.isCurrent(post));
  if (isFaultless && !written.untidy && !out) settle(found, bodies, outputs, shown);
  else records.settle(undefined);
  records.save();
  bodies.save();
  return {
    ...written,
    bodies,
    plan,
    shown,
    converted: bodies.converted.size,
    problems: distinctProblems(faults),
    warnings: [
      ...justConverted.flatMap((post) => bodies.conversionOf(post)?.warnings ?? []),
      ...plan.warnings.filter(({ file }) => bodies.converted.has(file)),
      ...news.map(({ notice }) => notice),
      ...written.warnings,
    ],
  };
}
