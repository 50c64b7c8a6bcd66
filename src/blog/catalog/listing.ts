import { folded } from '../../base/folded.ts';
import type { Problem } from '../../base/problem.ts';
import { extensionOf, FORMATS, formatOf, withoutExtension } from '../../post/formats.ts';
import type { Place } from '../../post/header.ts';
import type { StaticFile, Tree } from '../../post/post.ts';
import { type Blog, PAGES } from '../blog.ts';
import { conflictCopyNotice } from '../ignored-files.ts';
import { type Entries, entriesOf, filesBelow } from '../walk.ts';
import { postFolderLister } from './post-folder.ts';

export interface Listing {
  sources: { file: string; place: Place }[];
  files: StaticFile[];
  /** What is not listed though the author may expect it. */
  leftOut: Problem[];
  /** Whether a file would be in the own folder of a post that has none, which spares asking the disk. */
  rulesOut(file: string): boolean;
}

export function isSource({ settings }: Blog, file: string): boolean {
  return formatOf(file) !== undefined || Object.hasOwn(settings.converters, extensionOf(file));
}

/** The formats that a post can be written in. Each is also the name of a folder in both trees. */
export function formatsOf({ settings }: Blog): string[] {
  return [...new Set([...FORMATS, ...Object.keys(settings.converters)])];
}

export function sourceFolders(blog: Blog, tree: Tree): string[] {
  return formatsOf(blog).map((format) => `${tree}/${format}`);
}

export function placeOf(file: string): Place {
  if (file.startsWith(`${PAGES}/`)) return 'pages';
  return file.startsWith('drafts/') ? 'drafts' : 'published';
}

export function slugIn(file: string): string {
  const start = file.startsWith(`${PAGES}/`) ? PAGES.length : file.lastIndexOf('/');
  return withoutExtension(file.slice(start + 1)).normalize('NFC');
}

/** The folder for a post's own images and includes. */
export const ownFolder = withoutExtension;

/** Whether a file is this source, or in its own folder. */
export const isFileOf = (source: string, file: string) =>
  file === source || (!source.startsWith(`${PAGES}/`) && `${file}/`.startsWith(`${ownFolder(source)}/`));

export function listBlog(blog: Blog, isWanted: (source: string) => boolean = () => true): Listing {
  const flat = new Set<string>();
  const rulesOut = (file: string) => {
    const end = file.indexOf('/', file.indexOf('/') + 1);
    const next = file.indexOf('/', end + 1);
    if (next === -1 || !flat.has(file.slice(0, end))) return false;
    return subfolders.size === 0 || !subfolders.has(folded(file.slice(0, next)));
  };
  const subfolders = new Set<string>();
  const listing: Listing = { sources: [], files: [], leftOut: [], rulesOut };
  const listFolder = postFolderLister(blog.root);
  const noteCopies = (prefix: string, entries: Entries) => {
    for (const name of entries.conflictCopies) listing.leftOut.push(conflictCopyNotice(prefix + name));
    return entries;
  };
  for (const place of ['published', 'drafts'] as const) {
    for (const folder of sourceFolders(blog, place)) {
      const { files, folders, links } = noteCopies(`${folder}/`, entriesOf(`${blog.root}/${folder}`));
      const ownFolders = new Map(folders.map((name) => [name.normalize('NFC'), name]));
      flat.add(folder);
      for (const name of folders) subfolders.add(folded(`${folder}/${name}`));
      for (const name of files) {
        if (name.startsWith('.') || !isSource(blog, name)) continue;
        const owner = `${folder}/${name}`;
        if (!isWanted(owner)) continue;
        listing.sources.push({ file: owner, place });
        const own = ownFolders.size > 0 && ownFolders.get(ownFolder(name).normalize('NFC'));
        if (!own) continue;
        const found = listFolder(`${folder}/${own}`, links.includes(own));
        listing.leftOut.push(...found.leftOut);
        for (const { name, target } of found.files) {
          const address = `${slugIn(owner)}/${name.normalize('NFC')}`;
          listing.files.push({ file: `${folder}/${own}/${name}`, address, owner, target });
        }
      }
    }
  }
  for (const name of filesBelow(`${blog.root}/${PAGES}`, (prefix, entries) =>
    noteCopies(`${PAGES}/${prefix}`, entries),
  )) {
    const file = `${PAGES}/${name}`;
    if (!isSource(blog, name)) listing.files.push({ file, address: name.normalize('NFC') });
    else if (isWanted(file)) listing.sources.push({ file, place: 'pages' });
  }
  return listing;
}
