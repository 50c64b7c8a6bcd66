import { decodeText } from '../html/characters.ts';
import { isBlock } from '../html/elements.ts';
import { HIDING, names } from '../html/names.ts';
import { hasClass, type Tag } from '../html/tags.ts';

const PARTING = names('br td th caption');
/** Stands for a formula, which is one word however many symbols it has. */
const FORMULA = ' x ';

const isFormula = (tag: Tag) => tag.name === 'math' || (tag.name === 'span' && hasClass(tag, 'katex'));

/** Ruby and a contents list only repeat the text. */
const isPassedOver = (tag: Tag) =>
  tag.name === 'div' ? hasClass(tag, 'toc') : tag.name === 'rt' || (HIDING.has(tag.name) && tag.name !== 'details');

/** Gathers the text that there is to read in a post while its HTML is walked, for telling its length. */
export class ShownText {
  #html = '';
  #skipped: Tag | undefined;

  enter(tag: Tag): void {
    if (this.#skipped) return;
    if (isFormula(tag)) {
      this.#html += FORMULA;
      this.#skipped = tag;
    } else if (isPassedOver(tag)) this.#skipped = tag;
    else this.#part(tag);
  }

  leave(tag: Tag): void {
    if (tag === this.#skipped) this.#skipped = undefined;
    else if (!this.#skipped) this.#part(tag);
  }

  #part({ name }: Tag): void {
    if (isBlock(name) || PARTING.has(name)) this.#html += ' ';
  }

  add(html: string, start: number, end: number): void {
    if (!this.#skipped) this.#html += html.slice(start, end);
  }

  toString(): string {
    // These are most of the entities in a post, and no part of a word. Decoding takes much longer.
    return decodeText(this.#html.replace(/&(?:amp|lt|gt|quot|#39|#x27|#82(?:1[12678]|2[01]|30));/g, '.'));
  }
}
