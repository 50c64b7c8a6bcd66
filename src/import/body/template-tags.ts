import { Splices } from '../../markup/html/splices.ts';
import { LIMITS } from '../../markup/limits.ts';
import type { ImportContext } from '../context.ts';
import { anyOf } from '../conventions.ts';
import { note } from '../read/document.ts';
import { asBlock, dedented, indentBelow, lineBefore, withoutIndent } from './blocks/placement.ts';
import { codeRangesIn, htmlBlocksIn, type Range, rangeAt } from './code-ranges.ts';
import { COMMON_TAGS } from './common-tags.ts';
import { WRITERS } from './markup-writers.ts';
import { handlerIn, type TagCall, type TagRules } from './tag-calls.ts';
import { isControlTag, isInAddress, isReference, ownCall, ranTags } from './tags/own-tags.ts';
import { RAW, RAW_END, shown, shownInProse, visible, withCallsShown, withoutRawTags } from './tags/shown-tags.ts';
import { Variables } from './tags/variables.ts';

const indexOfCloser = (pattern: RegExp | undefined, text: string, from: number): Range | undefined => {
  if (!pattern) return undefined;
  pattern.lastIndex = from;
  const match = pattern.exec(text);
  return match ? [match.index, match.index + match[0].length] : undefined;
};

/** What holds for all the tags of a post, however deep they stand. */
interface Reading {
  context: ImportContext;
  families: TagRules[];
  pattern: string;
  variables: Variables;
  noteAt(tag: string, cause: string): void;
}

const parsed = (tag: string, { families }: Reading) => families.map(({ parse }) => parse?.(tag)).find(Boolean);

/** The tag that ends a call, past the pairs of its own kind within it. */
function closerOf({ closer }: TagCall, text: string, from: number, code: Range[], reading: Reading): Range | undefined {
  if (!closer || !indexOfCloser(closer, text, from)) return undefined;
  const search = new RegExp(reading.pattern, 'g');
  let [depth, inCode]: [number, Range | undefined] = [1, undefined];
  search.lastIndex = from;
  for (let match = search.exec(text); match; match = search.exec(text)) {
    const { 0: tag, index } = match;
    const isCloser = tag.search(closer) === 0;
    if (rangeAt(code, index)) {
      // Text that is only indented within the pair looks like code, and may take the end tag with it.
      if (isCloser) inCode ??= [index, index + tag.length];
      search.lastIndex = index + 2;
    } else if (isCloser && --depth === 0) return [index, index + tag.length];
    else if (!isCloser && parsed(tag, reading)?.closer?.source === closer.source) depth++;
  }
  return depth === 1 ? inCode : undefined;
}

function translatedPair(
  tag: string,
  call: TagCall,
  inner: string,
  isInline: boolean,
  reading: Reading,
): string | undefined {
  const { context, families, variables } = reading;
  if (call.name === 'capture' && call.words[0]) {
    variables.set(call.words[0], inner);
    return '';
  }
  const [open, close] =
    handlerIn(families, 'wrapping', call)?.(call, context, '')?.map(WRITERS[context.post.format].raw) ?? [];
  if (open !== undefined) return `${open}\n\n${inner}\n${close}`;
  const own = () => ownCall(tag, call, families, context, isInline ? inner : `\n${inner}\n`);
  return handlerIn(families, 'enclosing', call)?.(call, context, inner) ?? own();
}

function withTagsTranslated(text: string, reading: Reading, level: number): string {
  const { context, families, variables, noteAt } = reading;
  const { site, post } = context;
  const { format } = post;
  const { runsTemplates, readsRawInCode } = site.generator.body ?? {};
  const search = new RegExp(reading.pattern, 'g');
  if (text.search(search) === -1) return text;
  const beforeRootedTag = new RegExp(String.raw`^\/\{%-? *${anyOf(site.conventions.names.rootedTag)} `);
  const output = new Splices(text);
  let code = codeRangesIn(text, format);
  const htmlBlocks = format === 'md' ? htmlBlocksIn(text) : [];
  const withinHtml: ImportContext = { ...context, post: { ...post, format: 'html' } };

  function replace(start: number, end: number, replacement: string, isBlock = /\n|^<figure/.test(replacement)): true {
    output.replace(start, end, isBlock ? asBlock(replacement, text, start, end) : replacement);
    search.lastIndex = end;
    return true;
  }

  function takeRaw(start: number, end: number, inCode: boolean): boolean {
    const [from, to] = indexOfCloser(RAW_END, text, end) ?? [];
    if (from === undefined || to === undefined) return false;
    const isAlone = (from: number, to: number) =>
      (from === 0 || text[from - 1] === '\n') && /^(?:\n|$)/.test(text.slice(to, to + 1));
    const inner = text.slice(end + Number(isAlone(start, end)), from);
    const kept = inCode ? inner : withCallsShown(inner, format);
    return replace(start, Math.min(text.length, to + Number(isAlone(from, to))), kept, false);
  }

  function takeVerbatim(tag: string, call: TagCall, start: number, end: number): boolean {
    const verbatim = handlerIn(families, 'verbatim', call);
    const [from, to] = (verbatim && indexOfCloser(call.closer, text, end)) ?? [];
    if (to === undefined) return false;
    const inner = withoutIndent(shown(withoutRawTags(text.slice(end, from))), indentBelow(lineBefore(text, start)));
    if (call.name === 'comment') noteAt(tag, 'a template comment was left out');
    // A stray fence among the lines of a listing has misled the search for code below it.
    if ((rangeAt(code, to - 1)?.[1] ?? 0) > to + 1) code = codeRangesIn('\n'.repeat(to) + text.slice(to), format);
    return replace(start, to, verbatim?.(call, context, inner) ?? '');
  }

  function takePair(tag: string, call: TagCall, start: number, end: number): boolean {
    const isWanted = level < LIMITS.snippetDepth && (call.name === 'capture' || !isControlTag(call));
    const [from, to] = (isWanted && closerOf(call, text, end, code, reading)) || [];
    if (to === undefined) return false;
    const typed = text.slice(end, from);
    const isInline = !typed.includes('\n');
    const inner = withTagsTranslated(
      isInline ? typed : dedented(typed, indentBelow(lineBefore(text, start))),
      reading,
      level + 1,
    );
    const replacement = translatedPair(tag, call, inner, isInline, reading);
    return replacement !== undefined && replace(start, to, replacement);
  }

  function takeSingle(tag: string, call: TagCall, start: number, end: number): boolean {
    if (/^(?:assign|set)$/.test(call.name)) return variables.assign(call.typed) && replace(start, end, '');
    const single = handlerIn(families, 'single', call);
    const inHtml = rangeAt(htmlBlocks, start) ? single?.(call, withinHtml, '') : undefined;
    if (inHtml !== undefined) return replace(start, end, inHtml, false);
    const own = () => (isInAddress(text, start) ? undefined : ownCall(tag, call, families, context));
    const replacement = single?.(call, context, '') ?? own();
    const doubledSlash = Number(replacement?.endsWith('/') === true && text[end] === '/');
    return replacement !== undefined && replace(start, end + doubledSlash, replacement);
  }

  for (let match = search.exec(text); match; match = search.exec(text)) {
    const { 0: tag, index: start } = match;
    const end = start + tag.length;
    const inCode = rangeAt(code, start) !== undefined;
    if (shown(tag) !== tag) replace(start, end, inCode ? shown(tag) : shownInProse(tag, context), false);
    else if (RAW.test(tag) && (readsRawInCode || !inCode) && takeRaw(start, end, inCode)) continue;
    // What looks like the start of a tag in code may end in a real one.
    else if (inCode) search.lastIndex = start + 2;
    else {
      const call = parsed(variables.filled(tag), reading);
      for (const [key, value] of call?.included ? variables.argumentsIn(call.typed) : []) call?.named.set(key, value);
      if (call && [takeVerbatim, takePair, takeSingle].some((take) => take(tag, call, start, end))) continue;
      // A link tag gives its own first slash.
      const slash = Number(beforeRootedTag.test(text.slice(end, end + 20)));
      const value = call
        ? undefined
        : variables.output(tag, text.slice(Math.max(0, start - 12), start), text.charAt(end));
      if (value !== undefined)
        replace(start, end + slash, value, /\n|^!\[/.test(value) && !!rangeAt(htmlBlocks, start));
      else if (call || (runsTemplates && /^\{\{-?\s*(?:["']|\w+\.\w|\w{3,}\s)/.test(tag))) {
        if (visible(tag, context) !== tag) replace(start, end, visible(tag, context), false);
        if (!/^(?:\/|end)/.test(call?.name ?? '')) noteAt(tag, unknown(tag, call, families));
      }
    }
  }
  return output.toString();
}

function unknown(tag: string, call: TagCall | undefined, families: TagRules[]): string {
  const words = tag.replace(/\s+/g, ' ');
  const quoted = words.length > 70 ? `${words.slice(0, 69)}…` : words;
  return `${quoted} ${call && isReference(call, families) ? 'names no post that was found' : 'is not understood'}, and stays as text`;
}

/** Translates template tags and shortcodes. The site's own become calls of snippets, and the rest stay, with a note. */
export function translateTags(text: string, context: ImportContext): string {
  const { site, post } = context;
  if (!ranTags(context)) return text;
  const families = [...site.conventions.templateTags, COMMON_TAGS];
  const pattern = families.flatMap(({ pattern }) => pattern?.source ?? []).join('|');
  // The text is no longer the file's, so a tag is found there by counting.
  const noted = new Map<string, number>();
  const noteAt = (tag: string, cause: string) => {
    const at = post.text.indexOf(tag, noted.get(tag) ?? post.bodyAt);
    noted.set(tag, at + 1);
    note(post, at === -1 ? post.bodyAt : at, cause);
  };
  return withTagsTranslated(text, { context, families, pattern, variables: new Variables(context), noteAt }, 0);
}
