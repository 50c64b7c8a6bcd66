import { lettersAndDigits } from '../../base/folded.ts';
import { HeadingIds } from '../../markup/headings.ts';
import { decodeAddress } from '../../post/address.ts';
import type { Format } from '../../post/formats.ts';
import type { ImportedPost } from '../destinations.ts';
import type { OldSite } from '../read/site.ts';
import { matchesInProse } from './code-ranges.ts';

interface Heading {
  words: string;
  /** The anchor that np gives it. */
  id: string;
}

/** Those with no anchor of the author's choosing. */
const HEADING: Partial<Record<Format, RegExp>> = {
  md: /^(?!.*\{:?\s*#)(?:#{1,6}[ \t]*(?![ \t])(.*[^\s#])[ \t#]*|(\S.*)\n(?:=+|-+)[ \t]*)$/gm,
  org: /^\*+ +(\S.*)/gm,
  adoc: /(?<!\]\n)^={2,6} +(\S.*)/gm,
};
const MARKUP = /\]\([^)]*\)|\[\[[^\]]*\]\[|(?<!\s)\s*\[fn:[^\]]*\]|<\/?\w[^>]*>|\b_|_\b/g;

const known = new WeakMap<ImportedPost, Heading[]>();

/** With Asciidoctor's own prefix and separator. */
const asciidocId = (words: string) =>
  `_${words.toLowerCase().replace(/[^\p{L}\p{N}_ .-]/gu, '')}`.replace(/[_ .-]+/g, '_').replace(/_$/, '');

function headingsOf(post: ImportedPost): Heading[] {
  const [pattern, headings] = [HEADING[post.format], known.get(post) ?? []];
  if (!pattern || known.has(post)) return headings;
  const ids = new HeadingIds([]);
  for (const [, marked, underlined] of matchesInProse(post.body, post.format, pattern)) {
    const words = (marked ?? underlined ?? '').replace(MARKUP, '').trim();
    headings.push({ words, id: post.format === 'adoc' ? asciidocId(words) : ids.next(words) });
  }
  known.set(post, headings);
  return headings;
}

function headingFor(anchor: string, headings: Heading[]): Heading | undefined {
  const wanted = lettersAndDigits(anchor);
  const numbered = /^section(?:-(\d+))?$/.exec(anchor);
  return (
    headings.find(({ id }) => lettersAndDigits(id) === wanted) ??
    // Some engines drop the digits that a heading starts with, and count those that have nothing else.
    headings.find(({ id }) => lettersAndDigits(id).replace(/^\d+/, '') === wanted) ??
    (numbered ? headings.filter(({ words }) => !/\p{L}/u.test(words))[Number(numbered[1] ?? 0)] : undefined) ??
    // Others spell out an emoji.
    headings.find(
      ({ id, words }) => /\w.*\p{Extended_Pictographic}/u.test(words) && wanted.startsWith(lettersAndDigits(id)),
    )
  );
}

/** Each generator spells a heading's anchor in its own way. Gives np's spelling, if the old one would not land. */
export function rewriteAnchor(
  post: ImportedPost,
  fragment: string,
  { generator, attributes }: OldSite,
): string | undefined {
  const anchor = decodeAddress(fragment.slice(1));
  if (!fragment.startsWith('#') || !lettersAndDigits(anchor)) return undefined;
  if (anchor === generator.body?.topAnchor) return '';
  const spellsItsOwn = attributes.has('idprefix') || attributes.has('idseparator') || /^:id\w+!?:/m.test(post.text);
  const spellings = [`"${anchor}"`, `'${anchor}'`, `#${anchor}}`, `: ${anchor}\n`, `[[${anchor}`, `[#${anchor}]`];
  const isGiven = spellings.slice(0, post.format === 'adoc' ? undefined : -2).some((text) => post.body.includes(text));
  if (isGiven || (post.format === 'adoc' && spellsItsOwn)) return undefined;
  const headings = headingsOf(post);
  const heading = headings.some(({ id }) => id === anchor) ? undefined : headingFor(anchor, headings);
  return heading && `#${heading.id}`;
}
