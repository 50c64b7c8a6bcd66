import type { AbstractBlock, Document } from '@asciidoctor/core';
import { CUT } from '../body.ts';
import type { Place } from '../conversion.ts';
import type { Line } from './source-lines.ts';

const MARKER = /^\/\/\s*read ?more\s*$/i;
const ATTRIBUTE = 'np-read-more';
const MARK = '\u0004';
const ENTRY = `:${ATTRIBUTE}: ${MARK}(\\d+)`;
const AS_TEXT = new RegExp(ENTRY, 'g');
/** With the line break or table paragraph that it caused by being text. */
const IN_OUTPUT = new RegExp(`\\n<p class="tableblock">${ENTRY}</p>|\\n?${ENTRY}(?:<br>)?`, 'g');

/**
 * Asciidoctor drops a comment without a trace, so the marker is handed to it as an attribute entry. Between
 * blocks that is as invisible as a comment; in running text or a listing it stays a line, which is found again.
 */
export class ReadMore {
  readonly #markers: { typed: string; place: Required<Place> }[] = [];
  #firstRead: Required<Place> | undefined;

  marked(lines: Line[], file: string): Line[] {
    return lines.map((line) => {
      if (!MARKER.test(line.text)) return line;
      const index = this.#markers.push({ typed: line.text, place: { file, line: line.number } }) - 1;
      return { ...line, text: `:${ATTRIBUTE}: ${MARK}${index}` };
    });
  }

  /** An entry at the very end of a delimited block or list item belongs to no block, so it can be seen only as it is parsed. */
  watch(document: Document): void {
    Object.defineProperty(document.attributes, ATTRIBUTE, {
      configurable: true,
      set: (value: string) => {
        this.#firstRead ??= this.#markers[Number(value.slice(MARK.length))]?.place;
      },
    });
  }

  /** CUT if the marker comes before this block, else nothing. */
  before(block: AbstractBlock, place: () => Place): string {
    const { attributes } = block.document;
    if (attributes[ATTRIBUTE] === undefined) {
      if (!this.#firstRead) return '';
      const { file, line = 0 } = place();
      if (file !== this.#firstRead.file || line <= this.#firstRead.line) return '';
    }
    delete attributes[ATTRIBUTE];
    if (!block.document.isNested()) this.#firstRead = undefined;
    return CUT;
  }

  asTyped(text: string): string {
    return text.replace(AS_TEXT, (_, index) => this.#markers[Number(index)]?.typed ?? '');
  }

  putBack(html: string): string {
    return this.#markers.length ? html.replace(IN_OUTPUT, CUT) : html;
  }
}
