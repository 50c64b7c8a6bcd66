// Pelican's lists and feeds.
import { posix } from 'node:path';
import { groupBy } from '../../../../base/group-by.ts';
import { type OldList, postsAmong, TARGETS } from '../../../addresses/lists.ts';
import type { Entry } from '../../../read/classify.ts';
import { isData, textAt, textsIn, valueAt } from '../../../read/data.ts';
import type { OldSite } from '../../../read/site.ts';
import { type Fields, fillPattern } from '../settings/python-patterns.ts';
import { rowsIn, setting } from '../settings/settings.ts';
import { slugify } from '../slugify.ts';
import { filledSetting } from './patterns.ts';
import { authorsOf, categoryOf, languageOf, slugOf, subsiteOf } from './posts.ts';

const TEMPLATE_TARGETS = new Map(
  Object.entries({
    index: TARGETS.home,
    tags: TARGETS.tags,
    categories: TARGETS.tags,
    authors: TARGETS.archive,
    archives: TARGETS.archive,
  }),
);

const fieldsOf = (values: Record<string, string | undefined>): Fields => ({
  text: (name) => (Object.hasOwn(values, name) ? values[name] : undefined),
});

const termFields = (site: OldSite, kind: string, name: string) =>
  fieldsOf({ name, slug: slugify(site, name, kind.toUpperCase()) });

/** `kind` is `tag`, `category` or `author`. */
export function termAddress(site: OldSite, kind: string, name: string): string | undefined {
  const file = filledSetting(site, `${kind.toUpperCase()}_SAVE_AS`, termFields(site, kind, name));
  return file && posix.join('/', file);
}

function pageCount(site: OldSite, template: string, count: number): number {
  const sizes = setting(site, 'PAGINATED_TEMPLATES');
  const size = isData(sizes) && template in sizes && Number(sizes[template] ?? setting(site, 'DEFAULT_PAGINATION'));
  const orphans = Number(setting(site, 'DEFAULT_ORPHANS')) || 0;
  return size && size > 0 ? Math.ceil(Math.max(1, count - orphans) / size) : 1;
}

/** The pages of the list that is saved as `file`. */
function paged(site: OldSite, template: string, file: string | undefined, count: number, target: string): OldList[] {
  if (!file) return [];
  const extension = posix.extname(file);
  const name = file.slice(0, file.length - extension.length);
  const names = { save_as: file, name, base_name: name.replace(/(?:^|\/)index$/, ''), extension };
  const last = pageCount(site, template, count);
  const rules = rowsIn(setting(site, 'PAGINATION_PATTERNS')).toSorted(([a], [b]) => Number(a) - Number(b));
  const pages = Array.from({ length: last }, (_, index) => {
    const ofLast = index + 1 === last ? rules.find(([from]) => from === -1) : undefined;
    const rule = ofLast ?? rules.findLast(([from]) => from !== -1 && Number(from) <= index + 1);
    return fillPattern(textsIn(rule?.[2])[0] ?? file, fieldsOf({ ...names, number: String(index + 1) }));
  });
  return [file, ...pages].flatMap((address) => (typeof address === 'string' ? { address, target } : []));
}

/** `prefix` is that of two settings, for Atom and RSS. */
const feeds = (site: OldSite, prefix: string, fields: Fields, target: string): OldList[] =>
  ['ATOM', 'RSS'].flatMap((format) => {
    const address = filledSetting(site, `${prefix}_${format}`, fields);
    return address ? { address, target } : [];
  });

function termLists(site: OldSite, kind: string, posts: Entry[], namesOf: (post: Entry) => string[]): OldList[] {
  // Names with one slug are one term.
  const named = posts.flatMap(namesOf);
  return [...groupBy(named, (name) => [slugify(site, name, kind.toUpperCase()) || []].flat()).values()].flatMap(
    (names) => {
      const [name = ''] = names;
      const [page, feed] =
        kind === 'author' ? [TARGETS.archive, TARGETS.feed] : [TARGETS.tag(name), TARGETS.tagFeed(name)];
      return [
        ...paged(site, kind, termAddress(site, kind, name)?.slice(1), names.length, page),
        ...feeds(site, `${kind.toUpperCase()}_FEED`, termFields(site, kind, name), feed),
      ];
    },
  );
}

const periodLists = (site: OldSite, posts: Entry[]): OldList[] =>
  posts.flatMap(({ localTime: time = '' }) =>
    ['YEAR', 'MONTH', 'DAY'].flatMap((unit) => {
      const address = filledSetting(site, `${unit}_ARCHIVE_SAVE_AS`, { ...fieldsOf({}), time });
      return address ? { address, target: TARGETS.year(time.slice(0, 4)) } : [];
    }),
  );

/** Of an article and its translations, a list has one. */
function originalsAmong(site: OldSite, posts: Entry[], language: string): Entry[] {
  return [...groupBy(posts, (post) => [slugOf(site, post) ?? post.file]).values()].flatMap((versions) => {
    const own = versions.filter((post) => languageOf(site, post) === language);
    return own.length > 0 ? own : versions.filter(({ data }) => !/^true$/i.test(textAt(data, 'translation') ?? ''));
  });
}

function listsIn(site: OldSite, all: Entry[], language: string): OldList[] {
  const posts = originalsAmong(site, all, language);
  const languages = new Set(all.map((post) => languageOf(site, post)));
  const direct = textsIn(setting(site, 'DIRECT_TEMPLATES')).flatMap((name) => {
    const target = TEMPLATE_TARGETS.get(name);
    const file = target && filledSetting(site, `${name.toUpperCase()}_SAVE_AS`, fieldsOf({}), `${name}.html`);
    return paged(site, name, file, posts.length, target ?? '');
  });
  return [
    ...direct,
    ...['FEED', 'FEED_ALL'].flatMap((prefix) => feeds(site, prefix, fieldsOf({}), TARGETS.feed)),
    ...[...languages].flatMap((lang) => feeds(site, 'TRANSLATION_FEED', fieldsOf({ lang }), TARGETS.feed)),
    ...termLists(site, 'category', posts, (post) => textsIn(categoryOf(site, post))),
    ...termLists(site, 'tag', posts, ({ data }) => textsIn(valueAt(data, 'tags'))),
    ...termLists(site, 'author', posts, (post) => authorsOf(site, post)),
    ...periodLists(site, posts),
  ];
}

export function lists(site: OldSite, entries: Entry[]): OldList[] {
  const posts = postsAmong(entries).filter(({ data }) => textAt(data, 'status') !== 'hidden');
  const withSubsites = [...new Set(posts.map((post) => languageOf(site, post)))].filter((each) =>
    subsiteOf(site, each),
  );
  const all = [languageOf(site), ...withSubsites].flatMap((language, index) =>
    listsIn(site, posts, language).map(({ address, target }) => ({
      address: posix.join('/', index > 0 ? language : '', address),
      target,
    })),
  );
  return [...new Map(all.toReversed().map((list) => [list.address, list])).values()].reverse();
}
