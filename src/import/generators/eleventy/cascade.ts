// A template's data: that of the site, of its layouts, of its folders and of its own front matter.

import { posix } from 'node:path';
import { remembered } from '../../../base/once.ts';
import { foldersAbove } from '../../../post/address.ts';
import { isScript, mainExport, tableOfNames } from '../../javascript/modules.ts';
import { parseScript } from '../../javascript/values/syntax.ts';
import { asDate, asString, called, isCallable, memberOf, UNKNOWN, withTypes } from '../../javascript/values/value.ts';
import { type Data, isData, parseData, textsIn } from '../../read/data.ts';
import { pathBelow, textIfThere } from '../../read/files.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { asData, projectOf, TEMPLATE } from './project.ts';
import { rendered } from './templates.ts';

export interface Template {
  file: string;
  /** From the input folder, with no extension. */
  path: string;
  /** Its front matter alone. */
  own: Data;
  /** All that it sees, before `eleventyComputed`. */
  data: Data;
  isDated: boolean;
  /** The tags that it has from its folders and layouts. */
  inheritedTags: string[];
  /** The file that gives its permalink, if that is its own or a data file beside or above it. */
  permalinkFile?: string;
  /** Its text, and then that of its layouts. */
  bodies: string[];
}

export const FRONT_MATTER = /^---[ \t]*(\w*)[ \t]*\n((?:.*\n)*?)---[ \t]*(?:\n|$)/;
const DATA_ENDINGS = ['', '.11tydata'].flatMap((suffix) =>
  ['yaml', 'yml', 'json', ...(suffix ? ['mjs', 'cjs', 'js'] : [])].map((extension) => `${suffix}.${extension}`),
);
const LAYOUT_ENDINGS = ['', '.njk', '.liquid', '.html', '.md', '.webc', '.11ty.js'];
const MAX_LAYOUTS = 10;

function frontMatterOf(site: OldSite, file: string, text: string): unknown {
  const { modules } = projectOf(site);
  if (isScript(file)) return asData(memberOf(modules.dataIn(file), 'data') ?? modules.at(file)?.exports.get('data'));
  const [, language = '', matter = ''] = FRONT_MATTER.exec(text) ?? [];
  if (!/^(?:js|javascript|node)$/.test(language))
    return withTypes(parseData(matter, language === 'json' || language === 'toml' ? language : 'yaml').data);
  const isTable = matter.trimStart().startsWith('{');
  const module = modules.inline(parseScript(isTable ? `export default ${matter}` : matter), file);
  return isTable ? mainExport(module) : tableOfNames(module.scope);
}

function merged(under: Data, over: unknown): Data {
  const entries = Object.entries(isData(over) ? over : {}).map(([key, value]) => {
    const before = memberOf(under, key);
    if (key === 'tags') return [key, [...new Set(textsIn([before, value]))]];
    return [key.replace(/^override:/, ''), isData(before) && isData(value) ? merged(before, value) : value];
  });
  return { ...under, ...Object.fromEntries(entries) };
}

/** The nearest first. */
function layoutsOf(site: OldSite, name: unknown, depth = 0): { data: unknown; text: string }[] {
  const { folders, layoutAliases } = projectOf(site);
  if (typeof name !== 'string' || depth > MAX_LAYOUTS) return [];
  const stem = posix.join(folders.layouts, asString(memberOf(layoutAliases, name)) ?? name);
  for (const file of LAYOUT_ENDINGS.map((ending) => stem + ending)) {
    const text = textIfThere(site.root, file);
    if (text === undefined) continue;
    const data = frontMatterOf(site, file, text);
    return [{ data, text }, ...layoutsOf(site, memberOf(data, 'layout'), depth + 1)];
  }
  return [];
}

const undated = (name: string) => /\d{4}-\d\d-\d\d-(.*)/.exec(name)?.[1] ?? name;

function pageOf(file: string, path: string, written: unknown): Data {
  const { dir, base } = posix.parse(path);
  const given = written || /\d{4}-\d\d-\d\d/.exec(file)?.[0];
  const date = typeof given === 'string' ? asDate(given) : given;
  return {
    fileSlug: undated(base) === 'index' ? undated(posix.basename(dir)) : undated(base),
    filePathStem: posix.join('/', dir, undated(base)),
    inputPath: `./${file}`,
    outputFileExtension: 'html',
    date: date instanceof Date ? date : UNKNOWN,
    url: UNKNOWN,
  };
}

const givesPermalink = (data: Data) => 'permalink' in data || 'permalink' in Object(data.eleventyComputed);

const dataFiles = perSite(() => new Map<string, { file: string; data: unknown }[]>());
const layouts = perSite(() => new Map<unknown, ReturnType<typeof layoutsOf>>());
const templates = perSite(() => new Map<string, Template>());

function readTemplate(site: OldSite, file: string): Template {
  const { modules, folders, globalData } = projectOf(site);
  const text = textIfThere(site.root, file) ?? '';
  const stem = file.replace(TEMPLATE, '');
  const above = foldersAbove(file).filter((folder) => pathBelow(folders.input, `${folder}/`) !== undefined);
  const sources = [...above.map((folder) => `${folder}/${posix.basename(folder)}`), stem].flatMap((each) =>
    remembered(dataFiles(site), each, () =>
      DATA_ENDINGS.map((ending) => ({ file: each + ending, data: asData(modules.dataIn(each + ending)) })).filter(
        ({ data }) => data,
      ),
    ),
  );
  // A data file that np cannot read may give the permalink.
  const beside = sources.map(({ data }) => (isData(data) ? data : { permalink: UNKNOWN }));
  const own = merged({}, frontMatterOf(site, file, text));
  const { layout } = [...beside, own].reduce<Data>(merged, { layout: globalData.layout });
  const around = remembered(layouts(site), layout, () => layoutsOf(site, layout));
  const inherited = [...around.map(({ data }) => data).reverse(), ...beside].reduce<Data>(merged, globalData);
  const data = merged(inherited, own);
  const path = pathBelow(folders.input, stem) ?? stem;
  const page = pageOf(file, path, data.date);
  return {
    file,
    path,
    own,
    data: { ...data, page, ...(data.date !== undefined && { date: page.date }) },
    permalinkFile: givesPermalink(own) ? file : sources[beside.findLastIndex(givesPermalink)]?.file,
    isDated: page.date !== UNKNOWN,
    inheritedTags: textsIn(inherited.tags),
    bodies: [text.replace(FRONT_MATTER, ''), ...around.map(({ text }) => text)],
  };
}

export const templateAt = (site: OldSite, file: string) =>
  remembered(templates(site), file, () => readTemplate(site, file));

/** The value of a key that is a template or a function of the other data. */
function resolved(site: OldSite, given: unknown, data: Data): unknown {
  if (typeof given === 'string') return rendered(given, data, projectOf(site).filters) ?? UNKNOWN;
  return isCallable(given) ? called(given, data) : given;
}

/** The data with what `eleventyComputed` adds. `permalink` comes last, as it may be made of the others. */
export function withComputed(site: OldSite, given: Data): Data {
  const data = { ...given };
  const { permalink, ...others } = isData(given.eleventyComputed) ? given.eleventyComputed : ({} as Data);
  for (const [key, value] of Object.entries(others)) data[key] = resolved(site, value, data);
  // A plain permalink sees a key as it was before it was computed. A function in the global data gives another.
  const usual = resolved(site, data.permalink, { ...data, ...given });
  data.permalink = isCallable(usual) ? called(usual, data) : usual;
  if (permalink !== undefined) data.permalink = resolved(site, permalink, data);
  return data;
}
