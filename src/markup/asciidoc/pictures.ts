import type { Block } from '@asciidoctor/core';
import type { MarkupSettings } from '../body.ts';
import { escapeHtml } from '../html/characters.ts';
import { isDiagram } from '../pictures/diagrams.ts';

/** `[graphviz]` and a fence are diagrams, while `[source,dot]` asks for a listing. GitHub draws `[source,mermaid]`. */
export function diagramLanguageOf(block: Block, settings: MarkupSettings): string | undefined {
  const { 1: style, language, 'cloaked-context': delimiter } = block.attributes;
  const isDrawnSource = delimiter === 'fenced_code' || language === 'mermaid';
  const name = String(block.style === 'source' ? isDrawnSource && language : style).replace(/[#.%].*/, '');
  return isDiagram(name, settings) ? name : undefined;
}

/** As Asciidoctor writes an image's block. */
export function imageBlock(block: Block, image: string): string {
  const { float, align } = block.attributes;
  const classes = ['imageblock', float, align && `text-${align}`, block.role].filter(Boolean).join(' ');
  const id = block.id ? ` id="${escapeHtml(block.id)}"` : '';
  const title = block.hasTitle() ? `\n<div class="title">${block.title}</div>` : '';
  return `<div${id} class="${escapeHtml(classes)}">\n<div class="content">\n${image}\n</div>${title}\n</div>`;
}

const TITLED_BLOCK = /^<div(.*?\n<\/div>\n)<div class="title">(.*)<\/div>\n<\/div>$/s;

/** The classes stay, for the stylesheets that know Asciidoctor's own markup. */
export const asFigure = (imageBlock: string) =>
  imageBlock.replace(TITLED_BLOCK, '<figure$1<figcaption class="title">$2</figcaption>\n</figure>');
