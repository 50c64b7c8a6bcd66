// `<<Green tea>>`, `xref:Green tea[text]` and `<<Green tea#Hot water,text>>`, where this post has no such anchor.

import type { Inline } from '@asciidoctor/core';
import type { Conversion, Place } from '../conversion.ts';
import { decodeText } from '../html/characters.ts';
import { linkHtml } from '../title-links.ts';

const FILE_NAME = /^[\w./-]*$/;
/** Spelled as an id, so a post of that name would be found by accident. */
const ID = /^[a-z\d]*[-_][a-z\d_-]*$/;
const plain = (html: string) => decodeText(html.replace(/<[^>]*>/g, '')).replace(/[\u200b\u2009]/g, '');

/** The HTML of a cross-reference that names another post by its title, or undefined. */
export function linkByTitle(
  xref: Inline,
  { source, links }: Conversion,
  placeOf: (typed: string) => Place,
): string | undefined {
  const { refid, path, fragment } = xref.attributes as Record<string, string | null | undefined>;
  if (!refid || (!path && (xref.document.getRefs() as Record<string, unknown>)[refid])) return undefined;
  const target = plain(refid);
  // Asciidoctor keeps no list of the ids in raw HTML and on phrases, and it finds a file's page itself.
  const isAnchor =
    ID.test(target) || ['id="', "id='", 'name="', '[#'].some((opening) => source.text.includes(opening + target));
  if (path ? FILE_NAME.test(plain(path)) && !/^\p{Lu}/u.test(target) && !fragment?.includes(' ') : isAnchor)
    return undefined;

  const place = () => placeOf(target.split(/[#’]/, 1)[0] ?? '');
  // A title may itself hold the comma that starts a link's text.
  const whole =
    xref.text && source.text.includes(`<<${target},`)
      ? links.findExact(`${target}, ${plain(xref.text)}`, place)
      : undefined;
  const link = whole ?? links.find(target, place);
  return link && linkHtml(link, (!whole && xref.text) || undefined);
}
