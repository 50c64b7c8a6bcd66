// Where a site had its posts and lists. Since version 2 that is in routes.yaml, which an export does not include.
import { clockTimeOf } from '../../../post/dates.ts';
import { parseData, tableAt, textAt } from '../../read/data.ts';
import type { Row } from './tables.ts';

export interface Post {
  row: Row;
  published?: string;
  /** In their order, with the internal ones. */
  tags: Row[];
  authors: Row[];
}

interface Collection {
  /** Of its list. */
  address: string;
  permalink: string;
  filter?: string;
}

export interface Routes {
  collections: Collection[];
  /** The patterns of these lists, if the site has them. */
  tag?: string;
  author?: string;
}

const FILTER = /^(tags?|primary_tag|authors?|primary_author):(-?)\[?([\w,' -]+)\]?$/;

export const isInternal = ({ name = '', visibility }: Row) => visibility === 'internal' || name.startsWith('#');

export function routesOf(yaml: string | undefined, permalink = '/:slug/'): Routes {
  if (!yaml) return { collections: [{ address: '/', permalink }], tag: '/tag/:slug/', author: '/author/:slug/' };
  const { data } = parseData(yaml, 'yaml');
  const patternAt = (table: unknown, key: string) => textAt(table, key)?.replace(/\{(\w+)\}/g, ':$1');
  const collections = Object.entries(tableAt(data, 'collections')).map(([address, each]) => ({
    address,
    permalink: patternAt(each, 'permalink') ?? permalink,
    filter: textAt(each, 'filter'),
  }));
  return { collections, tag: patternAt(data, 'taxonomies.tag'), author: patternAt(data, 'taxonomies.author') };
}

/** Undefined for a filter that np cannot read. */
function passes({ tags, authors }: Post, filter: string): boolean | undefined {
  const results = filter.split('+').map((part) => {
    const [, key, negation, slugs = ''] = FILTER.exec(part.trim()) ?? [];
    if (!key) return undefined;
    const rows = (key.includes('tag') ? tags : authors).slice(0, key.startsWith('primary') ? 1 : undefined);
    return rows.some(({ slug = '' }) => slugs.split(/[,' ]+/).includes(slug)) !== Boolean(negation);
  });
  return results.includes(false) ? false : results.includes(undefined) ? undefined : true;
}

/** A post is in the first collection that takes it. Undefined if np cannot tell which that is. */
export function collectionOf(post: Post, { collections }: Routes): Collection | undefined {
  const found = collections.find(({ filter }) => !filter || passes(post, filter) !== false);
  return found?.filter && !passes(post, found.filter) ? undefined : found;
}

/** Undefined if the pattern has a part that np cannot fill. */
export function addressOf(
  { row, published, tags, authors }: Post,
  pattern: string,
  timezone: string,
): string | undefined {
  const [year, month, day] = published ? clockTimeOf(published, timezone).split(/\D/) : [];
  const [[tag], [author]] = [tags, authors];
  const primary = { primary_tag: tag && !isInternal(tag) ? tag.slug : 'all', primary_author: author?.slug };
  const tokens = new Map(
    Object.entries({ year, month, day, slug: row.slug, id: row.id, author: author?.slug, ...primary }),
  );
  const address = pattern.replace(/:(\w+)/g, (typed, name) => tokens.get(name) ?? typed);
  return address.includes(':') ? undefined : address;
}
