// An Eleventy project's settings, as its configuration script and its data files give them.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import { withoutExtension } from '../../../post/formats.ts';
import { Modules } from '../../javascript/modules.ts';
import { ENVIRONMENT } from '../../javascript/values/methods.ts';
import { callsTo, type Found, propertiesNamed, search } from '../../javascript/values/search.ts';
import { asString, isCallable, knownData, memberOf, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData, textAt, textsIn } from '../../read/data.ts';
import { listFiles, pathBelow, readConfig, textIfThere, tidyPath } from '../../read/files.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { FILTERS } from './expressions.ts';

export const CONFIG_FILES = [
  '.eleventy.js',
  '.eleventy.cjs',
  ...['js', 'mjs', 'cjs', 'ts'].map((extension) => `eleventy.config.${extension}`),
];

const BUILD = { ELEVENTY_ENV: 'production', ELEVENTY_RUN_MODE: 'build' };
const SUPPLIED = { env: { runMode: 'build' }, version: UNKNOWN, generator: UNKNOWN };

export type Project = ReturnType<typeof readProject>;

/** What the script adds under a name, as in `addFilter(name, value)`. */
const added = (method: RegExp, script: Found[]): Data =>
  Object.fromEntries(callsTo(method, script).filter(([name]) => typeof name === 'string'));

function foldersIn(script: Found[], commands: string) {
  const table = propertiesNamed('dir', script).find(isData) ?? {};
  const given = (key: string) =>
    new RegExp(`eleventy .*?--${key}[= ]["']?([^\\s"']+)`).exec(commands)?.[1] ??
    asString(callsTo(new RegExp(`^set${key}Directory$`, 'i'), script)[0]?.[0] ?? table[key]);
  const input = tidyPath(given('input') ?? '');
  const below = (folder: string) => tidyPath(posix.join(input, folder));
  const includes = given('includes') ?? '_includes';
  return {
    input,
    output: tidyPath(given('output') ?? '_site'),
    includes: below(includes),
    layouts: below(given('layouts') ?? includes),
    data: below(given('data') ?? '_data'),
  };
}

/** Matches the files that these lines name, and those in the folders that they name. */
function matcherOf(lines: string[]): (file: string) => boolean {
  const patterns = lines.map((line) => tidyPath(line.trim())).filter((line) => /^[^#!]/.test(line));
  return picomatch(patterns.flatMap((pattern) => [pattern, `${pattern}/**`]));
}

/** A data file may export a function that gives its data. */
export const asData = (value: unknown) => (isCallable(value) ? value() : value);

export function readProject(root: string, configFile: string | undefined) {
  const commands = textsIn(Object.values(knownData(readConfig(root, 'package.json').data.scripts))).join('\n');
  const named = /eleventy .*?--config[= ]["']?([^\s"']+)/.exec(commands)?.[1];
  // A script reaches the filters as `this.slugify`.
  const filters: Data = { ...FILTERS };
  const modules = new Modules(root, {
    globals: { this: filters, process: { argv: [], env: { ...ENVIRONMENT, ...BUILD } } },
  });
  const main = [configFile, named].flatMap((file) => (file && modules.at(tidyPath(file))) || [])[0];
  const script = (main ? modules.withImported(main) : []).flatMap((module) => search(module));
  Object.assign(filters, added(/^add\w*Filter$/, script));

  const folders = foldersIn(script, commands);
  const dataFiles = listFiles(posix.join(root, folders.data), '').filter((file) => /^[^/]+\.\w+$/.test(file));
  const ofFiles = dataFiles.map((file) => [
    withoutExtension(file),
    asData(modules.dataIn(posix.join(folders.data, file))),
  ]);
  const linesOf = (file: string) => textIfThere(root, file)?.split('\n') ?? [];
  const calledWith = (method: RegExp) => callsTo(method, script).map(([first]) => first);
  const setting = (name: string) => propertiesNamed(name, script)[0];
  if ((setting('pathPrefix') ?? '/') === '/') filters.addPathPrefixToFullUrl ??= FILTERS.url;
  return {
    root,
    modules,
    script,
    folders,
    knowsInput:
      (main !== undefined || configFile === 'package.json') && memberOf(setting('dir') ?? {}, 'input') !== UNKNOWN,
    filters,
    setting,
    globalData: { eleventy: SUPPLIED, ...Object.fromEntries(ofFiles), ...added(/^addGlobalData$/, script) } as Data,
    shortcodes: added(/^add(?!Paired)\w*Shortcode$/, script),
    pairedShortcodes: added(/^addPaired\w*Shortcode$/, script),
    collections: added(/^addCollection$/, script),
    layoutAliases: added(/^addLayoutAlias$/, script),
    plugins: callsTo(/^addPlugin$/, script).map(([, options]) => knownData(options)),
    copies: calledWith(/^addPassthroughCopy$/).flatMap((given): [from: string, to?: unknown][] =>
      typeof given === 'string' ? [[given]] : Object.entries(knownData(given)),
    ),
    formats: textsIn([setting('templateFormats'), calledWith(/^(?:set|add)TemplateFormats$/)]).flatMap((formats) =>
      formats.split(/\s*,\s*/),
    ),
    isUntracked: matcherOf(calledWith(/^setUseGitIgnore$/).includes(false) ? [] : linesOf('.gitignore')),
    isIgnored: matcherOf([
      ...linesOf('.eleventyignore'),
      ...linesOf(posix.join(folders.input, '.eleventyignore')).map((line) => line && posix.join(folders.input, line)),
      ...textsIn(calledWith(/^ignores\.add$/)),
    ]),
  };
}

export const projectOf = perSite(({ root, configFile }: OldSite) => readProject(root, configFile));

/** The options of the plugins that write a feed. */
export const feedPlugins = ({ plugins }: Project) =>
  plugins.filter((options) => textAt(options, 'outputpath') && textAt(options, 'type') !== 'json');

export const TEMPLATE = /\.(?:md|html|njk|liquid|webc|hbs|mustache|ejs|haml|pug|11ty\.[cm]?js)$/;

/** The path of a file that made a page, from the folder of such files. */
export function templatePath({ folders, isUntracked }: Project, file: string): string | undefined {
  const { input, ...others } = folders;
  const isApart = Object.values(others).some((folder) => folder !== input && file.startsWith(`${folder}/`));
  return TEMPLATE.test(file) && !isApart && !isUntracked(file) ? pathBelow(input, file) : undefined;
}
