// Brings a post's cover along, and takes the keys that gave it out of the old header.
import { posix } from 'node:path';
import { isInternal } from '../markup/html/urls.ts';
import { coverAmong } from '../post/cover-shapes.ts';
import { type Leaf, leavesIn } from '../post/dialects/leaves.ts';
import { coverEntries, type NewCover } from '../post/edit-header.ts';
import { withValuesFilled } from './body/tags/variables.ts';
import { isMissingFile, rewriteUrl, withoutBase } from './body/urls.ts';
import type { ImportContext } from './context.ts';
import { anyOf, type Names } from './conventions.ts';
import { attributesIn, expandAttributes } from './read/asciidoc-header.ts';
import { type Data, isData } from './read/data.ts';
import { note } from './read/document.ts';

/** A theme may put one of these before the path that the header gives. */
const IMAGE_FOLDERS = [
  'images',
  'img',
  'assets',
  'assets/images',
  'assets/img',
  'assets/images/posts',
  'assets/img/posts',
];
/** Stands before a key of the old header that np needs for itself. */
const DISPLACED = 'old_';

/** What the old header becomes. */
export interface CoverImport {
  cover?: NewCover;
  data: Data;
  kept: string;
}

/** The URLs that a cover may have meant, the likeliest first. */
function urlsFor(url: string, isWikiLink: boolean, imagesdir: string | undefined, { site }: ImportContext): string[] {
  const path = withoutBase(url, site);
  if (path === undefined) return [url];
  const ofTheme = site.generator.settings?.themeFolders?.(site.config) ?? [];
  const below = [...IMAGE_FOLDERS, ...ofTheme].map((folder) => posix.join('/', folder, path));
  const inImagesdir = imagesdir && !path.startsWith('/') ? [`${imagesdir.replace(/\/$/, '')}/${path}`] : [];
  // A wiki link names a file wherever it lies.
  const named = isWikiLink ? site.files.filter((file) => `/${file}`.endsWith(`/${url}`)) : [];
  return [url, ...(named.length === 1 ? [`/${named[0]}`] : []), ...inImagesdir, ...below];
}

const isEmpty = (value: unknown) => value === undefined || value === null || value === '';

/** A table or list that had nothing else goes too. */
function without(value: unknown, [key, ...rest]: Leaf['path']): unknown {
  if (key === undefined) return undefined;
  if (!Array.isArray(value) && !isData(value)) return value;
  const left = Object.entries(value)
    .map(([name, each]) => [name, name === String(key) ? without(each, rest) : each] as const)
    .filter(([, each]) => each !== undefined);
  if (left.every(([, each]) => isEmpty(each))) return undefined;
  return Array.isArray(value) ? left.map(([, each]) => each) : Object.fromEntries(left);
}

function remainingData(data: Data, used: Leaf[], ownKeys: string[]): Data {
  const left = used.reduce<unknown>((rest, { path }) => without(rest, path), data);
  const entries = Object.entries(isData(left) ? left : {}).flatMap(([key, value]) => {
    if (!ownKeys.includes(key.toLowerCase())) return [[key, value]];
    let free = DISPLACED + key;
    while (free in data) free = DISPLACED + free;
    return isEmpty(value) ? [] : [[free, value]];
  });
  return Object.fromEntries(entries);
}

/** As `remainingData`, for the lines of an AsciiDoc or Org header. */
function remainingLines(kept: string, used: Leaf[], ownKeys: string[], names: Names): string {
  const single = used.filter(({ path }) => path.length === 1);
  const key = anyOf(single.map(({ path }) => String(path[0])));
  const attribute = String.raw`:(?:${anyOf(names.attributePrefix)}-)?${key}:(?:.* \\\n)*.*`;
  const keyword = String.raw`[ \t]*#\+${anyOf(names.orgKeywordPrefix)}?${key}:.*`;
  const comment = String.raw`//[ \t]*${key}[ \t]*:[ \t]*${anyOf(single.map(({ value }) => value))}[ \t]*`;
  return kept
    .replace(new RegExp(String.raw`^(?:${attribute}|${keyword}|${comment})(?:\n|$(?!\n))`, 'gim'), '')
    .replace(new RegExp(String.raw`(?<=^[ \t]*#\+)(?=${anyOf(ownKeys)}:)`, 'gim'), DISPLACED);
}

export function importCover(context: ImportContext): CoverImport {
  const { site, post } = context;
  const attributes = post.format === 'adoc' ? attributesIn(post.kept, site.attributes) : new Map();
  const implied = leavesIn(site.generator.content?.coverDefaults?.(site, post));
  const found = coverAmong(
    [...post.leaves, ...implied].map((source) => ({
      source,
      path: source.path,
      value: expandAttributes(withValuesFilled(source.value, context), attributes),
    })),
  );
  if (!found) return { data: post.data, kept: post.kept };

  const { alt, hidden, urlLeaf, altLeaf } = found;
  // Without quotes, YAML reads a wiki link as a list in a list.
  const isWikiLink = urlLeaf.value.includes('[[') || urlLeaf.path.slice(-2).join() === '0,0';
  const urls = urlsFor(found.url, isWikiLink, attributes.get('imagesdir'), context);
  const present = urls.find((each) => !isMissingFile(each, context));
  const written = present ?? found.url;
  const cover = { url: rewriteUrl(written, context) ?? written, alt, hidden };
  if (!present && (cover.url === written || isInternal(cover.url))) {
    note(post, urlLeaf.source.value, `the cover ${written} names no file that was found`);
  }

  const used = post.leaves.filter((leaf) => leaf === urlLeaf.source || leaf === altLeaf?.source);
  const ownKeys = coverEntries(cover).map(([key]) => key);
  return {
    cover,
    data: remainingData(post.data, used, ownKeys),
    kept: remainingLines(post.kept, used, ownKeys, site.conventions.names),
  };
}
