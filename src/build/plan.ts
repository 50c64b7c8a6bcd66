import { join } from 'node:path';
import { hashOf } from '../base/hash.ts';
import { once } from '../base/once.ts';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import { shapingSettings } from '../blog/settings/settings.ts';
import { PACKAGE, readTheme } from '../blog/theme-files.ts';
import { filesBelow } from '../blog/walk.ts';
import type { Body, LibraryStyle } from '../markup/body.ts';
import type { Post } from '../post/post.ts';
import type { Copied, Rendered } from '../site/output.ts';
import { THEME_FOLDER } from '../site/output.ts';
import { type Plan, planSite } from '../site/plan.ts';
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

function libraryFiles(need: LibraryStyle): Copied[] {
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

/** Plans the site that shows these posts and pages. A rebuild, a preview and a check all start here. */
export function planBuild(blog: Blog, catalog: Catalog, shown: Post[], options: PlanOptions): BuildPlan {
  const { theme, assets } = readTheme(blog.root);
  const site = siteOf(blog.settings, theme, shown);
  const sources = new Set(catalog.files.length > 0 ? shown.map((post) => post.file) : []);
  const files = catalog.files
    .filter(({ file, owner }) => !owner || (sources.has(owner) && !options.withheld?.has(file)))
    .map(({ file, address, unlisted }) => ({ address, origin: file, copyOf: file, unlisted }));
  const copies = [...files, ...(options.extras ?? []), ...assets, ...[...options.needs].flatMap(libraryFiles)];

  const { attachments, ...showing } = shapingSettings(blog.settings);
  const templates = [...theme.templates].map(([name, { text }]) => [name, text]);
  const version = hashOf(JSON.stringify([showing, { ...theme, templates }]));
  return { ...planSite(site, copies, options.servedAt), site, version };
}

/** Stands for all that a page, a feed or a sitemap is made from. */
export function keyOfPage(
  { inputs, shows }: Rendered,
  { version }: BuildPlan,
  posts: { versionOf(post: Post): string },
): string {
  let key = version + inputs;
  for (const post of shows) key += posts.versionOf(post);
  return hashOf(key);
}

export async function renderOutput(output: Rendered, bodyOf: (post: Post) => Promise<Body>): Promise<string> {
  const bodies = new Map<Post, Body>();
  for (const post of output.shows) bodies.set(post, await bodyOf(post));
  return output.render((post) => {
    const body = bodies.get(post);
    if (!body) throw new Error(`${output.address} does not list ${post.file} among the posts it shows`);
    return body;
  });
}

/** Gives the function that makes a file's final text: rendered and, for a page, piped through `html_filter`. */
export function pageRenderer(blog: Blog): typeof renderOutput {
  const pipe = once(async () => (await import('./pipe.ts')).pipeFor(blog));
  const { html_filter: filter } = blog.settings;
  return async (output, bodyOf) => {
    const text = await renderOutput(output, bodyOf);
    if (!filter || !output.address.endsWith('.html')) return text;
    return (await pipe())(filter, text, output.origin.includes('/') ? output.origin : output.address);
  };
}
