import type { Words } from '../i18n/words.ts';
import { decodeText, escapeHtml } from './html/characters.ts';
import { walkElements } from './html/elements.ts';
import { CLICKABLE } from './html/names.ts';
import { Splices } from './html/splices.ts';
import { attributeOf, changedTag, hasClass, type Tag } from './html/tags.ts';

/** Gives the headings of one post distinct ids, spelled as GitHub spells them. */
export class HeadingIds {
  readonly #taken: Set<string>;
  readonly #repeats = new Map<string, number>();

  /** `chosen` are the ids that the author set, which no other heading may get. */
  constructor(chosen: Iterable<string>) {
    this.#taken = new Set(chosen);
  }

  next(title: string): string {
    const words = title
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, '');
    const stem = words.trim() ? words.replace(/\s/g, '-') : 'section';
    let repeats = this.#repeats.get(stem) ?? 0;
    let id = stem;
    while (this.#taken.has(id)) id = `${stem}-${++repeats}`;
    this.#repeats.set(stem, repeats);
    this.#taken.add(id);
    return id;
  }
}

export interface Heading {
  id: string;
  text: string;
}

const isHeading = ({ name }: Tag) => /^h[1-6]$/.test(name);
const isAside = (tag: Tag) => /^(?:sup|annotation)$/.test(tag.name) || hasClass(tag, 'katex-html');

function headingTags(html: string): { tag: Tag; text: string }[] {
  const found: { tag: Tag; text: string }[] = [];
  walkElements(html, {
    enter(tag) {
      if (isHeading(tag)) found.push({ tag, text: '' });
    },
    text(start, end, open) {
      const last = found.at(-1);
      if (last && open.includes(last.tag) && !open.some(isAside)) last.text += decodeText(html.slice(start, end));
    },
  });
  return found.map(({ tag, text }) => ({ tag, text: text.replace(/\s+/g, ' ').trim() }));
}

/** Those that a link can lead to. */
export function headingsIn(html: string): Heading[] {
  return headingTags(html).flatMap(({ tag, text }) => {
    const id = attributeOf(tag, 'id');
    return id ? { id, text } : [];
  });
}

/** Gives an id to each heading of raw HTML that has none. */
export function withHeadingIds(html: string): string {
  if (!/<h[1-6](?![^>]*\sid=)[\s>]/i.test(html)) return html;
  const ids = new HeadingIds([...html.matchAll(/\s(?:id|name)=["']?([^\s"'>]+)/gi)].map(([, id = '']) => id));
  const output = new Splices(html);
  for (const { tag, text } of headingTags(html)) {
    if (!text || attributeOf(tag, 'id') !== undefined) continue;
    output.replace(tag.start, tag.end, changedTag(html, tag, new Map([['id', ids.next(text)]])));
  }
  return output.toString();
}

/** Is told of the elements of a post as they are walked, and gives each heading a link to itself. */
export class SelfLinks {
  readonly #label: string;
  #heading: Tag | undefined;

  constructor(words: Words) {
    this.#label = escapeHtml(words.say('heading_link'));
  }

  enter(tag: Tag, open: readonly Tag[]): void {
    if (isHeading(tag)) {
      const isClickable = open.some(({ name }) => CLICKABLE.has(name));
      this.#heading = isClickable || !attributeOf(tag, 'id') ? undefined : tag;
    } else if (
      this.#heading &&
      tag.name === 'a' &&
      attributeOf(tag, 'href') === `#${attributeOf(this.#heading, 'id')}`
    ) {
      this.#heading = undefined;
    }
  }

  /** What to put before an element's end. It has no text, so a copy of the heading or a page with no styles lacks nothing. */
  before(end: Tag): string {
    if (end !== this.#heading) return '';
    const url = escapeHtml(`#${attributeOf(end, 'id')?.replace(/[%\s]/g, encodeURIComponent)}`);
    return `<a class="heading-link" href="${url}" aria-label="${this.#label}"></a>`;
  }
}
