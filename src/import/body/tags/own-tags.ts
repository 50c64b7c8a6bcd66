// A tag that np does not know is the old site's own, and becomes the call of a snippet.
import { posix } from 'node:path';
import { names } from '../../../markup/html/names.ts';
import { tagAt } from '../../../markup/snippets/tags.ts';
import { withoutExtension } from '../../../post/formats.ts';
import type { ImportContext } from '../../context.ts';
import { itemsIn } from '../../read/data.ts';
import { sourceFormatOf, textIfThere } from '../../read/files.ts';
import { lineBefore } from '../blocks/placement.ts';
import type { TagCall, TagRules } from '../tag-calls.ts';
import { snippetCall, snippetName } from './snippet-calls.ts';

/** The template languages' own words, whose meaning no snippet could have. */
const CONTROL = names(
  'if elsif elif else unless case when for break continue cycle tablerow assign set capture increment decrement ' +
    'liquid echo raw verbatim comment macro import from extends block filter call with include include_relative ' +
    'include_cached render',
);
const LINK_DEFINITION = /^ {0,3}\[[^\]\n]+\]: /m;

/** Whether the old site ran the tags of this post. */
export const ranTags = ({ site, post }: ImportContext) =>
  !site.conventions.disablesTags(post.data) &&
  (post.format === 'md' || post.format === 'html' || site.generator.body?.hasTagsInEveryFormat === true);

export const isControlTag = ({ name, included, isShortcode }: TagCall) =>
  isShortcode ? /^(?:\/|param$)/.test(name) : !included && (CONTROL.has(name) || name.startsWith('end'));

/** A shortcode refers to a post only by a name of its own family. */
export const isReference = ({ name, isShortcode }: Pick<TagCall, 'name' | 'isShortcode'>, families: TagRules[]) =>
  families.some(({ parse, references }) => references?.test(name) && (!isShortcode || parse?.(`{{< ${name} >}}`)));

/** No snippet can stand in a link's address or in an attribute. */
export const isInAddress = (text: string, at: number) =>
  /\]\([^\s)]*$|^\s*\[[^\]]+\]:\s*\S*$|<[a-z][^<>]*=\s*(?:"[^"]*|'[^']*)$|\b(?:link|image):\S*$/i.test(
    lineBefore(text, at).replace(/\{\{[<%].*?[>%]\}\}/g, ''),
  );

/** Braces are also common in formulas and in prose about templates, which the old site showed as typed. */
function wasRun(tag: string, call: TagCall, { site }: ImportContext): boolean {
  if (/^\{[{%]-?\s*\w+\(/.test(tag)) return call.words.length === 0;
  const isBlockTag = tag.startsWith('{%') && !call.included;
  return !isBlockTag || site.generator.body?.runsTemplates === true || site.configFile === undefined;
}

/** A list's items become `key_1`, `key_2` and so on. */
function withListsSpread({ named, typed }: TagCall): Map<string, string> {
  return new Map(
    [...named].flatMap(([key, value]): [string, string][] =>
      /^\[.*\]$/s.test(value) && new RegExp(String.raw`${key}\s*=\s*\[`, 'i').test(typed)
        ? itemsIn(value).map((item, at) => [`${key}_${at + 1}`, item])
        : [[key, value]],
    ),
  );
}

/** Text that is part of this post alone, or that defines its links, cannot be a snippet. */
function includedText(tag: string, included: string, { site, post, starters }: ImportContext): string | undefined {
  const isRelative = /^\{%-?\s*include_relative/.test(tag);
  const file = isRelative ? posix.join(posix.dirname(post.file), included) : starters.templateOf(included);
  const isProse = file && sourceFormatOf(file) === post.format && site.canCopy(file);
  const text = isProse ? textIfThere(site.root, file) : undefined;
  const isPlain = text !== undefined && !/\{[{%]|<script|^---\n/i.test(text);
  return isPlain && (isRelative || LINK_DEFINITION.test(text)) ? text.trim() : undefined;
}

/** The call in the form of Markdown, Org and HTML, around `content` if it has that. Undefined if it can be none. */
export function ownCall(
  tag: string,
  call: TagCall,
  families: TagRules[],
  context: ImportContext,
  content?: string,
): string | undefined {
  const { included } = call;
  if (isControlTag(call) || (!included && isReference(call, families)) || !wasRun(tag, call, context)) return undefined;
  const text = included && includedText(tag, included, context);
  if (text) return text;
  const own = tagAt(tag, 0);
  const name = own?.name ?? snippetName(included ? withoutExtension(included) : call.name);
  if (included) context.starters.noteInclude(name, included);
  const words = call.words.map((word) => (/^\S*[./]\S*,$/.test(word) ? word.slice(0, -1) : word));
  const opening =
    own && !tag.includes('\n') ? tag : snippetCall(name, own?.positional ?? words, own?.named ?? withListsSpread(call));
  return content === undefined ? opening : `${opening}${content}{{< /${name} >}}`;
}
