// Pelican's settings: its defaults, then the file for previews, then the one for publishing.
import type { Problem } from '../../../../base/problem.ts';
import { GIVE_ADDRESSES, noteUnknownAddresses } from '../../../addresses/address.ts';
import { type Data, type Parsed, textsIn } from '../../../read/data.ts';
import type { OldSite } from '../../../read/site.ts';
import { type Assignments, readAssignments } from './python-file.ts';
import { isComputed } from './python-values.ts';

const PUBLISHING = 'publishconf.py';
export const CONFIG_FILES = ['pelicanconf.py', 'pelican.conf.py', PUBLISHING, 'settings.py'];

export const DEFAULTS: Data = {
  SITEURL: '',
  DEFAULT_LANG: 'en',
  ARTICLE_PATHS: [''],
  PAGE_PATHS: ['pages'],
  STATIC_PATHS: ['images'],
  STATIC_SAVE_AS: '{path}',
  USE_FOLDER_AS_CATEGORY: true,
  DEFAULT_CATEGORY: 'misc',
  FILENAME_METADATA: String.raw`(?P<date>\d{4}-\d{2}-\d{2}).*`,
  SLUGIFY_SOURCE: 'title',
  SLUG_REGEX_SUBSTITUTIONS: [
    [String.raw`[^\w\s-]`, ''],
    [String.raw`\A\s*|\s*\Z`, ''],
    [String.raw`[-\s]+`, '-'],
  ],
  ARTICLE_URL: '{slug}.html',
  ARTICLE_SAVE_AS: '{slug}.html',
  ARTICLE_LANG_URL: '{slug}-{lang}.html',
  ARTICLE_LANG_SAVE_AS: '{slug}-{lang}.html',
  PAGE_SAVE_AS: 'pages/{slug}.html',
  PAGE_LANG_SAVE_AS: 'pages/{slug}-{lang}.html',
  CATEGORY_SAVE_AS: 'category/{slug}.html',
  TAG_SAVE_AS: 'tag/{slug}.html',
  AUTHOR_SAVE_AS: 'author/{slug}.html',
  DIRECT_TEMPLATES: ['index', 'tags', 'categories', 'authors', 'archives'],
  PAGINATED_TEMPLATES: { index: null, tag: null, category: null, author: null },
  PAGINATION_PATTERNS: [
    [1, '', '{name}{extension}'],
    [2, '', '{name}{number}{extension}'],
  ],
  FEED_ALL_ATOM: 'feeds/all.atom.xml',
  CATEGORY_FEED_ATOM: 'feeds/{slug}.atom.xml',
  AUTHOR_FEED_ATOM: 'feeds/{slug}.atom.xml',
  AUTHOR_FEED_RSS: 'feeds/{slug}.rss.xml',
  TRANSLATION_FEED_ATOM: 'feeds/all-{lang}.atom.xml',
  CODE_DIR: 'code',
  NOTEBOOK_DIR: 'notebooks',
};

const placesOf = new WeakMap<Data, Assignments['places']>();

export function readSettings(root: string, configFile: string): Parsed {
  const found: Assignments = { values: new Map(), places: new Map(), files: new Set() };
  for (const file of [configFile, PUBLISHING]) readAssignments(root, file, found);
  const data = Object.fromEntries([...found.values].filter(([name]) => /^[A-Z][A-Z\d_]*$/.test(name)));
  placesOf.set(data, found.places);
  return { data };
}

/** Says something of a setting, once. */
export function noteSetting(site: OldSite, name: string, cause: string, fix = GIVE_ADDRESSES): void {
  const place: Omit<Problem, 'cause'> = placesOf.get(site.config)?.get(name) ?? { file: site.configFile ?? '.' };
  noteUnknownAddresses(site, cause, { ...place, fix });
}

export const givenOrUsual = ({ config }: Pick<OldSite, 'config'>, name: string) =>
  Object.hasOwn(config, name) ? config[name] : DEFAULTS[name];

export const isUnknown = (site: OldSite, name: string) => isComputed(givenOrUsual(site, name));

/** Of one that takes code to work out, the account is told. */
export function setting(site: OldSite, name: string): unknown {
  const cause = `${name} is worked out by code, which np does not run, so what depends on it is unknown`;
  if (isUnknown(site, name))
    noteSetting(site, name, cause, `Write its value out, or ${GIVE_ADDRESSES.replace('N', 'n')}`);
  return givenOrUsual(site, name);
}

/** Undefined for one that is off or unknown. */
export function textSetting(site: OldSite, name: string): string | undefined {
  const value = setting(site, name);
  return (typeof value === 'string' && value) || undefined;
}

export const rowsIn = (value: unknown): unknown[][] => (Array.isArray(value) ? value.filter(Array.isArray) : []);

export const hasPlugin = (config: Data, name: RegExp) => textsIn(config.PLUGINS).some((plugin) => name.test(plugin));

/** An Atom feed has each post whole, unless a plugin cuts it. */
export function hasFullFeed(config: Data): boolean {
  const isOn = (name: string) => Boolean(givenOrUsual({ config }, name));
  return (
    !isOn('FEED_USE_SUMMARY') && (isOn('FEED_ALL_ATOM') || isOn('FEED_ATOM') || config.RSS_FEED_SUMMARY_ONLY === false)
  );
}
