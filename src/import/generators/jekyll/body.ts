import { posix } from 'node:path';
import { escapeHtml } from '../../../markup/html/characters.ts';
import { extensionOf, withoutExtension } from '../../../post/formats.ts';
import { matchesInProse, replaceInProse } from '../../body/code-ranges.ts';
import { referencedAddress } from '../../body/common-tags.ts';
import { figureAround, WRITERS } from '../../body/markup-writers.ts';
import { namedArgument, parseBlockTag, type TagCall, type TagRules, tagCallOf } from '../../body/tag-calls.ts';
import { galleryTag } from '../../body/tags/gallery-tags.ts';
import { snippetCall } from '../../body/tags/snippet-calls.ts';
import type { ImportContext } from '../../context.ts';
import { anyOf } from '../../conventions.ts';
import type { SiteGenerator } from '../../generator.ts';
import { isOn, listMatches, textAt, unquoted, valueAt } from '../../read/data.ts';
import { note } from '../../read/document.ts';
import type { OldSite } from '../../read/site.ts';

/** The Chirpy theme puts this before the path of each of a post's images. */
export const MEDIA_FOLDER_KEYS = ['media_subpath', 'img_path'];

const CONTENTS_LIST = /(?:(?<=\n)\n)?^(?:(?:[-*+]|1\.) .*\n[ \t]*)?\{:(?:[^{}\n]* )?toc(?: [^{}\n]*)?\}.*\n{0,2}/gm;
const EXTENSION = /\{::\w+[^}\n]*\}/g;
const EXTENSION_PAIR = /\{::(comment|nomarkdown)\b[^}\n]*\}([\s\S]*?)\{:\/\1?\}|\{::options [^}\n]*\/\}/g;
const NAMED_LIST = /^ {0,3}\{:(\w[\w-]*): +([^{}\n]*)\}[ \t]*$\n?/gm;
const ABBREVIATION = /^\*\[([^\]\n]+)\]:[ \t]*(.*)\n?/gm;
const IMAGE = String.raw`!\[([^[\]\n]*)\]\(([^\s()]+)\)((?:\{:[^{}\n]*\})*)`;
const EMPHASIS = String.raw`([_*])(?![_*\s])((?:(?!\4\s).)+)\4(?:\{:[^{}\n]*\})?`;
/** Chirpy and many a style sheet show emphasis right after an image as its caption. */
const CAPTIONED_IMAGE = new RegExp(
  String.raw`(?<=^|\n[ \t]*\n|^\n|^#.*\n)${IMAGE}[ \t]*\n?${EMPHASIS}[ \t]*(?=\n[ \t]*\n|\s*$)`,
  'g',
);

/** Jekyll has no tags for figures and videos, so its authors keep an include by that name. */
function parseInclude(tag: string): TagCall | undefined {
  const typed = /^\{%-?\s*(?:include(?:_cached|_relative)?|render)\s/.test(tag) ? parseBlockTag(tag)?.typed : undefined;
  const [, written, rest = ''] = /^([^\s,{]+)(.*)/s.exec(typed ?? '') ?? [];
  const included = written && unquoted(written);
  return included ? { ...tagCallOf(withoutExtension(posix.basename(included)), rest), included } : undefined;
}

/** The Minimal Mistakes theme has a gallery's images in the front matter. */
function gallery(call: TagCall, context: ImportContext): string | undefined {
  const { data, format } = context.post;
  const items = valueAt(data, call.named.get('id')?.toLowerCase() ?? 'gallery');
  if (!Array.isArray(items) || !items.every((item) => textAt(item, 'image_path'))) return galleryTag(call, context);
  const images = items.map((item) => {
    const [src = '', alt, caption, link] = ['image_path', 'alt', 'title', 'url'].map((key) => textAt(item, key));
    return WRITERS[format].image({ src, alt, caption, link });
  });
  const [open, close] = figureAround(call.named.get('caption') ?? '').map(WRITERS[format].raw);
  return [open, ...images, close].join('\n\n');
}

export const LIQUID_TAGS: TagRules = {
  parse: parseInclude,
  single: [
    [/^post_url$/, ({ typed }, context) => referencedAddress(typed, context)],
    // Every post of a Jekyll Bootstrap site includes this, which only sets variables.
    [/^(?:setup|base_path)$/, () => ''],
    [/^gallery$/, gallery],
  ],
  references: /^post_url$/,
};

function captionedImage({ 1: alt = '', 2: src = '', 3: list = '', 5: caption = '' }: RegExpExecArray): string {
  const width = namedArgument(tagCallOf('', list.replace(/[{}]/g, ' ')), 'width', 'w');
  if (!width && !/[[<*_`"\\$]/.test(caption)) return `![${alt}](${src} "${caption}")`;
  const named = Object.entries({ src, alt, width: width ?? '' }).filter(([, value]) => value);
  return `${snippetCall('figure', [], new Map(named))}${caption}{{< /figure >}}`;
}

/** The first use of each gets its meaning. */
function withAbbreviations(text: string): string {
  let marked = replaceInProse(text, 'md', ABBREVIATION, () => '');
  for (const [, word = '', meaning = ''] of matchesInProse(text, 'md', ABBREVIATION)) {
    const inPlainLine = String.raw`(?<=^(?!#)[^<[{$\n]*(?<!\S))${anyOf([word])}(?=[\s.,;:!?]|$)`;
    const [{ index } = { index: -1 }] = matchesInProse(marked, 'md', new RegExp(inPlainLine, 'gm'));
    const element = `<abbr title="${escapeHtml(meaning.trim())}">${word}</abbr>`;
    if (index !== -1) marked = marked.slice(0, index) + element + marked.slice(index + word.length);
  }
  return marked;
}

/** `{:wide: .a}` gives a name to an attribute list, and `{:wide}` uses it. */
function withListsWritten(text: string): string {
  const lists = new Map([...matchesInProse(text, 'md', NAMED_LIST)].map(([, name, list]) => [name, `{: ${list}}`]));
  if (lists.size === 0) return text;
  const used = replaceInProse(text, 'md', NAMED_LIST, () => '');
  return replaceInProse(used, 'md', /\{: *([\w-]+) *\}/g, ([, name]) => lists.get(name));
}

function withoutKramdown(text: string, { post }: ImportContext): string {
  if (post.format !== 'md') return text;
  const listed = replaceInProse(text, 'md', CONTENTS_LIST, ({ index }) => `${index > 0 ? '\n' : ''}[TOC]\n\n`);
  const plain = replaceInProse(listed, 'md', EXTENSION_PAIR, ([, name, inner]) => {
    if (name === 'comment') note(post, '{::comment', 'a comment was left out');
    return name === 'nomarkdown' ? inner : '';
  });
  for (const [typed] of matchesInProse(plain, 'md', EXTENSION)) {
    note(post, typed, `${typed} is not understood, and stays as text`);
  }
  return replaceInProse(withAbbreviations(withListsWritten(plain)), 'md', CAPTIONED_IMAGE, captionedImage);
}

/** kramdown writes every formula between `$$`, and displays it only if it has lines of its own. */
function kramdownFormula(match: RegExpExecArray, tex: string, { config }: OldSite): string | undefined {
  if (!/^kramdown$/i.test(textAt(config, 'markdown') ?? 'kramdown')) return undefined;
  const { 0: typed, index, input } = match;
  const before = input.slice(input.lastIndexOf('\n', index) + 1, index);
  const after = /.*/.exec(input.slice(index + typed.length, index + typed.length + 200))?.[0] ?? '';
  const standsAlone = /^[\s>]*(?:<\w[^>]*>)?$/.test(before) && /^\s*(?:<\/\w+>)?\s*$/.test(after);
  if (standsAlone || /^[ \t]*\n|\n[ \t]*\n/.test(tex)) return typed;
  // np takes a dollar sign next to a digit or a word for a price or a variable.
  const isPlain = !/^[\w{$]/.test(after) && !/["$]|\]\(|\\$/.test(tex.trim());
  return isPlain ? `$${tex.trim()}$` : WRITERS.md.formula(tex.trim(), false);
}

/** Where the Chirpy theme would have an image that is not on the disk. */
function onCdn(path: string, { site, post }: ImportContext): string | undefined {
  const url = [textAt(site.config, 'cdn', 'img_cdn'), textAt(post.data, ...MEDIA_FOLDER_KEYS), path]
    .filter(Boolean)
    .join('/')
    .replace(/(?<!:)\/+/g, '/');
  return /^https?:/.test(url) && /^(?:png|jpe?g|gif|svg|webp|avif)$/.test(extensionOf(path)) ? url : undefined;
}

export const body: SiteGenerator['body'] = {
  runsTemplates: true,
  hasTagsInEveryFormat: true,
  // Liquid runs before Markdown.
  readsRawInCode: true,
  hasLenientMarkdown: true,
  breaksLines: ({ config }) =>
    isOn(config, 'kramdown.hard_wrap') || listMatches(config, 'redcarpet.extensions', /hard_wrap/),
  translate: withoutKramdown,
  doubleDollars: kramdownFormula,
  findsFilesByName: true,
  remoteUrl: onCdn,
};
