// The tags that the old site printed, and did not run.
import { tagAt } from '../../../markup/snippets/tags.ts';
import type { Format } from '../../../post/formats.ts';
import type { ImportContext } from '../../context.ts';
import { replaceInProse } from '../code-ranges.ts';

/** As a comment within its delimiters, or as a string. */
const SHOWN = /(\{\{[<%]?|\{%)\/\*([\s\S]*?)\*\/([>%]?\}\}|%\})|\{\{ *(["'])([{}%]{1,2}[^"'\n]*)\4 *\}\}/g;
const CALL = /(\{\{[<%])(?!\/\*)(.*?)([>%]\}\})/g;
export const RAW = /^\{%-?\s*(?:raw|verbatim)\s*-?%\}$/;
export const RAW_END = /\{%-?\s*end(?:raw|verbatim)\s*-?%\}/g;
const [OPENING, CLOSING] = [String.raw`\{%-? *raw *-?%\}`, String.raw`\{%-? *endraw *-?%\}`];
const RAW_PAIR = new RegExp(
  String.raw`(?:^[ \t]*${OPENING}[ \t]*\n|${OPENING})([\s\S]*?)(?:\n[ \t]*${CLOSING}[ \t]*$|${CLOSING})`,
  'gm',
);

export const withoutRawTags = (text: string) => text.replace(RAW_PAIR, '$1');

/** The text that readers saw. */
export const shown = (text: string) =>
  text.replace(SHOWN, (_, open, inner, close, __, string) => string ?? open + inner + close);

/** Markdown would take `<name …>` for HTML, and the reader would see nothing of it. */
export function visible(tag: string, { post: { format } }: ImportContext): string {
  // np itself shows what has the shape of a snippet's call, until the blog has that snippet.
  if (tagAt(tag, 0) || (format !== 'md' && format !== 'html')) return tag;
  return tag.replace(format === 'md' ? /<(?=\/?\w)/ : '<', '&lt;');
}

/** A call that was only shown must not become one that np runs, so it keeps the marks that say so. */
export const shownInProse = (tag: string, context: ImportContext) =>
  context.post.format !== 'adoc' && tagAt(tag, 0)?.kind === 'shown' ? tag : visible(shown(tag), context);

/** Gives those marks to the calls in a raw passage. */
export const withCallsShown = (text: string, format: Format) =>
  format === 'adoc'
    ? text
    : replaceInProse(text, format, CALL, ([, open, call, close]) => `${open}/*${call}*/${close}`);
