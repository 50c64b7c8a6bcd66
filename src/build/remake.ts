import { join } from 'node:path';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog.ts';
import { TEMPORARY } from '../blog/disk.ts';
import { aliasAddress } from '../post/address.ts';
import { hashOf } from '../post/hash.ts';
import { addressOf, type Post } from '../post/post.ts';
import { distinctProblems, type Problem } from '../post/problem.ts';
import { type Output, THEME_FOLDER } from '../site/output.ts';
import { type Assembly, assemble, authorsFiles, pageMaker } from './assemble.ts';
import { selectAttachments } from './attachments.ts';
import { Bodies } from './bodies.ts';
import { deliver } from './docroot.ts';
import { MANIFEST } from './manifest.ts';
import type { Receipts } from './receipts.ts';
import { digestOf, signaturesOf } from './settled.ts';

export interface RemakeOptions {
  full?: boolean;
  /** The absolute folder to build into, if not the docroot. */
  out?: string;
  /** Take the receipts at their word if no folder of the docroot has changed, and spare a look at each file. */
  trusting?: boolean;
  progress?(doing: string, done: number, total: number): Promise<void> | undefined;
}

/** The blog as a rebuild has found it. */
export interface Found {
  blog: Blog;
  catalog: Catalog;
  /** The posts and pages that belong in the site now. */
  due: Post[];
  receipts: Receipts;
  /** Marks the end of a phase. */
  lap(phase: string): void;
}

export interface Remade {
  bodies?: Bodies;
  assembly?: Assembly;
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
  { blog, catalog, due, receipts }: Found,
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
    if (output.yields && !receipts.has(address)) watched.push(address);
  }
  const looked = { used: [...used], watched };
  const folders = [...parents];
  const digests = { digest: digestOf(blog, catalog, due, looked), foldersDigest: signaturesOf(blog, folders) };
  receipts.settle({ ...looked, ...digests, folders, shown });
}

/** Converts the stale posts, plans the site, and writes what differs. */
export async function remake(found: Found, { full = false, out, trusting, progress }: RemakeOptions): Promise<Remade> {
  const { blog, catalog, due, receipts, lap } = found;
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
  const assembly = assemble(blog, catalog, visible, { needs, extras, withheld });
  const { outputs, problems, version, site } = assembly;
  // A file is named when it first goes out, and again with each change to its post.
  const news = notices.filter(
    ({ attachment: { file, owner, address } }) =>
      bodies.converted.has(owner) || (!withheld.has(file) && !receipts.has(address)),
  );
  lap('plan');

  const { settled } = receipts;
  const makePage = pageMaker(blog);
  const delivered = await deliver(blog, out ?? join(blog.root, DOCROOT), {
    outputs,
    receipts,
    trusts: Boolean(trusting && settled && settled.foldersDigest === signaturesOf(blog, settled.folders)),
    full,
    keyOf(output) {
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

  const published = catalog.posts.filter((post) => post.place !== 'drafts');
  const faults = [...published.flatMap((post) => faultOf(post) ?? []), ...problems, ...delivered.problems];
  const justConverted = visible.filter((post) => bodies.converted.has(post.file));
  const shown = site.posts.length + site.pages.length;
  // A post that was saved while it was being converted is not yet in step with its page.
  const isFaultless = faults.length === 0 && justConverted.every((post) => bodies.isCurrent(post));
  if (isFaultless && !delivered.untidy && !out) settle(found, bodies, outputs, shown);
  else receipts.settle(undefined);
  receipts.save();
  bodies.save();
  return {
    ...delivered,
    bodies,
    assembly,
    shown,
    converted: bodies.converted.size,
    problems: distinctProblems(faults),
    warnings: [
      ...justConverted.flatMap((post) => bodies.conversionOf(post)?.warnings ?? []),
      ...assembly.warnings.filter(({ file }) => bodies.converted.has(file)),
      ...news.map(({ notice }) => notice),
      ...delivered.warnings,
    ],
  };
}
