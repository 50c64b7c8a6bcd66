// Finds the markers that version control leaves around a merge conflict. In a listing they are an example.

import { Refusal } from '../base/problem.ts';
import { type Format, formatOf } from './formats.ts';

const ANY_MARKER = /^(?:<{7}|>{7})/m;
const OPENING = /^<{7,}(?: |$)/;
/** Without a name the marks could be AsciiDoc's page break. */
const NAMED_OPENING = /^<{7,} \S/;
const MIDDLE = /^={7,}$/;
const CLOSING = /^>{7,}(?: |$)/;
/** Git's own length. Any other could be a deep Markdown quote. */
const NAMED_CLOSING = /^>{7} \S/;

/** If a listing opens on `line`, the pattern of the line that ends it. */
type ListingEnd = (line: string, above: string) => RegExp | undefined;

const preformatted: ListingEnd = (line) => (/<pre[\s>](?!.*<\/pre>)/i.test(`${line} `) ? /<\/pre>/i : undefined);

function fenced(line: string): RegExp | undefined {
  const fence = /^ {0,3}(`{3,}(?!.*`)|~{3,})/.exec(line)?.[1];
  return fence ? new RegExp(`^ {0,3}${fence}+$`) : undefined;
}

const LISTING_STYLE = /^\[(?:source|listing|literal)?[,%\]]/;

const asciidoc: ListingEnd = (line, above) => {
  const underlinesTitle = line[0] === '-' && /^[^[.+]/.test(above) && Math.abs(above.length - line.length) <= 1;
  const isStyled = LISTING_STYLE.test(above);
  if ((/^(?:-{4,}|\.{4,})$/.test(line) && !underlinesTitle) || (isStyled && line === '--')) {
    return new RegExp(`^\\${line[0]}{${line.length}}$`);
  }
  return line.startsWith('```') ? /^```$/ : isStyled && !line.startsWith('.') ? /^$/ : undefined;
};

function org(line: string): RegExp | undefined {
  const kind = /^\s*#\+begin_(src|example)\b/i.exec(line)?.[1];
  return kind ? new RegExp(String.raw`^\s*#\+end_${kind}`, 'i') : undefined;
}

const LISTING_END: Record<Format, ListingEnd> = { adoc: asciidoc, md: fenced, org, html: preformatted };

/** The index of the first marker outside a listing. A listing that never ends shields nothing. */
function firstMarker(lines: string[], endOfListing: ListingEnd): number | undefined {
  let listing: { end: RegExp; marker?: number } | undefined;
  let opening: { index: number; isShielded: boolean } | undefined;
  let hasMiddle = false;
  for (const [index, line] of lines.entries()) {
    const end = listing ? undefined : (endOfListing(line, lines[index - 1] ?? '') ?? preformatted(line, ''));
    if (end) listing = { end };
    const closes = hasMiddle && (opening ? CLOSING : NAMED_CLOSING).test(line);
    if (NAMED_OPENING.test(line) || closes) {
      const marker = closes && opening && !opening.isShielded ? opening.index : index;
      if (!listing) return marker;
      listing.marker ??= marker;
    }
    if (OPENING.test(line)) opening = { index, isShielded: listing !== undefined };
    hasMiddle ||= MIDDLE.test(line);
    if (closes) [opening, hasMiddle] = [undefined, false];
    if (!end && listing?.end.test(line)) listing = undefined;
  }
  return listing?.marker;
}

export function refuseConflict(text: string, file: string): void {
  if (!ANY_MARKER.test(text)) return;
  const format = formatOf(file);
  const lines = [...text.split(/\r\n?|\n/).map((line) => line.trimEnd()), ''];
  const index = firstMarker(lines, format ? LISTING_END[format] : fenced);
  if (index === undefined) return;
  const fix = 'Keep the text that you want, and remove the lines <<<<<<<, ======= and >>>>>>>';
  throw new Refusal({ file, line: index + 1, cause: 'this is the marker of a merge conflict', fix });
}
