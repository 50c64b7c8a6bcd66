import { posix } from 'node:path';
import { escapeHtml } from '../../../markup/html/characters.ts';
import { Splices } from '../../../markup/html/splices.ts';
import { extensionOf, type Format } from '../../../post/formats.ts';
import { indentBelow, indented } from '../../body/blocks/placement.ts';
import { codeRangesIn, replaceInProse } from '../../body/code-ranges.ts';
import { quoteTag, referencedAddress, referenceTag } from '../../body/common-tags.ts';
import { asUrl, fenceOptions, WRITERS } from '../../body/markup-writers.ts';
import { pathArgument, type TagCall, type TagRules } from '../../body/tag-calls.ts';
import { listingOptionsIn, listingTag, withoutColonOptions } from '../../body/tags/listing-tags.ts';
import { imageTag } from '../../body/tags/media-tags.ts';
import type { ImportContext } from '../../context.ts';
import type { SiteGenerator } from '../../generator.ts';
import { isOff, textAt, unquoted } from '../../read/data.ts';
import { textIfThere } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';

/** How themes name the panes of `{% tabs %}`, which now follow one another. */
const TAB = /^<!-- *tab ([^@\n]*?)(?:@.*)?-->[ \t]*$/gm;

const FENCE_OPENING = /^([ \t>]*(?:`{3,}|~{3,}))[ \t]*([\w+#-]+)[ \t]+([^`\n]*\S)/;

/** What is no option is a title, which is often a file's name. An address and its text may follow it. */
const SOURCE_LINK = /(?:^|\s)(https?:\/\/\S+)(.*)/;
const titleIn = (typed: string) => unquoted(withoutColonOptions(typed).replace(SOURCE_LINK, ''));

/** np's listings have no place for it, so it is a paragraph below. */
function sourceLinkIn(typed: string, format: Format): string {
  const [, url, text = ''] = SOURCE_LINK.exec(withoutColonOptions(typed)) ?? [];
  return url ? `\n\n${WRITERS[format].link(url, text.trim() || url)}\n` : '';
}

function codeblock(call: TagCall, context: ImportContext, code: string): string {
  const title = titleIn(call.typed);
  const named = new Map([...(title && call.named.size === 0 ? [['title', title] as const] : []), ...call.named]);
  const listing = listingTag({ ...call, named }, context, code, extensionOf(call.words[0] ?? ''));
  return listing + sourceLinkIn(call.typed, context.post.format);
}

/** A fence takes the same words after its language. */
function withFenceOptions(text: string): string {
  const output = new Splices(text);
  for (const [start, end] of codeRangesIn(text, 'md')) {
    const block = text.slice(start, end);
    const [line = '', fence, language, typed] = FENCE_OPENING.exec(block) ?? [];
    if (!typed || /[={[]|^(?:showLineNumbers|linenos)\b/.test(typed.replace(SOURCE_LINK, ''))) continue;
    const options = listingOptionsIn(typed.replace(/https?:\S+/, ''));
    const written = fenceOptions({ ...options, title: options.title || titleIn(typed) }, block);
    const [code, link] = [block.slice(line.length).trimEnd(), sourceLinkIn(typed, 'md')];
    const below = indented(link, indentBelow(line));
    output.replace(start, start + line.length + code.length, `${fence}${language}${written}${code}${below}`);
  }
  return output.toString();
}

function includeCode(call: TagCall, context: ImportContext): string | undefined {
  const { contents, config, root } = context.site;
  const path = call.words.findLast((word) => !word.includes(':')) ?? '';
  const file = posix.join(contents[0]?.folder ?? '', textAt(config, 'code_dir') ?? 'downloads/code', path);
  const code = context.site.canCopy(file) && !/\b(?:from|to):/.test(call.typed) ? textIfThere(root, file) : undefined;
  if (code !== undefined) context.attachments.skipped.set(file, 'its text is now in the post that showed it');
  return (
    code &&
    codeblock(
      { ...call, typed: call.typed.replace(path, '').trim() || posix.basename(path), words: [path] },
      context,
      code,
    )
  );
}

function postLink({ words: [name = '', ...text] }: TagCall, context: ImportContext): string | undefined {
  const address = referencedAddress(name, context);
  const title = context.linkIndex.named(name.replace(/#.*/, ''), context.post)?.title;
  const label = text.filter((word) => !/^(?:true|false)$/.test(word)).join(' ');
  return address && WRITERS[context.post.format].link(address, label || (title ?? name));
}

function assetLink({ words: [file, ...text] }: TagCall, { post }: ImportContext): string | undefined {
  return file && WRITERS[post.format].link(file, text.join(' ') || file);
}

/** NexT and Fluid write `primary @text`, and Butterfly `text colour`. */
function label({ typed, words }: TagCall, { post }: ImportContext): string | undefined {
  if (post.format !== 'md') return undefined;
  const text = /@(.+)/.exec(typed)?.[1]?.trim() ?? words[0];
  return text && `<mark>${escapeHtml(text)}</mark>`;
}

function button({ typed, named }: TagCall, { post }: ImportContext): string | undefined {
  const [url, text] = typed.split(',').map((part) => unquoted(part).replace(/^<|>$/g, ''));
  return url && named.size === 0 && typed.includes(',') ? WRITERS[post.format].link(url, text || url) : undefined;
}

/** Hexo's own, and those of its usual themes. */
export const TAGS: TagRules = {
  verbatim: [[/^codeblock$/, codeblock]],
  wrapping: [
    [/^(?:pullquote|centerquote|cq)$/, quoteTag],
    [/^(?:grouppicture|gp)$/, () => ['<div>', '</div>']],
  ],
  single: [
    [/^post_path$/, referenceTag],
    [/^post_link$/, postLink],
    [/^asset_img$/, imageTag],
    [/^asset_path$/, ({ words }) => asUrl(words.join(' '))],
    [/^asset_link$/, assetLink],
    [/^url_for$/, pathArgument],
    [/^include_code$/, includeCode],
    [/^label$/, label],
    [/^(?:button|btn)$/, button],
  ],
  references: /^post_\w+$/,
};

function translate(text: string, { post }: ImportContext): string {
  if (post.format !== 'md') return text;
  return replaceInProse(withFenceOptions(text), 'md', TAB, ([, name = '']) =>
    name.trim() ? `\n**${name.trim()}**\n` : undefined,
  );
}

function breaksLines({ root, config }: OldSite): boolean {
  const usesPandoc = textIfThere(root, 'package.json')?.includes('"hexo-renderer-pandoc"');
  if (usesPandoc) return /\+hard_line_breaks/.test(JSON.stringify(config));
  return !['marked', 'kramed', 'markdown.render', 'markdown_it_plus'].some((key) => isOff(config, `${key}.breaks`));
}

export const body: SiteGenerator['body'] = {
  runsTemplates: true,
  hasTagsInEveryFormat: true,
  hasLenientMarkdown: true,
  breaksLines,
  translate,
  findsFilesByName: true,
};
