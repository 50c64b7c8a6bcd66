// Reads a template as a document: with what it has from other files in its front matter, and its values filled in.
import { Refusal } from '../../../base/problem.ts';
import type { SourceReader } from '../../generator.ts';
import { PROGRAM_PAGE } from '../../javascript/notes.ts';
import { asString, knownData, knownPart, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData, parseData, textsIn } from '../../read/data.ts';
import { POSTS_FOLDER } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { withValues } from './body.ts';
import { FRONT_MATTER, type Template, templateAt, withComputed } from './cascade.ts';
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

/** Eleventy's YAML takes 31 June for 1 July. */
function rolledOver(date: unknown): string | undefined {
  if (typeof date !== 'string' || !/^\d{4}-(?:0[1-9]|1[0-2])-(?:29|3[01])$/.test(date)) return undefined;
  const day = new Date(date).toISOString().slice(0, 10);
  return day === date ? undefined : day;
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
  const { date } = written.data;
  const shown = rolledOver(date);
  const data = { ...headerOf(site, template, written.data, engine !== undefined), ...(shown && { date: shown }) };
  const notes = shown ? [{ file, cause: `there is no ${date}, so its date is ${shown}, as in the old site` }] : [];
  const header = JSON.stringify(data);
  const padding = '\n'.repeat(Math.max(1, matter.split('\n').length - 3));
  const filled = engine ? withValues(body, project, template.data, format, engine) : body;
  if (format === 'html' && !template.isDated && /\{%-?\s*(?:for|if|macro|import|from)\s/.test(filled))
    throw new Refusal({ file, cause: PROGRAM_PAGE });
  return { text: `---\n${header}${padding}---\n${filled}`, format, notes };
};
