import { join } from 'node:path';
import { folded } from '../base/folded.ts';
import { hashOf } from '../base/hash.ts';
import { once } from '../base/once.ts';
import type { Problem } from '../base/problem.ts';
import { type Blog, DOCROOT, pathIn } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { readIfThere } from '../blog/disk.ts';
import { readRedirects } from '../blog/redirects.ts';
import { shapingSettings } from '../blog/settings/settings.ts';
import { PACKAGE, readTheme } from '../blog/theme-files.ts';
import { filesBelow } from '../blog/walk.ts';
import type { Body, LibraryStyle } from '../markup/body.ts';
import { addressOf, type Post } from '../post/post.ts';
import type { Copied, Part, Renderable, Rendered } from '../site/output.ts';
import { SEARCH_PAGE, THEME_FOLDER, typeOf } from '../site/output.ts';
import { type Plan, planSite } from '../site/plan.ts';
import { HOST_FILE } from '../site/redirects/lines.ts';
import { type Site, siteOf } from '../site/site.ts';
import { addressesIn, ownFilesOf } from './docroot/manifest.ts';

export interface BuildPlan extends Plan {
  site: Site;
  /** Changes with the settings and the templates, on which every page depends. */
  version: string;
}

export interface PlanOptions {
  needs: Iterable<LibraryStyle>;
  servedAt?: string;
  /** Further files, which give way to any other. */
  extras?: Copied[];
  /** Files of the posts' folders to leave out. Telling which takes converted posts, so a preview does it on request. */
  withheld?: Set<string>;
}

export const ALL_LIBRARY_STYLES: LibraryStyle[] = ['math', 'icons'];

function libraryFiles(need: LibraryStyle | 'search'): Copied[] {
  const folder = join(PACKAGE, 'dist/assets', need);
  return filesBelow(folder).map((name) => {
    const address = `${THEME_FOLDER}/${need}/${name}`;
    return { address, origin: address, copyOf: join(folder, name), yields: true };
  });
}

/** The files that the author keeps in the docroot itself, as NoPress had them do. */
export function authorsFiles(blog: Blog): Copied[] {
  const owned = ownFilesOf(blog);
  return addressesIn(join(blog.root, DOCROOT), owned)
    .filter((address) => !owned.has(address))
    .map((address) => ({ address, origin: `${DOCROOT}/${address}`, copyOf: `${DOCROOT}/${address}`, yields: true }));
}

/** The author's own page keeps its address. The site then has no search page, so that no box leads to the wrong one. */
function searchClash(shown: Post[], files: Copied[]): Problem | undefined {
  const isInTheWay = (address: string) => address.length === SEARCH_PAGE.length && folded(address) === SEARCH_PAGE;
  const file =
    shown.find((post) => isInTheWay(addressOf(post)))?.file ?? files.find(({ address }) => isInTheWay(address))?.origin;
  if (!file) return undefined;
  const cause = `this has the address ${SEARCH_PAGE}, which search = "site" needs, so the site has no search page`;
  return { file, cause, fix: 'Rename the file, or take that setting out of misc/site.toml' };
}

/** Plans the site that shows these posts and pages. A rebuild, a preview and a check all start here. */
export function planBuild(blog: Blog, catalog: Catalog, shown: Post[], options: PlanOptions): BuildPlan {
  const { theme, assets } = readTheme(blog.root);
  const sources = new Set(catalog.files.length > 0 ? shown.map((post) => post.file) : []);
  const files = catalog.files
    .filter(({ file, owner }) => !owner || (sources.has(owner) && !options.withheld?.has(file)))
    .map(({ file, address, unlisted }) => ({ address, origin: file, copyOf: file, unlisted }));
  const clash = blog.settings.search === 'site' ? searchClash(shown, files) : undefined;
  const settings = clash ? { ...blog.settings, search: 'duckduckgo' as const } : blog.settings;
  const site = siteOf(settings, theme, shown);
  const libraries = [...options.needs, ...(settings.search === 'site' ? (['search'] as const) : [])];
  const copies = [...files, ...(options.extras ?? []), ...assets, ...libraries.flatMap(libraryFiles)];

  const { attachments, ...showing } = shapingSettings(settings);
  const templates = [...theme.templates].map(([name, { text }]) => [name, text]);
  const version = hashOf(JSON.stringify([showing, { ...theme, templates }]));
  const own = settings.redirects_file ? copies.find(({ address }) => address === HOST_FILE) : undefined;
  const ownRules = own && readIfThere(pathIn(blog.root, own.copyOf))?.toString();
  const plan = planSite(site, { copies, lines: readRedirects(blog.root), ownRules }, options.servedAt);
  if (clash) plan.problems.push(clash);
  return { ...plan, site, version };
}

interface Versions {
  versionOf(post: Post): string;
}

/** A part is in several outputs. Its key holds for as long as the same versions of the posts are asked about. */
const partKeys = new WeakMap<Renderable, { posts: Versions; key: string }>();

function keyOfPart(part: Part, plan: BuildPlan, posts: Versions): string {
  const known = partKeys.get(part);
  const key = known?.posts === posts ? known.key : part.name + keyOfPage(part, plan, posts);
  partKeys.set(part, { posts, key });
  return key;
}

/** Stands for all that a page, a feed, a sitemap or a part is made from. */
export function keyOfPage({ inputs, shows, parts }: Renderable, plan: BuildPlan, posts: Versions): string {
  let key = plan.version + inputs;
  for (const post of shows) key += posts.versionOf(post);
  if (parts) for (const part of parts) key += keyOfPart(part, plan, posts);
  return hashOf(key);
}

type BodyOf = (post: Post) => Promise<Body>;
type TextOfPart = (part: Part) => Promise<string>;

export async function renderOutput(
  output: Rendered | Part,
  bodyOf: BodyOf,
  textOf: TextOfPart = (part) => renderOutput(part, bodyOf),
): Promise<string> {
  const bodies = new Map<Post, Body>();
  for (const post of output.shows) bodies.set(post, await bodyOf(post));
  const parts: string[] = [];
  for (const part of output.parts ?? []) parts.push(await textOf(part));
  const name = 'address' in output ? output.address : output.name;
  return output.render((post) => {
    const body = bodies.get(post);
    if (!body) throw new Error(`${name} does not list ${post.file} among the posts it shows`);
    return body;
  }, parts);
}

/** Gives the function that makes a file's final text: rendered and, for a page, piped through `html_filter`. */
export function pageRenderer(blog: Blog, textOf: TextOfPart): (output: Rendered, bodyOf: BodyOf) => Promise<string> {
  const pipe = once(async () => (await import('./pipe.ts')).pipeFor(blog));
  const { html_filter: filter } = blog.settings;
  return async (output, bodyOf) => {
    const text = await renderOutput(output, bodyOf, textOf);
    if (!filter || typeOf(output) !== 'html') return text;
    return (await pipe())(filter, text, output.origin.includes('/') ? output.origin : output.address);
  };
}
