// Reads a template as a document: with what it has from other files in its front matter, and its values filled in.
import { Refusal } from '../../../base/problem.ts';
import { replaceInProse } from '../../body/code-ranges.ts';
import type { SourceReader } from '../../generator.ts';
import { definitionOf } from '../../javascript/values/evaluate.ts';
import { nameOf } from '../../javascript/values/syntax.ts';
import { asString, knownData, knownPart, memberOf, printed, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData, parseData, textsIn } from '../../read/data.ts';
import { POSTS_FOLDER } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { FRONT_MATTER, type Template, templateAt, withComputed } from './cascade.ts';
import { valueIn } from './expressions.ts';
import { type Project, projectOf } from './project.ts';

/** Of the data that a document has from elsewhere, only these are about the document. */
const INHERITED = ['title', 'draft', 'category', 'categories', 'lang', 'series'];
const COMPUTED = [...INHERITED, 'description', 'summary'];

/** Such a tag only put a page into the list that a template shows. */
const isCollectionName = (tag: string, { inheritedTags }: Template) =>
  /^(?:all|nav|posts?|pages?)$/i.test(tag) || (inheritedTags.includes(tag) && POSTS_FOLDER.test(tag));

/** Its front matter may overrule the site's setting, and a file in any format but Markdown is in its own language. */
function engineOf({ setting }: Project, { file, data }: Template): string | undefined {
  const own = /\.(njk|liquid)$/.exec(file)?.[1];
  const given =
    data.templateEngineOverride ?? own ?? setting(`${file.endsWith('.md') ? 'markdown' : 'html'}TemplateEngine`);
  return given === undefined || given === UNKNOWN ? 'liquid' : /njk|liquid/.exec(asString(given) ?? '')?.[0];
}

function headerOf(site: OldSite, template: Template, written: Data, isRun: boolean): Data {
  const { own, data, inheritedTags } = template;
  const computed = withComputed(site, data);
  const keys = [
    ...INHERITED,
    ...COMPUTED.filter((key) => isData(data.eleventyComputed) && key in data.eleventyComputed),
  ];
  const tags = textsIn(data.tags ?? inheritedTags).filter((tag) => !isCollectionName(tag, template));
  const gained = Object.fromEntries(keys.map((key) => [key, isData(computed[key]) ? undefined : computed[key]]));
  const date = own.date === undefined && data.date !== undefined ? knownPart(data.date) : undefined;
  return { ...written, ...knownData({ ...gained, tags, date }), templateEngineOverride: isRun ? undefined : 'md' };
}

const RAW = String.raw`\{%-?\s*(?:raw|verbatim)\s*-?%\}.*?\{%-?\s*end(?:raw|verbatim)\s*-?%\}`;
const COMMENT = String.raw`(?<comment>\{#(?![\w-]+\}).*?#\})`;
const OUTPUT = String.raw`\{\{-?(?<output>[^{}]+?)-?\}\}`;
const TAG = String.raw`\{%-?\s*(?<name>\w+)(?<typed>.*?)-?%\}`;
const INSTRUCTION = new RegExp([RAW, COMMENT, OUTPUT, TAG].join('|'), 'gs');

/** A shortcode's arguments, each under the name that the site's function has for it. */
function namedArguments(project: Project, name: string, typed: string, data: Data): string[] | undefined {
  const paired = memberOf(project.pairedShortcodes, name);
  const parameters = definitionOf(paired ?? memberOf(project.shortcodes, name))?.node.params.slice(paired ? 1 : 0);
  // Liquid needs no commas.
  const values = [typed, typed.replace(/(["'\w])\s+(?=["'])/g, '$1, ')]
    .map((list) => valueIn(`[${list}]`, data, project.filters))
    .find(Array.isArray);
  if (!values || values.includes(UNKNOWN) || /^\s*\w+\s*=/.test(typed)) return undefined;
  const usual = /^(?:image|img|picture)$/i.test(name) ? ['src', 'alt'] : [];
  const names = parameters?.map(nameOf) ?? usual;
  if (!paired && !Object.hasOwn(project.shortcodes, name) && usual.length === 0) return undefined;
  return values
    .flatMap((value, at): [string | undefined, unknown][] =>
      isData(value) ? Object.entries(value) : [[at === 0 && usual[0] ? usual[0] : names[at], value]],
    )
    .flatMap(([key, value]) => {
      const text = printed(value ?? UNKNOWN)?.replace(/["\\]/g, '\\$&');
      return text ? `${key ? `${key}=` : ''}"${text}"` : [];
    });
}

function withValues(body: string, project: Project, given: Data, format: 'md' | 'html', engine: string): string {
  const data = { ...given };
  return replaceInProse(
    body,
    format,
    INSTRUCTION,
    ({ 0: whole, groups: { comment, output, name, typed = '' } = {} }) => {
      if (comment) return engine === 'njk' ? '' : undefined;
      if (output) return printed(valueIn(output, data, project.filters) ?? UNKNOWN);
      const [, variable, value = ''] = /^\s*(\w+)\s*(?:=(.*))?/s.exec(typed) ?? [];
      if (variable && /^(?:set|assign|capture|for)$/.test(name ?? ''))
        data[variable] = valueIn(value, data, project.filters);
      const args = name && namedArguments(project, name, typed, data);
      return args ? `{% ${[name, ...args].join(' ')}${whole.replace(/[^\n]/g, '')} %}` : undefined;
    },
  );
}

export const readTemplate: SourceReader = (site, file, text) => {
  const [project, template] = [projectOf(site), templateAt(site, file)];
  const format = file.endsWith('.md') ? 'md' : 'html';
  const [matter = '', language, yaml = ''] = FRONT_MATTER.exec(text) ?? [];
  const written = language ? { data: knownData(template.own) } : parseData(yaml, 'yaml');
  if ('damaged' in written || (!matter && /^\s*---/.test(text))) return { text, format };
  if (language && Object.keys(template.own).length === 0 && yaml.trim())
    throw new Refusal({ file, line: 1, cause: 'its front matter is a script that np cannot read' });
  const engine = engineOf(project, template);
  const body = text.slice(matter.length);
  // On one line, and padded, so that the notes on the body have the lines of the file.
  const header = JSON.stringify(headerOf(site, template, written.data, engine !== undefined));
  const padding = '\n'.repeat(Math.max(1, matter.split('\n').length - 3));
  const filled = engine ? withValues(body, project, template.data, format, engine) : body;
  return { text: `---\n${header}${padding}---\n${filled}`, format };
};
