// Goes through the calls of snippets in a translated body: brings the files that they name, and asks for starters.
import { posix } from 'node:path';
import { isAsciidocName } from '../../markup/asciidoc/snippets.ts';
import { Splices } from '../../markup/html/splices.ts';
import { isInternal } from '../../markup/html/urls.ts';
import { LIMITS } from '../../markup/limits.ts';
import { missingArgument, valuesOf } from '../../markup/snippets/arguments.ts';
import { mayHoldTags, type SnippetTag, standsAlone, tagsIn } from '../../markup/snippets/tags.ts';
import { indentBelow, indented, lineBefore, withoutIndent } from '../body/blocks/placement.ts';
import { codeRangesIn, rangeAt } from '../body/code-ranges.ts';
import { translateLinks } from '../body/links.ts';
import { WRITERS } from '../body/markup-writers.ts';
import { hasMarkup } from '../body/tags/media-tags.ts';
import { mediaUrl } from '../body/tags/named-files.ts';
import { isInAddress, isReference, ranTags } from '../body/tags/own-tags.ts';
import { asciidocCall, snippetCall, snippetName } from '../body/tags/snippet-calls.ts';
import { withValuesFilled } from '../body/tags/variables.ts';
import { isMissingFile, rewriteUrl } from '../body/urls.ts';
import type { ImportContext } from '../context.ts';
import { textIfThere } from '../read/files.ts';
import { hidesContent, plainHtmlOf, remoteAddressIn, showsCode, withPlaceholders } from './old-templates.ts';
import { isMedia, type Usage, type Value } from './starter-text.ts';

interface Call {
  tag: SnippetTag;
  content?: string;
  isAlone: boolean;
}

/** Stands before a name that np or Asciidoctor has for something else. */
const DISPLACED = 'old-';
const LINK_KEY = /(?:^|[-_])(?:href|url|link|src|to)$/i;
const DOWNLOAD = /\.(?:pdf|zip|gz|tgz|epub|docx?|xlsx?|pptx?|csv|gpx|stl|ipynb|cast)$/i;
const SITE_VALUE = /\{\{ *site\.(?:base)?url *\}\}|\{\{ *["'].*?\}\}/g;
const JSON_TEXT = /^\s*(?:\[\s*)?\{\s*"/;
const PRIVATE_NAME = /encrypt|secret|private|password|protected|^(?:hidden|todo|draft|comments?|ignore)$/i;

/** A word that only looks like a file's name, as a listing's title does, brings no file from outside the post's folder. */
function adoptedValue(key: string, text: string, context: ImportContext): Value {
  const { site, post } = context;
  const isLocal = isInternal(text);
  if (!isLocal && !/^(?:https?:)?\/\/\S+$/.test(text)) return { text, isAddress: false };
  const url = isMedia(text) ? mediaUrl(text, context) : text;
  const isPath = !/\s/.test(text) && /^\.{0,2}\/./.test(text);
  const isMeant =
    isMedia(text) || LINK_KEY.test(key) || DOWNLOAD.test(text) || site.canCopy(posix.join(post.bundle, text));
  if (isLocal && !isPath && !isMeant) return { text, isAddress: false };
  const moved = rewriteUrl(url, context);
  const isAddress =
    moved !== undefined || !isMissingFile(url, context) || (isMedia(text) && !/\s/.test(text)) || (isPath && isMeant);
  return { text: moved ?? url, isAddress };
}

/** An argument stays text, so the one that has links or emphasis becomes the content. */
function withMarkupAsContent(call: Call, { post }: ImportContext): Call {
  const { tag, content } = call;
  const isRich = (value: string) =>
    post.format === 'md' ? hasMarkup(value) : post.format === 'html' && /<\/\w+>/.test(value);
  const rich = [...tag.named].filter(([, value]) => isRich(value) && !/^\S*\/\w[^\s()]*$/.test(value));
  const last = tag.positional.at(-1) ?? '';
  const positional = /\s/.test(last) && isRich(last) ? tag.positional.slice(0, -1) : tag.positional;
  const moved = [...tag.positional.slice(positional.length), ...rich.map(([, value]) => value)];
  if (content !== undefined || moved.length === 0) return call;
  const named = new Map([...tag.named].filter(([key]) => !rich.some(([other]) => other === key)));
  return { ...call, tag: { ...tag, named, positional, typed: '' }, content: moved.join(' ') };
}

function freeName({ tag, content }: Call, { starters, post }: ImportContext): { name: string; isNew: boolean } {
  const isTaken = post.format === 'adoc' && isAsciidocName(tag.name);
  if (!isTaken && starters.isInBlog(tag.name)) return { name: tag.name, isNew: false };
  const isBuiltIn = starters.isBuiltIn(tag.name);
  const values = valuesOf(tag, new Set(['src', 'id']));
  const fits =
    tag.name === 'details' ? content !== undefined : /^[a-z]+$/.test(tag.name) && !missingArgument(tag.name, values);
  if (isBuiltIn && fits && !isTaken) return { name: tag.name, isNew: false };
  const name = (isTaken || isBuiltIn ? DISPLACED : '') + snippetName(tag.name);
  return { name, isNew: !starters.isInBlog(name) };
}

/** Adds what the old template tells of a call. Gives that template's text. */
function readTemplate({ tag, content }: Call, usage: Usage, context: ImportContext): string {
  const { site, post, starters } = context;
  const file = starters.templateOf(tag.name);
  const source = (file && textIfThere(site.root, file)) ?? '';
  const text = withPlaceholders(source.replace(SITE_VALUE, (value) => withValuesFilled(value, context)));
  usage.template ??= file;
  usage.address ??= remoteAddressIn(text);
  usage.isHidden ||= content !== undefined && (PRIVATE_NAME.test(tag.name) || (!!file && hidesContent(file, source)));
  const html = file && plainHtmlOf(file, text);
  const linked = html && translateLinks(html, { ...context, post: { ...post, format: 'html' } });
  // A draft has its files in its own folder, where no other post would find them.
  if (linked && (usage.html === undefined || post.place !== 'drafts')) usage.html = linked;
  return text;
}

/** The call as the post's format has it. `indent` is that of the list or quote around it. */
export function adoptedCall(given: Call, indent: string, context: ImportContext): string {
  const { post, starters } = context;
  const { name: free, isNew } = freeName(given, context);
  const usage = isNew && !post.isAlreadyImported ? starters.count(free, post.file) : undefined;
  const template = usage ? readTemplate(given, usage, context) : '';
  const { tag, content: written, isAlone } = usage ? withMarkupAsContent(given, context) : given;
  const adopt = (key: string, text: string) => {
    const value = usage?.isHidden ? { text, isAddress: false } : adoptedValue(key, text, context);
    if (text)
      usage?.values
        .set(key, usage.values.get(key) ?? [])
        .get(key)
        ?.push(value);
    return value.text;
  };
  const positional = tag.positional.map((text, at) => adopt(String(at + 1), text));
  const named = new Map([...tag.named].map(([key, text]) => [key, adopt(key, text)]));
  const isBlock = written?.includes('\n') === true;
  const isCode = isBlock && (showsCode(template) || JSON_TEXT.test(written)) && !/^\s*(?:```|~~~)/.test(written);
  const code = () => withoutIndent(written ?? '', indent).replace(/^\s*\n|\s+$/g, '');
  const content = isCode ? indented(`\n${WRITERS[post.format].listing(code(), '')}\n`, indent) : written;
  if (usage) {
    usage.hasContent ||= content !== undefined;
    usage.hasBlocks ||= isBlock || (post.format === 'adoc' && content !== undefined);
    usage.isInline ||= !isAlone;
  }
  const name = usage?.name ?? free;
  if (post.format === 'adoc') {
    const call = asciidocCall(name, { positional, named }, isAlone, content?.trim());
    return isAlone && content === undefined ? `\n${call}\n` : call;
  }
  const call = snippetCall(name, positional, named);
  const isSame = tag.typed && call === snippetCall(tag.name, tag.positional, tag.named);
  return (isSame ? tag.typed : call) + (content === undefined ? '' : `${content}{{< /${name} >}}`);
}

/** The index of the tag that ends the one at `first`. */
function endAmong(tags: [number, SnippetTag][], first: number): number | undefined {
  const { name, kind } = tags[first]?.[1] ?? {};
  let depth = 0;
  for (let at = first; kind === 'start' && at < tags.length; at++) {
    const other = tags[at]?.[1];
    if (other && other.name === name) depth += Number(other.kind === 'start') - Number(other.kind === 'end');
    if (depth === 0) return at;
  }
  return undefined;
}

function withCallsAdopted(text: string, context: ImportContext, level: number): string {
  if (!mayHoldTags(text) || level > LIMITS.snippetDepth) return text;
  const { site, post } = context;
  const code = codeRangesIn(text, post.format);
  const tags = [...tagsIn(text, (at) => rangeAt(code, at) !== undefined)];
  const output = new Splices(text);
  let done = 0;
  for (const [index, [start, tag]] of tags.entries()) {
    const isCall = tag.kind === 'start' || tag.kind === 'single';
    const wasNoted = () =>
      tag.name === 'param' ||
      isReference({ name: tag.name, isShortcode: true }, site.conventions.templateTags) ||
      isInAddress(text, start);
    if (start < done || !isCall || wasNoted()) continue;
    const [endAt, end] = tags[endAmong(tags, index) ?? -1] ?? [];
    const from = start + tag.typed.length;
    done = end && endAt ? endAt + end.typed.length : from;
    const content = end && withCallsAdopted(text.slice(from, endAt), context, level + 1);
    const isAlone = standsAlone(text, start, { ...tag, typed: text.slice(start, done) });
    output.replace(start, done, adoptedCall({ tag, content, isAlone }, indentBelow(lineBefore(text, start)), context));
  }
  return output.toString();
}

export function adoptCalls(text: string, context: ImportContext): string {
  return ranTags(context) ? withCallsAdopted(text, context, 0) : text;
}
