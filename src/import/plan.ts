import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { type Problem, problemIn, Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import type { Step } from '../blog/changes/steps.ts';
import type { Place } from '../post/header.ts';
import { byText } from '../post/post.ts';
import { type KeptAddresses, keepAddresses } from './addresses/keep.ts';
import { outputFolderOf, readKnownSite } from './addresses/known.ts';
import { ListIndex } from './addresses/list-index.ts';
import { locate } from './addresses/locations.ts';
import { Attachments } from './attachments.ts';
import { copyBundles } from './bundles.ts';
import { convertPost } from './convert.ts';
import { assignDestinations } from './destinations.ts';
import { LinkIndex } from './link-index.ts';
import { classifyFiles, type Entry } from './read/classify.ts';
import { relativePath } from './read/files.ts';
import { openOldSite } from './read/site.ts';
import { isListed } from './read/visibility.ts';
import { ImportedSettings } from './settings/index.ts';
import { siteNotes } from './site-notes.ts';
import { isRoutineSkip, SKIPPED } from './skip-reasons.ts';
import { type Starter, Starters } from './snippets/starters.ts';
import { ADVICE, type Source } from './source.ts';

/** What becomes of one file of the old site. */
export type Outcome = { file: string } & (
  | { result: Place | 'copied'; to: string }
  | { result: 'skipped'; reason: string }
);

export interface ImportPlan {
  /** The generator's name, if it is known. */
  generator?: string;
  steps: Step[];
  /** One for each file, named from the folder that was given. */
  outcomes: Outcome[];
  notes: Problem[];
  /** The keys that the settings gain. */
  settings: string[];
  /** None if all arrives as drafts. */
  addresses?: KeptAddresses;
  /** The snippets that stand in for the old site's own tags. */
  starters: Starter[];
}

export interface ImportOptions {
  /** Everything arrives as a draft. */
  asDrafts: boolean;
  /** The old site's sitemap, its built output or a list of its addresses. */
  addresses?: string;
  progress(phase: string, done: number, total: number): unknown;
}

/** Works out a whole import, and writes nothing. */
export async function planImport(
  blog: Blog,
  source: Source,
  { asDrafts, addresses, progress }: ImportOptions,
): Promise<ImportPlan> {
  const blogRoot = realpathSync.native(blog.root);
  const { given, folder } = source;
  const catalog = await readCatalog(blog);
  const site = openOldSite(folder, blogRoot, source.recognised);
  const known = readKnownSite(site, blogRoot, addresses);
  site.url ||= known?.url ?? '';
  const settings = new ImportedSettings(blog, catalog, site);
  const zone = settings.timezone;
  const { entries, indexes, skipped } = await classifyFiles(site, zone, outputFolderOf(site), (done, total) =>
    progress('Reading', done, total),
  );
  if (entries.length === 0) {
    const [file, reason] = [...skipped].find(([, reason]) => !isRoutineSkip(reason)) ?? [];
    const example = file ? ` (${file}: ${reason})` : '';
    throw new Refusal(`${given} has no posts in Markdown, AsciiDoc, Org or HTML${example}. ${ADVICE}`);
  }
  // A tag's old address would give away a post that waits or is unlisted.
  const isWaiting = ({ published = '', isPage }: Entry) => !isPage && Date.parse(published) > Date.now();
  const listed = entries.filter((entry) => !entry.isDraft && !isWaiting(entry) && isListed(entry));
  const lists = new ListIndex(site, listed, indexes);
  const posts = assignDestinations(blog, catalog, site, locate(site, entries, lists, known), asDrafts);
  const fresh = posts.filter(({ isAlreadyImported }) => !isAlreadyImported);
  const attributes = settings.takeAttributes(fresh);

  const linkIndex = new LinkIndex(site, posts, lists);
  const attachments = new Attachments(blog, catalog, site, posts);
  const starters = new Starters(blog.root, site);
  const outcomes = new Map<string, Outcome>();
  const steps: Step[] = [];
  for (const [index, post] of posts.entries()) {
    const { file, to, place, isAlreadyImported } = post;
    try {
      const after = convertPost({ site, linkIndex, attachments, starters, post }, attributes, zone);
      if (!isAlreadyImported) steps.push({ kind: 'write', file: to, before: null, after });
      if (!isAlreadyImported) outcomes.set(file, { file, result: place, to });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      skipped.set(file, problemIn(file, error).cause);
    }
    if (isAlreadyImported) skipped.set(file, SKIPPED.imported);
    await progress('Translating', index + 1, posts.length);
  }
  steps.push(...starters.steps());
  const used = new Set([...[...attachments.copies.values()].map(({ from }) => from), ...attachments.skipped.keys()]);
  copyBundles(blog, site, posts, attachments, skipped);
  const withheld = new Set([...skipped.keys()].filter((file) => skipped.get(file) === SKIPPED.withheld));
  const old = { site, lists, known, used, withheld, indexes };
  const kept =
    asDrafts || site.generator.content?.isPrivate ? undefined : keepAddresses(blog, catalog, old, posts, attachments);
  if (kept?.step) steps.push(kept.step);

  for (const step of attachments.steps()) steps.push(step);
  for (const [to, { from: file }] of attachments.copies) {
    if (!outcomes.has(file)) outcomes.set(file, { file, result: 'copied', to });
  }
  for (const [file, reason] of skipped) {
    if (!outcomes.has(file))
      outcomes.set(file, { file, result: 'skipped', reason: attachments.skipped.get(file) ?? reason });
  }
  steps.push(...settings.finish({ posts, indexes, linkIndex, steps, home: known?.home }));
  const fromFolder = <T extends { file: string }>(item: T): T => {
    const path = relativePath(folder, join(site.root, item.file));
    return { ...item, file: item.file.endsWith('/') ? `${path}/` : path };
  };
  const byFile = (a: Problem | Outcome, b: Problem | Outcome) => byText(a.file, b.file);
  const notes = fresh.flatMap((post) => post.notes.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  return {
    generator: site.generator.name,
    steps,
    outcomes: [...outcomes.values()].map(fromFolder).sort(byFile),
    notes: [...siteNotes(site, fresh, zone, known), ...notes].map(fromFolder).sort(byFile),
    settings: settings.added,
    addresses: kept,
    starters: starters.list(),
  };
}
