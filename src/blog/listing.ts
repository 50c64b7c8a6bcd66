import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { extensionOf, FORMATS, formatOf, withoutExtension } from '../post/formats.ts';
import type { Place } from '../post/header.ts';
import type { StaticFile, Tree } from '../post/post.ts';
import { type Blog, PAGES } from './blog.ts';
import { statIfThere, unlessMissing } from './disk.ts';

/** What editors, file managers and version control leave beside an author's files. */
const LITTER = /^(?:\.#.*|#.*#|.*~|\..*\.sw.|\._.*|\.DS_Store|Thumbs\.db|\.git|\.np(?:-.*)?|\.goutputstream-.*|4913)$/;

export const isLitter = (name: string) => LITTER.test(name);

export interface Listing {
  sources: { file: string; place: Place }[];
  files: StaticFile[];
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

export function slugIn(file: string): string {
  const start = file.startsWith(`${PAGES}/`) ? PAGES.length : file.lastIndexOf('/');
  return withoutExtension(file.slice(start + 1)).normalize('NFC');
}

/** The folder for a post's own images and includes. */
export const ownFolder = withoutExtension;

function entriesOf(path: string): { files: string[]; folders: string[] } {
  const files: string[] = [];
  const folders: string[] = [];
  const entries: Dirent[] = unlessMissing(() => readdirSync(path, { withFileTypes: true })) ?? [];
  for (const entry of entries) {
    if (isLitter(entry.name)) continue;
    const kind = entry.isSymbolicLink() ? statIfThere(`${path}/${entry.name}`) : entry;
    if (kind?.isDirectory()) folders.push(entry.name);
    // A link that leads nowhere is listed, so that a post on an unmounted disk is reported and not dropped.
    else if (!kind || kind.isFile()) files.push(entry.name);
  }
  return { files: files.sort(), folders: folders.sort() };
}

/** The files below a folder, as paths from it. Links are followed, but not in circles. */
export function filesBelow(path: string, above: string[] = []): string[] {
  const real = unlessMissing(() => realpathSync.native(path));
  if (!real || above.includes(real)) return [];
  const { files, folders } = entriesOf(path);
  const below = (folder: string) =>
    filesBelow(`${path}/${folder}`, [...above, real]).map((file) => `${folder}/${file}`);
  return [...files, ...folders.flatMap(below)];
}

/** Some disks take names that differ in case or in how accents are composed for one. */
const folded = (path: string) => path.toLowerCase().normalize('NFC');

export function listBlog(blog: Blog): Listing {
  const flat = new Set<string>();
  const rulesOut = (file: string) => {
    const end = file.indexOf('/', file.indexOf('/') + 1);
    const next = file.indexOf('/', end + 1);
    return next !== -1 && flat.has(file.slice(0, end)) && !subfolders.has(folded(file.slice(0, next)));
  };
  const subfolders = new Set<string>();
  const listing: Listing = { sources: [], files: [], rulesOut };
  for (const place of ['published', 'drafts'] as const) {
    for (const folder of sourceFolders(blog, place)) {
      const { files, folders } = entriesOf(`${blog.root}/${folder}`);
      const ownFolders = new Set(folders);
      flat.add(folder);
      for (const name of folders) subfolders.add(folded(`${folder}/${name}`));
      for (const name of files) {
        if (name.startsWith('.') || !isSource(blog, name)) continue;
        const file = `${folder}/${name}`;
        listing.sources.push({ file, place });
        if (ownFolders.size === 0 || !ownFolders.has(ownFolder(name))) continue;
        for (const own of filesBelow(`${blog.root}/${ownFolder(file)}`)) {
          const address = `${slugIn(file)}/${own.normalize('NFC')}`;
          listing.files.push({ file: `${ownFolder(file)}/${own}`, address, owner: file });
        }
      }
    }
  }
  for (const name of filesBelow(`${blog.root}/${PAGES}`)) {
    const file = `${PAGES}/${name}`;
    if (isSource(blog, name)) listing.sources.push({ file, place: 'pages' });
    else listing.files.push({ file, address: name.normalize('NFC') });
  }
  return listing;
}
