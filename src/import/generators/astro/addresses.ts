// The address of a post or page, and its id in the feed.

import { posix } from 'node:path';
import { remembered } from '../../../base/once.ts';
import { withoutExtension } from '../../../post/formats.ts';
import { listTargetOf } from '../../javascript/list-names.ts';
import type { Module } from '../../javascript/modules.ts';
import { noteUnreadIds, noteUnreadRule } from '../../javascript/notes.ts';
import { bind, definitionOf } from '../../javascript/values/evaluate.ts';
import { Scope } from '../../javascript/values/scope.ts';
import { callsTo, type Found, propertiesNamed, search } from '../../javascript/values/search.ts';
import { asString, memberAt, printed, UNKNOWN } from '../../javascript/values/value.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, isData } from '../../read/data.ts';
import { pathBelow, textIfThere } from '../../read/files.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { collectionOf, entryOf, patternOf, projectOf } from './project.ts';
import { filled, type Path, pageAddress, pathsOf, type Route, routesOf, scriptOf } from './routes.ts';

const LIST_PARAMETER = /^(?:tag|categor|topic|author|series|page$)/i;
const LIST_FOLDER = /\/(?:tags?|categor(?:y|ies)|topics?|page)\/\[/i;

export const isListRoute = ({ pattern, parameters }: Route) =>
  LIST_FOLDER.test(pattern) || LIST_PARAMETER.test(parameters.at(-1) ?? '');

const holds = (props: unknown, data: unknown, depth = 3): boolean =>
  props === data || (depth > 0 && isData(props) && Object.values(props).some((each) => holds(each, data, depth - 1)));

/** A route may make other pages of an entry too, such as its year's or its author's. */
export function isOwnPath({ params, props, paginated }: Path, entry: Data): boolean {
  const names = [
    entry.slug,
    memberAt(entry.data ?? entry.frontmatter, 'slug'),
    withoutExtension(String(entry.filePath)),
  ].flatMap((name) => asString(name)?.split('/').at(-1) ?? []);
  const isNamed = Object.values(params).some((value) => names.includes(printed(value)?.split('/').at(-1) ?? ''));
  return !paginated && (isNamed || holds(props, entry.data ?? entry.frontmatter));
}

/** The pages that show one entry, as `about.astro` may, each with the collection and id of that. */
export const entryPagesOf = perSite((site) =>
  routesOf(site).flatMap((route) => {
    const isPlain = route.parameters.length === 0 && !listTargetOf(route.pattern);
    const script =
      isPlain && /<Content\b/.test(textIfThere(site.root, route.file) ?? '') && projectOf(site).modules.at(route.file);
    const [[collection, id] = [], other] = script ? callsTo(/^getEntry(?:BySlug)?$/, search(script)) : [];
    return typeof id === 'string' && !other ? { ...route, collection, id } : [];
  }),
);

function addressesOfEntry(site: OldSite, entry: Data): string[] {
  const page = entryPagesOf(site).find(({ collection, id }) => collection === entry.collection && id === entry.slug);
  const routes = routesOf(site).filter(({ parameters, isEndpoint }) => parameters.length > 0 && !isEndpoint);
  const unread: Route[] = [];
  const addresses = routes.flatMap((route) => {
    const { paths, isWhole, isConcerned } = pathsOf(site, route, entry);
    const own =
      LIST_FOLDER.test(route.pattern) && !route.pattern.includes(String(entry.collection))
        ? []
        : paths.filter((path) => isOwnPath(path, entry));
    const known = own.flatMap(({ params }) => filled(route, params) ?? []);
    const isUnknown =
      !isWhole || paths.some(({ params, paginated }) => !paginated && filled(route, params) === undefined);
    if (isConcerned && isUnknown && !isListRoute(route)) unread.push(route);
    return known.map((path) => pageAddress(site, path, route.file));
  });
  if (page) addresses.push(pageAddress(site, page.pattern, page.file));
  if (addresses.length > 0) return addresses;
  for (const { file } of unread) noteUnreadRule(site, file, 'which addresses this route makes');
  return [];
}

const knownAddresses = perSite(() => new Map<string, string[]>());

export function addressesOf(site: OldSite, document: Pick<Entry, 'file' | 'data'>): string[] {
  return remembered(knownAddresses(site), document.file, () => {
    const project = projectOf(site);
    const page = pathBelow(posix.join(project.source, 'pages'), document.file);
    if (page) return [pageAddress(site, patternOf(page), document.file)];
    return addressesOfEntry(site, entryOf(project, document));
  });
}

/** As `addressesOf`, with a note for a collection that no route was seen to show. */
export function addressesOrNote(site: OldSite, entry: Entry): string[] {
  const addresses = addressesOf(site, entry);
  const folder = collectionOf(projectOf(site), entry.file)?.folder ?? posix.dirname(entry.file);
  const isNoted = site.notes.some(({ file }) => routesOf(site).some((route) => route.file === file));
  if (addresses.length === 0 && !entry.isDraft && !entry.isPage && !isNoted)
    noteUnreadRule(site, `${folder}/`, 'which route showed these posts');
  return addresses;
}

const FEED_NAME = /(?:rss|atom|feed)[^/]*\.xml$|\/(?:rss|atom|feed)$|\.(?:rss|atom)$/;
const FEED_SCRIPT = /from ["'](?:@astrojs\/rss|astrojs-atom|feed|rss)["']|<(?:rss|feed) /;

export const feedsOf = perSite((site) =>
  routesOf(site).filter(({ isEndpoint, pattern, file }) => {
    return (
      isEndpoint &&
      !pattern.endsWith('.json') &&
      (FEED_NAME.test(pattern) || FEED_SCRIPT.test(textIfThere(site.root, file) ?? ''))
    );
  }),
);

/** What is in an endpoint's function, which is given the site's address. */
function inHandler({ exports }: Module, entry: Data, host: string): Found[] {
  const handler = definitionOf(exports.get('GET')) ?? definitionOf(exports.get('get'));
  if (!handler) return [];
  const scope = new Scope(handler.scope);
  bind(handler.node.params[0] ?? null, () => ({ site: URL.parse(host) ?? UNKNOWN, url: UNKNOWN }), scope);
  return search({ node: handler.node.body, scope }, entry);
}

/** An item that states no id has its link as one, which ends in a slash unless the feed asks for none. */
export function feedIdOf(site: OldSite, document: Entry): string | undefined {
  const entry = entryOf(projectOf(site), document);
  if (!site.url) return undefined;
  const name =
    addressesOf(site, document)[0]
      ?.replace(/\/$|\.html$/, '')
      .split('/')
      .at(-1) || asString(entry.slug);
  const host = asString(projectOf(site).config.site) ?? site.url;
  let isLeftOut = false;
  const ids = feedsOf(site).flatMap((route) => {
    const script = route.parameters.length === 0 && scriptOf(site, route, entry);
    const found = script ? [...inHandler(script, entry, host), ...search(script, entry)] : [];
    isLeftOut ||= propertiesNamed('items', found).some((items) => Array.isArray(items) && items.length === 0);
    const isBare = callsTo(/^rss$/, found).some(([options]) => memberAt(options, 'trailingSlash') === false);
    const stated = ['guid', 'id'].flatMap((key) => propertiesNamed(key, found).map(printed));
    const link = [
      ...stated.filter((each) => URL.canParse(each ?? '')),
      ...propertiesNamed('link', found).map(printed),
    ].find((each) => name && each?.includes(name));
    if (!link || URL.canParse(link)) return link ?? [];
    const path = /\.[^/]*$/.test(link) ? link : `${link}/`;
    const id = URL.parse(path.replace(/\/+/g, '/'), host)?.href;
    return (isBare ? id?.replace(/\/$/, '') : id) ?? [];
  });
  const [feed] = feedsOf(site);
  const wasInFeed = !document.isPage && !document.isDraft && addressesOf(site, document).length > 0;
  // A feed may well leave some posts out.
  if (feed && wasInFeed && !ids[0] && !isLeftOut) noteUnreadIds(site, feed.file);
  return ids[0];
}
