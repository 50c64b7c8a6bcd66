// Tells which of the old site's files are posts, pages and drafts, and why the others are skipped.
import { posix } from 'node:path';
import { problemIn, Refusal } from '../../base/problem.ts';
import { errorCode } from '../../blog/disk.ts';
import { extensionOf } from '../../post/formats.ts';
import { SKIPPED } from '../skip-reasons.ts';
import { isOn, textAt } from './data.ts';
import { type Dates, datesOf } from './dates.ts';
import { type Document, isReadable, note, readDocument } from './document.ts';
import { isHidden, pathBelow } from './files.ts';
import { POSTS_FOLDER, UNREAD_FORMATS } from './folders.ts';
import { isDraft, titleOf } from './metadata.ts';
import type { OldSite } from './site.ts';
import { markUnlisted, unversionedIn, withheldBy } from './visibility.ts';

/** A document that comes along, as a post or a page. */
export interface Entry extends Document, Dates {
  title: string;
  isPage: boolean;
  isDraft: boolean;
}

const ABOUT_THE_REPOSITORY =
  /(?:^|\/)(?:readme|licen[sc]e|changelog|contributing|code_of_conduct)(?:[-_.][a-z]{2}(?:[-_][a-z]{2})?)?$/i;
const LEADING_ELSEWHERE = new Set<string>([SKIPPED.listing, SKIPPED.templated, SKIPPED.redirect]);
const LIST_NAMES = /archive|tag|categor|search|home|index/i;
const PAGE_NAMES =
  /^(?:about(?:[-_]?(?:me|us))?|now|uses|contact|cv|resume|projects|talks|links|friends|colophon|privacy(?:-policy)?|imprint|impressum)$/i;

function reasonToSkipFile(site: OldSite, file: string): string | undefined {
  const { contents, config, configFile, generator, conventions } = site;
  const content = contents.find(({ folder }) => pathBelow(folder, file) !== undefined);
  if (file.startsWith('../')) return SKIPPED.outside;
  if (isHidden(file) || file.endsWith('node_modules/')) return SKIPPED.hidden;
  if (file.endsWith('/')) return 'this blog, or a folder that cannot be read';
  if (file === configFile) return SKIPPED.siteFile;
  const own = generator.content?.skips?.(site, file);
  if (own) return own;
  if (!content)
    return generator.settings?.staticFolders?.includes(file.split('/')[0] ?? '') ? SKIPPED.unused : SKIPPED.siteFile;
  const path = pathBelow(content.folder, file) ?? file;
  const collections = [...conventions.collections(config), 'posts', 'drafts', 'pages'];
  const isPrivate = (name: string) => name.startsWith('_') && !collections.includes(name.slice(1));
  const folders = path.split('/').slice(0, -1);
  if (!generator.content?.publishesUnderscoreFolders && folders.some(isPrivate)) return SKIPPED.siteFile;
  const mayBeSiteFolder = !content.folder && !generator.content?.isPrivate;
  // Some generators take their posts from the folder that others write to.
  const isPublicSource = generator.content?.isUnstructured && folders[0] === 'public' && extensionOf(file) === 'md';
  if (mayBeSiteFolder && !isPublicSource && conventions.names.siteFolder.includes(folders[0] ?? ''))
    return SKIPPED.siteFile;
  if (isReadable(site, file)) return undefined;
  return UNREAD_FORMATS.test(extensionOf(file)) ? `np does not read .${extensionOf(file)} files` : SKIPPED.unused;
}

const isAmongPosts = ({ postsFolder }: OldSite, { path, folders }: Document) =>
  postsFolder ? postsFolder.test(path) : folders.some((folder) => POSTS_FOLDER.test(folder));

function reasonToSkipDocument(site: OldSite, document: Document, parts: Set<string>): string | undefined {
  const { file, path, body, found, format, data } = document;
  if (parts.has(file)) return SKIPPED.part;
  const kind = site.generator.content?.kindOf?.(site, document);
  if (kind) return kind === 'list' ? SKIPPED.listing : undefined;
  const isTitleOnly = !found || (format === 'adoc' && !isAmongPosts(site, document));
  if (isTitleOnly && ABOUT_THE_REPOSITORY.test(path)) return SKIPPED.repository;
  if (body.startsWith('-----BEGIN ')) return SKIPPED.unused;
  const isUnstructured = site.generator.content?.isUnstructured;
  const isLoose = isUnstructured || isAmongPosts(site, document);
  const mayBeBare = isLoose || (site.configFile && site.generator.content?.needsNoFrontMatter);
  if (!found && (format === 'html' || !mayBeBare || !body.trim())) return SKIPPED.bare;
  if (/^(?:_?index|404|(?:tags|categories)\/.*_index)$/.test(path)) return SKIPPED.listing;
  if (textAt(data, 'permalink') === '/404.html') return SKIPPED.listing;
  if (textAt(data, ...site.conventions.names.redirect)) return SKIPPED.redirect;
  const isIndex = path.endsWith('/_index') || (path.endsWith('/index') && POSTS_FOLDER.test(document.name));
  if (isLoose && !isIndex && !isUnstructured) return undefined;
  const isEmpty = !body.replace(/\{%.*?%\}|<!--.*?-->/gs, '').trim();
  const loop = isLoose ? undefined : /\{%-?\s*for \w+ in (?:site|paginator)\.(\w*)/.exec(body);
  if (loop) return loop[1] === 'data' ? SKIPPED.templated : SKIPPED.listing;
  if (isEmpty && isIndex) return SKIPPED.listing;
  if (!isEmpty || (textAt(data, 'date') && !site.postsFolder && !textAt(data, 'layout'))) return undefined;
  return LIST_NAMES.test(document.name) || POSTS_FOLDER.test(document.name) ? SKIPPED.listing : SKIPPED.templated;
}

/** What AsciiDoc documents include, and what the generator takes for parts. */
function partsAmong({ generator }: OldSite, documents: Document[]): Set<string> {
  const included = documents.flatMap(({ file, text, format }) =>
    [...(format === 'adoc' ? text.matchAll(/^include::([^[\n]+)\[/gm) : [])].map(([, target = '']) =>
      posix.join(posix.dirname(file), target),
    ),
  );
  const wanted = new Set(included);
  const parts = documents.filter(({ file, path, data, format }) => {
    const isDated = textAt(data, 'date', 'revdate') !== undefined;
    return format === 'adoc' && !isDated && (wanted.has(file) || /\/_(?!index$)[^/]*$/.test(`/${path}`));
  });
  return new Set([...parts, ...(generator.content?.partsAmong?.(documents) ?? [])].map(({ file }) => file));
}

function isPage(site: OldSite, entry: Document & Dates, datedShare: number): boolean {
  const { data, path, folders, name, published, doubt } = entry;
  const kind = site.generator.content?.kindOf?.(site, entry);
  if (kind) return kind === 'page';
  if (path.endsWith('/_index') || textAt(data, 'type') === 'page') return true;
  if (site.postsFolder) return !site.postsFolder.test(path) && !(published && /^_(?!pages|tabs)/.test(path));
  if (PAGE_NAMES.test(name) && (folders.length === 0 || !published)) return true;
  if (isAmongPosts(site, entry) || textAt(data, 'type') === 'post') return false;
  if (textAt(data, 'layout') === 'page' || /^pages?$/.test(folders[0] ?? '')) return true;
  if (published || doubt) return false;
  // An undated file among dated ones is a post that lacks its date, except at the top of a whole site.
  const isTop = folders.length === 0 && site.contents[0]?.folder !== '';
  return isTop || (datedShare < 0.5 && (!site.generator.content?.isUnstructured || folders.length > 0));
}

function draftState(site: OldSite, entry: Entry, isInDraftSection: boolean, isUnversioned: boolean): boolean {
  if (site.generator.content?.kindOf?.(site, entry) === 'draft') return true;
  if (isDraft(entry) || isInDraftSection) return true;
  const withheld = withheldBy(site, entry);
  if (withheld) note(entry, 0, `its ${withheld} kept it from readers, so it is a draft`);
  else if (isUnversioned) note(entry, 0, `${SKIPPED.unversioned}, and is a draft`);
  else if (!entry.published && !entry.isPage) {
    const cause = `${entry.doubt?.reason ?? 'the post has no date'}, so it is a draft`;
    note(entry, entry.doubt?.written ?? 0, cause, 'Publish it with np p --at DATE');
  } else return false;
  return true;
}

/** Sorts the old site's files into entries and the rest, each of those with the reason. `indexes` list or redirect. */
export async function classifyFiles(
  site: OldSite,
  blogZone: string,
  outputFolder: string | undefined,
  progress: (done: number, total: number) => unknown,
) {
  const skipped = new Map<string, string>();
  const documents: Document[] = [];
  for (const [index, file] of site.files.entries()) {
    const reason =
      outputFolder && file.startsWith(`${outputFolder}/`) ? SKIPPED.siteFile : reasonToSkipFile(site, file);
    try {
      if (reason) skipped.set(file, reason);
      else documents.push(readDocument(site, file));
    } catch (error) {
      if (!(error instanceof Refusal) && !errorCode(error)) throw error;
      const { cause, fix } = problemIn(file, error);
      skipped.set(
        file,
        errorCode(error) ? `it cannot be read (${errorCode(error)})` : [cause, fix].filter(Boolean).join('. '),
      );
    }
    await progress(index + 1, site.files.length);
  }

  const parts = partsAmong(site, documents);
  const dated = documents.flatMap((document) => {
    const reason = reasonToSkipDocument(site, document, parts);
    if (reason) skipped.set(document.file, reason);
    return reason ? [] : { ...document, ...datesOf(site, document, blogZone) };
  });
  const tally = new Map<string, { all: number; dated: number }>();
  for (const { folders, published } of dated) {
    const { all = 0, dated = 0 } = tally.get(folders.join('/')) ?? {};
    tally.set(folders.join('/'), { all: all + 1, dated: dated + Number(published !== undefined) });
  }
  const [draftKey] = site.conventions.names.sectionDraft;
  const draftSections = documents
    .filter(({ path, data }) => /(?:^|\/)_index$/.test(path) && draftKey && isOn(data, draftKey))
    .map(({ file }) => `${posix.dirname(file)}/`);
  const isInDraftSection = (file: string) => draftSections.some((folder) => file.startsWith(folder));
  for (const [file, reason] of skipped) {
    const isCopyable = reason === SKIPPED.unused || reason === SKIPPED.bare;
    if (isCopyable && (isInDraftSection(file) || site.generator.content?.excludedBy?.(site, file)))
      skipped.set(file, SKIPPED.withheld);
  }
  const unversioned = new Set(dated.map(({ file }) => file).filter(unversionedIn(site)));
  // Where most are, the posts have a repository of their own.
  if (unversioned.size * 2 >= dated.length) unversioned.clear();
  const entries = dated.map((document): Entry => {
    const siblings = tally.get(document.folders.join('/')) ?? { all: 1, dated: 0 };
    const page = isPage(site, document, siblings.dated / siblings.all);
    const entry = { ...document, title: titleOf(document), isPage: page, isDraft: false };
    markUnlisted(site, entry);
    return { ...entry, isDraft: draftState(site, entry, isInDraftSection(entry.file), unversioned.has(entry.file)) };
  });
  const indexes = documents
    .filter((document) => LEADING_ELSEWHERE.has(skipped.get(document.file) ?? '') && !isDraft(document))
    .filter(({ file }) => !isInDraftSection(file) && !site.generator.content?.excludedBy?.(site, file))
    .map((document): Entry => {
      const dates = datesOf(site, document, blogZone);
      const isPost = skipped.get(document.file) === SKIPPED.redirect && dates.published && isAmongPosts(site, document);
      return { ...document, ...dates, title: titleOf(document), isPage: !isPost, isDraft: false };
    });
  return { entries, indexes, skipped };
}
