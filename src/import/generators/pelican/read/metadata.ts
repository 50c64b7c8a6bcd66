// Puts what Pelican knew of a source, from its header, its path and the settings, into np's keys.
import { posix } from 'node:path';
import { withoutExtension } from '../../../../post/formats.ts';
import { type Data, isData, textAt, textsIn } from '../../../read/data.ts';
import type { OldSite } from '../../../read/site.ts';
import { isTooSlow } from '../../../read/slow-patterns.ts';
import { contentPath, extraMetadata, roleOf } from '../settings/paths.ts';
import { regExpOf } from '../settings/python-patterns.ts';
import { noteSetting, setting, textSetting } from '../settings/settings.ts';

/** Pelican takes these for categories too, but they only sort the files. */
const NO_TOPIC = /^(?:[\d_-]+|_?(?:posts?|articles?|blog|content|drafts?))$/i;
const INLINE_TAG = /<\/?(?:a|b|i|em|strong|code|tt|span|sub|sup|small|abbr|br|del|s|p)\b[^<>]*>/gi;
const MONTH_FIRST = /^(0?\d|1[0-2])[-/.](\d\d?)[-/.](\d{4})/;
/** As `date` prints it: `Mon Jun  1 19:30:27 EDT 2015`. */
const YEAR_LAST = /^(?:[a-z]{3} )?([a-z]{3}) +(\d\d?) (\d\d?:[\d:]+(?: [AP]M)?(?: [A-Z]{3,4})?) (\d{4})$/i;
const ZONE_NAME = /(?<=:\d\d(?: ?[AP]M)?) (?!UTC|GMT|[AP]M)[A-Z]{3,4}$/;

const inLowerCase = (data: unknown): Data =>
  Object.fromEntries(Object.entries(isData(data) ? data : {}).map(([key, value]) => [key.toLowerCase(), value]));

function matched(site: OldSite, name: string, text: string): Data {
  const given = textSetting(site, name);
  if (!given) return {};
  const pattern = regExpOf(given, 'y');
  if (!pattern || isTooSlow(pattern, text)) {
    const fault = pattern ? `${name} takes too long to match` : `np cannot read ${name}`;
    noteSetting(site, name, `${fault}, so the posts lack what it gave them`);
    return {};
  }
  return Object.fromEntries(Object.entries(pattern.exec(text)?.groups ?? {}).filter(([, value]) => value));
}

export function folderCategory(site: OldSite, file: string): string | undefined {
  const folder = contentPath(site, file)?.split('/').at(-2);
  return setting(site, 'USE_FOLDER_AS_CATEGORY') ? folder : undefined;
}

function impliedMetadata(site: OldSite, file: string): Data {
  const path = contentPath(site, file) ?? file;
  const folder = roleOf(site, file) === 'article' ? folderCategory(site, file) : undefined;
  const usual = setting(site, 'DEFAULT_METADATA');
  const [year, month, day, ...time] = textsIn(site.config.DEFAULT_DATE).map((part) => part.padStart(2, '0'));
  const sources = [
    Array.isArray(usual) ? Object.fromEntries(usual.filter(Array.isArray)) : usual,
    day && { date: `${year}-${month}-${day} ${time[0] ?? '00'}:${time[1] ?? '00'}` },
    extraMetadata(site, path),
    folder && !NO_TOPIC.test(folder) && { category: folder },
    matched(site, 'PATH_METADATA', path),
    matched(site, 'FILENAME_METADATA', withoutExtension(posix.basename(path))),
  ];
  return Object.assign({}, ...sources.map(inLowerCase));
}

/** A list with a semicolon is split at those alone. */
export const namesIn = (value: unknown) =>
  textsIn(value).flatMap((list) => textsIn(list.split(list.includes(';') ? ';' : ',')));

/** Pelican reads `03/04/2020` as the 4th of March. */
const asDate = (written: string | undefined) =>
  written
    ?.replaceAll('_', ' ')
    .replace(MONTH_FIRST, '$3-$1-$2')
    .replace(YEAR_LAST, '$2 $1 $4 $3')
    .replace(ZONE_NAME, '');

/** `header` is what the source says itself, above `bodyAt`. Undefined if that and its path tell nothing. */
export function headerOf(site: OldSite, file: string, header: Data, bodyAt: number) {
  // An empty `save_as` keeps a post from being written. Any other empty value is as none.
  const own = Object.entries(inLowerCase(header)).filter(([key, value]) => value !== '' || key === 'save_as');
  const data = { ...impliedMetadata(site, file), ...Object.fromEntries(own) };
  if (own.length === 0 && !data.title) return undefined;
  const status = textAt(data, 'status')?.toLowerCase();
  const read = {
    title: textAt(data, 'title')?.replace(INLINE_TAG, ''),
    summary: textAt(data, 'summary')?.replace(INLINE_TAG, ''),
    date: asDate(textAt(data, 'date')),
    modified: asDate(textAt(data, 'modified')),
    tags: namesIn(data.tags),
    alias: namesIn(data.alias),
    status,
    ...(status === 'hidden' && { unlisted: 'true' }),
    ...(data.series_index !== undefined && { part: data.series_index, series_index: undefined }),
  };
  const given = Object.entries({ ...data, ...read }).filter(([, value]) => value !== undefined);
  return { data: Object.fromEntries(given), bodyAt };
}
