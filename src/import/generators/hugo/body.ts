import { Splices } from '../../../markup/html/splices.ts';
import { codeRangesIn } from '../../body/code-ranges.ts';
import { referenceTag } from '../../body/common-tags.ts';
import { type TagCall, type TagRules, tagCallOf } from '../../body/tag-calls.ts';
import type { ImportContext } from '../../context.ts';
import type { SiteGenerator } from '../../generator.ts';
import { isOn, listMatches, textAt } from '../../read/data.ts';
import { note } from '../../read/document.ts';
import { textIfThere } from '../../read/files.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';

const BACKTICKED_FORMULA = /^`(\$[^`]+\$|\\\([^`]+\\\)|\\\[[^`]+\\\])`$/;
const LAYOUT_FILE = /(?:^|\/)layouts\/.*\.html$/;

function parseShortcode(tag: string): TagCall | undefined {
  const [, name, typed = '', closed] = /^\{\{[<%]\s*([\w/-]+?(?:\.inline)?)(\s.*?|)\s*(\/?)[>%]\}\}$/s.exec(tag) ?? [];
  if (!name) return undefined;
  const closer = closed ? undefined : String.raw`\{\{[<%]\s*\/\s*${name}\s*[>%]\}\}`;
  return { ...tagCallOf(name, typed, closer), isShortcode: true };
}

function param({ words: [key = ''] }: TagCall, { post, site }: ImportContext): string | undefined {
  return textAt(post.data, key.toLowerCase()) ?? textAt(site.config, `params.${key.toLowerCase()}`);
}

/** Its body is its template, which is plain HTML unless it has an action. */
function inlineShortcode({ name }: TagCall, { post }: ImportContext, template: string): string {
  if (!template.includes('{{')) return template;
  note(post, name, `the inline shortcode ${name} is a template, which np does not run, so it was left out`);
  return '';
}

export const SHORTCODES: TagRules = {
  pattern: /\{\{[<%][\s\S]{1,4000}?[>%]\}\}/,
  parse: parseShortcode,
  verbatim: [[/\.inline$/, inlineShortcode]],
  single: [
    [/^(?:rel)?ref$/, referenceTag],
    [/^param$/, param],
    // Hugo has no such shortcode, so many sites make one.
    [/^(?:base|site)[-_]?url$/, (_, { site }) => `${site.url}/`],
  ],
  references: /^(?:rel)?ref$/,
};

const showsCodeAsMath = perSite(({ root, files }) =>
  files.some((file) => LAYOUT_FILE.test(file) && textIfThere(root, file)?.includes('math-code')),
);

/** Sites made with blogdown shield a formula as code, and load a script by this name to take it out again. */
function withoutMathBackticks(text: string, site: OldSite): string {
  if (!showsCodeAsMath(site)) return text;
  const output = new Splices(text);
  for (const [start, end] of codeRangesIn(text, 'md'))
    output.replace(start, end, text.slice(start, end).replace(BACKTICKED_FORMULA, '$1'));
  return output.toString();
}

export const body: SiteGenerator['body'] = {
  hasTagsInEveryFormat: true,
  breaksLines: ({ config }) =>
    isOn(config, 'markup.goldmark.renderer.hardwraps') ||
    listMatches(config, 'blackfriday.extensions', /hardLineBreak/i),
  translateMath: withoutMathBackticks,
};
