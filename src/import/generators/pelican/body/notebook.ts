// A notebook as Markdown: its text, its code and the results that were saved with it. Nothing in it is run.
import { posix } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { withoutExtension } from '../../../../post/formats.ts';
import { replaceInProse } from '../../../body/code-ranges.ts';
import { asUrl, WRITERS } from '../../../body/markup-writers.ts';
import type { ImportContext } from '../../../context.ts';
import { type Bundle, type Cell, cellsIn } from './notebook-cells.ts';

const PICTURES = ['image/png', 'image/jpeg', 'image/gif', 'image/svg+xml'];
const DATA_URL = /data:((?:image|video|audio)\/[\w+.-]+);base64,\s*([\w+/=\s]+)(?=["')])/g;
/** Of one of matplotlib's animations, whose buttons are pictures too. */
const FIRST_FRAME = /frames\[0\] = "data:image\/png;base64,([^"]+)"/;
const NEEDS_SCRIPT = /javascript|widget|plotly|vega|bokeh/;
/** As `<Figure size 640x480>` or `[<Line2D at 0x10c>]`, which stand in for what cannot be shown as text. */
const PLACEHOLDER = /^\[?<[\w.]+(?: object| size [^<>]*|[^<>\n]* at 0x[\da-f]+)?>\]?$/i;

interface Writing {
  language: string;
  /** Puts a picture or film into the post's folder, and gives its URL. */
  save(type: string, bytes: Buffer): string;
  /** How many results needed a script. */
  scripted: number;
}

function pictureIn(bundle: Bundle | undefined, { save }: Writing): string | undefined {
  const type = PICTURES.find((each) => bundle?.get(each));
  return type && save(type, Buffer.from(bundle?.get(type) ?? '', type.includes('svg') ? 'utf8' : 'base64'));
}

const withFilesSaved = (text: string, { save }: Writing) =>
  text.replace(DATA_URL, (_, type: string, data: string) => save(type, Buffer.from(data, 'base64')));

/** An empty line would end the HTML, and Markdown would take the indented rest for code. */
function asHtmlBlock(html: string): string {
  const lines = html
    .replace(/<style\b.*?<\/style>/gis, '')
    .replace(/<pre\b.*?<\/pre>/gis, (pre) => pre.replace(/\n/g, '&#10;'))
    .trim()
    .replace(/\s*\n\s*/g, '\n');
  return lines && (/^<(?:div|table)\b/i.test(lines) ? lines : `<div>\n${lines}\n</div>`);
}

function printed(typed: string): string {
  // A progress bar writes its line again and again.
  const lines = stripVTControlCharacters(typed).split(/\r?\n/);
  const text = lines.map((line) => line.split('\r').findLast(Boolean) ?? '').join('\n');
  return text.trim() && WRITERS.md.listing(text.replace(/^\n+/, '').trimEnd(), 'output');
}

function outputOf(bundle: Bundle, writing: Writing): string {
  const picture = pictureIn(bundle, writing);
  if (picture) return WRITERS.md.image({ src: picture });
  const html = bundle.get('text/html');
  const hasScript = /<script\b/i.test(html ?? '');
  const prose = bundle.get('text/markdown') ?? bundle.get('text/latex');
  if (prose) return prose.trim();
  // A table may come with a script that only adds buttons to it.
  const still =
    hasScript && html?.includes('<table')
      ? /<table.*<\/table>/is.exec(html.replace(/<script\b.*?<\/script>/gis, ''))?.[0]
      : undefined;
  if (still || (html && !hasScript)) return asHtmlBlock(withFilesSaved(still ?? html ?? '', writing));
  if (hasScript || [...bundle.keys()].some((type) => NEEDS_SCRIPT.test(type))) writing.scripted++;
  const frame = FIRST_FRAME.exec(html ?? '')?.[1]?.replaceAll('\\', '');
  if (frame) return WRITERS.md.image({ src: writing.save('image/png', Buffer.from(frame, 'base64')) });
  const plain = bundle.get('text/plain') ?? '';
  return printed(bundle.get('stream') ?? (PLACEHOLDER.test(plain.trim()) ? '' : plain));
}

function blocksOf({ type, source, outputs, attachments, hides }: Cell, writing: Writing): string[] {
  if (hides.cell) return [];
  if (type === 'code') {
    const code = hides.source || !source.trim() ? '' : WRITERS.md.listing(source.trimEnd(), writing.language);
    return [code, ...(hides.outputs ? [] : outputs).map((bundle) => outputOf(bundle, writing))];
  }
  const attached = replaceInProse(source, 'md', /(?<=[("'])attachment:([^)"']+)/g, ([, name = '']) =>
    pictureIn(attachments.get(name) ?? attachments.get(name.replaceAll('%20', ' ')), writing),
  );
  // A fence that a cell leaves open ends with that cell.
  const isOpen = (attached.match(/^```[^`\n]*$/gm) ?? []).length % 2 === 1;
  return [withFilesSaved(attached, writing).trimEnd() + (isOpen ? '\n```' : '')];
}

export interface Excerpt {
  /** As in a Python slice. */
  from?: number;
  to?: number;
  language?: string;
}

/** `scripted` counts the results that were left out, as only a script could show them. */
export function notebookAsMarkdown(json: string, file: string, excerpt: Excerpt, { post, attachments }: ImportContext) {
  const { cells, language } = cellsIn(json, file);
  const stem = withoutExtension(posix.basename(file));
  const blocks: string[] = [];
  const writing: Writing = { language: excerpt.language ?? language, scripted: 0, save: () => '' };
  for (const [index, cell] of [...cells.entries()].slice(excerpt.from, excerpt.to)) {
    let count = 0;
    writing.save = (type, bytes) => {
      const extension = type.replace(/^\w+\/(?:x-)?|\+xml$/g, '').replace('jpeg', 'jpg');
      const wanted = `${stem}-cell-${index}${count++ > 0 ? `-${count}` : ''}.${extension}`;
      const name = attachments.copyToPost(post, wanted, `${file}/${wanted}`, bytes) ?? wanted;
      return asUrl(post.place === 'pages' ? `/${post.slug}/${name}` : name);
    };
    blocks.push(...blocksOf(cell, writing));
  }
  return { markdown: blocks.filter(Boolean).join('\n\n'), scripted: writing.scripted };
}
