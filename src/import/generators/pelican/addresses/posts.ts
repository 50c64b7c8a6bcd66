// Where each article and page was, and what the feeds called it.
import { posix } from 'node:path';
import { escapeHtml } from '../../../../markup/html/characters.ts';
import { withoutExtension } from '../../../../post/formats.ts';
import type { Entry } from '../../../read/classify.ts';
import { isData, textAt, valueAt } from '../../../read/data.ts';
import { textIfThere } from '../../../read/files.ts';
import type { OldSite } from '../../../read/site.ts';
import { folderCategory, namesIn } from '../read/metadata.ts';
import { contentPath } from '../settings/paths.ts';
import { hasPlugin, isUnknown, noteSetting, setting, textSetting } from '../settings/settings.ts';
import { slugify } from '../slugify.ts';
import { filledSetting } from './patterns.ts';

export const languageOf = (site: OldSite, entry?: Entry) =>
  textAt(entry?.data, 'lang') ?? textSetting(site, 'DEFAULT_LANG')?.toLowerCase() ?? 'en';

export const categoryOf = (site: OldSite, { data, file }: Entry) =>
  textAt(data, 'category') ?? folderCategory(site, file) ?? textSetting(site, 'DEFAULT_CATEGORY');

export function authorsOf(site: OldSite, { data }: Entry): string[] {
  const authors = namesIn(valueAt(data, 'authors'));
  return authors.length > 0 ? authors : [textAt(data, 'author') ?? textAt(site.config, 'author') ?? []].flat();
}

export function slugOf(site: OldSite, { data, file }: Entry): string | undefined {
  const source = textSetting(site, 'SLUGIFY_SOURCE');
  const name = source === 'basename' ? withoutExtension(posix.basename(file)) : source && textAt(data, 'title');
  // In reStructuredText `&quot;` is no entity, and its letters stay in the slug.
  return textAt(data, 'slug') ?? (name && slugify(site, file.endsWith('.rst') ? escapeHtml(name) : name));
}

function fieldOf(site: OldSite, entry: Entry, name: string): string | undefined {
  if (name === 'slug') return slugOf(site, entry);
  if (name === 'lang') return languageOf(site, entry);
  if (name === 'path') return contentPath(site, entry.file);
  if (name === 'category') return slugify(site, categoryOf(site, entry) ?? '', 'CATEGORY');
  return name === 'author' ? slugify(site, authorsOf(site, entry)[0] ?? '', 'AUTHOR') : textAt(entry.data, name);
}

/** The plugin i18n_subsites gives a language a site of its own, in which it is the default. */
export function subsiteOf(site: OldSite, language: string): string | undefined {
  const subsites = hasPlugin(site.config, /i18n_subsites/) && setting(site, 'I18N_SUBSITES');
  return isData(subsites) && Object.hasOwn(subsites, language) ? `${language}/` : undefined;
}

/** The file that Pelican wrote, or the URL by which it linked to that. */
function placeOf(site: OldSite, entry: Entry, key: 'SAVE_AS' | 'URL'): string | undefined {
  // A draft was nowhere that readers were shown.
  if (entry.isDraft) return undefined;
  const language = languageOf(site, entry);
  const subsite = subsiteOf(site, language);
  const isTranslation = !subsite && language !== languageOf(site);
  const name = `${entry.isPage ? 'PAGE' : 'ARTICLE'}${isTranslation ? '_LANG' : ''}_${key}`;
  const fields = { text: (field: string) => fieldOf(site, entry, field), time: entry.localTime };
  const place = textAt(entry.data, key.toLowerCase()) ?? filledSetting(site, name, fields);
  return place && (subsite ?? '') + place;
}

/** Of each site's newest post. All posts are asked for their addresses before any is for its id. */
const lastDates = new WeakMap<OldSite, string>();

export function addressesOf(site: OldSite, entry: Entry): string[] {
  if (entry.localTime && entry.localTime > (lastDates.get(site) ?? '')) lastDates.set(site, entry.localTime);
  const file = placeOf(site, entry, 'SAVE_AS');
  return file ? [posix.join('/', file)] : [];
}

const URL_PARTS = /^(?:(?:https?:)?\/\/(?:[^/@]*@)?([^/:]*)(?::\d+)?)?(.*)/i;

const RELEASE_OF_3_7 = '2016-12-12';
const REQUIREMENTS = ['requirements.txt', 'Pipfile', 'pyproject.toml'];

/** Before Pelican 3.7 an id had no slash before its path, and the plugin feed_summary still has that code. */
function hasOldIds(site: OldSite): boolean {
  const { root, config } = site;
  if (config.FEED_USE_SUMMARY === true && hasPlugin(config, /feed_summary/)) return true;
  const required = REQUIREMENTS.map((file) => textIfThere(root, file) ?? '').join('\n');
  const version = /^[\s"]*pelican(?:\[\w+\])?[ ="]*==? *"?(\d+\.\d)/im.exec(required)?.[1];
  if (version) return Number(version) < 3.7;
  if ((lastDates.get(site) ?? '') >= RELEASE_OF_3_7) return false;
  const cause = 'the last post is older than Pelican 3.7, so np takes the feed ids for those of an earlier Pelican';
  noteSetting(site, 'FEED_ALL_ATOM', cause, 'If the site was built since, name its output with --addresses');
  return true;
}

/** `tag:example.org,2020-01-20:/tea.html`. With no host in the settings, Python wrote `None` for it. */
export function feedId(site: OldSite, entry: Entry): string | undefined {
  const url = entry.isPage || !site.configFile ? undefined : placeOf(site, entry, 'URL');
  const siteUrl = textSetting(site, 'SITEURL') ?? '';
  if (!url || !entry.localTime || isUnknown(site, 'SITEURL')) return undefined;
  const [, siteHost, base = ''] = URL_PARTS.exec(siteUrl) ?? [];
  const [, host = siteHost, path = ''] = URL_PARTS.exec(url) ?? [];
  const whole = path.startsWith('/') ? path : `${base.replace(/\/$/, '')}/${path}`;
  const spelled = hasOldIds(site) ? whole.replace(/^\/+|#.*/g, '') : whole.replace('#', '/');
  return `tag:${host?.toLowerCase() ?? 'None'},${entry.localTime.slice(0, 10)}:${spelled}`;
}
