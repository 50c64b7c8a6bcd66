// Classic text has no tags for its paragraphs: WordPress makes them of its line ends each time that it is shown.
import { decodeAttribute } from '../../../../markup/html/characters.ts';
import { embed } from '../../../html/pieces.ts';

const BLOCK_NAMES =
  'table|thead|tfoot|caption|col|colgroup|tbody|tr|td|th|div|dl|dd|dt|ul|ol|li|pre|form|map|area|blockquote|address|style|p|h[1-6]|hr|fieldset|legend|section|article|aside|hgroup|header|footer|nav|figure|figcaption|details|menu|summary';
const BLOCK_TAG = new RegExp(String.raw`^</?(?:${BLOCK_NAMES})[\s/>]`, 'i');
export const TAG = '</?[a-z][^<>]*>';
/** Line ends within these mean nothing more than they do in HTML. */
const MARKUP = new RegExp(
  [
    String.raw`<(pre|script|style|svg|math|textarea|select|object|video|audio|iframe)\b[\s\S]*?</\1>`,
    String.raw`<!--[\s\S]*?-->`,
    TAG,
    String.raw`\[[a-z][\w-]*\s+[\w-]+=[^[\]]*\]`,
    String.raw`\[latex\][\s\S]*?\[/latex\]|\$latex[ =][^$]+\$`,
  ].join('|'),
  'gi',
);
/** The classic editor has a button for `code` and none for `pre`, so that is how listings were typed. */
const CODE_ON_ITS_LINES = /<pre\b[\s\S]*?<\/pre>|^<code>((?:(?!<\/code>)[\s\S])*)<\/code>$/gim;
const URL_ON_ITS_LINE = /^[ \t]*(https?:\/\/[^\s<>"[]+)[ \t]*$/gm;

function withLineEnds(words: string, before: string, after: string): string {
  const opening = BLOCK_TAG.test(before) || /^<br\b/i.test(before) ? words.replace(/^[ \t]*\n(?!\s*\n)/, '') : words;
  const trimmed = BLOCK_TAG.test(after) ? opening.trimEnd() : opening;
  return trimmed.replace(/\n\s*\n/g, '<p>').replaceAll('\n', '<br>');
}

/** Maps the text between tags. `before` and `after` are the markup around it. */
function mapText(html: string, change: (words: string, before: string, after: string) => string): string {
  let [result, before, at] = ['', '', 0];
  for (const { 0: markup, index } of html.matchAll(MARKUP)) {
    result += change(html.slice(at, index), before, markup) + markup;
    [before, at] = [markup, index + markup.length];
  }
  return result + change(html.slice(at), before, '');
}

/** An address on a line of its own was shown as what it leads to. */
function withEmbeds(words: string, before: string, after: string): string {
  const isParagraph = /^<p[\s>]/i.test(before) && /^<\/p>/i.test(after);
  const isOpen = (markup: string) => isParagraph || markup === '';
  if (/^<(?:a|code)[\s>]/i.test(before)) return words;
  return words.replace(URL_ON_ITS_LINE, (line, url: string, at: number) => {
    const isAlone = (at > 0 || isOpen(before)) && (at + line.length < words.length || isOpen(after));
    return isAlone ? embed(decodeAttribute(url)) : line;
  });
}

export function withParagraphs(html: string): string {
  const listed = html.replace(CODE_ON_ITS_LINES, (whole, code?: string) =>
    code?.trim().includes('\n') ? `<pre>${whole}</pre>` : whole,
  );
  return `<p>${mapText(listed, (words, before, after) => withLineEnds(withEmbeds(words, before, after), before, after))}`;
}
