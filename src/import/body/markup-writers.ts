import markdownIt from 'markdown-it';
import type { Listing } from '../../markup/code/listing.ts';
import { escapeHtml } from '../../markup/html/characters.ts';
import type { Format } from '../../post/formats.ts';

export interface Image {
  src: string;
  alt?: string;
  caption?: string;
  link?: string;
  width?: string;
  height?: string;
}

export type ListingOptions = Pick<Listing, 'title' | 'start' | 'isMarked'>;

/** How a format writes the things that template tags stand for. */
interface MarkupWriter {
  listing(code: string, language: string, options?: ListingOptions): string;
  /** A block of HTML on one line. */
  raw(html: string): string;
  code(code: string): string;
  link(url: string, text: string): string;
  image(image: Image): string;
  formula(tex: string, display: boolean): string;
  readMore: string;
}

const markdown = markdownIt({ html: true });

/** Escapes only what would end an address in one of the formats, so that any script stays readable. */
export const asUrl = (path: string) =>
  path.replace(/[\s()<>[\]"']/g, (sign) =>
    sign < '\x80' ? `%${sign.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}` : encodeURIComponent(sign),
  );

/** A run of `sign` that is longer than any in the code. */
export function fenceFor(code: string, sign: string, least: number): string {
  let fence = sign.repeat(least);
  while (code.includes(fence)) fence += sign;
  return fence;
}

/** As `2,4-6`, where the first line is called `first`. */
function markedLines(code: string, { isMarked }: ListingOptions, first = 1): string {
  const marks = code.split('\n').map((_, at) => (isMarked?.(at + 1) ? 'x' : ' '));
  const runs = [...marks.join('').matchAll(/x+/g)];
  return runs
    .map(({ 0: run, index }) => `${first + index}${run.length > 1 ? `-${first + index + run.length - 1}` : ''}`)
    .join(',');
}

/** What follows the language in a Markdown fence, which may hold no backtick. */
export function fenceOptions(options: ListingOptions, code: string): string {
  const { title, start } = options;
  const marked = markedLines(code, options);
  return [
    title ? ` title="${title.replace(/["\\]/g, '\\$&').replaceAll('`', "'").replace(/\s+/g, ' ')}"` : '',
    marked && ` {${marked}}`,
    start === undefined ? '' : ` showLineNumbers${start === 1 ? '' : `=${start}`}`,
  ].join('');
}

const attributesOf = (values: Record<string, string | number | undefined>) =>
  Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escapeHtml(String(value))}"`))
    .join('');

export const renderMarkdown = (text: string) => markdown.render(text);
export const renderInline = (text: string) => markdown.renderInline(text);

/** The caption is Markdown. */
export const figureAround = (caption: string): [string, string] => [
  '<figure>',
  `${caption && `<figcaption>${renderInline(caption.replace(/\s+/g, ' '))}</figcaption>`}</figure>`,
];

function htmlImage({ src, alt = '', caption, link, width, height }: Image): string {
  const image = `<img${attributesOf({ src, alt, width, height })}>`;
  const linked = link ? `<a href="${escapeHtml(link)}">${image}</a>` : image;
  return caption ? figureAround(caption).join(linked) : linked;
}

const texFormula = (tex: string, display: boolean) => (display ? `\\[${tex}\\]` : `\\(${tex}\\)`);

export const WRITERS: Record<Format, MarkupWriter> = {
  md: {
    listing(code, language, options = {}) {
      const [fence, more] = [fenceFor(code, '`', 3), fenceOptions(options, code)];
      return `${fence}${language || (more && 'text')}${more}\n${code}\n${fence}`;
    },
    raw: (html) => html,
    code: (code) => [fenceFor(code, '`', 1), code, fenceFor(code, '`', 1)].join(code.includes('`') ? ' ' : ''),
    link: (url, text) => `[${text.replace(/[[\]<]/g, '\\$&')}](${asUrl(url)})`,
    image({ src, alt = '', ...more }) {
      if (Object.values(more).some(Boolean)) return htmlImage({ src, alt, ...more });
      return `![${alt.replace(/[[\]]/g, '\\$&')}](${asUrl(src)})`;
    },
    formula: (tex, display) => (display ? `$$\n${tex}\n$$` : `\\(${tex}\\)`),
    readMore: '<!--more-->',
  },
  html: {
    listing(code, language, options = {}) {
      const marked = markedLines(code, options) || undefined;
      const pre = attributesOf({ 'data-title': options.title, 'data-start': options.start, 'data-line': marked });
      return `<pre${pre}><code${language && ` class="language-${escapeHtml(language)}"`}>${escapeHtml(code)}</code></pre>`;
    },
    raw: (html) => html,
    code: (code) => `<code>${escapeHtml(code)}</code>`,
    link: (url, text) => `<a href="${escapeHtml(url)}">${escapeHtml(text)}</a>`,
    image: htmlImage,
    formula: (tex, display) => escapeHtml(texFormula(tex, display)),
    readMore: '<!--more-->',
  },
  adoc: {
    listing(code, language, options = {}) {
      const { title, start } = options;
      const marked = markedLines(code, options, start).replaceAll(',', ';').replaceAll('-', '..');
      const style = start === undefined ? 'source' : 'source%linenums';
      const list = [style, language, (start ?? 1) !== 1 && `start=${start}`, marked && `highlight=${marked}`];
      const fence = fenceFor(code, '-', 4);
      return `${title ? `\n.${title.replace(/^(?=\.)/, '{empty}')}\n` : ''}[${list.filter(Boolean).join(',')}]\n${fence}\n${code}\n${fence}`;
    },
    raw: (html) => `++++\n${html}\n++++`,
    code: (code) => `\`+${code}+\``,
    link: (url, text) => `link:${asUrl(url)}[${text.replaceAll(']', '\\]')}]`,
    image({ src, alt = '', caption, link, width }) {
      const list = `"${alt.replaceAll('"', '\\"')}"${attributesOf({ link: link && asUrl(link), width }).replace(/ (?=\w+=")/g, ',')}`;
      return `${caption ? `\n.${caption.replace(/\s+/g, ' ')}\nimage:` : 'image'}:${asUrl(src)}[${list}]`;
    },
    formula: (tex, display) =>
      display ? `[latexmath]\n++++\n${tex}\n++++` : `latexmath:[${tex.replaceAll(']', '\\]')}]`,
    readMore: '//readmore',
  },
  org: {
    listing(code, language, options = {}) {
      const { title, start } = options;
      const marked = markedLines(code, options);
      const switches = (start === undefined ? '' : ` -n ${start}`) + (marked && ` :hl_lines ${marked}`);
      const block = `#+begin_src ${language || 'text'}${switches}\n${code.replace(/^(?=\*|#\+)/gm, ',')}\n#+end_src`;
      return title ? `#+caption: ${title}\n${block}` : block;
    },
    raw: (html) => `#+begin_export html\n${html}\n#+end_export`,
    code: (code) => `~${code}~`,
    link: (url, text) => `[[${asUrl(url)}][${text.replace(/[[\]]/g, '')}]]`,
    image: ({ src, caption }) =>
      `${caption ? `#+caption: ${caption}\n` : ''}[[${/^\w+:/.test(src) ? '' : 'file:'}${asUrl(src)}]]`,
    formula: texFormula,
    readMore: '# readmore',
  },
};
