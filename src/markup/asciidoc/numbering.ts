// Footnotes and counters take their numbers as their text is substituted. Asciidoctor in Ruby does that when it
// converts the text. The port does it beforehand for titles, list items and cells, because their getters cannot wait.
// Here each is substituted once, just before the converter asks for it. That also fills the `a` cells of a table in a
// description list, which the port leaves empty.

import { AbstractBlock, Document, type Footnote, type Html5Converter, List, type ListItem } from '@asciidoctor/core';
import { isTitleASection } from './top-sections.ts';

/** The port's `Document`, with the members that its types leave out. */
interface DocumentInternals
  extends Pick<Document, 'attributes' | 'blocks' | 'doctype' | 'header' | 'isNested' | 'isParsed'> {
  catalog: { footnotes: Footnote[] };
  _headerAttributes: Record<string, unknown> | null;
  _reftexts: Record<string, string> | null;
  get footnotes(): Footnote[];
  parse(): Promise<unknown>;
  register(type: string, value: unknown): unknown;
  resolveId(text: string): unknown;
  _resolveAllTexts(): Promise<void>;
  _buildReftextsMap(): Promise<void>;
  _convertAsciiDocCells(): Promise<void>;
}

interface Cell {
  innerDocument: Document | null;
  precomputeText(): Promise<void>;
  content(): Promise<unknown>;
}

interface Table extends AbstractBlock {
  rows: Record<'head' | 'body' | 'foot', Cell[][]>;
}

const SHOWS_NO_TITLE = new Set(['document', 'preamble', 'pass', 'thematic_break', 'page_break']);
const FOOTNOTE_COUNTER = 'footnote-number';

/** To be called before `document` is parsed. */
export function numberInOrder(document: Document): void {
  Object.setPrototypeOf(document, InOrderDocument.prototype);

  const converter = document.converter as Html5Converter;
  const convert = converter.convert.bind(converter);
  converter.convert = (node, transform, options) =>
    node instanceof AbstractBlock && !transform
      ? substituteOpening(node).then(() => convert(node, transform, options))
      : convert(node, transform, options);

  const convertOutline = converter.convert_outline.bind(converter);
  converter.convert_outline = async (node: AbstractBlock, options: { toclevels?: number } = {}) => {
    await substituteHeadings(node, Number(options.toclevels ?? node.document.attributes.toclevels ?? 2));
    return convertOutline(node, options);
  };
}

const { precomputeTitle } = AbstractBlock.prototype;
const substituteTitle = (block: AbstractBlock) => precomputeTitle.call(block);

// The parser asks for every title that holds a `{`. It needs only those of headings, to make their ids.
AbstractBlock.prototype.precomputeTitle = function () {
  const { context, document } = this;
  const isHeading = context === 'section' || (context === 'floating_title' && 'sectids' in document.attributes);
  return isHeading || !(document instanceof InOrderDocument) ? substituteTitle(this) : Promise.resolve();
};

class InOrderDocument extends (Document as unknown as new (lines: string[], options: object) => DocumentInternals) {
  /** Makes the document of an `a` cell. */
  static async create(lines: string[], options: object): Promise<InOrderDocument> {
    return new InOrderDocument(lines, options).parse();
  }

  /** The port forgets where the header told footnotes to start. */
  override async parse(): Promise<this> {
    if (this.isParsed()) return this;
    await super.parse();
    const start = this._headerAttributes?.[FOOTNOTE_COUNTER];
    if (start !== undefined) this.attributes[FOOTNOTE_COUNTER] = start;
    return this;
  }

  override get footnotes(): Footnote[] {
    return this.catalog.footnotes;
  }

  override register(type: string, value: unknown): unknown {
    const target: unknown = type === 'refs' && Array.isArray(value) && value[1];
    if (target instanceof AbstractBlock && target.context !== 'section' && target.hasTitle()) prepareTarget(target);
    return super.register(type, value);
  }

  /** Finding a cross-reference's target by its title substitutes every target's title, so it waits until one needs it. */
  override async resolveId(text: string): Promise<unknown> {
    if (this.isParsed() && !this._reftexts) await super._buildReftextsMap();
    return super.resolveId(text);
  }

  /** The title's footnotes have no mark in the page, unless it is the first of several `=` headings. */
  override async _resolveAllTexts(): Promise<void> {
    if (!this.header) return;
    const { footnotes } = this.catalog;
    const count = footnotes.length;
    await substituteTitle(this.header);
    if (!this.isNested() && !isTitleASection(this)) footnotes.length = count;
  }

  override async _buildReftextsMap(): Promise<void> {}

  override async _convertAsciiDocCells(): Promise<void> {}
}

/** A cross-reference may show a block's title before the block's turn, and in the scope of other attributes. */
function prepareTarget(block: AbstractBlock): void {
  const xreftext = block.xreftext.bind(block);
  block.xreftext = async (style) => {
    if (!block.reftext) await substituteTitle(block);
    return xreftext(style);
  };
  if (!(block as AbstractBlock & { rawTitle: string }).rawTitle.includes('{')) return;
  // The parser is about to return the block from an async function, and only a thenable can make it wait there.
  Object.assign(block, {
    // biome-ignore lint/suspicious/noThenProperty: see above
    then(resolve: (block: AbstractBlock) => void, reject: (error: unknown) => void) {
      Reflect.deleteProperty(block, 'then');
      substituteTitle(block).then(() => resolve(block), reject);
    },
  });
}

/** Substitutes the texts that the converter reads before it first waits for some content of `block`. */
async function substituteOpening(block: AbstractBlock): Promise<void> {
  if (!SHOWS_NO_TITLE.has(block.context)) await substituteTitle(block);
  if (block instanceof List) {
    const items = (block.getItems().flat(2) as (ListItem | null)[]).filter((item) => item !== null);
    await substituteInTurn(items, (item) => item.hasBlocks());
  } else if (block.context === 'table') {
    const { head, body, foot } = (block as Table).rows;
    const cells = [head, body, foot].flat(2);
    for (const cell of cells) {
      const { innerDocument } = cell;
      if (innerDocument) cell.content = () => innerDocument.convert();
    }
    await substituteInTurn(cells, (cell) => Boolean(cell.innerDocument));
  }
}

/** Goes as far as the first part that holds blocks, and on from there once those are converted. */
async function substituteInTurn<Part extends ListItem | Cell>(
  parts: Part[],
  holdsBlocks: (part: Part) => boolean,
  from = 0,
): Promise<void> {
  for (let at = from, part = parts[at]; part; part = parts[++at]) {
    await part.precomputeText();
    if (!holdsBlocks(part)) continue;
    const content = part.content.bind(part);
    part.content = async () => {
      const html = await content();
      await substituteInTurn(parts, holdsBlocks, at + 1);
      return html;
    };
    return;
  }
}

async function substituteHeadings(parent: AbstractBlock, levels: number): Promise<void> {
  for (const section of parent.sections()) {
    await substituteTitle(section);
    if ((section.level ?? 0) < levels) await substituteHeadings(section, levels);
  }
}
