import { posix } from 'node:path';
import { escapeHtml } from '../../markup/html/characters.ts';
import { extensionOf } from '../../post/formats.ts';
import type { ImportContext } from '../context.ts';
import { textAt, unquoted } from '../read/data.ts';
import { textIfThere } from '../read/files.ts';
import { asUrl, WRITERS } from './markup-writers.ts';
import { argument, type TagCall } from './tag-calls.ts';

/** Gives the text for a tag, or undefined if it cannot be made out. */
type TagHandler<Result> = (call: TagCall, context: ImportContext, inner: string) => Result | undefined;
type Table<Result> = [names: RegExp, meaning: TagHandler<Result>][];

const writerFor = ({ post }: ImportContext) => WRITERS[post.format];

function languageOf({ name, typed, words, named }: TagCall): string {
  const given = /\blang:(\S+)/.exec(typed)?.[1] ?? named.get('lang') ?? named.get('language');
  const [first = ''] = words;
  // Hexo's first word is a title, which is often a file's name.
  const usual = name === 'codeblock' || first.includes('.') ? extensionOf(first) : first;
  return /^[\w+#-]*/.exec(given ?? /^code-(?!block)(.+)/.exec(name)?.[1] ?? usual)?.[0] ?? '';
}

function listing(call: TagCall, context: ImportContext, inner: string): string {
  if (!inner.includes('\n') && call.typed.includes('hl_inline')) return writerFor(context).code(inner);
  return writerFor(context).listing(inner.replace(/^\s*\n|\s+$/g, ''), languageOf(call));
}

function formula({ typed }: TagCall, context: ImportContext, inner: string): string {
  const tex = inner.trim();
  if (/^(?:\$|\\[([])/.test(tex) && context.post.format !== 'adoc') return tex;
  return writerFor(context).formula(tex, /display|block(?!\s*=\s*false)/.test(typed) || inner.includes('\n'));
}

/** Pairs of tags whose content is no prose. */
export const VERBATIM: Table<string> = [
  [/^(?:highlight|high|codeblock|code(?:-\w+)?|sourcecode|prism)$/, listing],
  [/^mermaid$/, (call, context, inner) => listing({ ...call, words: ['mermaid'] }, context, inner)],
  [/^(?:math(?:block)?|katex|mathjax|latex|tex)$/, formula],
  [/^(?:rawhtml|html|unsafe)$/, (_, __, inner) => inner.trim()],
  [/^comment$/, () => ''],
];

function quote({ name, typed }: TagCall): [string, string] {
  const source = /quote$/.test(name) && !typed.includes('=') && typed.replace(/["']/g, '');
  return ['<blockquote>', `${source ? `<footer>— ${escapeHtml(source)}</footer>` : ''}</blockquote>`];
}

function aside(call: TagCall): [string, string] {
  const title =
    argument(call, 'title') ??
    call.words
      .slice(1)
      .filter((word) => !/^(?:no-icon|true|false|flat|modern|simple)$/.test(word))
      .join(' ');
  return [`<blockquote>${title && `<p><strong>${escapeHtml(title)}</strong></p>`}`, '</blockquote>'];
}

function details(call: TagCall): [string, string] {
  const summary = argument(call, 'summary', 'title') ?? call.words.join(' ');
  return [`<details><summary>${escapeHtml(summary || 'Details')}</summary>`, '</details>'];
}

/** Pairs of tags around prose, and the HTML that takes their place. */
export const WRAPPING: Table<[open: string, close: string]> = [
  [/^(?:blockquote|quote|pullquote|centerquote|cq)$/, quote],
  [/^(?:note|notice|admonition|alert|callout|hint|tip|info|warning)$/, aside],
  [/^(?:tabs|gallery|grouppicture|gp|katexmm)$/, () => ['<div>', '</div>']],
  [/^(?:details|spoiler|fold|folding|collapse|hidetoggle)$/, details],
];

function addressOf(reference: string, { linkIndex, post }: ImportContext): string | undefined {
  const [name = '', fragment] = reference.split('#');
  const target = name ? linkIndex.named(name, post) : undefined;
  if (name && !target) return undefined;
  return (target ? asUrl(`/${target.slug}.html`) : '') + (fragment ? `#${fragment}` : '');
}

function postLink({ words: [name = '', ...text] }: TagCall, context: ImportContext): string | undefined {
  const address = addressOf(name, context);
  const title = context.linkIndex.named(name.replace(/#.*/, ''), context.post)?.title;
  const label = text.filter((word) => !/^(?:true|false)$/.test(word)).join(' ');
  return address && writerFor(context).link(address, label || (title ?? name));
}

/** Jekyll's names a file; Hexo's is `text url`. */
function link({ words, typed }: TagCall, context: ImportContext): string | undefined {
  const at = words.findIndex((word) => /^(?:https?:)?\/\//.test(word));
  if (at !== -1) return writerFor(context).link(words[at] ?? '', words.slice(0, at).join(' ') || (words[at] ?? ''));
  const path = words.length === 1 ? (words[0] ?? '') : typed;
  return addressOf(path, context) ?? (context.site.canCopy(path) ? asUrl(posix.join('/', path)) : undefined);
}

function image(call: TagCall, context: ImportContext): string | undefined {
  const { words, name } = call;
  const at = words.findIndex((word) => /[./]\w/.test(word));
  const src = argument(call, 'src', 'url', 'path', 'image_path', 'file', 'img', 'image') ?? words[at];
  if (!src) return undefined;
  const after = words.slice(at + 1);
  const sizes = after.filter((word, index) => index < 2 && /^\d+%?$/.test(word));
  const text = after
    .slice(sizes.length)
    .join(' ')
    .replace(/^["']|["'].*/g, '');
  const captions = [argument(call, 'title'), argument(call, 'caption', 'description'), argument(call, 'attr')];
  return writerFor(context).image({
    src,
    alt: argument(call, 'alt') ?? text,
    caption: (name === 'figure' ? captions : captions.slice(1)).filter(Boolean).join('. '),
    link: argument(call, 'link', 'href'),
    width: argument(call, 'width') ?? sizes[0],
    height: argument(call, 'height') ?? sizes[1],
  });
}

/** np's pages ask nothing of another host, so what was embedded becomes a link. */
function embedded(label: string, urlOf: (id: string, call: TagCall) => string): TagHandler<string> {
  return (call, context) => {
    const id = argument(call, 'id', 'src', 'url', 'bvid') ?? call.words[0];
    if (!id) return undefined;
    return writerFor(context).link(/^https?:/.test(id) ? id : urlOf(id, call), argument(call, 'title') ?? label);
  };
}

function includedCode(call: TagCall, context: ImportContext): string | undefined {
  const { contents, config, root } = context.site;
  const path = call.words.findLast((word) => !word.includes(':')) ?? '';
  const file = posix.join(contents[0]?.folder ?? '', textAt(config, 'code_dir') ?? 'downloads/code', path);
  const code = context.site.canCopy(file) && !/\b(?:from|to):/.test(call.typed) ? textIfThere(root, file) : undefined;
  if (code !== undefined) context.attachments.skipped.set(file, 'its text is now in the post that showed it');
  return code && listing({ ...call, name: 'codeblock', words: [path] }, context, code);
}

/** NexT and Fluid write `primary @text`, and Butterfly `text colour`. */
function label({ typed, words }: TagCall): string | undefined {
  const text = /@(.+)/.exec(typed)?.[1]?.trim() ?? words[0];
  return text && `<mark>${escapeHtml(text)}</mark>`;
}

function button({ typed, named }: TagCall, context: ImportContext): string | undefined {
  const [url, text] = typed.split(',').map((part) => unquoted(part).replace(/^<|>$/g, ''));
  return url && named.size === 0 && typed.includes(',') ? writerFor(context).link(url, text || url) : undefined;
}

export const SINGLE: Table<string> = [
  [/^(?:ref|relref|post_path)$/, (call, context) => addressOf(argument(call, 'path') ?? call.words[0] ?? '?', context)],
  [/^post_url$/, ({ typed }, context) => addressOf(typed, context)],
  [/^post_link$/, postLink],
  [/^link$/, link],
  [/^(?:figure|img|image|asset_img|picture)$/, image],
  [/^asset_path$/, ({ words }) => asUrl(words.join(' '))],
  [
    /^asset_link$/,
    ({ words: [file, ...text] }, context) => file && writerFor(context).link(file, text.join(' ') || file),
  ],
  [/^(?:get_url|url_for)$/, (call) => argument(call, 'path') ?? call.words[0]],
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
  [/^label$/, (call, { post }) => (post.format === 'md' ? label(call) : undefined)],
  [/^(?:button|btn)$/, button],
  [/^(?:toc|table_of_contents)$/, (_, { post }) => (post.format === 'md' ? '[TOC]' : undefined)],
  // Every post of a Jekyll Bootstrap site includes this, which only sets variables.
  [/^setup$/, () => ''],
  [/^include_code$/, includedCode],
  [/^(?:more|readmore|read_more)$/, (_, context) => writerFor(context).readMore],
  [
    /^param$/,
    ({ words: [key = ''] }, { post, site }) =>
      textAt(post.data, key.toLowerCase()) ?? textAt(site.config, `params.${key.toLowerCase()}`),
  ],
  // With no content, it only loads the library.
  [/^(?:katex|mathjax)$/, ({ typed }) => (typed ? undefined : '')],
];

export const handlerIn = <Result>(table: Table<Result>, { name }: TagCall) =>
  table.find(([names]) => names.test(name))?.[1];
