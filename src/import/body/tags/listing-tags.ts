import { linesIn } from '../../../markup/code/listing.ts';
import { readFenceInfo } from '../../../markup/markdown/fence-info.ts';
import { extensionOf } from '../../../post/formats.ts';
import type { ImportContext } from '../../context.ts';
import { type ListingOptions, WRITERS } from '../markup-writers.ts';
import type { TagCall } from '../tag-calls.ts';

const OPTION_WITH_COLON =
  /(?<!\S)(lang|mark|first_line|start|line_number|linenos|title|highlight|wrap|line_threshold):("[^"]*"|\S+)/g;

function languageOf({ name, typed, words: [first = ''], named }: TagCall, implied?: string): string {
  const given = /\blang:(\S+)/.exec(typed)?.[1] ?? named.get('lang') ?? named.get('language');
  const usual = implied ?? (first.includes('.') ? extensionOf(first) : first);
  return /^[\w+#-]*/.exec(given ?? /^code-(?!block)(.+)/.exec(name)?.[1] ?? usual)?.[0] ?? '';
}

export const withoutColonOptions = (typed: string) => typed.replace(OPTION_WITH_COLON, '').trim();

/** A tag has the options of a fence, with a few other names. They may be in one string, or have `:` for `=`. */
export function listingOptionsIn(typed: string): ListingOptions {
  const spelled = typed
    .replace(/(?<!\S)"(\w+=[^"]*)"/g, '$1')
    .replace(OPTION_WITH_COLON, '$1=$2')
    .replace(/\b(?:mark_lines|highlight_lines)=/, 'mark=')
    .replace(/\b(?:first_line|line_number_start)=/, 'start=')
    .replace(/\bline_number=/, 'linenos=');
  const { title, start, isMarked } = readFenceInfo(`text ${spelled}`);
  // This one goes by the numbers that are shown.
  const shown = /(?<!\S)mark:([\d,-]+)/.exec(typed)?.[1];
  return { title, start, isMarked: shown ? linesIn(shown, start) : isMarked };
}

/** Where the tag names no language, it is `implied`, or else the first word. */
export function listingTag(call: TagCall, { post }: ImportContext, inner: string, implied?: string): string {
  const writer = WRITERS[post.format];
  if (!inner.includes('\n') && call.typed.includes('hl_inline')) return writer.code(inner);
  const options = listingOptionsIn(call.typed);
  const title = call.named.get('title') ?? options.title;
  return writer.listing(inner.replace(/^\s*\n|\s+$/g, ''), languageOf(call, implied), { ...options, title });
}
