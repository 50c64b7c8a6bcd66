import { basename, dirname, join } from 'node:path';
import { statIfThere } from '../../blog/disk.ts';
import { foldersAbove } from '../../post/address.ts';
import { extensionOf } from '../../post/formats.ts';
import type { SiteGenerator } from '../generator.ts';
import { FALLBACK_GENERATOR, GENERATORS } from '../generators/index.ts';
import { relativePath, sourceFormatOf, textIfThere } from './files.ts';
import { POSTS_FOLDER } from './folders.ts';

export interface Recognised {
  generator: SiteGenerator;
  /** Absolute. It may be above or below the folder that the author named. */
  root: string;
  configFile?: string;
}

const SAMPLE = 60;
const LEVELS = 4;
const NO_SITE = /(?:^|\/)(?:themes?|vendor|public|_site|exampleSite|examples?|tests?)(?:\/|$)/;

const CONFIG_FILES = GENERATORS.flatMap(({ recognise }) => recognise.configFiles ?? []);
/** The folders of documents that may have settings above them. */
const CONTENT_FOLDERS = GENERATORS.flatMap(
  ({ recognise, settings }) => (recognise.configFiles && settings?.contentFolder) ?? [],
);

function configuredAt(root: string, paths: string[]): Recognised | undefined {
  for (const generator of GENERATORS) {
    const { configFiles = [], ownsConfig } = generator.recognise;
    for (const configFile of configFiles) {
      const text = textIfThere(root, configFile);
      if (text !== undefined && (ownsConfig?.(text, paths) ?? true)) return { generator, root, configFile };
    }
  }
  return undefined;
}

function configured(folder: string, files: string[]): Recognised | undefined {
  let root = folder;
  for (let level = 0; level <= LEVELS; level++, root = dirname(root)) {
    const way = relativePath(root, folder);
    const leadsToPosts = way.split('/').some((name) => POSTS_FOLDER.test(name) || CONTENT_FOLDERS.includes(name));
    const paths = files.map((file) => (way ? `${way}/${file}` : file));
    const found = (level === 0 || leadsToPosts) && configuredAt(root, paths);
    if (found) return found;
  }
  const inner = files
    .flatMap((file) =>
      CONFIG_FILES.filter((name) => file.endsWith(`/${name}`)).map((name) => file.slice(0, -name.length)),
    )
    .filter(
      (path) => !NO_SITE.test(path) && !path.split('/').some((name) => POSTS_FOLDER.test(name) && name[0] === '_'),
    )
    .sort((a, b) => a.length - b.length);
  for (const path of inner) {
    const paths = files.filter((file) => file.startsWith(path)).map((file) => file.slice(path.length));
    const found = configuredAt(join(folder, path.slice(0, -1)), paths);
    if (found) return found;
  }
  return undefined;
}

/** At or above the named folder, or else below it. */
function byRootFolder(folder: string, files: string[]): Recognised | undefined {
  for (const generator of GENERATORS) {
    const { rootFolder } = generator.recognise;
    if (!rootFolder) continue;
    const above = [folder, ...foldersAbove(folder)];
    const below = files.filter((file) => file.endsWith(`/${rootFolder}/`)).map((file) => join(folder, dirname(file)));
    const root =
      above.find((each) => statIfThere(join(each, rootFolder))?.isDirectory()) ??
      (below.length > 1 ? folder : below[0]);
    if (root) return { generator, root, configFile: `${rootFolder}/` };
  }
  return undefined;
}

function guessedGenerator(folder: string, files: string[]): SiteGenerator {
  const isMarked = ({ recognise }: SiteGenerator) =>
    files.some((file) => recognise.marker?.test(file) || recognise.marker?.test(`${basename(folder)}/${file}`));
  const marked = [...GENERATORS, FALLBACK_GENERATOR].find(isMarked);
  if (marked) return marked;
  const isRead = (file: string) => GENERATORS.some(({ content }) => content?.readers?.[extensionOf(file)]);
  const documents = files.filter((file) => (sourceFormatOf(file) || isRead(file)) && !NO_SITE.test(file));
  const step = Math.ceil(documents.length / SAMPLE);
  const texts = documents.filter((_, index) => index % step === 0).map((file) => textIfThere(folder, file) ?? '');
  const showsInPosts = ({ recognise }: SiteGenerator) => texts.some((text) => recognise.inPost?.test(text));
  const paths = documents.map((file) => `${basename(dirname(folder))}/${basename(folder)}/${file}`);
  // A post about another generator shows its signs too, so the folders have the first word.
  const first = GENERATORS.find(({ recognise }) => paths.some((path) => recognise.layout?.test(path)));
  if (!first) return GENERATORS.find(showsInPosts) ?? FALLBACK_GENERATOR;
  const { layout } = first.recognise;
  const laidOut = paths.filter((path) => layout?.test(path));
  const candidates = GENERATORS.filter(({ recognise }) => recognise.layout === layout);
  const claiming = (claim: 'certain' | 'likely') =>
    candidates.find(({ recognise }) => recognise.claim?.(laidOut) === claim);
  return claiming('certain') ?? candidates.find(showsInPosts) ?? claiming('likely') ?? first;
}

/** Without settings, the root is what the usual names of folders suggest. */
function guessedRoot(folder: string, { settings }: SiteGenerator): string {
  const content = settings?.contentFolder;
  let root = folder;
  for (let level = 0; content && level < LEVELS; level++, root = dirname(root)) {
    if (basename(root) === content) return dirname(root);
  }
  return POSTS_FOLDER.test(basename(folder)) ? dirname(folder) : folder;
}

/** Finds out which generator's site a folder is, or is a part of. `files` are those below it. */
export function recognise(folder: string, files: string[]): Recognised {
  const found = configured(folder, files) ?? byRootFolder(folder, files);
  if (found) return found;
  const generator = guessedGenerator(folder, files);
  return { generator, root: guessedRoot(folder, generator) };
}
