import { decodeAttribute, escapeHtml } from '../../markup/html/characters.ts';
import { mapUrls } from '../../markup/html/urls.ts';
import type { ImportContext } from '../context.ts';
import { replaceInProse } from './code-ranges.ts';
import { asUrl } from './markup-writers.ts';
import { rewriteUrl } from './urls.ts';

const HTML_TAG = /<(?:a|img|source|video|audio|track|script|link|iframe|embed|object)\s[^<>]*>/gi;
const HTML_ATTRIBUTE = /(\s(href|src|srcset|poster|data)\s*=\s*)(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;
/** An inline link, whose address older engines let have spaces, or a definition. */
const MARKDOWN_LINK =
  /(\]\([ \t]*)(<[^<>\n]+>|[^\s()"'<](?:[^()\n"']|\([^()\n]*\))*\.\w{2,4}(?=\)| +")|(?:[^\s()]|\([^\s()]*\))+)|^([ \t>]*\[(?!\^)[^\]\n]+\]:\s*)(<[^<>\n]+>|\S+)(?=[ \t]*(?:$|["'(]))/gm;
const SPACED_IMAGE = /^(?=.* ).*\.(?:png|jpe?g|gif|svg|webp)$/i;
const ORG_LINK = /(\[\[|\]\[(?=file:))(file:)?([^\]\n]+)(?=\])/g;

function inHtml(text: string, context: ImportContext): string {
  return replaceInProse(text, context.post.format, HTML_TAG, ([tag]) =>
    tag.replace(HTML_ATTRIBUTE, (typed, opening: string, name: string, ...values: (string | undefined)[]) => {
      const written = decodeAttribute(values.slice(0, 3).join('')).trim();
      const value = mapUrls(name.toLowerCase(), written, (url) => rewriteUrl(url, context) ?? url);
      return value === written ? typed : `${opening}"${escapeHtml(value)}"`;
    }),
  );
}

function inMarkdown(text: string, context: ImportContext): string {
  return replaceInProse(text, 'md', MARKDOWN_LINK, ([, inline, url, label, defined]) => {
    const written = (url ?? defined ?? '').replace(/^<|>$|\\(?=[()_])/g, '');
    const moved = rewriteUrl(written, context) ?? (SPACED_IMAGE.test(url ?? '') ? asUrl(written) : undefined);
    return moved ? (inline ?? label) + moved : undefined;
  });
}

function inOrg(text: string, context: ImportContext): string {
  return replaceInProse(text, 'org', ORG_LINK, ([, opening, scheme, url = '']) => {
    if (scheme && /^https?:/.test(url)) return opening + url;
    if (!scheme && !/^(?:[#/]|\.\.?\/|https?:)|^[^\s*]+\.\w+$/.test(url)) return undefined;
    const moved = rewriteUrl(url.replace(/::(?:(#)|.*)/, '$1'), context);
    return moved ? `${opening}${moved.startsWith('#') ? '' : 'file:'}${moved}` : undefined;
  });
}

/** Points links and images at their new places, and brings along the files that they lead to. */
export function translateLinks(text: string, context: ImportContext): string {
  const { format } = context.post;
  const marked = inHtml(text, context);
  if (format === 'md') return inMarkdown(marked, context);
  return format === 'org' ? inOrg(marked, context) : marked;
}
