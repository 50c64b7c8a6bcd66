// The files of `src/pages`, and the addresses that each makes of a collection's entry.
import { posix } from 'node:path';
import { withoutExtension } from '../../../post/formats.ts';
import { type Module, Modules } from '../../javascript/modules.ts';
import { perSite } from '../../javascript/per-site.ts';
import { ENVIRONMENT, methodResult } from '../../javascript/values/methods.ts';
import { asList, asString, called, memberAt, printed, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData } from '../../read/data.ts';
import { listFiles } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';
import { LIBRARIES, projectOf } from './project.ts';

export interface Route {
  file: string;
  /** Such as `/blog/[...slug]`. */
  pattern: string;
  parameters: string[];
  /** It is a script that gives a file, such as a feed. */
  isEndpoint: boolean;
}

/** One item of what `getStaticPaths` gives. */
export interface Path {
  params: Data;
  props: unknown;
  /** If it stands for all pages of a list. */
  paginated?: { size: number; isEmpty: boolean };
}

const PARAMETER = /\[(?:\.\.\.)?([^\]]+)\]/g;
const USUAL_PAGE_SIZE = 10;

export function patternOf(path: string): string {
  return posix.join('/', withoutExtension(path)).replace(/\/index$/, '') || '/';
}

export const routesOf = perSite((site): Route[] => {
  const folder = posix.join(projectOf(site).source, 'pages');
  return listFiles(posix.join(site.root, folder), '')
    .filter((path) => /\.(?:astro|[jt]s)$/.test(path) && !/(?:^|\/)[_.]/.test(path))
    .map((path) => ({
      file: posix.join(folder, path),
      pattern: patternOf(path),
      parameters: [...path.matchAll(PARAMETER)].map(([, name = '']) => name),
      isEndpoint: !path.endsWith('.astro'),
    }));
});

/** Where a page is served, which depends on whether it was built as a file or as a folder. */
export function pageAddress(site: OldSite, path: string, file: string): string {
  const format = memberAt(projectOf(site).config, 'build', 'format');
  const bare = posix.join('/', path).replace(/\/$/, '');
  const isFile = format === 'file' || (format === 'preserve' && !/\/index\.\w+$/.test(file));
  return bare && isFile ? `${bare}.html` : `${bare}/`;
}

/** Undefined if a parameter is not known. */
export function filled({ pattern }: Route, params: Data): string | undefined {
  const path = pattern.replace(PARAMETER, (typed, name: string) => {
    const value = params[name] ?? (typed.startsWith('[...') ? '' : UNKNOWN);
    return printed(value) ?? '\0';
  });
  return path.includes('\0') ? undefined : path;
}

/** A route's script, in a site that has no entry but this one. `asked` gains the collections that it reads. */
export function scriptOf(site: OldSite, route: Route, entry: Data, asked = new Set<unknown>()): Module | undefined {
  const { modules, config } = projectOf(site);
  function getCollection(name: unknown, filter: unknown): unknown {
    asked.add(name);
    if (typeof name !== 'string') return UNKNOWN;
    const entries = name === entry.collection ? [entry] : [];
    return filter ? methodResult(entries, 'filter', [filter]) : entries;
  }
  const base = posix.join('/', asString(config.base) ?? '', config.trailingSlash === 'always' ? '/' : '');
  const env = { ...ENVIRONMENT, BASE_URL: base, SITE: site.url };
  const libraries = { ...LIBRARIES, 'astro:content': { ...LIBRARIES['astro:content'], getCollection } };
  return new Modules(site.root, { libraries, globals: { 'import.meta': { env } } }, modules).at(route.file);
}

function paginate(items: unknown, options: unknown): unknown {
  const { params, pageSize = USUAL_PAGE_SIZE } = isData(options) ? options : ({} as Data);
  const size = typeof pageSize === 'number' ? pageSize : Number(asString(pageSize));
  return [{ params: params ?? {}, paginated: { size, isEmpty: Array.isArray(items) && items.length === 0 } }];
}

/** `isWhole` is false if there may be more paths than np could read. */
export function pathsOf(site: OldSite, route: Route, entry: Data) {
  const asked = new Set<unknown>();
  const given = called(scriptOf(site, route, entry, asked)?.exports.get('getStaticPaths'), { paginate });
  const paths = asList(given).filter((path): path is Path => isData(path) && isData(path.params));
  const isWhole = Array.isArray(given) && paths.length === given.length;
  const isConcerned = asked.size === 0 ? !isWhole : asked.has(entry.collection) || asked.has(UNKNOWN);
  return { paths, isWhole, isConcerned };
}
