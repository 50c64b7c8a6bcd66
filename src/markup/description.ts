import { decodeText } from './html/characters.ts';
import { isBlock } from './html/elements.ts';
import { HIDING } from './html/names.ts';
import { attributeOf, type Tag } from './html/tags.ts';

const LENGTH = 160;
const ASIDE_TAGS = /^(?:h[1-6]|pre|nav|annotation|figcaption|caption)$/;
const ASIDE_CLASSES = /(?:^|\s)(?:toc|title|callout-title|katex-html|katex-display|footnotes?|footnote-?ref)(?:\s|$)/;

/** Gathers a post's opening words while its HTML is walked. */
export class Description {
  #text = '';
  #aside: Tag | undefined;
  #complete = false;

  enter(tag: Tag): void {
    if (this.#complete || this.#aside) return;
    const hides = HIDING.has(tag.name) && tag.name !== 'math' && tag.name !== 'details';
    if (hides || ASIDE_TAGS.test(tag.name) || ASIDE_CLASSES.test(attributeOf(tag, 'class') ?? '')) this.#aside = tag;
  }

  leave(tag: Tag): void {
    if (this.#complete) return;
    if (tag === this.#aside) this.#aside = undefined;
    if (isBlock(tag.name) || /^(?:br|td|th)$/.test(tag.name)) this.add(' ', 0, 1);
  }

  add(html: string, start: number, end: number): void {
    if (this.#complete || this.#aside) return;
    this.#text = (this.#text + decodeText(html.slice(start, end))).replace(/\s+/g, ' ').trimStart();
    this.#complete = this.#text.length > LENGTH + 1;
  }

  cut(): void {
    if (this.#text) this.#complete = true;
  }

  toString(): string {
    // MathML joins its symbols with invisible operators.
    const text = this.#text.replace(/[\u2061-\u2064]/g, '').trim();
    if (text.length <= LENGTH) return text;
    const space = text.lastIndexOf(' ', LENGTH - 1);
    const words = text.slice(0, space > LENGTH * 0.75 ? space : LENGTH - 1);
    return `${words.replace(/[\ud800-\udbff,;:.]$/, '')}…`;
  }
}
