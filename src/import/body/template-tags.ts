import { Splices } from '../../markup/html/splices.ts';
import { tagAt } from '../../markup/snippets/tags.ts';
import type { ImportContext } from '../context.ts';
import { anyOf } from '../conventions.ts';
import { textAt, unquoted } from '../read/data.ts';
import { note } from '../read/document.ts';
import { codeRangesIn, htmlBlocksIn, rangeAt } from './code-ranges.ts';
import { COMMON_TAGS } from './common-tags.ts';
import { handlerIn, type TagCall, type TagRules } from './tag-calls.ts';

/** The ways of showing a tag instead of running it: as a comment within its delimiters, or as a string. */
const SHOWN = /(\{\{[<%]?|\{%)\/\*([\s\S]*?)\*\/([>%]?\}\}|%\})|\{\{ *(["'])([{}%]{1,2}[^"'\n]*)\4 *\}\}/g;
const RAW = /^\{%-?\s*(?:raw|verbatim)\s*-?%\}$/;
const RAW_END = /\{%-?\s*end(?:raw|verbatim)\s*-?%\}/g;
const RAW_PAIR =
  /(?:^[ \t]*\{%-? *raw *-?%\}[ \t]*\n|\{%-? *raw *-?%\})([\s\S]*?)(?:\n[ \t]*\{%-? *endraw *-?%\}[ \t]*$|\{%-? *endraw *-?%\})/gm;
const OUTPUT = /\{\{-?\s*([^\s{}|][^{}|]*?)(?<!\s)\s*((?:\|[^{}]*?)?)-?\}\}/g;
const ADDRESS_FILTERS = /^(?:\|\s*(?:relative_url|absolute_url|escape|prepend:\s*site\.(?:base)?url)\s*)*$/;

const shown = (text: string) =>
  text.replace(SHOWN, (_, open, inner, close, __, string) => string ?? open + inner + close);

/** Markdown would take `<name …>` for HTML, and the reader would see nothing of it. */
function visible(tag: string, { post: { format } }: ImportContext): string {
  // np itself shows what has the shape of a snippet's call, until the blog has that snippet.
  if (tagAt(tag, 0) || (format !== 'md' && format !== 'html')) return tag;
  return tag.replace(format === 'md' ? /<(?=\/?\w)/ : '<', '&lt;');
}

/** A call that was only shown must not become one that np runs, so it keeps the marks that say so. */
const shownInProse = (tag: string, context: ImportContext) =>
  context.post.format !== 'adoc' && tagAt(tag, 0)?.kind === 'shown' ? tag : visible(shown(tag), context);

/** The value of `{{ site.baseurl }}` and the like. `before` and `after` are the text around it. */
function outputOf(tag: string, { site, post }: ImportContext, before = '(', after = '/'): string | undefined {
  const [whole, name = '', filters = ''] = new RegExp(OUTPUT).exec(tag) ?? [];
  if (whole !== tag || !ADDRESS_FILTERS.test(filters)) return undefined;
  if (/^["']/.test(name)) return unquoted(name).replace(/^(?!\/|\w+:)/, filters ? '/' : '');
  const { rootVariable, excerptSeparator } = site.conventions.names;
  if (rootVariable.includes(name)) {
    const isInAddress = /(?:[("'=]|\]:|link:|image::?|\}\}|\}\}\/)\s*$/.test(before);
    if (!isInAddress) return name.endsWith('.url') ? site.url : '';
    return /^[/{]/.test(after) || before.endsWith('/') ? '' : '/';
  }
  if (name === 'page.url') return `/${post.slug}.html`;
  if (excerptSeparator.some((key) => name === `page.${key}` || name === `site.${key}`)) return '<!--more-->';
  const [, scope, key = ''] = /^(site|page)\.([\w.-]+)$/.exec(name.toLowerCase()) ?? [];
  const value = scope && textAt(scope === 'site' ? site.config : post.data, key);
  // A template prints nothing for a setting that is not there, and the path that follows it still works.
  if (
    scope === 'site' &&
    !value &&
    site.configFile &&
    !key.startsWith('data.') &&
    /[("']$/.test(before) &&
    /^[/{]/.test(after)
  )
    return '';
  return value && filters.includes('url') ? value.replace(/^(?!\/|\w+:)/, '/') : value;
}

/** Fills in the site's and the post's variables in a value of the header, which may be an address. */
export const withValuesFilled = (value: string, context: ImportContext) =>
  value.replace(OUTPUT, (tag) => outputOf(tag, context) ?? tag);

/** Gives a block lines of its own, indented as the tag was, as Markdown needs it to be. */
function asBlock(block: string, text: string, start: number, end: number): string {
  const before = text.slice(text.lastIndexOf('\n', start - 1) + 1, start);
  const margin = /^[\s>]*(?:(?:[-*+]|\d+\.) +)?/.exec(before)?.[0] ?? '';
  const indent = margin.replace(/[^\s>]/g, ' ');
  const lines = block.split('\n');
  const isIndented = lines.slice(1, -1).every((line) => !line.trim() || line.startsWith(indent));
  const placed = lines.map((line, index) =>
    index === 0 || (isIndented && index < lines.length - 1) ? line : indent + line,
  );
  const followsHtml = /\w["'\s/]*>[ \t]*\n[ \t]*$/.test(text.slice(Math.max(0, start - 200), start));
  const opening = before === margin ? (followsHtml ? `\n${indent}` : '') : `\n\n${indent}`;
  const rest = /^[ \t]*(\n?)[ \t]*(\n|$)?/.exec(text.slice(end, end + 200));
  const needsGap = rest?.[2] === undefined && (!rest?.[1] || block.endsWith('>'));
  return opening + placed.join('\n') + (needsGap ? (rest?.[1] ? '\n' : `\n\n${indent}`) : '');
}

function closerOf(pattern: RegExp | undefined, text: string, from: number): { start: number; end: number } | undefined {
  if (!pattern) return undefined;
  pattern.lastIndex = from;
  const match = pattern.exec(text);
  return match ? { start: match.index, end: match.index + match[0].length } : undefined;
}

/** Translates template tags and shortcodes. One that np does not know stays, with a note. */
export function translateTags(text: string, context: ImportContext): string {
  const { site, post } = context;
  const { format } = post;
  const { runsTemplates, hasTagsInEveryFormat, readsRawInCode } = site.generator.body ?? {};
  const { templateTags, disablesTags, names } = site.conventions;
  if ((format !== 'md' && format !== 'html' && !hasTagsInEveryFormat) || disablesTags(post.data)) return text;
  const families = [...templateTags, COMMON_TAGS];
  const search = new RegExp(families.flatMap(({ pattern }) => pattern?.source ?? []).join('|'), 'g');
  if (text.search(search) === -1) return text;
  const beforeRootedTag = new RegExp(String.raw`^\/\{%-? *${anyOf(names.rootedTag)} `);
  const output = new Splices(text);
  const closers = new Map<number, string>();
  let code = codeRangesIn(text, format);
  const htmlBlocks = format === 'md' ? htmlBlocksIn(text) : [];
  const withinHtml: ImportContext = { ...context, post: { ...post, format: 'html' } };

  function replace(start: number, end: number, replacement: string, isBlock = /\n|^<figure/.test(replacement)): void {
    output.replace(start, end, isBlock ? asBlock(replacement, text, start, end) : replacement);
    search.lastIndex = end;
  }

  function takeRaw(start: number, end: number): boolean {
    const closer = closerOf(RAW_END, text, end);
    if (!closer) return false;
    const isAlone = (from: number, to: number) =>
      (from === 0 || text[from - 1] === '\n') && /^(?:\n|$)/.test(text.slice(to, to + 1));
    const inner = text.slice(end + Number(isAlone(start, end)), closer.start);
    replace(start, Math.min(text.length, closer.end + Number(isAlone(closer.start, closer.end))), inner, false);
    return true;
  }

  function takeCall(call: TagCall, start: number, end: number): boolean {
    const verbatim = handlerIn(families, 'verbatim', call);
    const wrapping = handlerIn(families, 'wrapping', call);
    const closer = verbatim || wrapping ? closerOf(call.closer, text, end) : undefined;
    if (closer && verbatim) {
      const inner = shown(text.slice(end, closer.start).replace(RAW_PAIR, '$1'));
      if (call.name === 'comment') note(post, post.bodyAt + start, 'a template comment was left out');
      replace(start, closer.end, verbatim(call, context, inner) ?? '');
      // A stray fence among the lines of a listing has misled the search for code below it.
      if ((rangeAt(code, closer.end - 1)?.[1] ?? 0) > closer.end + 1) {
        code = codeRangesIn('\n'.repeat(closer.end) + text.slice(closer.end), format);
      }
      return true;
    }
    const html = closer && (format === 'md' || format === 'html') ? wrapping?.(call, context, '') : undefined;
    if (closer && html) closers.set(closer.start, html[1]);
    const single = handlerIn(families, 'single', call);
    const inHtml = !html && rangeAt(htmlBlocks, start) ? single?.(call, withinHtml, '') : undefined;
    if (inHtml !== undefined) {
      replace(start, end, inHtml, false);
      return true;
    }
    const replacement = html?.[0] ?? single?.(call, context, '');
    if (replacement !== undefined) replace(start, end, replacement, html ? true : undefined);
    return replacement !== undefined;
  }

  for (let match = search.exec(text); match; match = search.exec(text)) {
    const { 0: tag, index: start } = match;
    const end = start + tag.length;
    const inCode = rangeAt(code, start) !== undefined;
    const closing = closers.get(start);
    if (closing !== undefined) replace(start, end, closing, true);
    else if (shown(tag) !== tag) replace(start, end, inCode ? shown(tag) : shownInProse(tag, context), false);
    else if (RAW.test(tag) && (readsRawInCode || !inCode) && takeRaw(start, end)) continue;
    // What looks like the start of a tag in code may end in a real one.
    else if (inCode) search.lastIndex = start + 2;
    else {
      const filled = tag.slice(0, 2) + tag.slice(2).replace(OUTPUT, (inner) => outputOf(inner, context) ?? inner);
      const call = families.map(({ parse }) => parse?.(filled)).find(Boolean);
      if (call && takeCall(call, start, end)) continue;
      // A link tag gives its own first slash.
      const slash = Number(beforeRootedTag.test(text.slice(end, end + 20)));
      const value = call
        ? undefined
        : outputOf(tag, context, text.slice(Math.max(0, start - 12), start), text.charAt(end));
      if (value !== undefined) replace(start, end + slash, value, false);
      else if (call || (runsTemplates && /^\{\{-?\s*(?:["']|\w+\.\w|\w{3,}\s)/.test(tag))) {
        if (visible(tag, context) !== tag) replace(start, end, visible(tag, context), false);
        if (!/^(?:\/|end)/.test(call?.name ?? '')) note(post, post.bodyAt + start, unknown(tag, call, families));
      }
    }
  }
  return output.toString();
}

function unknown(tag: string, call: TagCall | undefined, families: TagRules[]): string {
  const words = tag.replace(/\s+/g, ' ');
  const quoted = words.length > 70 ? `${words.slice(0, 69)}…` : words;
  const isReference = call && families.some(({ references }) => references?.test(call.name));
  return `${quoted} ${isReference ? 'names no post that was found' : 'is not understood'}, and stays as text`;
}
