import type { ImportContext } from '../context.ts';
import { withMarkdownInHtml } from './blocks/html-blocks.ts';
import { withTablesMended } from './blocks/tables.ts';
import { hasWrappedParagraph, replaceInProse } from './code-ranges.ts';
import { WRITERS } from './markup-writers.ts';

const SIZED_IMAGE = /!\[([^[\]\n]*)\]\(([^\s()]+)(?: "[^"\n]*")? =(?=x?\d)(\d+%?)?x(\d+)?\)/g;
/** As in `(/wiki/Tea_(meal\))`, where CommonMark wants both brackets escaped or neither. */
const HALF_ESCAPED_ADDRESS = /(\]\([^\s()]*[^\s()\\]\([^\s()]*)\\\)(?=[^\s()]*\))/g;
/** As in `<b>C:\</b>`, where the backslash would make text of the end tag. */
const BACKSLASH_BEFORE_END_TAG = /\\(?=<\/(\w+)>)(?<=(?<!\\)<\1\b[^<>]*>[^<>]*(?<!\\)\\)/g;
const DEFINITION = String.raw` {0,3}\[(?!\^)[^\]\n]+\]:`;
/** CommonMark would take it for more of the paragraph or footnote above. */
const DEFINITION_BELOW_TEXT = new RegExp(
  String.raw`^(?!${DEFINITION}|[ \t]*(?:["'(#]|<!--|$)).*\n(?=${DEFINITION} +<?(?:https?:|[./#])\S*(?: +["'(].*)? *$)`,
  'gm',
);
/** It would take the next definition for its address, and the rest would be a paragraph. */
const EMPTY_DEFINITION = new RegExp(String.raw`^(${DEFINITION})[ \t]*(?=\n${DEFINITION} )`, 'gm');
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

/** What older Markdown engines allowed, and CommonMark would print as it stands. */
export function asCommonMark(text: string, { site, post }: ImportContext): string {
  if (post.format !== 'md') return text;
  const isLenient = site.generator.body?.hasLenientMarkdown === true;
  let mended = replaceInProse(text, 'md', HALF_ESCAPED_ADDRESS, ([, start]) => `${start})`);
  mended = replaceInProse(mended, 'md', EMPTY_DEFINITION, ([, label]) => `${label} <>`);
  mended = replaceInProse(mended, 'md', DEFINITION_BELOW_TEXT, ([line]) => `${line}\n`);
  mended = replaceInProse(mended, 'md', BACKSLASH_BEFORE_END_TAG, () => '&#92;');
  mended = withTablesMended(withMarkdownInHtml(mended, isLenient), isLenient);
  mended = replaceInProse(mended, 'md', SIZED_IMAGE, ([, alt, src = '', width, height]) =>
    WRITERS.html.image({ src, alt, width, height }),
  );
  return isLenient ? replaceInProse(mended, 'md', TIGHT_HEADING, spacedHeading) : mended;
}

/** Where each line end was a break, one line asks np for the same, and the paragraphs stay as written. */
export function keepLineBreaks(text: string, { site, post }: ImportContext): string {
  const isNeeded = post.format === 'md' && site.generator.body?.breaksLines?.(site) && hasWrappedParagraph(text);
  return isNeeded ? `<!--breaks-->\n${text}` : text;
}
