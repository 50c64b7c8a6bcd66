// Finds the markup that makes a browser swallow text: a tag meant as words, or something left open.
import type { ElementVisitor } from './elements.ts';
import { END_OPTIONAL, HIDING, KNOWN, RAW_TEXT, VOID } from './names.ts';
import { contextOf, isBare, isClosedMention, isMention } from './tag-mentions.ts';
import { attributeOf, isHiddenElement, type Range, type Tag } from './tags.ts';

export interface Fault extends Range {
  /** `empty` is an element that is meant to hold nothing, as in `<video src="a.mp4" />`, and is left open. */
  kind: 'mention' | 'unknown' | 'unclosed' | 'empty' | 'cut short' | 'open comment' | 'instruction';
  /** Whether it reads as part of a sentence, and is best shown as typed. */
  isText: boolean;
  /** The markup after it was misread, and has to be walked again. */
  misleads?: boolean;
}

/** The tag has run on into the text and tags that follow, for want of its `>` or of a closing quote. */
function isCutShort(tag: Tag): boolean {
  /** The end of the last value that holds a `>`. */
  let passed = 0;
  for (const { name, raw, start, end } of tag.attributes) {
    if (name.includes('<') || (passed > 0 && (start === passed || /["']/.test(name)))) return true;
    if (raw.includes('>')) passed = end;
  }
  return tag.name.includes('<');
}

/** Is told of each step of a walk over `html`. */
export class FaultFinder implements Required<ElementVisitor> {
  readonly faults: Fault[] = [];
  readonly #html: string;
  #lastText = -1;
  #drawings = 0;
  #divInSentence: Tag | undefined;
  #parentOfRawText: string | undefined;

  constructor(html: string) {
    this.#html = html;
  }

  enter(tag: Tag, open: readonly Tag[]): void {
    if (tag.name === 'svg' || tag.name === 'math') this.#drawings++;
    if (RAW_TEXT.has(tag.name)) this.#parentOfRawText = open.at(-1)?.name;
    if (isCutShort(tag)) this.#addCutShort(tag);
    else if ((tag.name === 'div' || tag.name === 'p') && tag.attributes.length === 0) this.#checkWrapper(tag);
  }

  text(start: number, end: number): void {
    if (/\S/.test(this.#html.slice(start, end))) this.#lastText = start;
  }

  leave(tag: Tag, start: number, _: number, missing: boolean): void {
    const { name } = tag;
    const html = this.#html;
    if (tag === this.#divInSentence) this.#divInSentence = undefined;
    const isDrawing = name === 'svg' || name === 'math';
    if (isDrawing) this.#drawings--;
    else if (this.#drawings > 0) return;
    const takesInAnother =
      RAW_TEXT.has(name) && attributeOf(tag, 'src') && html.slice(tag.end, start).includes(`<${name}`);
    if (missing || takesInAnother || VOID.has(name)) {
      if (!isCutShort(tag)) this.#checkOpen(tag);
    } else if (HIDING.has(name) && isClosedMention(html, tag, html.slice(tag.end, start), this.#parentOfRawText)) {
      this.#add(tag, 'mention', true, true);
    }
  }

  comment(start: number, end: number): boolean {
    const comment = this.#html.slice(start, end);
    if (comment.startsWith('<!--')) {
      // `<!--[if` opens a conditional comment, which may hold another.
      if (comment[4] !== '[' && comment.includes('<!--', 4)) this.#add({ start, end }, 'open comment', false);
    } else if (this.#drawings === 0 && !/^<!\[(?:if|endif)/i.test(comment)) {
      const isProlog = /^<(?:!doctype|\?xml)/i.test(comment) && !contextOf(this.#html, { start, end }).afterText;
      if (!isProlog) this.#add({ start, end }, 'instruction', false);
    }
    return false;
  }

  stray(start: number, end: number): void {
    const range = { start, end };
    const typed = this.#html.slice(start, end);
    if (typed === '</p>' && this.#divInSentence) this.#add(this.#divInSentence, 'mention', true, true);
    else if (typed.startsWith('<!--')) this.#add(range, 'open comment', false);
    else if (!/^<[^<]*>$/.test(typed) || (end === this.#html.length && typed.indexOf('>') < typed.length - 1)) {
      if (/\w/.test(typed)) this.#addCutShort(range);
    } else {
      const { afterSpace, afterWord, beforeWords } = contextOf(this.#html, range);
      const standsApart = afterSpace || RAW_TEXT.has(typed.slice(2, -1));
      if (standsApart && afterWord && beforeWords) this.#add(range, 'mention', true);
    }
  }

  #addCutShort(range: Range): void {
    this.#add(range, 'cut short', !contextOf(this.#html, range).startsLine, true);
  }

  /** The converters write these elements too, so one that a sentence names is closed by an end tag of theirs. */
  #checkWrapper(tag: Tag): void {
    // Nearly all are the converter's, and follow a line end or another tag.
    if (/[\n>]/.test(this.#html.charAt(tag.start - 1))) return;
    const { afterWord, beforeWords, isCalledATag } = contextOf(this.#html, tag);
    if (!afterWord || !beforeWords) return;
    if (tag.name === 'div') this.#divInSentence = tag;
    else if (isCalledATag) this.#add(tag, 'mention', true, true);
  }

  /** Judges an element that has no end tag. */
  #checkOpen(tag: Tag): void {
    const { name } = tag;
    const holdsText = this.#lastText > tag.start;
    if (HIDING.has(name)) this.#checkHiding(tag, holdsText);
    else if (isHiddenElement(tag) && !VOID.has(name) && !END_OPTIONAL.has(name)) {
      if (holdsText) this.#add(tag, 'unclosed', false);
    } else if (KNOWN.has(name)) {
      if (isMention(this.#html, tag)) this.#add(tag, 'mention', true);
    } else if (!tag.selfClosing && (isBare(tag) || !name.includes('-'))) {
      const { afterWord, beforeWords } = contextOf(this.#html, tag);
      this.#add(tag, 'unknown', isBare(tag) && (afterWord || beforeWords));
    }
  }

  #checkHiding(tag: Tag, holdsText: boolean): void {
    const { name } = tag;
    const { afterText, beforeWords, beforeEndTag } = contextOf(this.#html, tag);
    const isText = afterText || (isBare(tag) && (beforeWords || beforeEndTag));
    if (!holdsText && !(isBare(tag) && isText)) return;
    const misleads = RAW_TEXT.has(name) || name === 'svg' || name === 'math';
    const isEmbed = !isText && RAW_TEXT.has(name) && attributeOf(tag, 'src');
    if (isEmbed || (tag.selfClosing && !isBare(tag))) this.#add(tag, 'empty', false, misleads);
    else this.#add(tag, isText ? 'mention' : 'unclosed', isText, misleads);
  }

  #add({ start, end }: Range, kind: Fault['kind'], isText: boolean, misleads = false): void {
    this.faults.push({ start, end, kind, isText, misleads });
  }
}
