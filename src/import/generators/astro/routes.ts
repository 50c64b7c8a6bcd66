// The files of `src/pages`, and the addresses that each makes of a collection's entry.

import { posix } from 'node:path';
import picomatch from 'picomatch';
import { type Module, Modules } from '../../javascript/modules.ts';
import { aliasedPaths } from '../../javascript/path-aliases.ts';
import { ENVIRONMENT, methodResult } from '../../javascript/values/methods.ts';
import { callsTo, search } from '../../javascript/values/search.ts';
import { asList, asString, called, memberAt, printed, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData, textsIn } from '../../read/data.ts';
import { listFiles } from '../../read/files.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { LIBRARIES, patternOf, projectOf } from './project.ts';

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

/** A route's script, in a site that has only `count` of this one entry. `asked` gains the collections that it reads. */
export function scriptOf(
  site: OldSite,
  route: Route,
  entry: Data,
  asked = new Set<unknown>(),
  count = 1,
): Module | undefined {
  const { modules, config } = projectOf(site);
  function getCollection(name: unknown, filter: unknown): unknown {
    asked.add(name);
    if (typeof name !== 'string') return UNKNOWN;
    const entries = name === entry.collection ? Array.from({ length: count }, () => entry) : [];
    return filter ? methodResult(entries, 'filter', [filter]) : entries;
  }
  function glob(patterns: unknown): Data {
    const { filePath, collection, frontmatter } = entry;
    const fromRoot = (pattern: string) =>
      pattern.startsWith('.')
        ? posix.join(posix.dirname(route.file), pattern)
        : [pattern.slice(1), ...aliasedPaths(pattern, modules.aliases)];
    const isWanted = frontmatter && picomatch.isMatch(String(filePath), textsIn(patterns).flatMap(fromRoot));
    asked.add(isWanted ? collection : patterns);
    const name = posix.relative(posix.dirname(route.file), String(filePath)).replace(/^(?!\.)/, './');
    return isWanted ? { [name]: entry } : {};
  }
  const globals = { Astro: { glob: (patterns: unknown) => Object.values(glob(patterns)) } };
  const base = posix.join('/', asString(config.base) ?? '', config.trailingSlash === 'always' ? '/' : '');
  const env = { ...ENVIRONMENT, BASE_URL: base, SITE: site.url };
  const libraries = { ...LIBRARIES, 'astro:content': { ...LIBRARIES['astro:content'], getCollection } };
  return new Modules(
    site.root,
    { libraries, globals: { ...globals, 'import.meta': { env, glob, globEager: glob } } },
    modules,
  ).at(route.file);
}

function paginate(items: unknown, options: unknown): unknown {
  const { params, pageSize = USUAL_PAGE_SIZE } = isData(options) ? options : ({} as Data);
  const size = typeof pageSize === 'number' ? pageSize : Number(asString(pageSize));
  return [{ params: params ?? {}, paginated: { size, isEmpty: Array.isArray(items) && items.length === 0 } }];
}

/** A route that lists no paths looks up its parameter as an entry's id, on each request. */
function onDemand(
  script: Module,
  { parameters: [name = '', other] }: Route,
  entry: Data,
  asked: Set<unknown>,
): unknown {
  for (const [collection] of callsTo(/^getEntry(?:BySlug)?$/, search(script))) asked.add(collection);
  return asked.has(entry.collection) && !other ? [{ params: { [name]: entry.slug } }] : UNKNOWN;
}

/** `isWhole` is false if there may be more paths than np could read. */
export function pathsOf(site: OldSite, route: Route, entry: Data, count = 1) {
  const asked = new Set<unknown>();
  const script = scriptOf(site, route, entry, asked, count);
  const hasPaths = !script || script.exports.names.includes('getStaticPaths');
  const given = hasPaths
    ? called(script?.exports.get('getStaticPaths'), { paginate })
    : onDemand(script, route, entry, asked);
  const paths = asList(given).filter((path): path is Path => isData(path) && isData(path.params));
  const isWhole = Array.isArray(given) && paths.length === given.length;
  const isConcerned = asked.size === 0 ? !isWhole : asked.has(entry.collection) || asked.has(UNKNOWN);
  return { paths, isWhole, isConcerned };
}
