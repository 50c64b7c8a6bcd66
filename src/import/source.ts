// What `np import` is given, as a folder that can be read.
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { describeProblem, EXIT, type Problem, Refusal } from '../base/problem.ts';
import { isWithin, statIfThere } from '../blog/disk.ts';
import { exportAmong, exportAt, type FoundExport, isZip } from './exports/find.ts';
import { withTemporaryFolder } from './exports/temporary.ts';
import { EXPORT_FORMATS } from './generators/index.ts';
import { listFiles } from './read/files.ts';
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
  /** What came up before there was a folder to read. */
  notes: Problem[];
  /** np wrote its files, so their lines mean nothing to the author. */
  isConverted?: boolean;
}

export type Progress = (phase: string, done: number, total: number) => unknown;

export interface SourceOptions {
  /** A folder with an export's pictures and other files. */
  media?: string;
  /** Fetch those from the old host. */
  download: boolean;
  isDryRun: boolean;
  progress: Progress;
}

export const ADVICE = "Name the old site's root, its folder of posts, or its export";

/** With each file as the author knows it. The source's own come last, where hundreds of others cannot bury them. */
export function describeNotes({ notes, nameOf, isConverted }: Source, further: Problem[]): string[] {
  return [...further, ...notes].map((note) =>
    describeProblem({ ...note, file: nameOf(note.file), line: isConverted ? undefined : note.line }),
  );
}

function realFolder(folder: string, blogRoot: string): string {
  const real = realpathSync.native(folder);
  const isOwn = real === blogRoot || ['published', 'drafts', '.np'].some((own) => isWithin(real, join(blogRoot, own)));
  if (isOwn) throw new Refusal(`${folder} is a part of this blog. ${ADVICE}`);
  return real;
}

function mediaFolders({ media }: SourceOptions): string[] {
  if (media === undefined) return [];
  if (statIfThere(media)?.isDirectory()) return [realpathSync.native(media)];
  throw new Refusal(`${media} is not a folder. Give --media the old site's folder of uploads`);
}

/** The source can be read until `use` is done. */
export async function withSource<T>(
  given: string,
  blog: string,
  options: SourceOptions,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const blogRoot = realpathSync.native(blog);
  const media = mediaFolders(options);

  const useExport = (found: FoundExport, folders: string[], notes: Problem[]) =>
    withTemporaryFolder(async (temporary) => {
      const { convertExport } = await import('./exports/convert.ts');
      const source = await convertExport(found, { ...options, given, blogRoot, folders, temporary });
      return use({ ...source, notes: [...notes, ...source.notes] });
    });

  function useFolder(folder: string, name: string, notes: Problem[]): Promise<T> {
    const nameOf = (file: string) => join(name, file);
    const found = exportAmong(folder, listFiles(folder, blogRoot), nameOf);
    if (found) return useExport(found, [...media, folder], notes);
    if (media.length > 0 || options.download)
      throw new Refusal(`--media and --download are for an export, and ${given} is a site with its files`, EXIT.usage);
    return use({ given, folder, nameOf, notes });
  }

  const status = statIfThere(given);
  if (status?.isDirectory()) return useFolder(realFolder(given, blogRoot), given, []);
  if (!status?.isFile()) throw new Refusal(`${given} is not a folder or a file. ${ADVICE}`);
  if (isZip(given)) {
    const { unpackZip } = await import('./exports/zip.ts');
    return withTemporaryFolder(async (temporary) => {
      // Settings are looked for some levels above a folder of posts, and must not be found among others' files.
      const folder = join(temporary, 'zip/files/site');
      const { top, notes } = await unpackZip(given, folder, options.progress);
      return useFolder(join(folder, top), join(given, top), notes);
    });
  }
  const found = exportAt({ path: given, name: given });
  if (found) return useExport(found, media, []);
  const kinds = EXPORT_FORMATS.map(({ name }) => name).join(' or ');
  throw new Refusal(`${given} is not a folder, a zip or an export of ${kinds}. ${ADVICE}`);
}
