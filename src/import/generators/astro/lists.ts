// The lists, feeds and redirects of an Astro site.
import { posix } from 'node:path';
import { lettersAndDigits } from '../../../base/folded.ts';
import { groupBy } from '../../../base/group-by.ts';
import { type OldList, periodsOf, postsAmong, TARGETS } from '../../addresses/lists.ts';
import { listTargetOf } from '../../javascript/list-names.ts';
import { noteUnreadRule } from '../../javascript/notes.ts';
import { definitionOf, evaluate } from '../../javascript/values/evaluate.ts';
import { callsTo, type Found, propertiesNamed, search } from '../../javascript/values/search.ts';
import { isCall, isMember } from '../../javascript/values/syntax.ts';
import { asString, knownData, memberAt, printed } from '../../javascript/values/value.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, isData, textsIn } from '../../read/data.ts';
import type { OldSite } from '../../read/site.ts';
import { addressesOf, feedsOf, isListRoute, isOwnPath } from './addresses.ts';
import { entryOf, projectOf } from './project.ts';
import { filled, type Path, pageAddress, pathsOf, type Route, routesOf, scriptOf } from './routes.ts';

const TERMS: [routes: RegExp, keys: string[]][] = [
  [/categor/i, ['category', 'categories']],
  [/tag|topic/i, ['tags', 'tag']],
];

/** The addresses of a path that `count` entries share. */
function pagesOf(site: OldSite, route: Route, { params, paginated }: Path, count: number): string[] {
  const hasFirstNumber = route.pattern.includes('[page]');
  const numbers = Array.from({ length: Math.ceil(count / (paginated?.size || count)) || 1 }, (_, index) => index + 1);
  const all = paginated
    ? numbers.map((page) => ({ ...params, page: page > 1 || hasFirstNumber ? page : undefined }))
    : [params];
  return all
    .flatMap((each) => filled(route, each) ?? [])
    .map((path) => (route.isEndpoint ? path : pageAddress(site, path, route.file)));
}

/** A route may number its pages itself. It then makes more than the first only of more entries than one. */
function withFurtherPages(site: OldSite, route: Route, entry: Data, paths: Path[], count: number): Path[] {
  const isFirst = ({ params, paginated }: Path) => !paginated && Object.values(params).map(printed).includes('1');
  if (count === 1 || !paths.some(isFirst)) return paths;
  const all = pathsOf(site, route, entry, count);
  if (!all.isWhole) noteUnreadRule(site, route.file, 'which addresses this route makes');
  return [...paths, ...all.paths.filter((path) => !isOwnPath(path, entry))];
}

/** A function, and those of the site that it calls. */
function withHelpers(top: Found, item: string): Found[] {
  const found = search(top, item);
  const helpers = found.flatMap(
    ({ node, scope }) => (isCall(node) && definitionOf(evaluate(node.callee, scope))) || [],
  );
  return [...found, ...helpers.flatMap((helper) => search(helper, item))];
}

/** A route may gather its tags in a loop. What it adds for a tag is then that tag's name in the address. */
function gatheredPaths(site: OldSite, route: Route, entry: Data, term: string): Path[] {
  const top = definitionOf(scriptOf(site, route, entry)?.exports.get('getStaticPaths'));
  if (!top) return [];
  const found = withHelpers(top, term);
  const keys = found.flatMap(({ node, scope }) =>
    node.type === 'AssignmentExpression' && isMember(node.left) && node.left.computed
      ? [evaluate(node.left.property, scope)]
      : [],
  );
  const added = [...callsTo(/^(?:add|set|push)$/, found).map(([first]) => first), ...keys];
  const [name, ...others] = new Set(added.filter((each) => typeof each === 'string'));
  if (name === undefined || others.length > 0) return [];
  const inRoute = search(top, name);
  const [options] = callsTo(/^paginate$/, inRoute).map(([, given]) => knownData(given));
  const paginated = options && { size: Number(options.pageSize ?? 10), isEmpty: false };
  return propertiesNamed('params', inRoute)
    .filter(isData)
    .map((params) => ({ params, props: undefined, paginated }));
}

function termLists(site: OldSite, route: Route, keys: string[], entries: Entry[]): OldList[] {
  const terms = groupBy(entries, ({ data }) => keys.flatMap((key) => textsIn(data[key])));
  const lists = [...terms].flatMap(([term, tagged]) => {
    const samples = [...groupBy(tagged, ({ file }) => [file.split('/', 3).join('/')]).values()].flatMap(
      ([first]) => first ?? [],
    );
    return samples.flatMap(({ file, data }) => {
      const only = keys.flatMap((key) => (key in data ? [[key, Array.isArray(data[key]) ? [term] : term]] : []));
      const entry = entryOf(projectOf(site), { file, data: { ...data, ...Object.fromEntries(only) } });
      const { paths, isWhole, isConcerned } = pathsOf(site, route, entry);
      const isRead = paths.length > 0 ? paths.some((path) => pagesOf(site, route, path, 1).length > 0) : isWhole;
      const found = isRead
        ? withFurtherPages(site, route, entry, paths, tagged.length)
        : gatheredPaths(site, route, entry, term);
      const addresses = found.flatMap((path) => pagesOf(site, route, path, tagged.length));
      if (addresses.length === 0 && isConcerned && !isRead)
        noteUnreadRule(site, route.file, 'which addresses this route makes');
      return addresses.map((address) => ({ address, term }));
    });
  });
  if (lists.length === 0 && terms.size > 0) noteUnreadRule(site, route.file, 'which addresses this route makes');
  // A route may list some terms whatever the posts have, and those pages belong to no one of them.
  return [...groupBy(lists, ({ address }) => [address])].flatMap(([address, claims]) => {
    const isOwn = ({ term }: { term: string }) =>
      claims.length === 1 || lettersAndDigits(address).includes(lettersAndDigits(term));
    const term = claims.filter(isOwn).sort((a, b) => b.term.length - a.term.length)[0]?.term;
    if (route.isEndpoint) return term ? { address, target: TARGETS.tagFeed(term) } : [];
    return { address, target: term ? TARGETS.tag(term) : TARGETS.tags };
  });
}

function otherLists(site: OldSite, route: Route, entries: Entry[]): OldList[] {
  const paths = entries.flatMap((document) => {
    const entry = entryOf(projectOf(site), document);
    const { paths, isWhole, isConcerned } = pathsOf(site, route, entry);
    if (isConcerned && !isWhole && isListRoute(route))
      noteUnreadRule(site, route.file, 'which addresses this route makes');
    const ofLists = paths.filter((path) => isConcerned && !isOwnPath(path, entry) && !path.paginated?.isEmpty);
    return ofLists.map((path) => ({ ...path, entry }));
  });
  return [...groupBy(paths, ({ params }) => [JSON.stringify(knownData(params))]).values()].flatMap((same) => {
    const [path] = same;
    const year = String(knownData(path?.params).year ?? '');
    const isPaged = path?.paginated !== undefined || route.parameters.at(-1) === 'page';
    const target = /^\d{4}$/.test(year)
      ? TARGETS.year(year)
      : (isPaged && listTargetOf(route.pattern)) || TARGETS.archive;
    const all = path ? withFurtherPages(site, route, path.entry, [path], same.length) : [];
    return all.flatMap((each) => pagesOf(site, route, each, same.length)).map((address) => ({ address, target }));
  });
}

function redirectsOf(site: OldSite, entries: Entry[], lists: OldList[]): OldList[] {
  const bare = (address: string) => posix.join('/', address).replace(/\/$|\.html$/, '');
  const own = entries.flatMap((entry) =>
    addressesOf(site, entry).map((address) => ({ address, target: TARGETS.post(entry.file) })),
  );
  return Object.entries(knownData(projectOf(site).config.redirects)).flatMap(([from, given]) => {
    const to = asString(given) ?? asString(memberAt(given, 'destination')) ?? '';
    const [start = '', end] = bare(to.startsWith(`${site.base}/`) ? to.slice(site.base.length) : to).split(
      /\[[^\]]*\]/,
    );
    return [...own, ...lists].flatMap(({ address, target }) => {
      const path = bare(address);
      if (end === undefined ? path !== start : !path.startsWith(start) || !path.endsWith(end)) return [];
      const old = from.replace(/\[[^\]]*\]/, () => path.slice(start.length, path.length - (end ?? '').length));
      return old.includes('[') ? [] : { address: /\.\w+$/.test(old) ? old : pageAddress(site, old, ''), target };
    });
  });
}

export function listsOf(site: OldSite, entries: Entry[]): OldList[] {
  const feeds = feedsOf(site);
  const lists = routesOf(site).flatMap((route) => {
    const { pattern, parameters, isEndpoint, file } = route;
    if (isEndpoint && !feeds.includes(route)) return [];
    if (parameters.length === 0) {
      const target = isEndpoint ? TARGETS.feed : listTargetOf(pattern);
      return target ? { address: isEndpoint ? pattern : pageAddress(site, pattern, file), target } : [];
    }
    const keys = TERMS.find(
      ([routes]) => routes.test(parameters.join()) || (isListRoute(route) && routes.test(pattern)),
    )?.[1];
    if (keys) return termLists(site, route, keys, entries);
    if (isEndpoint) return [];
    if (parameters.join() !== 'year') return otherLists(site, route, entries);
    return periodsOf(postsAmong(entries), 'year').map(({ path, target }) => ({
      address: pageAddress(site, filled(route, { year: path }) ?? '', file),
      target,
    }));
  });
  return [...lists, ...redirectsOf(site, entries, lists)];
}

export const isListPage = ({ pattern, parameters }: Route) =>
  parameters.length > 0 || pattern === '/404' || listTargetOf(pattern) !== undefined;
