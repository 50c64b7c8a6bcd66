import { posix } from 'node:path';
import type { Problem } from '../../base/problem.ts';
import { isLocalUrl } from '../addresses/address.ts';
import { type MergedConventions, mergeConventions } from '../conventions.ts';
import { GENERATORS } from '../generators/index.ts';
import { attributesIn } from './asciidoc-header.ts';
import { type Data, isData, type Parsed, textAt, textsIn, valueAt } from './data.ts';
import {
  isHidden,
  listFiles,
  pathBelow,
  readConfig,
  realFileIn,
  relativePath,
  textIfThere,
  tidyPath,
} from './files.ts';
import { type Recognised, recognise } from './recognise.ts';

/** The site that is left behind. Every path in it is from its root, with forward slashes. */
export interface OldSite extends Recognised {
  /** Its generator's own, then those that hold everywhere. */
  conventions: MergedConventions;
  config: Data;
  configDamaged?: boolean;
  /** Those in the folder that the author named. */
  files: string[];
  /** The folders of documents, the deepest first, each with its language if it has one. */
  contents: { folder: string; language?: string }[];
  /** Matches the paths of all its posts, if they have a folder of their own. */
  postsFolder?: RegExp;
  /** The folders that are mirrored at the site's root. */
  statics: string[];
  /** With no last slash; empty if the settings give none. */
  url: string;
  /** The site's path on its host, as `/blog`; empty at the root. */
  base: string;
  /** The file that names its host. */
  domainFile?: string;
  timezone?: string;
  /** An attribute that is unset has no value. */
  attributes: Map<string, string | undefined>;
  /** What the account says of the site as a whole. */
  notes: Problem[];
  /** Whether a post may bring this file along. */
  canCopy(file: string): boolean;
}

const MEDIA = /\.(?:png|jpe?g|gif|svg|webp|avif|mp[34]|webm|og[gv])$/i;

function configOf({ root, generator, configFile }: Recognised): Parsed {
  return configFile ? (generator.settings?.read ?? readConfig)(root, configFile) : { data: {} };
}

/** Given as a table, or as a list of `name=value`. */
function attributesOf(
  { root, generator }: Recognised,
  config: Data,
  { names }: MergedConventions,
): OldSite['attributes'] {
  const attributes = attributesIn(
    textIfThere(root, '.asciidoctorconfig') ?? '',
    new Map(generator.settings?.attributes),
  );
  for (const given of names.asciidocAttributes.map((key) => valueAt(config, key))) {
    const listed = typeof given === 'string' ? given.split(',') : textsIn(given);
    const pairs = isData(given) ? Object.entries(given) : listed.map((item) => item.trim().split(/=(.*)/s));
    for (const [written, value = ''] of pairs) {
      const name = String(written).toLowerCase();
      const text = String(value).replace(/^true$|@$/, '');
      const isUnset = name.includes('!') || /^(?:false|null|~)$/.test(text);
      if (typeof value !== 'object') attributes.set(name.replace(/^[:!]+|[!@]+$/g, ''), isUnset ? undefined : text);
    }
  }
  // This one is a place on the old disk, and would be wrong anywhere else.
  for (const [name, value] of attributes) if (value?.includes('{asciidoctorconfigdir}')) attributes.delete(name);
  return attributes;
}

/** `domain` is the one that the site's host was told to serve it at. */
function addressOf(
  config: Data,
  { names, siteUrls }: MergedConventions,
  domain: string | undefined,
): Pick<OldSite, 'url' | 'base'> {
  const given = [
    ...names.siteUrl.flatMap((key) => textAt(config, key) ?? []),
    ...siteUrls(config),
    `//${domain ?? ''}`,
  ];
  const url = given
    .map((text) => URL.parse(text.replace(/^\/\//, 'https://')))
    .find((url) => url?.host && !isLocalUrl(url.href));
  const path = [textAt(config, 'baseurl'), url?.pathname, textAt(config, 'root')].find(
    (text) => text && !/^\/?$|\/\//.test(text),
  );
  const base = path ? posix.join('/', path).replace(/\/$/, '') : '';
  return { url: url ? url.origin + base : '', base };
}

function zoneOf(config: Data): string | undefined {
  const timeZone = textAt(config, 'timezone');
  try {
    return timeZone && new Intl.DateTimeFormat('en', { timeZone }) && timeZone;
  } catch {
    return undefined;
  }
}

function contentsOf(
  config: Data,
  { names, languageFolders }: MergedConventions,
  usual: string,
  files: string[],
): OldSite['contents'] {
  const ofLanguages = languageFolders(config).map(({ folder, language }) => ({
    folder: tidyPath(folder),
    language: language.toLowerCase(),
  }));
  const main = tidyPath(textAt(config, ...names.contentFolder) ?? usual);
  const contents = [...ofLanguages, { folder: main }].sort((a, b) => b.folder.length - a.folder.length);
  const isUsed = contents.some(({ folder }) => files.some((file) => pathBelow(folder, file) !== undefined));
  return isUsed ? contents : [{ folder: '' }];
}

/** `folder` is a real path: the site's root, a part of it, or a folder that holds it. */
export function openOldSite(folder: string, blogRoot: string, known?: Recognised): OldSite {
  const listed = listFiles(folder, blogRoot);
  const found = known ?? recognise(folder, listed);
  const { root, generator, configFile } = found;
  const everywhere = GENERATORS.toReversed().flatMap((each) => each.everywhere ?? []);
  const conventions = mergeConventions([generator.conventions ?? {}, ...everywhere]);
  const { data: config, damaged } = configOf(found);
  const way = relativePath(root, folder);
  const files = listed.map((file) =>
    way.startsWith('..') ? posix.relative(root, `${folder}/${file}`) : posix.join(way, file),
  );
  const contents = contentsOf(config, conventions, generator.settings?.contentFolder ?? '', files);
  const usual = generator.content?.postsFolder;
  // Posts that were taken out of their generator's folder are still posts.
  const hasFolder = files.some((file) => contents.some(({ folder }) => usual?.test(pathBelow(folder, file) ?? '')));
  const postsFolder = hasFolder ? usual : undefined;
  const givenStatics = conventions.names.staticFolder
    .map((key) => valueAt(config, key) ?? undefined)
    .find((value) => value !== undefined);
  const statics = [...textsIn(givenStatics), ...(generator.settings?.staticFolders ?? [])];
  // Above the named folder, only settings or a generator's own folders show that there is a site at all.
  const isSure = configFile !== undefined || contents[0]?.folder !== '' || hasFolder;
  const folders = [...new Set([...statics.map(tidyPath), ...contents.map(({ folder }) => folder)])];
  const domainIn = (file: string) => /^\s*([\w.-]+)\s*$/.exec(textIfThere(root, file) ?? '')?.[1];
  const ownDomainFiles = generator.settings?.domainFiles?.(config, contents[0]?.folder ?? '') ?? [];
  const usualDomainFiles = [...folders, ''].map((folder) => posix.join(folder, 'CNAME'));
  const domainFile = generator.content?.isPrivate ? undefined : [...ownDomainFiles, ...usualDomainFiles].find(domainIn);
  const copyable = new Map<string, boolean>();
  return {
    ...found,
    ...addressOf(config, conventions, domainFile && domainIn(domainFile)),
    domainFile,
    conventions,
    config,
    configDamaged: damaged,
    files,
    contents,
    postsFolder,
    statics: folders,
    timezone: zoneOf(config),
    attributes: attributesOf(found, config, conventions),
    notes: [],
    canCopy(file) {
      if (!copyable.has(file)) {
        const isInReach = !isHidden(file) && (isSure || pathBelow(way, file) !== undefined || MEDIA.test(file));
        copyable.set(file, isInReach && realFileIn(root, file) !== undefined);
      }
      return copyable.get(file) === true;
    },
  };
}
