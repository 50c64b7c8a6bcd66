// The template tags that many generators and themes have under the same names.
import { posix } from 'node:path';
import emoji from 'markdown-it-emoji/lib/data/full.mjs';
import { escapeHtml } from '../../markup/html/characters.ts';
import { leavesIn } from '../../post/dialects/leaves.ts';
import { presentationAmong } from '../../post/presentation.ts';
import type { ImportContext } from '../context.ts';
import { linkTo } from '../link-index.ts';
import { asUrl, WRITERS } from './markup-writers.ts';
import {
  namedArgument,
  parseBlockTag,
  pathArgument,
  type TagCall,
  type TagHandler,
  type TagRules,
} from './tag-calls.ts';
import { CALLOUT_TAGS } from './tags/callout-tags.ts';
import { galleryTag } from './tags/gallery-tags.ts';
import { listingTag } from './tags/listing-tags.ts';
import { MEDIA_TAGS } from './tags/media-tags.ts';

const writerFor = ({ post }: ImportContext) => WRITERS[post.format];

function formula({ typed }: TagCall, context: ImportContext, inner: string): string {
  const tex = inner.trim();
  if (/^(?:\$|\\[([])/.test(tex) && context.post.format !== 'adoc') return tex;
  return writerFor(context).formula(tex, /display|block(?!\s*=\s*false)/.test(typed) || inner.includes('\n'));
}

const VERBATIM: TagRules['verbatim'] = [
  [/^(?:highlight|high|code(?:-\w+)?|sourcecode|prism)$/, listingTag],
  [/^mermaid$/, (call, context, inner) => listingTag({ ...call, words: ['mermaid'] }, context, inner)],
  [/^(?:math(?:block)?|katex|mathjax|latex|tex)$/, formula],
  [/^(?:raw|raw[-_]?html|html|unsafe)$/, (_, __, inner) => inner.trim()],
  [/^comment$/, () => ''],
];

export function quoteTag(call: TagCall): [string, string] {
  const { name, typed } = call;
  const named = ['author', 'cite', 'source', 'title', 'link', 'url']
    .flatMap((key) => call.named.get(key) || [])
    .join(', ');
  const source = /quote$/.test(name) && (call.named.size > 0 ? named : typed.replace(/["']/g, ''));
  return ['<blockquote>', `${source ? `<footer>— ${escapeHtml(source)}</footer>` : ''}</blockquote>`];
}

function details(call: TagCall): [string, string] {
  const summary = namedArgument(call, 'summary', 'title') ?? call.words.join(' ');
  return [`<details><summary>${escapeHtml(summary || 'Details')}</summary>`, '</details>'];
}

const WRAPPING: TagRules['wrapping'] = [
  [/^(?:blockquote|quote)$/, quoteTag],
  [/^(?:tabs|gallery|katexmm)$/, () => ['<div>', '</div>']],
  [/^(?:details|spoiler|fold|folding|collapse|expand|hidetoggle)$/, details],
];

/** The new address of the post with this path or name, which may have a fragment. */
export function referencedAddress(reference: string, { linkIndex, post }: ImportContext): string | undefined {
  const [name = '', fragment] = reference.split('#');
  const target = name ? linkIndex.named(name, post) : undefined;
  if (name && !target) return undefined;
  return (target ? asUrl(linkTo(target, post)) : '') + (fragment ? `#${fragment}` : '');
}

export const referenceTag: TagHandler<string> = (call, context) =>
  referencedAddress(pathArgument(call) ?? '?', context);

/** It names a file, or is `text url`. */
function link({ words, typed }: TagCall, context: ImportContext): string | undefined {
  const at = words.findIndex((word) => /^(?:https?:)?\/\//.test(word));
  if (at !== -1) return writerFor(context).link(words[at] ?? '', words.slice(0, at).join(' ') || (words[at] ?? ''));
  const path = words.length === 1 ? (words[0] ?? '') : typed;
  return referencedAddress(path, context) ?? (context.site.canCopy(path) ? asUrl(posix.join('/', path)) : undefined);
}

const SINGLE: TagRules['single'] = [
  [/^link$/, link],
  [/^emoji$/, ({ words: [name = ''] }) => (Object.hasOwn(emoji, name) ? emoji[name] : undefined)],
  [/^(?:image[-_]?)?gallery$/, galleryTag],
  // It only loads the script of such galleries.
  [/^load-photoswipe$/, () => ''],
  ...MEDIA_TAGS.single,
  ...CALLOUT_TAGS.single,
  // np lists the parts of a series itself.
  [/^(?:post[-_])?series$/, (_, { post }) => (presentationAmong(leavesIn(post.data)).series ? '' : undefined)],
  [/^(?:toc|table_of_contents)$/, (_, { post }) => (post.format === 'md' ? '[TOC]' : undefined)],
  [/^(?:more|readmore|read_more)$/, (_, context) => writerFor(context).readMore],
  // With no content, it only loads the library.
  [/^(?:katex|mathjax)$/, ({ typed }) => (typed ? undefined : '')],
];

export const COMMON_TAGS: TagRules = {
  pattern: /\{%[\s\S]{1,4000}?%\}|\{\{(?:"[^"\n]*"|'[^'\n]*'|[^{}]){1,1000}?\}\}/,
  parse: parseBlockTag,
  verbatim: VERBATIM,
  wrapping: WRAPPING,
  enclosing: [...CALLOUT_TAGS.enclosing, ...MEDIA_TAGS.enclosing],
  single: SINGLE,
  references: /^link$/,
};
