import { realpathSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type Problem, problemIn, Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { isSource } from '../blog/catalog/listing.ts';
import type { Step } from '../blog/changes/steps.ts';
import { isWithin, statIfThere } from '../blog/disk.ts';
import { SETTINGS_FILE } from '../blog/settings/settings.ts';
import { dayOf } from '../post/dates.ts';
import type { Place } from '../post/header.ts';
import { byText } from '../post/post.ts';
import { Directory } from './directory.ts';
import { Luggage } from './luggage.ts';
import { type Arrival, nameEntries } from './naming.ts';
import { newSource } from './new-source.ts';
import { below, wayFrom } from './old/disk.ts';
import { type OldSite, openOldSite } from './old/site.ts';
import { sortFiles } from './old/sorting.ts';
import { isRoutine, SKIPPED } from './reasons.ts';
import { carrySettings, zoneFor } from './settings.ts';

/** What becomes of one file of the old site. */
export type Outcome = { file: string } & ({ fate: Place | 'copied'; to: string } | { fate: 'skipped'; reason: string });

export interface ImportPlan {
  /** The generator's name, if it is known. */
  generator?: string;
  steps: Step[];
  /** One for each file, named from the folder that was given. */
  outcomes: Outcome[];
  notes: Problem[];
  /** The keys that the settings gain. */
  settings: string[];
}

export interface ImportOptions {
  /** Everything arrives as a draft. */
  asDrafts: boolean;
  progress(phase: string, done: number, total: number): unknown;
}

const ADVICE = "Name the old site's root, or its folder of posts";
const UNCLAIMED = new Set<string>([SKIPPED.unused, SKIPPED.part, SKIPPED.bare]);

function realFolder(folder: string, blogRoot: string): string {
  if (!statIfThere(folder)?.isDirectory()) throw new Refusal(`${folder} is not a folder. ${ADVICE}`);
  const real = realpathSync.native(folder);
  const isOwn = real === blogRoot || ['published', 'drafts', '.np'].some((own) => isWithin(real, join(blogRoot, own)));
  if (isOwn) throw new Refusal(`${folder} is a part of this blog. ${ADVICE}`);
  return real;
}

/** All that lies in a post's own folder was public, so it comes along even if the text does not name it. */
function packBundles(blog: Blog, site: OldSite, arrivals: Arrival[], luggage: Luggage, unclaimed: string[]): void {
  const owners = new Map(arrivals.map((post) => [post.bundle, post]));
  const folders = new Set(arrivals.map(({ file }) => posix.dirname(file)));
  const packed = new Set([...luggage.packed.values()].map(({ from }) => from));
  for (const file of unclaimed) {
    let folder = posix.dirname(file);
    while (!owners.has(folder) && !folders.has(folder) && /[^./]/.test(posix.basename(folder)))
      folder = posix.dirname(folder);
    const owner = owners.get(folder);
    if (!owner || packed.has(file) || !site.offers(file) || (owner.place === 'pages' && isSource(blog, file))) continue;
    luggage.keepWith(owner, below(folder, file) ?? file, file);
  }
}

function siteNotes({ configFile, configDamaged, timezone }: OldSite, arrivals: Arrival[], zone: string): Problem[] {
  const notes: Problem[] = [];
  if (configFile && configDamaged) {
    notes.push({ file: configFile, cause: 'these settings are not valid, and were read line by line' });
  }
  const [shifted, ...others] = arrivals.filter(
    ({ published, clock, isPage }) => published && !isPage && dayOf(published, zone) !== clock?.slice(0, 10),
  );
  if (shifted && timezone !== zone) {
    const which = others.length > 0 ? `this date and ${others.length} more fall` : 'this date falls';
    const fix = `Set timezone ${timezone ? `= "${timezone}" ` : ''}in ${SETTINGS_FILE}`;
    notes.push({ file: shifted.file, cause: `${which} on another day in ${zone}, the blog's zone`, fix });
  }
  return notes;
}

/** Works out a whole import, and writes nothing. */
export async function planImport(
  blog: Blog,
  given: string,
  { asDrafts, progress }: ImportOptions,
): Promise<ImportPlan> {
  const blogRoot = realpathSync.native(blog.root);
  const folder = realFolder(given, blogRoot);
  const catalog = await readCatalog(blog);
  const site = openOldSite(folder, blogRoot);
  const zone = zoneFor(blog, catalog, site);
  const { entries, skipped } = await sortFiles(site, zone, (done, total) => progress('Reading', done, total));
  if (entries.length === 0) {
    const [file, reason] = [...skipped].find(([, reason]) => !isRoutine(reason)) ?? [];
    const example = file ? ` (${file}: ${reason})` : '';
    throw new Refusal(`${given} has no posts in Markdown, AsciiDoc, Org or HTML${example}. ${ADVICE}`);
  }
  const arrivals = nameEntries(blog, catalog, site, entries, asDrafts);
  const fresh = arrivals.filter(({ isThere }) => !isThere);
  const attributes = fresh.some(({ format }) => format === 'adoc') ? site.attributes : new Map();
  const carried = carrySettings(blog, attributes, fresh.length > 0 ? zone : blog.settings.timezone);

  const directory = new Directory(site, arrivals);
  const luggage = new Luggage(blog, catalog, site, arrivals);
  const outcomes = new Map<string, Outcome>();
  const steps: Step[] = [];
  for (const [index, post] of arrivals.entries()) {
    const { file, to, place, isThere } = post;
    try {
      const after = newSource({ site, directory, luggage, post }, carried.ofPosts, zone);
      if (!isThere) steps.push({ kind: 'write', file: to, before: null, after });
      if (!isThere) outcomes.set(file, { file, fate: place, to });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      skipped.set(file, problemIn(file, error).cause);
    }
    if (isThere) skipped.set(file, SKIPPED.there);
    await progress('Translating', index + 1, arrivals.length);
  }
  const unclaimed = [...skipped].flatMap(([file, reason]) => (UNCLAIMED.has(reason) ? [file] : []));
  packBundles(blog, site, arrivals, luggage, unclaimed);

  for (const [to, { from: file, bytes }] of luggage.packed) {
    steps.push({ kind: 'write', file: to, before: null, after: bytes });
    if (!outcomes.has(file)) outcomes.set(file, { file, fate: 'copied', to });
  }
  for (const [file, reason] of skipped) {
    if (!outcomes.has(file)) outcomes.set(file, { file, fate: 'skipped', reason: luggage.left.get(file) ?? reason });
  }
  const fromFolder = <T extends { file: string }>(item: T): T => {
    const path = wayFrom(folder, join(site.root, item.file));
    return { ...item, file: item.file.endsWith('/') ? `${path}/` : path };
  };
  const byFile = (a: Problem | Outcome, b: Problem | Outcome) => byText(a.file, b.file);
  const notes = fresh.flatMap((post) => post.notes.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  return {
    generator: site.kind === 'plain' ? undefined : site.generator.name,
    steps: carried.step ? [...steps, carried.step] : steps,
    outcomes: [...outcomes.values()].map(fromFolder).sort(byFile),
    notes: [...siteNotes(site, fresh, zone), ...notes].map(fromFolder).sort(byFile),
    settings: carried.added,
  };
}
