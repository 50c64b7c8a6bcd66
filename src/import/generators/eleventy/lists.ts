// The lists and feeds of an Eleventy site, which are templates like any other.
import picomatch from 'picomatch';
import { groupBy } from '../../../base/group-by.ts';
import { type OldList, TARGETS } from '../../addresses/lists.ts';
import { listTargetOf } from '../../javascript/list-names.ts';
import { noteUnreadRule } from '../../javascript/notes.ts';
import { definitionOf } from '../../javascript/values/evaluate.ts';
import { callsTo, search } from '../../javascript/values/search.ts';
import { asString, called, memberAt, memberOf, UNKNOWN } from '../../javascript/values/value.ts';
import type { Entry } from '../../read/classify.ts';
import { type Data, isData, textAt, textsIn } from '../../read/data.ts';
import { tidyPath } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';
import { addressOf, isFeed, itemOf, templatesOf } from './addresses.ts';
import { type Template, templateAt } from './cascade.ts';
import { feedPlugins, projectOf } from './project.ts';

const OF_TERMS = /tag|categor|topic/i;

const termsOf = (items: Data[], ...keys: string[]) =>
  groupBy(items, (item) => keys.flatMap((key) => textsIn(memberAt(item, 'data', key))));

/** The items of `collections.NAME`. */
function collection(site: OldSite, name: string, items: Data[]): unknown {
  const tagged = (tag: unknown) => termsOf(items, 'tags').get(String(tag)) ?? [];
  const made = memberOf(projectOf(site).collections, name);
  if (!made) return name === 'all' ? items : tagged(name);
  const getFilteredByGlob = (patterns: unknown) => {
    const wanted = textsIn(patterns === UNKNOWN ? '**' : patterns).map(tidyPath);
    return items.filter(({ inputPath }) => picomatch.isMatch(tidyPath(String(inputPath)), wanted));
  };
  return called(made, { getAll: () => items, getAllSorted: () => items, getFilteredByTag: tagged, getFilteredByGlob });
}

/** A collection may gather its tags in a loop. What it adds for a tag is then that tag's item. */
function gathered(site: OldSite, name: string, term: string): unknown {
  const top = definitionOf(memberOf(projectOf(site).collections, name));
  const added = callsTo(/^(?:add|push)$/, top ? search(top, term) : []).map(([item]) => item);
  return added.find((item) => typeof item === 'string' || isData(item)) ?? term;
}

/** What each page of a template was made from, and the tag that it was for. */
function pagesOf(site: OldSite, { data }: Template, items: Data[]): { item: unknown; term?: string }[] {
  const [source, name = ''] = asString(memberAt(data, 'pagination', 'data'))?.split('.') ?? [];
  if (source !== 'collections') return [];
  const size = Number(textAt(data, 'pagination.size'));
  const left = textsIn(memberAt(data, 'pagination', 'filter'));
  const found = name ? collection(site, name, items) : [...termsOf(items, 'tags').keys()];
  const isKnown = Array.isArray(found) && found.length > 0 && !found.includes(UNKNOWN);
  if (size > 1) {
    const { length } = isKnown ? found : items;
    return Array.from({ length: Math.ceil(length / size) }, () => ({ item: UNKNOWN }));
  }
  if (isKnown && found.every((item) => typeof item === 'string'))
    return found.filter((term) => !left.includes(term)).map((term) => ({ item: term, term }));
  if (!OF_TERMS.test(name)) return [];
  const terms = /categor/i.test(name) ? termsOf(items, 'category', 'categories') : termsOf(items, 'tags');
  return [...terms.keys()].flatMap((term) => (left.includes(term) ? [] : { item: gathered(site, name, term), term }));
}

const showsCollection = ({ bodies: [body = ''] }: Template) => /\bcollections\s*[.[|]/.test(body);

function listsOfTemplate(site: OldSite, template: Template, items: Data[]): OldList[] {
  const { data, file } = template;
  const pages = isData(data.pagination) ? pagesOf(site, template, items) : [{ item: UNKNOWN }];
  const alias = asString(memberAt(data, 'pagination', 'alias')) ?? 'pagination';
  const first = addressOf(site, template, { pagination: { pageNumber: 0 } }) || '';
  const isList = isData(data.pagination) || showsCollection(template);
  return pages.flatMap(({ item, term }, pageNumber) => {
    const more = { [alias]: item, pagination: { pageNumber, items: term ? [item] : UNKNOWN } };
    const address = addressOf(site, template, more, pageNumber);
    if (address === undefined && (isList || isFeed(template)))
      noteUnreadRule(site, file, 'which addresses this template makes');
    if (!address) return [];
    if (isFeed(template)) return { address, target: term ? TARGETS.tagFeed(term) : TARGETS.feed };
    if (!/(?:\/[^./]*|\.html)$/.test(address)) return [];
    const target = term ? TARGETS.tag(term) : (listTargetOf(first) ?? (isList ? TARGETS.archive : undefined));
    return target ? { address, target } : [];
  });
}

export function listsOf(site: OldSite, entries: Entry[]): OldList[] {
  const documents = new Set(entries.map(({ file }) => file));
  const listed = entries.filter(({ file }) => templateAt(site, file).data.eleventyExcludeFromCollections !== true);
  const items = listed.map(({ file }) => itemOf(site, file));
  const others = templatesOf(site).filter(({ file, data }) => !documents.has(file) && !data.draft);
  const feeds = feedPlugins(projectOf(site)).map((options) => `/${tidyPath(String(options.outputPath))}`);
  return [
    ...feeds.map((address) => ({ address, target: TARGETS.feed })),
    ...others.flatMap((template) => listsOfTemplate(site, template, items)),
  ];
}
