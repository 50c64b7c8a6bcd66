import { posix } from 'node:path';
import { namesIn } from '../../blog/disk.ts';
import { extensionOf, withoutExtension } from '../../post/formats.ts';
import { attributesIn } from './asciidoc-header.ts';
import { type Data, isData, type Parsed, parseData, tableAt, textAt, textsIn, valueAt } from './data.ts';
import { isHidden, listFiles, pathBelow, realFileIn, relativePath, textIfThere } from './files.ts';
import { GENERATORS, type Generator } from './generators.ts';
import { type Recognised, recognise } from './recognise.ts';

/** The site that is left behind. Every path in it is from its root, with forward slashes. */
export interface OldSite extends Recognised {
  generator: Generator;
  config: Data;
  configDamaged?: boolean;
  /** Those in the folder that the author named. */
  files: string[];
  /** The folders of documents, the deepest first, each with its language if it has one. */
  contents: { folder: string; language?: string }[];
  /** The folders that are mirrored at the site's root. */
  statics: string[];
  /** With no last slash; empty if the settings give none. */
  url: string;
  /** The site's path on its host, as `/blog`; empty at the root. */
  base: string;
  timezone?: string;
  /** An attribute that is unset has no value. */
  attributes: Map<string, string | undefined>;
  /** Whether a post may bring this file along. */
  canCopy(file: string): boolean;
}

const HUGO_PARTS = 'config/_default';
const ATTRIBUTE_KEYS = [
  'asciidoctor.attributes',
  'asciidoc.attributes',
  'asciidoc_attributes',
  'markup.asciidocext.attributes',
];
const MEDIA = /\.(?:png|jpe?g|gif|svg|webp|avif|mp[34]|webm|og[gv])$/i;

function readConfig(root: string, file: string): Parsed {
  const extension = extensionOf(file);
  const syntax = extension === 'toml' || extension === 'json' || extension === 'properties' ? extension : 'yaml';
  return parseData(textIfThere(root, file) ?? '', syntax);
}

function configOf({ root, kind, configFile }: Recognised): Parsed {
  const config = configFile ? readConfig(root, configFile) : { data: {} };
  if (kind !== 'hugo') return config;
  for (const name of namesIn(`${root}/${HUGO_PARTS}`)) {
    const { data } = readConfig(root, `${HUGO_PARTS}/${name}`);
    const key = withoutExtension(name);
    config.data = { ...(/^(?:hugo|config)$/.test(key) ? data : { [key]: data }), ...config.data };
  }
  return config;
}

/** Given as a table, or as a list of `name=value`. */
function attributesOf(root: string, config: Data, generator: Generator): OldSite['attributes'] {
  const attributes = attributesIn(textIfThere(root, '.asciidoctorconfig') ?? '', new Map(generator.attributes));
  for (const given of ATTRIBUTE_KEYS.map((key) => valueAt(config, key))) {
    const listed = typeof given === 'string' ? given.split(',') : textsIn(given);
    const pairs = isData(given) ? Object.entries(given) : listed.map((item) => item.trim().split(/=(.*)/s));
    for (const [written, value = ''] of pairs) {
      const name = String(written).toLowerCase();
      const text = String(value).replace(/^true$|@$/, '');
      const isUnset = name.includes('!') || /^(?:false|null|~)$/.test(text);
      if (typeof value !== 'object') attributes.set(name.replace(/^[:!]+|[!@]+$/g, ''), isUnset ? undefined : text);
    }
  }
  // Awestruct hands its own settings to every document, and this is the one that authors use.
  const baseUrl = generator === GENERATORS.awestruct && textAt(config, 'profiles.production.base_url', 'base_url');
  if (baseUrl && !attributes.has('base_url')) attributes.set('base_url', baseUrl);
  // This one is a place on the old disk, and would be wrong anywhere else.
  for (const [name, value] of attributes) if (value?.includes('{asciidoctorconfigdir}')) attributes.delete(name);
  return attributes;
}

/** HubPress names its domain, or else the repository that GitHub Pages serves. */
function pagesUrlOf(config: Data): string[] {
  const [domain, user, name] = ['cname', 'username', 'repositoryname'].map((key) => textAt(config, `meta.${key}`));
  if (domain) return [`https://${domain.replace(/^https?:\/\//, '')}`];
  if (!user || !name) return [];
  return [/\.github\.io$/i.test(name) ? `https://${name}` : `https://${user}.github.io/${name}`];
}

function addressOf(config: Data): Pick<OldSite, 'url' | 'base'> {
  const keys = ['profiles.production.base_url', 'url', 'baseurl', 'base_url', 'site.host', 'urls.site'];
  const given = [...keys.flatMap((key) => textAt(config, key) ?? []), ...pagesUrlOf(config)];
  const url = given.map((text) => URL.parse(text.replace(/^\/\//, 'https://'))).find((url) => url?.host);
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

const tidy = (folder: string) => posix.join('/', folder).replace(/^\/|\/$/g, '');

function contentsOf(config: Data, usual: string, files: string[]): OldSite['contents'] {
  const ofLanguages = Object.entries(tableAt(config, 'languages')).flatMap(([language, settings]) => {
    const folder = textAt(settings, 'contentdir');
    return folder ? [{ folder: tidy(folder), language: language.toLowerCase() }] : [];
  });
  const main = tidy(textAt(config, 'contentdir', 'source_dir', 'source', 'content.folder') ?? usual);
  const contents = [...ofLanguages, { folder: main }].sort((a, b) => b.folder.length - a.folder.length);
  const isUsed = contents.some(({ folder }) => files.some((file) => pathBelow(folder, file) !== undefined));
  return isUsed ? contents : [{ folder: '' }];
}

/** `folder` is a real path: the site's root, a part of it, or a folder that holds it. */
export function openOldSite(folder: string, blogRoot: string): OldSite {
  const listed = listFiles(folder, blogRoot);
  const found = recognise(folder, listed);
  const { root, kind, configFile } = found;
  const usual: Generator = GENERATORS[kind];
  const { data: config, damaged } = configOf(found);
  const way = relativePath(root, folder);
  const files = listed.map((file) =>
    way.startsWith('..') ? posix.relative(root, `${folder}/${file}`) : posix.join(way, file),
  );
  const contents = contentsOf(config, usual.content, files);
  // Posts that were taken out of their generator's folder are still posts.
  const hasFolder = files.some((file) =>
    contents.some(({ folder }) => usual.posts?.test(pathBelow(folder, file) ?? '')),
  );
  const generator = hasFolder ? usual : { ...usual, posts: undefined };
  const statics = [...textsIn(valueAt(config, 'staticdir') ?? valueAt(config, 'asset.folder')), ...generator.statics];
  // Above the named folder, only settings or a generator's own folders show that there is a site at all.
  const isSure = configFile !== undefined || contents[0]?.folder !== '' || generator.posts !== undefined;
  const copyable = new Map<string, boolean>();
  return {
    ...found,
    ...addressOf(config),
    generator,
    config,
    configDamaged: damaged,
    files,
    contents,
    statics: [...new Set([...statics.map(tidy), ...contents.map(({ folder }) => folder)])],
    timezone: zoneOf(config),
    attributes: attributesOf(root, config, generator),
    canCopy(file) {
      if (!copyable.has(file)) {
        const isInReach = !isHidden(file) && (isSure || pathBelow(way, file) !== undefined || MEDIA.test(file));
        copyable.set(file, isInReach && realFileIn(root, file) !== undefined);
      }
      return copyable.get(file) === true;
    },
  };
}
