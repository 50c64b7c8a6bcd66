import { type Dirent, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { decode } from '../../base/encoding.ts';
import { errorCode, isWithin, statIfThere } from '../../blog/disk.ts';
import { isIgnored } from '../../blog/ignored-files.ts';
import { readSource } from '../../blog/source.ts';
import { extensionOf, type Format, formatOf } from '../../post/formats.ts';
import { byText } from '../../post/post.ts';
import { type Parsed, parseData } from './data.ts';

const MORE_EXTENSIONS = new Map<string, Format>([
  ...['mkdn', 'mkdown', 'mdwn', 'mmark', 'pandoc'].map((extension) => [extension, 'md'] as const),
  ['htm', 'html'],
]);

export const sourceFormatOf = (file: string) => formatOf(file) ?? MORE_EXTENSIONS.get(extensionOf(file));

/** A path as settings may spell it, with no slash at either end and no way out of the site. */
export const tidyPath = (path: string) => posix.join('/', path).replace(/^\/|\/$/g, '');

/** A path below `folder`, as seen from it. The empty folder is the root. */
export function pathBelow(folder: string, path: string): string | undefined {
  if (!folder) return path;
  return path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : undefined;
}

/** The way from one folder of the disk to a path, with forward slashes. */
export const relativePath = (folder: string, path: string) => relative(folder, path).split(sep).join('/');

export const isHidden = (path: string) => path.split('/').some((name) => name.startsWith('.') || isIgnored(name));

/** What the system refuses to show is, for an import, not there. */
function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (errorCode(error)) return undefined;
    throw error;
  }
}

/** The real path of a file of the site. A link that leads out of the site is not followed. */
export function realFileIn(root: string, file: string): string | undefined {
  return unlessRefused(() => {
    if (file.includes('\0') || !statIfThere(join(root, file))?.isFile()) return undefined;
    const real = realpathSync.native(join(root, file));
    return isWithin(real, root) ? real : undefined;
  });
}

export function bytesOf(root: string, file: string): Buffer | undefined {
  const path = realFileIn(root, file);
  return path === undefined ? undefined : unlessRefused(() => readFileSync(path));
}

/** Undefined for a file that is missing or is no text. */
export function textIfThere(root: string, file: string): string | undefined {
  try {
    const path = realFileIn(root, file);
    return path && decode(readSource(path, file), file).text.replace(/\r\n?/g, '\n');
  } catch {
    return undefined;
  }
}

export function readConfig(root: string, file: string): Parsed {
  const extension = extensionOf(file);
  const syntax = extension === 'toml' || extension === 'json' || extension === 'properties' ? extension : 'yaml';
  return parseData(textIfThere(root, file) ?? '', syntax);
}

/** The files below a folder, as paths from it. A folder that is not entered is listed itself, with a last slash. */
export function listFiles(folder: string, blogRoot: string, path = ''): string[] {
  const entries: Dirent[] | undefined = unlessRefused(() => readdirSync(join(folder, path), { withFileTypes: true }));
  if (!entries) return [path];
  return entries
    .sort((a, b) => byText(a.name, b.name))
    .flatMap((entry) => {
      const file = path + entry.name;
      if (!entry.isDirectory()) return file;
      const isForeign = /^\.|^node_modules$/.test(entry.name) || join(folder, file) === blogRoot;
      return isForeign ? `${file}/` : listFiles(folder, blogRoot, `${file}/`);
    });
}
