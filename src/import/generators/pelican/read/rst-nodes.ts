// The directives and roles that pandoc would write as bare HTML or as code.

import { linesIn } from '../../../../markup/code/listing.ts';
import { escapeHtml } from '../../../../markup/html/characters.ts';
import { kindNamed } from '../../../body/blocks/callouts.ts';
import { asUrl, WRITERS } from '../../../body/markup-writers.ts';
import { type Attributes, type Node, rawBlock, rawInline, textOf } from './pandoc.ts';

type Tell = (cause: string) => void;
type Rewriter = (content: never, tell: Tell) => Node[] | undefined;

const BOXES = /^(?:admonition|topic|sidebar)$/;
/** These only lay out what they hold. */
const WRAPPERS = /^(?:container|compound|line-block|parsed-literal|rubric|center|class|title|legend|caption)$/;

const quote = (...blocks: Node[]): Node[] => [{ t: 'BlockQuote', c: blocks }];
const inlinesOf = (block: Node | undefined) => (block?.t === 'Para' || block?.t === 'Plain' ? (block.c as Node[]) : []);

function directive([[id, [name = ''], named], blocks]: [Attributes, Node[]], tell: Tell): Node[] | undefined {
  const [first, ...rest] = blocks;
  const kind = kindNamed(name);
  if (name === 'title') return undefined;
  if (kind) return quote(rawBlock(`[!${kind}]`), ...(first?.t === 'Div' ? rest : blocks));
  if (BOXES.test(name)) return quote(rawBlock(`[!note] ${escapeHtml(textOf(first).trim())}`), ...rest);
  if (name === 'contents') return [rawBlock('[TOC]')];
  if (name === 'sectnum') return [];
  if (/^(?:youtube|vimeo|gist)$/.test(name)) return [rawBlock(`{% ${name} ${textOf(first).trim()} %}`), ...rest];
  if (/^(?:epigraph|highlights|pull-quote)$/.test(name)) return quote(...blocks);
  if (name && !WRAPPERS.test(name) && (named.length > 0 || blocks.length > 0))
    tell(`the directive or class "${name}" is not understood, and only its text was kept`);
  return id ? [rawBlock(`<span id="${escapeHtml(id)}"></span>`), ...blocks] : blocks;
}

function listing([[, classes, named], code]: [Attributes, string]): Node[] {
  const options = new Map(named);
  const isNumbered = classes.includes('numberLines') || (options.get('linenos') ?? 'none') !== 'none';
  const start = isNumbered ? Number(options.get('linenostart') ?? options.get('startFrom')) || 1 : undefined;
  const isMarked = linesIn(options.get('hl_lines') ?? '');
  const language = classes.find((name) => !/^(?:numberLines|sourceCode|code)$/.test(name)) ?? '';
  const fenced = WRITERS.md.listing(code, language, { start, isMarked, title: options.get('caption') });
  return [{ t: 'RawBlock', c: ['markdown', `${fenced}\n`] }];
}

function role([[, , named], text]: [Attributes, string]): Node[] | undefined {
  const name = new Map(named).get('role');
  const [, short = text, long] = /^(.*?)\s*\((.*)\)$/s.exec(text) ?? [];
  if (name === 'abbr')
    return [rawInline(`<abbr${long ? ` title="${escapeHtml(long)}"` : ''}>${escapeHtml(short)}</abbr>`)];
  if (name === 'kbd') return [rawInline(`<kbd>${escapeHtml(text)}</kbd>`)];
  if (name !== 'pep' || !/^\d+$/.test(text)) return undefined;
  return [rawInline(WRITERS.md.link(`https://peps.python.org/pep-${text.padStart(4, '0')}/`, `PEP ${text}`))];
}

function image([[, , named], words, [src, title]]: [Attributes, Node[], string[]]): Node[] {
  const options = new Map(named);
  const [width, height] = ['width', 'height'].map((key) => options.get(key)?.replace(/px$/, ''));
  const text = textOf(words).trim();
  const alt = options.get('alt') ?? (text === 'image' ? '' : text);
  // Before pandoc 3, a figure is an image with this title.
  if (!title?.startsWith('fig:') || !text) return [rawInline(WRITERS.md.image({ src: src ?? '', alt, width, height }))];
  return [rawInline(WRITERS.html.image({ src: asUrl(src ?? ''), alt, width, height, caption: text }))];
}

function figure([, [, caption], blocks]: [Attributes, [unknown, Node[]], Node[]]): Node[] {
  const pictures = blocks.map((block) => (block.t === 'Plain' ? { ...block, t: 'Para' } : block));
  if (caption.length === 0) return pictures;
  const words: Node = { t: 'Para', c: caption.flatMap(inlinesOf) };
  return [rawBlock('<figure>'), ...pictures, rawBlock('<figcaption>'), words, rawBlock('</figcaption></figure>')];
}

/** The post's title is the first heading. An anchor is kept where a label gave it. */
function heading([level, [id], words]: [number, Attributes, Node[]]): Node[] {
  const letters = (text: string) => text.toLowerCase().replace(/[^\p{L}]/gu, '');
  const anchor = id && letters(id) !== letters(textOf(words)) ? [{ t: 'Space' }, rawInline(`{#${id}}`)] : [];
  return [{ t: 'Header', c: [Math.min(level + 1, 6), ['', [], []], [...words, ...anchor]] }];
}

const REWRITERS: Record<string, Rewriter> = {
  Div: directive,
  CodeBlock: listing,
  Code: role,
  Image: image,
  Figure: figure,
  Header: heading,
  Span: ([[, classes], words]: [Attributes, Node[]]) =>
    classes.includes('title-ref') ? [{ t: 'Emph', c: words }] : undefined,
};

export const inNpForms = ({ t, c }: Node, tell: Tell) => REWRITERS[t]?.(c as never, tell);
