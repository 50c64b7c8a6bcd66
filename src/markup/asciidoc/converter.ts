import {
  AbstractBlock,
  type AbstractNode,
  type Block,
  type Document,
  Html5Converter,
  type Inline,
  List,
  ListItem,
} from '@asciidoctor/core';
import type { WordKey } from '../../i18n/words.ts';
import { hintAtUnknownLanguage } from '../code/listing.ts';
import type { Conversion } from '../conversion.ts';
import { decodeText, escapeHtml } from '../html/characters.ts';
import type { Formula } from '../math/typesetter.ts';
import { diagramImage, isDiagram } from '../pictures/diagrams.ts';
import { quotesOf } from '../text/typography.ts';
import type { Formulas } from './formulas.ts';
import { asEntity } from './labels.ts';
import { linkByTitle } from './links.ts';
import { asFigure, diagramLanguageOf, imageBlock } from './pictures.ts';
import type { ReadMore } from './read-more.ts';
import type { SnippetMacros } from './snippets.ts';
import type { Cursor, SourceLines } from './source-lines.ts';

export interface Marks {
  texts: SourceLines;
  formulas: Formulas;
  readMore: ReadMore;
  macros: SnippetMacros;
}

const TAKES_SNIPPET = /^(?:paragraph|example|open|sidebar)$/;

const QUOTED = { double: /&#8220;(.*)&#8221;/s, single: /&#8216;(.*)&#8217;/s };

/** `1` is the text. */
const LINK_ATTRIBUTE = /^(?:1|id|role|title|window|target|rel|opts|options|\w+-option)$/;

/** Asciidoctor's own HTML, with formulas, the cut, and none of the attributes that HTML has dropped. */
export class PostConverter extends Html5Converter {
  readonly #marks: Marks;
  readonly #conversion: Conversion;

  constructor(marks: Marks, conversion: Conversion) {
    super('html5');
    this.#marks = marks;
    this.#conversion = conversion;
  }

  override convert(node: AbstractNode, transform?: string | null, options?: object | null): unknown {
    const cut = node instanceof AbstractBlock && !transform && this.#cutBefore(node);
    if (node instanceof List) this.#allowCutBetweenItems(node);
    const html = this.#inSnippet(node) ?? super.convert(node, transform, options);
    return cut ? Promise.resolve(html).then((converted) => cut + converted) : html;
  }

  /** Excerpts rename every id, so the parts that Asciidoctor knows only by id get a class too. */
  override async convert_embedded(document: Document): Promise<string> {
    return (await super.convert_embedded(document))
      .replace('<div id="toctitle">', '<div id="toctitle" class="title">')
      .replace('<div id="footnotes">', '<div id="footnotes" class="footnotes">');
  }

  override async convert_listing(block: Block): Promise<string> {
    const language = block.style === 'source' ? block.attributes.language : undefined;
    if (typeof language === 'string' && !isDiagram(language, this.#conversion.settings)) {
      hintAtUnknownLanguage(this.#conversion, language, () => this.#marks.texts.placeOf(cursorOf(block)));
    }
    return (await this.#diagram(this.#asTyped(block))) ?? super.convert_listing(block);
  }

  override async convert_literal(block: Block): Promise<string> {
    return (await this.#diagram(this.#asTyped(block))) ?? super.convert_literal(block);
  }

  override convert_paragraph(block: Block): Promise<string> {
    if (!block.attributes[1] || !diagramLanguageOf(block, this.#conversion.settings))
      return super.convert_paragraph(block);
    return this.#diagram(this.#asTyped(block), 0).then((figure) => figure ?? super.convert_paragraph(block));
  }

  override async convert_image(block: Block): Promise<string> {
    return asFigure(await super.convert_image(block));
  }

  override async convert_table(table: AbstractBlock): Promise<string> {
    return withWidthsAsStyles(await super.convert_table(table));
  }

  override async convert_dlist(list: AbstractBlock): Promise<string> {
    return withWidthsAsStyles(await super.convert_dlist(list));
  }

  override async convert_video(video: Block): Promise<string> {
    return (await super.convert_video(video))
      .replace(' frameborder="0"', () => ` title="${this.#say('video')}" loading="lazy"`)
      .replace(/^Your browser .*(?=\n<\/video>)/m, () => this.#say('no_video'));
  }

  override async convert_audio(audio: Block): Promise<string> {
    return (await super.convert_audio(audio)).replace(/^Your browser .*(?=\n<\/audio>)/m, () => this.#say('no_audio'));
  }

  override async convert_example(block: Block): Promise<string> {
    const html = await super.convert_example(block);
    if (!block.hasOption('collapsible') || block.hasTitle()) return html;
    return html.replace('>Details</summary>', () => `>${this.#say('details')}</summary>`);
  }

  override async convert_inline_footnote(note: Inline): Promise<string> {
    // Despite its type, this is null for a note with no number.
    const html = await super.convert_inline_footnote(note);
    return html?.replace('title="View footnote."', () => `title="${this.#say('view_footnote')}"`);
  }

  /** Asciidoctor reads a link's text as a list of attributes if it holds `=`. */
  override async convert_inline_anchor(link: Inline): Promise<string> {
    const placeOf = (typed: string) => this.#marks.texts.placeOf(cursorOf(link), typed);
    const byTitle = link.type === 'xref' ? linkByTitle(link, this.#conversion, placeOf) : undefined;
    if (byTitle !== undefined) return byTitle;
    const lost = link.type === 'link' && Object.keys(link.attributes).find((name) => !LINK_ATTRIBUTE.test(name));
    if (lost && !link.target?.startsWith('mailto:')) {
      this.#conversion.warn({
        ...placeOf(decodeText(link.target ?? '')),
        cause: 'An = hides part of the text of this link',
        fix: 'Put the text in double quotes',
      });
    }
    return super.convert_inline_anchor(link);
  }

  override async convert_inline_quoted(quoted: Inline): Promise<string> {
    const { type } = quoted;
    if (type === 'double' || type === 'single')
      return this.#inOwnQuotes(await super.convert_inline_quoted(quoted), type);
    if (type !== 'latexmath' && type !== 'asciimath') return super.convert_inline_quoted(quoted);
    const text = this.#marks.formulas.asTyped(decodeText(quoted.text ?? ''));
    return this.#placeholder(quoted, { text, display: false, ...notationOf(type) }, `${type}:[${text}]`);
  }

  override async convert_stem(block: Block): Promise<string> {
    const source = decodeText(String(await this.#asTyped(block).content()));
    const notation = notationOf(block.style);
    // In AsciiMath a blank line, or a backslash at the end of one, starts the next formula.
    const parts = notation.notation ? source.split(/ *\\\n+|\n{2,}/) : [source];
    const substitutes = parts.map((text) => this.#placeholder(block, { text, display: true, ...notation }, text));
    const id = block.id ? ` id="${block.id}"` : '';
    const title = block.hasTitle() ? `<div class="title">${block.title}</div>\n` : '';
    const classes = ['stemblock', block.role].filter(Boolean).join(' ');
    return `<div${id} class="${classes}">\n${title}<div class="content">\n${substitutes.join('\n')}\n</div>\n</div>`;
  }

  #say(key: WordKey): string {
    return escapeHtml(this.#conversion.source.words.say(key));
  }

  /** Asciidoctor's marks are the English ones, and are the first and the last entity of their kind. */
  #inOwnQuotes(html: string, type: keyof typeof QUOTED): string {
    const marks = quotesOf(this.#conversion.source.words.language).map((mark) => [...mark].map(asEntity).join(''));
    const [open, close] = type === 'double' ? marks : marks.slice(2);
    return html.replace(QUOTED[type], (_, text) => open + text + close);
  }

  #inSnippet(node: AbstractNode): Promise<string> | undefined {
    if (!(node instanceof AbstractBlock) || !node.attributes[1] || !TAKES_SNIPPET.test(node.context)) return undefined;
    const around = this.#marks.macros.around(node, () => this.#marks.texts.placeOf(cursorOf(node)));
    if (!around) return undefined;
    return Promise.resolve(node.content()).then((html) =>
      around(node.context === 'paragraph' ? `<p>${html}</p>` : String(html)),
    );
  }

  /** Its text starts that many lines `below` the block. */
  async #diagram(block: Block, below = 1): Promise<string | undefined> {
    const language = diagramLanguageOf(block, this.#conversion.settings);
    if (!language) return undefined;
    const cursor = cursorOf(block);
    const place = this.#marks.texts.placeOf(cursor && { file: cursor.file, lineno: cursor.lineno + below });
    const alt = block.attributes.alt ? String(block.attributes.alt) : undefined;
    const image = await diagramImage(this.#conversion, { language, text: block.lines.join('\n'), place, alt });
    return image && asFigure(imageBlock(block, image));
  }

  #cutBefore(block: AbstractBlock): string {
    const { readMore, texts } = this.#marks;
    return readMore.before(block, () => texts.placeOf(cursorOf(block)));
  }

  /** Items do not pass through `convert`: their list only asks for their text. */
  #allowCutBetweenItems(list: List): void {
    for (const item of list.getItems().flat(2)) {
      if (!(item instanceof ListItem)) continue;
      const text = item.getText.bind(item);
      item.getText = () => this.#cutBefore(item) + text();
    }
  }

  #placeholder(node: AbstractNode, formula: Formula, typed: string): string {
    const { formulas, texts } = this.#marks;
    return formulas.placeholder(formula, typed, () => texts.placeOf(cursorOf(node), formula.text));
  }

  #asTyped(block: Block): Block {
    const { formulas, readMore } = this.#marks;
    const text = this.#conversion.snippets.asTyped(formulas.asTyped(block.lines.join('\n')));
    block.lines = readMore.asTyped(text).split('\n');
    return block;
  }
}

function notationOf(style: string | null | undefined): Pick<Formula, 'notation'> {
  return style === 'asciimath' ? { notation: style } : {};
}

function cursorOf(start: AbstractNode): Cursor | undefined {
  for (let node: AbstractNode | undefined = start; node && node !== node.document; node = node.getParent()) {
    if (node instanceof AbstractBlock && node.sourceLocation) return node.sourceLocation;
  }
  return undefined;
}

function withWidthsAsStyles(html: string): string {
  return html.replace(/^(<(?:table|col)\b[^>]*) width="([\d.]+%)">/gm, '$1 style="width: $2;">');
}
