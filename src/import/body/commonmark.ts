import type { ImportContext } from '../context.ts';
import { hasWrappedParagraph, htmlBlocksIn, rangeAt, replaceInProse } from './code-ranges.ts';
import { WRITERS } from './markup-writers.ts';

const OPENED_FOR_MARKDOWN = /<\w+ [^<>]*markdown=["']?(?:1|block)[^<>]*>\n(?=.*\S)/g;
/** In CommonMark, a line of HTML makes HTML of everything down to the next empty one. */
const HTML_LINE_END = /(?:^[ \t]*<(?:img|br|hr|a)\b[^<>\n]*|<\/[a-z][\w-]*|\/)>[ \t]*\n(?=[^\s<])/gim;
const MARKDOWN_BLOCK = /^(?:#{1,6} |```|~~~|[-*+] |1\. |> |!\[|\|.*\||\[[^\]\n]+\]: )/;
const IMAGE = /!\[([^[\]\n]*)\]\(([^\s()]+)(?: "[^"\n]*")?(?: =(\d+%?)?x(\d+)?)?\)/g;
const TIGHT_HEADING = /^(#{1,6})([^\s#].{0,200})$/gm;
/** With one `#`, a line may as well be a number, hashtags, a sentence, a style rule or a line of C. */
const NO_HEADING =
  /^\d+(?![\d.、])|^[^\p{L}\d]|\s#\S|[{;,.，。]$|^(?:include|define|ifn?def|endif|pragma|import)\b|.{81}/u;

function spacedHeading({ 1: marks = '', 2: typed = '', index, input }: RegExpExecArray): string | undefined {
  const words = typed
    .trimEnd()
    .replace(/(?<!#)#+$/, (closing) => (closing === marks && !/\b[CF]#\s*$/.test(typed) ? '' : closing));
  const startsBlock = /(?:^|\n|-->)\n?$/.test(input.slice(Math.max(0, index - 4), Math.max(0, index - 1)));
  return marks === '#' && (!startsBlock || NO_HEADING.test(words)) ? undefined : `${marks} ${words}`;
}

/** Markdown has no way to give an image a size, and none to show one inside HTML such as `<center>`. */
function withImagesAsHtml(text: string): string {
  if (!text.includes('![')) return text;
  const blocks = htmlBlocksIn(text);
  return replaceInProse(text, 'md', IMAGE, ({ 1: alt, 2: src = '', 3: width, 4: height, index }) => {
    const [start] = rangeAt(blocks, index) ?? [];
    const isInHtml = start !== undefined && !/^\s*<(?:!--|script)/.test(text.slice(start, start + 20));
    return width || height || isInHtml ? WRITERS.html.image({ src, alt, width, height }) : undefined;
  });
}

const ENDS_BLOCK = /<\/(?:div|center|p|table|figure|iframe|h[1-6])>\s*$/i;

function hasOpenElement(html: string): boolean {
  const count = (pattern: RegExp) => html.match(pattern)?.length ?? 0;
  return count(/<(?!(?:img|br|hr|source|input|link|meta|embed|param)\b)[a-z][^<>]*(?<!\/)>/gi) > count(/<\/[a-z]/gi);
}

const isWithinRawText = (html: string) =>
  /<(script|style|pre|textarea)\b(?![\s\S]*<\/\1>)|<!--(?![\s\S]*-->)/i.test(html);

/**
 * Ends a block of HTML above the Markdown that follows it. A lenient engine read any text as Markdown once the elements
 * were closed. For the others, only what is plainly a heading, a list or the like is taken so.
 */
function withHtmlEnded(text: string, isLenient: boolean): string {
  if (text.search(HTML_LINE_END) === -1) return text;
  const blocks = htmlBlocksIn(text);
  return replaceInProse(text, 'md', HTML_LINE_END, ({ 0: typed, index }) => {
    const next = index + typed.length;
    const [start, end = 0] = rangeAt(blocks, index) ?? [];
    const above = text.slice(start, next);
    if (end <= next || isWithinRawText(above)) return undefined;
    const isEnded = isLenient && (ENDS_BLOCK.test(above) || !hasOpenElement(above));
    return isEnded || MARKDOWN_BLOCK.test(text.slice(next, next + 200)) ? `${typed}\n` : undefined;
  });
}

/** What older Markdown engines allowed, and CommonMark would print as it stands. */
export function asCommonMark(text: string, { site, post }: ImportContext): string {
  if (post.format !== 'md') return text;
  const isLenient = site.generator.body?.hasLenientMarkdown === true;
  const opened = replaceInProse(text, 'md', OPENED_FOR_MARKDOWN, ([tag]) => `${tag}\n`);
  const parted = withImagesAsHtml(withHtmlEnded(opened, isLenient));
  return isLenient ? replaceInProse(parted, 'md', TIGHT_HEADING, spacedHeading) : parted;
}

/** Where each line end was a break, one line asks np for the same, and the paragraphs stay as written. */
export function keepLineBreaks(text: string, { site, post }: ImportContext): string {
  const isNeeded = post.format === 'md' && site.generator.body?.breaksLines?.(site) && hasWrappedParagraph(text);
  return isNeeded ? `<!--breaks-->\n${text}` : text;
}
