// Turns an export into a folder of Markdown files with their media, which the rest of the import reads as any site.
import { createReadStream, statSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../base/problem.ts';
import { readSettings } from '../../blog/settings/settings.ts';
import { slugOf } from '../../post/slug.ts';
import { publicPartOf } from '../html/write/read-back.ts';
import type { Progress, Source, SourceOptions } from '../source.ts';
import type { FoundExport } from './find.ts';
import { type ExportedItem, type ExportFile, isPublic } from './format.ts';
import { generatorOf, SETTINGS_NAME } from './generator.ts';
import { MediaFolders } from './media/folders.ts';
import { gatherMedia } from './media/gather.ts';
import { Media } from './media/index.ts';
import { type ConvertedItem, writeSiteFolder } from './site-folder.ts';
import { TextStore } from './temporary.ts';
import { decoded } from './text.ts';
import { changeUrls } from './urls.ts';

export interface ConvertOptions extends SourceOptions {
  given: string;
  blogRoot: string;
  /** Where media may be, as real paths. */
  folders: string[];
  temporary: string;
}

const MEGABYTE = 1024 * 1024;
/** An empty page here held a list of posts that the theme made. */
const LIST_PAGE = /^\/(?:home|blog|news|posts|articles|archives?|tags)?\/?$/;

async function* chunksOf({ path }: ExportFile, progress: Progress): AsyncIterable<Buffer> {
  const [stream, total] = [createReadStream(path), Math.ceil(statSync(path).size / MEGABYTE)];
  for await (const chunk of stream) {
    yield chunk;
    await progress('Reading megabyte', Math.ceil(stream.bytesRead / MEGABYTE), total);
  }
}

/** The account knows an item by this name, so it is made of the old slug. */
function fileNamer(): (item: ExportedItem) => string {
  const taken = new Set<string>();
  return ({ slug, title, isPage }) => {
    const stem = `${isPage ? 'pages' : 'posts'}/${slugOf(slug || title)}`;
    let name = stem;
    for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
    taken.add(name);
    return `${name}.md`;
  };
}

/** The URLs that stand only in a post's private comment. */
function privateUrlsIn(markdown: string): Set<string> {
  const urls = new Set<string>();
  if (!markdown.includes('%%')) return urls;
  changeUrls(markdown, (url) => void urls.add(url));
  changeUrls(publicPartOf(markdown), (url) => void urls.delete(url));
  return urls;
}

async function convertItems(items: ExportedItem[], media: Media, store: TextStore, options: ConvertOptions) {
  const { blogRoot, progress } = options;
  const sendsAllFiles = (await readSettings(blogRoot)).attachments !== 'used';
  const [converted, fileOf] = [[] as ConvertedItem[], fileNamer()];
  for (const item of items) {
    const { markdown, notes } = item.body();
    if (item.isScheduled && isPublic(item)) notes.push('it was scheduled, and its time has come since the export');
    if ((item.title + markdown).includes('\ufffd'))
      notes.push('some of its letters are damaged in the export, or not in UTF-8, and show as \ufffd');
    const by = item.skipped ? 'left' : isPublic(item) ? 'shown' : 'hidden';
    const unseen = privateUrlsIn(markdown);
    // In such a blog, a file in the post's own folder would go out with the post.
    const leftUrls = sendsAllFiles ? unseen : new Set<string>();
    const byComment = item.skipped || sendsAllFiles ? 'left' : 'hidden';
    changeUrls(markdown, (url) => void media.use(url, unseen.has(url) ? byComment : by));
    if (item.cover) media.use(item.cover.url, by);
    const text = item.skipped ? '' : markdown.trim();
    const isList = item.isPage && isPublic(item) && !text && LIST_PAGE.test(item.addresses[0] ?? '');
    converted.push({ ...item, file: fileOf(item), notes, isList, leftUrls, markdown: store.add(text) });
    await progress('Converting', converted.length, items.length);
  }
  return converted;
}

export async function convertExport({ format, files }: FoundExport, options: ConvertOptions): Promise<Source> {
  const { given, temporary, progress } = options;
  const folders = new MediaFolders(options.folders, options.blogRoot);
  const store = new TextStore(join(temporary, 'texts'));
  try {
    const site = await format.read({
      files,
      chunksOf: (file) => decoded(chunksOf(file, progress)),
      setAside: (text) => store.add(text),
      companion: (path) => folders.textOf(path),
    });
    if (site.items.every(({ skipped }) => skipped)) {
      const cause = ['this export has no posts or pages', ...site.notes.map(({ cause }) => cause)].join('; ');
      throw new Refusal({ file: given, cause, fix: `Export all content from ${format.name}` });
    }
    const media = new Media(site, folders);
    const items = await convertItems(site.items, media, store, options);
    const mediaNotes = await gatherMedia(site, media, options);
    const root = join(temporary, 'site');
    const written = await writeSiteFolder(root, site, items, media, progress);
    return {
      given,
      folder: root,
      recognised: { generator: generatorOf(format.name, site, items, written), root, configFile: SETTINGS_NAME },
      nameOf: (file) => (file && file !== SETTINGS_NAME ? `${given}, ${file}` : given),
      notes: [...mediaNotes, ...site.notes].map((note) => ({ ...note, file: '' })),
      isConverted: true,
    };
  } finally {
    store.close();
  }
}
