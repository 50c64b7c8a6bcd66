// Finds the lines on which a link was written. The HTML keeps no trace of them, and converters re-encode addresses.

import { domainToUnicode } from 'node:url';
import { lineAt, type Problem } from '../../base/problem.ts';
import type { Included } from '../../markup/body.ts';
import { decodeAttribute } from '../../markup/html/characters.ts';
import { decodeAddress } from '../../post/address.ts';
import { formatOf } from '../../post/formats.ts';

export type Place = Pick<Problem, 'file' | 'line'>;

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join('|'), 'gim');

/** Listings, code and comments. These need not be exact: they only choose among the mentions of a known link. */
const NOT_PROSE = anyOf(
  /^(?<fence>`{3,}|~{3,}).*\n[\s\S]*?^\k<fence>/,
  /^#\+begin_(?:src|example|comment)[\s\S]*?^#\+end_/,
  /<(?<tag>pre|code)\b[\s\S]*?<\/\k<tag>>/,
  /<!--[\s\S]*?-->|%%[\s\S]*?%%/,
  /`[^`\n]+`/,
);
const NOT_PROSE_IN_ASCIIDOC = anyOf(/^(?<rule>-{4,}|\.{4,}|\/{4,})\n[\s\S]*?^\k<rule>$/, /^\/\/.*/, NOT_PROSE);

/** What follows an address that is only the start of a longer one. */
const GOES_ON = /[.,:?_]*[a-z\d/#%&=-]/;
const NOT_WITHIN_ADDRESS = /(?<!https?:|\/)/;

/** The same for every way to spell an address, with the lines kept. */
function spelledPlainly(text: string): string {
  const plain = (line: string) =>
    decodeAddress(decodeAttribute(line))
      .replace(/\\(?=[^a-z\d])|\n/gi, '')
      .replace(/\bxn--[a-z\d-]+/gi, (label) => domainToUnicode(label) || label);
  return text.split('\n').map(plain).join('\n');
}

function proseOf({ file, text }: Included): Included {
  const notProse = formatOf(file) === 'adoc' ? NOT_PROSE_IN_ASCIIDOC : NOT_PROSE;
  return { file, text: text.replace(notProse, (part) => part.replace(/.+/g, ' ')) };
}

/** Those that look like a link's target come first. */
function mentionsOf(address: string, before: RegExp, sources: Included[]): Place[] {
  const escaped = spelledPlainly(address).replace(/\W/g, '\\$&');
  const pattern = new RegExp(`${before.source}${escaped}(?!${GOES_ON.source})`, 'g');
  const mentions = sources.flatMap(({ file, text }) =>
    [...text.matchAll(pattern)].map(({ index }) => ({
      place: { file, line: lineAt(text, index) },
      isTarget: /[(["'<:]/.test(text.charAt(index - 1)),
    })),
  );
  return mentions.sort((a, b) => Number(b.isTarget) - Number(a.isTarget)).map(({ place }) => place);
}

/** Gives the function that finds a link which the HTML has `count` times. Failing that, it names the first source. */
export function placeFinder(sources: Included[]) {
  const texts = sources.map(({ file, text }) => ({ file, text: spelledPlainly(text) }));
  const prose = texts.map(proseOf);
  return (written: string, count: number): Place[] => {
    // A snippet or an attribute puts an address together, and the source has only its end.
    const [end] = /[^/=?&#]{4,}\/?$/.exec(written) ?? [written];
    const searches = [
      [written, NOT_WITHIN_ADDRESS, prose],
      [written, NOT_WITHIN_ADDRESS, texts],
      [end, /(?<=[/="'])/, prose],
    ] as const;
    for (const [address, before, within] of searches) {
      const places = mentionsOf(address, before, within);
      if (places.length > 0) return places.slice(0, count);
    }
    return sources.slice(0, 1).map(({ file }) => ({ file }));
  };
}
