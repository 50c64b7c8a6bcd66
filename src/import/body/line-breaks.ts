import type { ImportContext } from '../context.ts';
import { isOff, isOn, textAt, textsIn, valueAt } from '../read/data.ts';
import { textIfThere } from '../read/files.ts';
import type { Kind } from '../read/generators.ts';
import type { OldSite } from '../read/site.ts';
import { hasWrappedParagraph } from './code-ranges.ts';

const lists = ({ config }: OldSite, key: string, item: RegExp) => item.test(textsIn(valueAt(config, key)).join(' '));

/** Whether a site showed each line end of a Markdown paragraph as a break. */
const BREAKS: Partial<Record<Kind, (site: OldSite) => boolean>> = {
  hexo: (site) =>
    textIfThere(site.root, 'package.json')?.includes('"hexo-renderer-pandoc"')
      ? /\+hard_line_breaks/.test(JSON.stringify(site.config))
      : !['marked', 'kramed', 'markdown.render', 'markdown_it_plus'].some((key) => isOff(site.config, `${key}.breaks`)),
  jekyll: (site) => isOn(site.config, 'kramdown.hard_wrap') || lists(site, 'redcarpet.extensions', /hard_wrap/),
  hugo: (site) =>
    isOn(site.config, 'markup.goldmark.renderer.hardwraps') || lists(site, 'blackfriday.extensions', /hardLineBreak/i),
  jbake: ({ config }) => /(?<!-)HARDWRAPS/.test(textAt(config, 'markdown.extensions') ?? 'HARDWRAPS'),
};

/** One line above the body asks np for the same, so that the paragraphs stay as they were written. */
export function keepLineBreaks(text: string, { site, post }: ImportContext): string {
  const isNeeded = post.format === 'md' && BREAKS[site.kind]?.(site) && hasWrappedParagraph(text);
  return isNeeded ? `<!--breaks-->\n${text}` : text;
}
