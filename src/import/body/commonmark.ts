import type { ImportContext } from '../context.ts';
import { hasWrappedParagraph, htmlBlocksIn, rangeAt, replaceInProse } from './code-ranges.ts';
import { WRITERS } from './markup-writers.ts';

const OPENED_FOR_MARKDOWN = /<\w+ [^<>]*markdown=["']?(?:1|block)[^<>]*>\n(?=.*\S)/g;
/** In CommonMark, such a line makes HTML of everything down to the next empty one. */
const HTML_ABOVE_TEXT =
  /^(?:<(?:img|br|hr)\b[^<>\n]*>|(?=<).*<\/(?:div|center|p|table|figure|iframe|h[1-6])>)[ \t]*\n(?=[^\s<])/gim;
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

/** What older Markdown engines allowed, and CommonMark would print as it stands. */
export function asCommonMark(text: string, { site, post }: ImportContext): string {
  if (post.format !== 'md') return text;
  const opened = replaceInProse(text, 'md', OPENED_FOR_MARKDOWN, ([tag]) => `${tag}\n`);
  if (!site.generator.body?.hasLenientMarkdown) return withImagesAsHtml(opened);
  const parted = replaceInProse(opened, 'md', HTML_ABOVE_TEXT, ([line]) => `${line}\n`);
  return replaceInProse(withImagesAsHtml(parted), 'md', TIGHT_HEADING, spacedHeading);
}

/** Where each line end was a break, one line asks np for the same, and the paragraphs stay as written. */
export function keepLineBreaks(text: string, { site, post }: ImportContext): string {
  const isNeeded = post.format === 'md' && site.generator.body?.breaksLines?.(site) && hasWrappedParagraph(text);
  return isNeeded ? `<!--breaks-->\n${text}` : text;
}
