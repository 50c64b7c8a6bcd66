// The template tags that many generators and themes have under the same names.
import { posix } from 'node:path';
import { escapeHtml } from '../../markup/html/characters.ts';
import { extensionOf } from '../../post/formats.ts';
import type { ImportContext } from '../context.ts';
import { asUrl, WRITERS } from './markup-writers.ts';
import {
  namedArgument,
  parseBlockTag,
  pathArgument,
  type TagCall,
  type TagHandler,
  type TagRules,
} from './tag-calls.ts';

const writerFor = ({ post }: ImportContext) => WRITERS[post.format];

function languageOf({ name, typed, words: [first = ''], named }: TagCall, implied?: string): string {
  const given = /\blang:(\S+)/.exec(typed)?.[1] ?? named.get('lang') ?? named.get('language');
  const usual = implied ?? (first.includes('.') ? extensionOf(first) : first);
  return /^[\w+#-]*/.exec(given ?? /^code-(?!block)(.+)/.exec(name)?.[1] ?? usual)?.[0] ?? '';
}

/** Where the tag names no language, it is `implied`, or else the first word. */
export function listingTag(call: TagCall, context: ImportContext, inner: string, implied?: string): string {
  if (!inner.includes('\n') && call.typed.includes('hl_inline')) return writerFor(context).code(inner);
  return writerFor(context).listing(inner.replace(/^\s*\n|\s+$/g, ''), languageOf(call, implied));
}

function formula({ typed }: TagCall, context: ImportContext, inner: string): string {
  const tex = inner.trim();
  if (/^(?:\$|\\[([])/.test(tex) && context.post.format !== 'adoc') return tex;
  return writerFor(context).formula(tex, /display|block(?!\s*=\s*false)/.test(typed) || inner.includes('\n'));
}

const VERBATIM: TagRules['verbatim'] = [
  [/^(?:highlight|high|code(?:-\w+)?|sourcecode|prism)$/, listingTag],
  [/^mermaid$/, (call, context, inner) => listingTag({ ...call, words: ['mermaid'] }, context, inner)],
  [/^(?:math(?:block)?|katex|mathjax|latex|tex)$/, formula],
  [/^(?:rawhtml|html|unsafe)$/, (_, __, inner) => inner.trim()],
  [/^comment$/, () => ''],
];

export function quoteTag({ name, typed }: TagCall): [string, string] {
  const source = /quote$/.test(name) && !typed.includes('=') && typed.replace(/["']/g, '');
  return ['<blockquote>', `${source ? `<footer>— ${escapeHtml(source)}</footer>` : ''}</blockquote>`];
}

function aside(call: TagCall): [string, string] {
  const title =
    namedArgument(call, 'title') ??
    call.words
      .slice(1)
      .filter((word) => !/^(?:no-icon|true|false|flat|modern|simple)$/.test(word))
      .join(' ');
  return [`<blockquote>${title && `<p><strong>${escapeHtml(title)}</strong></p>`}`, '</blockquote>'];
}

function details(call: TagCall): [string, string] {
  const summary = namedArgument(call, 'summary', 'title') ?? call.words.join(' ');
  return [`<details><summary>${escapeHtml(summary || 'Details')}</summary>`, '</details>'];
}

const WRAPPING: TagRules['wrapping'] = [
  [/^(?:blockquote|quote)$/, quoteTag],
  [/^(?:note|notice|admonition|alert|callout|hint|tip|info|warning)$/, aside],
  [/^(?:tabs|gallery|katexmm)$/, () => ['<div>', '</div>']],
  [/^(?:details|spoiler|fold|folding|collapse|hidetoggle)$/, details],
];

/** The new address of the post with this path or name, which may have a fragment. */
export function referencedAddress(reference: string, { linkIndex, post }: ImportContext): string | undefined {
  const [name = '', fragment] = reference.split('#');
  const target = name ? linkIndex.named(name, post) : undefined;
  if (name && !target) return undefined;
  return (target ? asUrl(`/${target.slug}.html`) : '') + (fragment ? `#${fragment}` : '');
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

export function imageTag(call: TagCall, context: ImportContext): string | undefined {
  const { words, name } = call;
  const at = words.findIndex((word) => /[./]\w/.test(word));
  const src = namedArgument(call, 'src', 'url', 'path', 'image_path', 'file', 'img', 'image') ?? words[at];
  if (!src) return undefined;
  const after = words.slice(at + 1);
  const sizes = after.filter((word, index) => index < 2 && /^\d+%?$/.test(word));
  const text = after
    .slice(sizes.length)
    .join(' ')
    .replace(/^["']|["'].*/g, '');
  const captions = [
    namedArgument(call, 'title'),
    namedArgument(call, 'caption', 'description'),
    namedArgument(call, 'attr'),
  ];
  return writerFor(context).image({
    src,
    alt: namedArgument(call, 'alt') ?? text,
    caption: (name === 'figure' ? captions : captions.slice(1)).filter(Boolean).join('. '),
    link: namedArgument(call, 'link', 'href'),
    width: namedArgument(call, 'width') ?? sizes[0],
    height: namedArgument(call, 'height') ?? sizes[1],
  });
}

/** np's pages ask nothing of another host, so what was embedded becomes a link. */
function embedded(label: string, urlOf: (id: string, call: TagCall) => string): TagHandler<string> {
  return (call, context) => {
    const id = namedArgument(call, 'id', 'src', 'url', 'bvid') ?? call.words[0];
    if (!id) return undefined;
    return writerFor(context).link(/^https?:/.test(id) ? id : urlOf(id, call), namedArgument(call, 'title') ?? label);
  };
}

const SINGLE: TagRules['single'] = [
  [/^link$/, link],
  [/^(?:figure|img|image|picture)$/, imageTag],
  [/^youtube(?:_?player|lite)?$/, embedded('Video on YouTube', (id) => `https://www.youtube.com/watch?v=${id}`)],
  [/^vimeo(?:_?player)?$/, embedded('Video on Vimeo', (id) => `https://vimeo.com/${id}`)],
  [
    /^bilibili$/,
    embedded('Video on Bilibili', (id) => `https://www.bilibili.com/video/${id.replace(/^(?=\d)/, 'av')}`),
  ],
  [/^video$/, embedded('Video', (id) => id)],
  [
    /^gist$/,
    embedded(
      'Code on GitHub',
      (id, { words: [, second = ''] }) =>
        `https://gist.github.com/${/^[\da-f]+$/.test(second) ? `${id}/${second}` : id}`,
    ),
  ],
  [/^(?:tweet|twitter|x)$/, embedded('Post on X', (id, { words }) => `https://x.com/i/status/${words.at(-1) ?? id}`)],
  [/^pdf$/, embedded('PDF', (id) => id)],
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
  single: SINGLE,
  references: /^link$/,
};
