// The one shape of a code block in every format, with its title, line numbers and marked lines.
import type { Conversion, Place } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { walkElements } from '../html/elements.ts';
import { Splices } from '../html/splices.ts';
import { isKnownLanguage, nearestLanguage } from './highlight.ts';

/** Lines are counted from 1, whatever number they show. */
export interface Listing {
  language?: string;
  /** Plain text. */
  title?: string;
  /** The number of the first line, if lines are numbered. */
  start?: number;
  isMarked?: (line: number) => boolean;
  /** The names by which the text refers to lines. */
  labels?: Map<number, { id: string; name?: string }>;
}

const LINE_RANGE = /(!?)(\d+)(?:\s*(-|\.\.)\s*(\d+|-1)?)?/g;

/** Reads a list of lines such as `1 3-5`, `[2, "4-6"]` or `2..;!4`, in which the first line is called `first`. */
export function linesIn(list: string, first = 1): (line: number) => boolean {
  const ranges = [...list.matchAll(LINE_RANGE)].map(([, not, from, dash, to]) => ({
    isIn: !not,
    from: Number(from),
    to: dash ? (Number(to) >= 0 ? Number(to) : Infinity) : Number(from),
  }));
  return (line) => ranges.findLast(({ from, to }) => from <= line + first - 1 && line + first - 1 <= to)?.isIn ?? false;
}

export function lineNumberIn(text: string | undefined): number | undefined {
  return /^\s*\d{1,9}\s*$/.test(text ?? '') ? Number(text) : undefined;
}

/** Each line becomes an element, which the stylesheet numbers. The text stays the code alone, and so does a copy. */
export function withLines(html: string, { start, isMarked, labels }: Listing): string {
  if (start === undefined && !isMarked && !labels?.size) return html;
  const nameOf = (line: number) => (isMarked?.(line) ? 'mark' : 'span');
  const opening = (line: number) => {
    const { id, name } = labels?.get(line) ?? {};
    const attributes = {
      id,
      'data-line': start === undefined ? undefined : String(start + line - 1),
      'data-label': name,
    };
    const written = Object.entries(attributes).map(([key, value]) => (value ? ` ${key}="${escapeHtml(value)}"` : ''));
    return `<${nameOf(line)} class="code-line"${written.join('')}>`;
  };
  const output = new Splices(html);
  let line = 1;
  walkElements(html, {
    enter() {},
    text(from, to, open) {
      for (let at = html.indexOf('\n', from); at !== -1 && at < to; at = html.indexOf('\n', at + 1)) {
        // A comment or a string may run over several lines.
        const ended = open.map(({ name }) => `</${name}>`).reverse();
        const resumed = open.map((tag) => html.slice(tag.start, tag.end));
        output.replace(at, at + 1, `${ended.join('')}\n</${nameOf(line)}>${opening(++line)}${resumed.join('')}`);
      }
    },
  });
  return `${opening(1)}${output}</${nameOf(line)}>`;
}

/** The style that makes room for the longest line number. */
export function gutterStyle(html: string, { start }: Listing): string | undefined {
  return start === undefined ? undefined : `--digits:${String(start + html.split('\n').length - 1).length}`;
}

export const withTitle = (pre: string, title: string | undefined) =>
  title ? `<figure class="listing"><figcaption>${escapeHtml(title)}</figcaption>${pre}</figure>` : pre;

function preTag(html: string, listing: Listing, classes: string): string {
  const style = gutterStyle(html, listing);
  return `<pre class="${classes}"${style ? ` style="${style}"` : ''}>`;
}

/** `html` is the code, coloured or only escaped. */
export function codeBlock(html: string, listing: Listing, classes = 'highlight'): string {
  const name = escapeHtml(listing.language ?? '');
  const attributes = name && ` class="language-${name} hljs" data-lang="${name}"`;
  const code = `<code${attributes}>${withLines(html, listing)}</code>`;
  return withTitle(`${preTag(html, listing, classes)}${code}</pre>`, listing.title);
}

/** For text that is not code, and has lines like it. */
export const textBlock = (html: string, listing: Listing, classes: string) =>
  `${preTag(html, listing, classes)}${withLines(html, listing)}</pre>`;

export function hintAtUnknownLanguage({ hint }: Conversion, language: string | undefined, place: () => Place): void {
  if (!language || isKnownLanguage(language)) return;
  const meant = nearestLanguage(language);
  const fix = meant ? `Did you mean "${meant}"?` : 'Name a similar one, or "text"';
  hint({ ...place(), cause: `np does not know the language "${language}", so the listing has no colours`, fix });
}
