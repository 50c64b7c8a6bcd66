import markdownIt from 'markdown-it';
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

/** How a format writes the things that template tags stand for. */
interface MarkupWriter {
  listing(code: string, language: string): string;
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
function fenceFor(code: string, sign: string, least: number): string {
  let fence = sign.repeat(least);
  while (code.includes(fence)) fence += sign;
  return fence;
}

function htmlImage({ src, alt = '', caption, link, width, height }: Image): string {
  const attributes = Object.entries({ src, alt, width, height }).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}="${escapeHtml(value)}"`,
  );
  const image = `<img ${attributes.join(' ')}>`;
  const linked = link ? `<a href="${escapeHtml(link)}">${image}</a>` : image;
  if (!caption) return linked;
  return `<figure>${linked}<figcaption>${markdown.renderInline(caption.replace(/\s+/g, ' '))}</figcaption></figure>`;
}

const texFormula = (tex: string, display: boolean) => (display ? `\\[${tex}\\]` : `\\(${tex}\\)`);

export const WRITERS: Record<Format, MarkupWriter> = {
  md: {
    listing: (code, language) => `${fenceFor(code, '`', 3)}${language}\n${code}\n${fenceFor(code, '`', 3)}`,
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
    listing: (code, language) =>
      `<pre><code${language && ` class="language-${escapeHtml(language)}"`}>${escapeHtml(code)}</code></pre>`,
    code: (code) => `<code>${escapeHtml(code)}</code>`,
    link: (url, text) => `<a href="${escapeHtml(url)}">${escapeHtml(text)}</a>`,
    image: htmlImage,
    formula: (tex, display) => escapeHtml(texFormula(tex, display)),
    readMore: '<!--more-->',
  },
  adoc: {
    listing: (code, language) =>
      `[source${language && `,${language}`}]\n${fenceFor(code, '-', 4)}\n${code}\n${fenceFor(code, '-', 4)}`,
    code: (code) => `\`+${code}+\``,
    link: (url, text) => `link:${asUrl(url)}[${text.replaceAll(']', '\\]')}]`,
    image: ({ src, alt = '', caption }) =>
      `${caption ? `.${caption}\nimage:` : 'image'}:${asUrl(src)}["${alt.replaceAll('"', '\\"')}"]`,
    formula: (tex, display) =>
      display ? `[latexmath]\n++++\n${tex}\n++++` : `latexmath:[${tex.replaceAll(']', '\\]')}]`,
    readMore: '//readmore',
  },
  org: {
    listing: (code, language) => `#+begin_src ${language || 'text'}\n${code.replace(/^(?=\*|#\+)/gm, ',')}\n#+end_src`,
    code: (code) => `~${code}~`,
    link: (url, text) => `[[${asUrl(url)}][${text.replace(/[[\]]/g, '')}]]`,
    image: ({ src, caption }) =>
      `${caption ? `#+caption: ${caption}\n` : ''}[[${/^\w+:/.test(src) ? '' : 'file:'}${asUrl(src)}]]`,
    formula: texFormula,
    readMore: '# readmore',
  },
};
