import { posix } from 'node:path';
import { extensionOf, withoutExtension } from '../../../post/formats.ts';
import { matchesInProse, replaceInProse } from '../../body/code-ranges.ts';
import { referencedAddress } from '../../body/common-tags.ts';
import { WRITERS } from '../../body/markup-writers.ts';
import { parseBlockTag, type TagCall, type TagRules, tagCallOf } from '../../body/tag-calls.ts';
import type { ImportContext } from '../../context.ts';
import type { SiteGenerator } from '../../generator.ts';
import { isOn, listMatches, textAt } from '../../read/data.ts';
import { note } from '../../read/document.ts';
import type { OldSite } from '../../read/site.ts';

/** The Chirpy theme puts this before the path of each of a post's images. */
export const MEDIA_FOLDER_KEYS = ['media_subpath', 'img_path'];

const ATTRIBUTE_LIST = /(?<!\{)\{:(?!:)( *(?:[.#]\w|[\w-]+=)[^{}\n]*)\}(\n)?/g;
const CONTENTS_LIST = /(?:(?<=\n)\n)?^(?:(?:[-*+]|1\.) .*\n[ \t]*)?\{:(?:[^{}\n]* )?toc(?: [^{}\n]*)?\}.*\n{0,2}/gm;
const EXTENSION = /\{::\w+[^}\n]*\}/g;

/** Jekyll has no tags for figures and videos, so its authors keep an include by that name. */
function parseInclude(tag: string): TagCall | undefined {
  const typed = /^\{%-?\s*include\b(?!\()/.test(tag) ? parseBlockTag(tag)?.typed : undefined;
  const [, file, rest = ''] = /^(\S+)(.*)/s.exec(typed ?? '') ?? [];
  return file ? tagCallOf(withoutExtension(posix.basename(file)), rest) : undefined;
}

export const LIQUID_TAGS: TagRules = {
  parse: parseInclude,
  single: [
    [/^post_url$/, ({ typed }, context) => referencedAddress(typed, context)],
    // Every post of a Jekyll Bootstrap site includes this, which only sets variables.
    [/^setup$/, () => ''],
  ],
  references: /^post_url$/,
};

/** An attribute list styles its element with the old theme's classes, and would now be printed. */
function withoutKramdown(text: string, { post }: ImportContext): string {
  if (post.format !== 'md') return text;
  const plain = replaceInProse(text, 'md', CONTENTS_LIST, ({ index }) => `${index > 0 ? '\n' : ''}[TOC]\n\n`);
  for (const [typed] of matchesInProse(plain, 'md', EXTENSION)) {
    note(post, typed, `${typed} is not understood, and stays as text`);
  }
  return replaceInProse(plain, 'md', ATTRIBUTE_LIST, ({ 1: list = '', 2: lineEnd = '', index }) => {
    const before = plain.slice(plain.lastIndexOf('\n', index) + 1, index);
    const id = /(?:^|\s)#([\w-]+)/.exec(list)?.[1];
    if (!id) return before ? lineEnd : '';
    return (before.startsWith('#') ? `{#${id}}` : `<span id="${id}"></span>`) + lineEnd;
  });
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
