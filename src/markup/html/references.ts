// Finds the URLs that a browser might load or follow, also those that np does not treat as links.
import { decodeAttribute } from './characters.ts';
import type { Changes, Tag } from './tags.ts';
import { linkKindOf, mapUrls } from './urls.ts';

const CSS_COMMENT = String.raw`/\*[\s\S]*?(?:\*/|$)`;
const CSS_STRING = String.raw`"([^"\n]*)"|'([^'\n]*)'`;
const CSS_URL = String.raw`url\(\s*((?:\\.|[^\s"'()\\])+)\s*\)`;
const IN_CSS = new RegExp([CSS_COMMENT, CSS_STRING, CSS_URL].join('|'), 'gi');

/** They may hold an address, though np does not treat it as a link: a picture to share, one that a script loads. */
const MAYBE_ADDRESS = /^(?:content$|background$|data-)/;

export const urlsInCss = (css: string) =>
  [...css.matchAll(IN_CSS)].flatMap(([, a, b, c]) => (a ?? b ?? c)?.replace(/\\(.)/g, '$1') ?? []);

/** Is told of the tags of `html` in order. */
export class UrlCollector {
  readonly urls: string[] = [];
  #styleStart = 0;

  constructor(private readonly html: string) {}

  #note = (url: string) => {
    this.urls.push(url);
    return url;
  };

  /** `changes` are the values that the tag is about to get. */
  startTag(tag: Tag, changes?: Changes): void {
    if (tag.name === 'style') this.#styleStart = tag.end;
    for (const { name: written, raw } of tag.attributes) {
      if (written === 'class') continue;
      // A Mustache section may open right against the name.
      const name = written.slice(written.lastIndexOf('}') + 1);
      const value = () => changes?.get(written) ?? decodeAttribute(raw);
      if (linkKindOf(tag.name, name) || MAYBE_ADDRESS.test(name)) mapUrls(name, value().trim(), this.#note);
      else if (name === 'style' && raw.includes('(')) urlsInCss(value()).forEach(this.#note);
    }
  }

  endTag(name: string, start: number): void {
    if (name === 'style') urlsInCss(this.html.slice(this.#styleStart, start)).forEach(this.#note);
  }
}
