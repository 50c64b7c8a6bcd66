// In CommonMark, a line of HTML makes HTML of everything down to the next empty one. Older engines read Markdown there.
import { Splices } from '../../../markup/html/splices.ts';
import { codeRangesIn, htmlBlocksIn, rangeAt, replaceInProse } from '../code-ranges.ts';
import { renderInline } from '../markup-writers.ts';

const OPENED_FOR_MARKDOWN = /<\w+ [^<>]*markdown=["']?(?:1|block)[^<>]*>\n(?=.*\S)/g;
const LEADING_COMMENT = /^<!--(?:(?!-->).)*-->[ \t]*(?=[^\s<])/gm;
const HTML_LINE_END = /(?:^[ \t]*<(?:img|br|hr|a)\b[^<>\n]*|<\/[a-z][\w-]*|\/)>[ \t]*\n(?=[^\s<])/gim;
const MARKDOWN_BLOCK = /^(?:#{1,6} |```|~~~|[-*+] |1\. |> |!\[|\|.*\||\[[^\]\n]+\]: )/;
const ENDS_BLOCK = /<\/(?:div|center|p|table|figure|iframe|h[1-6])>\s*$/i;

const NO_TEXT = String.raw`<!--[\s\S]*?(?:-->|$)|<(?<raw>script|style|pre|textarea)\b[\s\S]*?(?:<\/\k<raw>|$)|<[^<>]*>|\{\{[<%].*?[>%]\}\}`;
const TARGET = String.raw`\((?:[^\s()<>]|\([^\s()]*\))+(?: "[^"\n]*")?\)`;
const IMAGE = String.raw`!\[[^[\]\n]*\]${TARGET}`;
/** In `list[0](x)`, no address follows. */
const LINK = String.raw`\[(?:${IMAGE}|[^[\]\n])+\](?=\((?:https?:|mailto:|\.{0,2}\/|#\w|[\w/%-]+\.(?:html|md)\b))${TARGET}`;
const STRONG = String.raw`(?<![\w*/\\])\*\*(?![\s*/,)])[^*\n<>]+(?<![\s/])\*\*(?![\w*/])`;
const INLINE_MARKDOWN = new RegExp(`${NO_TEXT}|(?<markdown>${IMAGE}|${LINK}|${STRONG})`, 'gi');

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

/** The images, links and bold words that are still within HTML become HTML. */
function withInlinesAsHtml(text: string): string {
  if (!/\]\(|\*\*/.test(text)) return text;
  const output = new Splices(text);
  const code = codeRangesIn(text, 'md');
  for (const [start, end] of htmlBlocksIn(text)) {
    for (const { groups: { markdown } = {}, index } of text.slice(start, end).matchAll(INLINE_MARKDOWN)) {
      const at = start + index;
      if (markdown && !rangeAt(code, at)) output.replace(at, at + markdown.length, renderInline(markdown));
    }
  }
  return output.toString();
}

export function withMarkdownInHtml(text: string, isLenient: boolean): string {
  const opened = replaceInProse(text, 'md', OPENED_FOR_MARKDOWN, ([tag]) => `${tag}\n`);
  const parted = replaceInProse(opened, 'md', LEADING_COMMENT, ([comment]) => `${comment.trimEnd()}\n`);
  return withInlinesAsHtml(withHtmlEnded(parted, isLenient));
}
