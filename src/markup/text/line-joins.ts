import { walkElements } from '../html/elements.ts';
import { Splices } from '../html/splices.ts';

/** Korean is left out, as it has spaces between words. */
const WIDE = String.raw`[\p{sc=Han}\u3001-\u30ff\uff01-\uff60]`;
const INLINE = '(?:a|b|i|em|strong|span|mark|s|del)';
const BREAK = new RegExp(
  String.raw`\n(?<=${WIDE}(?:<\/${INLINE}>)*\n)[ \t]*(?=(?:<${INLINE}(?: [^<>]*)?>)*${WIDE})`,
  'gu',
);
const VERBATIM = new Set('pre code script style textarea'.split(' '));

/** Chinese and Japanese have no spaces between words, but most browsers show a line's end as one. */
export function withLinesJoined(html: string): string {
  const breaks = /[\u3001-\u9fff]/.test(html) ? [...html.matchAll(BREAK)].reverse() : [];
  if (breaks.length === 0) return html;
  const output = new Splices(html);
  walkElements(html, {
    enter() {},
    text(start, end, open) {
      for (let next = breaks.at(-1); next && next.index < end; next = breaks.at(-1)) {
        breaks.pop();
        if (next.index < start || open.some((tag) => VERBATIM.has(tag.name))) continue;
        output.replace(next.index, next.index + next[0].length, '');
      }
    },
  });
  return output.toString();
}
