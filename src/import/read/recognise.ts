import { basename, dirname, join } from 'node:path';
import { relativePath, sourceFormatOf, textIfThere } from './files.ts';
import { GENERATORS, type Generator, KINDS, type Kind, POSTS_FOLDER } from './generators.ts';

export interface Recognised {
  kind: Kind;
  /** Absolute. It may be above or below the folder that the author named. */
  root: string;
  configFile?: string;
}

const SAMPLE = 60;
const LEVELS = 4;
const NO_SITE = /(?:^|\/)(?:themes?|vendor|public|_site|exampleSite|examples?|tests?)(?:\/|$)/;
const DATED_NAME = /(?:^|\/)_posts\/(?:.*\/)?\d{4}-\d\d?-\d\d?-[^/]+$/;

function configuredAt(root: string, paths: string[]): Recognised | undefined {
  for (const kind of KINDS) {
    const { configs, inConfig }: Generator = GENERATORS[kind];
    for (const configFile of configs) {
      const text = textIfThere(root, configFile);
      if (text === undefined) continue;
      // A Hexo site may leave every setting at its default. Octopress has the same folders, but names them.
      const laidOut = kind === 'hexo' && !/^source:/m.test(text) && paths.some((path) => path.startsWith('source/_'));
      const isHugo = /baseurl|contentdir/i.test(text) || paths.some((path) => path.startsWith('content/'));
      if (kind === 'hugo' ? isHugo : laidOut || (inConfig?.test(text) ?? true)) return { kind, root, configFile };
    }
  }
  return undefined;
}

function configured(folder: string, files: string[]): Recognised | undefined {
  let root = folder;
  for (let level = 0; level <= LEVELS; level++, root = dirname(root)) {
    const way = relativePath(root, folder);
    const leadsToPosts = way.split('/').some((name) => POSTS_FOLDER.test(name) || /^(?:content|source)$/.test(name));
    const paths = files.map((file) => (way ? `${way}/${file}` : file));
    const found = (level === 0 || leadsToPosts) && configuredAt(root, paths);
    if (found) return found;
  }
  const names = KINDS.flatMap((kind): string[] => GENERATORS[kind].configs);
  const inner = files
    .flatMap((file) => names.filter((name) => file.endsWith(`/${name}`)).map((name) => file.slice(0, -name.length)))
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

function guessedKind(folder: string, files: string[]): Kind {
  const documents = files.filter((file) => sourceFormatOf(file) && !NO_SITE.test(file));
  const step = Math.ceil(documents.length / SAMPLE);
  const texts = documents.filter((_, index) => index % step === 0).map((file) => textIfThere(folder, file) ?? '');
  const shown = KINDS.filter((kind) => {
    const { inPost }: Generator = GENERATORS[kind];
    return texts.some((text) => inPost?.test(text));
  });
  const paths = documents.map((file) => `${basename(dirname(folder))}/${basename(folder)}/${file}`);
  const inPosts = paths.filter((path) => path.includes('/_posts/'));
  // A post about another generator shows its signs too, so the folders have the first word.
  if (inPosts.length > 0) {
    if (inPosts.filter((path) => DATED_NAME.test(path)).length * 2 <= inPosts.length) return 'hexo';
    const usual = inPosts[0]?.includes('source/_posts/') ? 'hexo' : 'jekyll';
    return shown.find((kind) => /hubpress|hexo|jekyll/.test(kind)) ?? usual;
  }
  if (paths.some((path) => /(?:^|\/)content\/.*\.md$/.test(path))) {
    return shown.find((kind) => /zola|jbake/.test(kind)) ?? 'hugo';
  }
  return shown[0] ?? 'plain';
}

/** Without settings, the root is what the usual names of folders suggest. */
function guessedRoot(folder: string, kind: Kind): string {
  const { content } = GENERATORS[kind];
  let root = folder;
  for (let level = 0; content && level < LEVELS; level++, root = dirname(root)) {
    if (basename(root) === content) return dirname(root);
  }
  return POSTS_FOLDER.test(basename(folder)) ? dirname(folder) : folder;
}

/** Finds out which generator's site a folder is, or is a part of. `files` are those below it. */
export function recognise(folder: string, files: string[]): Recognised {
  const found = configured(folder, files);
  if (found) return found;
  const kind = guessedKind(folder, files);
  return { kind, root: guessedRoot(folder, kind) };
}
