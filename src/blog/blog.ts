import { dirname, isAbsolute, join, resolve } from 'node:path';
import { Refusal } from '../base/problem.ts';
import { FORMATS } from '../post/formats.ts';
import type { Cache } from './cache/cache.ts';
import { statIfThere } from './disk.ts';
import { NOPRESS_FEED_HEADER, SETTINGS_FILE, type Settings } from './settings/settings.ts';

export interface Blog {
  /** Absolute. Every other path that np keeps or shows is relative to it. */
  root: string;
  settings: Settings;
  cache: Cache;
}

export const DOCROOT = 'published/docroot';
export const PAGES = 'published/pages';

/** Unlike `resolve`, cheap enough to call for each of ten thousand files. */
export const pathIn = (root: string, file: string) => (isAbsolute(file) ? file : `${root}/${file}`);

function isBlog(folder: string): boolean {
  const sourceFolders = FORMATS.flatMap((format) => [`published/${format}`, `drafts/${format}`]);
  return [SETTINGS_FILE, NOPRESS_FEED_HEADER, ...sourceFolders].some((path) => statIfThere(join(folder, path)));
}

/** The named folder if there is one, else the nearest blog at or above `start`. */
export function findRoot(named: string | undefined, start: string): string {
  if (named) {
    const root = resolve(start, named);
    if (isBlog(root)) return root;
    throw new Refusal(`${root} is not a blog. Make it one with np init, or name another with --dir`);
  }
  for (let folder = start; ; folder = dirname(folder)) {
    if (isBlog(folder)) return folder;
    if (folder === dirname(folder)) {
      throw new Refusal('There is no blog in this folder or above it. Make one with np init, or name one with --dir');
    }
  }
}
