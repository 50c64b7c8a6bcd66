// An Astro project's settings and content collections.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { withoutExtension } from '../../../post/formats.ts';
import { githubSlug } from '../../javascript/libraries.ts';
import { Modules, mainExport } from '../../javascript/modules.ts';
import { settingsAmong } from '../../javascript/site-details.ts';
import { asString, called, knownData, memberAt, UNKNOWN, withTypes } from '../../javascript/values/value.ts';
import { type Data, isData, textAt, textsIn } from '../../read/data.ts';
import type { Document } from '../../read/document.ts';
import { listFiles, pathBelow, tidyPath } from '../../read/files.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { SCHEMA, withSchema } from './schema.ts';

export const CONFIG_FILES = ['mjs', 'ts', 'js', 'mts', 'cjs'].map((extension) => `astro.config.${extension}`);
const CONSTANTS =
  /^(?:(?:config|data|lib|utils|settings|constants)\/)?(?:consts?|constants|site|(?:site[.-]?|theme[.-]?)?config|settings|site[.-]?(?:meta)?data|navigation)(?:\/index)?\.\w+$/i;

interface Collection {
  name: string;
  folder: string;
  matches(path: string): boolean;
  /** It has a loader, so an entry's id is its slug. */
  isLoaded: boolean;
  generateId?: unknown;
  schema?: unknown;
}

export interface Project {
  modules: Modules;
  config: Data;
  configFile?: string;
  source: string;
  publicFolder: string;
  collections: Collection[];
}

const itself = (value: unknown) => value;

export const LIBRARIES = {
  'astro/config': { defineConfig: itself },
  'astro/loaders': { glob: itself },
  'astro/zod': SCHEMA,
  zod: SCHEMA,
  'astro:content': { defineCollection: itself, z: SCHEMA },
};

const folderOf = (path: unknown, usual: string) => tidyPath(asString(path) ?? usual);

/** The route of a file in `pages`. */
export const patternOf = (path: string) => posix.join('/', withoutExtension(path)).replace(/\/index$/, '') || '/';

const isPrivate = (path: string) => /(?:^|\/)_/.test(path);

function collectionsIn(modules: Modules, source: string): Collection[] {
  const files = ['content.config', 'content/config'].flatMap(
    (name) => modules.resolve(`./${source}/${name}`, '') ?? [],
  );
  const defined = files[0] && modules.at(files[0])?.exports.get('collections');
  return Object.entries(isData(defined) ? defined : {}).flatMap(([name, definition]): Collection | [] => {
    const { loader, schema } = isData(definition) ? definition : ({} as Data);
    const usual = posix.join(source, 'content', name);
    if (!isData(loader))
      return { name, folder: usual, matches: (path) => !isPrivate(path), isLoaded: loader !== undefined, schema };
    const patterns = textsIn(knownData(loader).pattern).map((pattern) => pattern.replace(/^(!?)\.\//, '$1'));
    const ignore = patterns.filter((pattern) => pattern.startsWith('!')).map((pattern) => pattern.slice(1));
    const wanted = patterns.filter((pattern) => !pattern.startsWith('!'));
    const matches = picomatch(wanted.length > 0 ? wanted : '**', { ignore });
    const folder = loader.base === undefined ? '' : folderOf(loader.base, usual);
    return { name, folder, matches, isLoaded: true, generateId: loader.generateId, schema };
  });
}

export function readProject(root: string): Project {
  const modules = new Modules(root, { libraries: LIBRARIES });
  const settings = CONFIG_FILES.map((file) => modules.at(file)).find(Boolean);
  const given = settings && mainExport(settings);
  const config = isData(given) ? given : {};
  const source = folderOf(config.srcDir, 'src');
  const publicFolder = folderOf(config.publicDir, 'public');
  return {
    modules,
    config,
    configFile: settings?.file,
    source,
    publicFolder,
    collections: collectionsIn(modules, source),
  };
}

export const projectOf = perSite(({ root }: OldSite) => readProject(root));

/** As other generators' settings would give them. */
export function settingsIn(root: string): Data {
  const { modules, config, source, publicFolder } = readProject(root);
  const constants = listFiles(posix.join(root, source), '')
    .filter((file) => CONSTANTS.test(file))
    .map((file) => knownData(modules.dataIn(posix.join(source, file))));
  const details = Object.assign({}, ...constants.map(settingsAmong).reverse());
  const own = { url: config.site, baseurl: config.base, language: memberAt(config, 'i18n', 'defaultLocale') };
  return { ...details, ...knownData(own), source: '.', publicdir: publicFolder };
}

/** The collection that has a file. One that the settings do not define is a folder in `content`. */
export function collectionOf({ collections, source }: Project, file: string): Collection | undefined {
  const holding = collections.filter(({ folder }) => pathBelow(folder, file) !== undefined);
  const matching = holding.find(({ folder, matches }) => matches(pathBelow(folder, file) ?? ''));
  if (matching) return matching;
  const named = holding.find(({ folder }) => folder);
  const name = /^([^/]+)\//.exec(pathBelow(posix.join(source, 'content'), file) ?? '')?.[1];
  if (named || !name) return named;
  const folder = posix.join(source, 'content', name);
  return { name, folder, matches: (path) => !isPrivate(`${name}/${path}`), isLoaded: false };
}

/** Whether the site passed over a file of its content or its pages. */
export function isPassedOver(project: Project, file: string): boolean {
  const collection = collectionOf(project, file);
  if (collection) return !collection.matches(pathBelow(collection.folder, file) ?? '');
  return isPrivate(pathBelow(project.source, file) ?? file);
}

/** A document as the site's pages got it: from its collection, or else from a pattern of files. */
export function entryOf(project: Project, { file, data: written }: Pick<Document, 'file' | 'data'>): Data {
  const collection = collectionOf(project, file);
  const typed = withTypes(written) as Data;
  if (!collection) {
    const page = pathBelow(posix.join(project.source, 'pages'), file);
    const url = page ? patternOf(page) : undefined;
    return { filePath: file, file: `/${file}`, url, frontmatter: typed };
  }
  const path = pathBelow(collection.folder, file) ?? file;
  const ofPath = withoutExtension(path)
    .split('/')
    .map(githubSlug)
    .join('/')
    .replace(/\/index$/, '');
  const slug = textAt(written, 'slug') ?? ofPath;
  const { generateId, isLoaded, name, schema } = collection;
  // It gets the front matter before the schema does, where a date is a text if it was in quotes, which np cannot tell.
  const generated = () =>
    [typed, withSchema(typed, undefined)]
      .map((data) => called(generateId, { entry: path, data, base: UNKNOWN }))
      .find(asString) ?? UNKNOWN;
  const id = generateId ? generated() : isLoaded ? slug : path;
  const data = withSchema(typed, schema);
  return { id, slug: isLoaded ? id : slug, collection: name, filePath: file, data, body: UNKNOWN, render: UNKNOWN };
}
