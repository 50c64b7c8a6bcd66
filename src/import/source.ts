// What `np import` is given, as a folder that can be read.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../base/problem.ts';
import { isWithin, statIfThere } from '../blog/disk.ts';
import type { Recognised } from './read/recognise.ts';

export interface Source {
  /** As the author named it. */
  given: string;
  /** A real path. */
  folder: string;
  /** If its generator need not be worked out from its files. */
  recognised?: Recognised;
  /** How the account names a file, given from `folder`. */
  nameOf(file: string): string;
}

export interface SourceOptions {
  /** A folder with an export's pictures and other files. */
  media?: string;
  /** Fetch those from the old host. */
  download: boolean;
  progress(phase: string, done: number, total: number): unknown;
}

export const ADVICE = "Name the old site's root, or its folder of posts";

function realFolder(folder: string, blogRoot: string): string {
  if (!statIfThere(folder)?.isDirectory()) throw new Refusal(`${folder} is not a folder. ${ADVICE}`);
  const real = realpathSync.native(folder);
  const isOwn = real === blogRoot || ['published', 'drafts', '.np'].some((own) => isWithin(real, join(blogRoot, own)));
  if (isOwn) throw new Refusal(`${folder} is a part of this blog. ${ADVICE}`);
  return real;
}

/** The source can be read until `use` is done. */
export async function withSource<T>(
  given: string,
  blogRoot: string,
  _: SourceOptions,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const folder = realFolder(given, realpathSync.native(blogRoot));
  return use({ given, folder, nameOf: (file) => join(given, file) });
}
