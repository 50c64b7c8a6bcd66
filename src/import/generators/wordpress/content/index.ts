// A post's content as WordPress stores it: blocks or classic text, both with shortcodes.
import type { Converted } from '../../../html/markdown.ts';
import { convertWithPrivatePart } from '../../../html/private-part.ts';
import { tag } from '../../../html/tree.ts';
import { expandBlocks } from './blocks.ts';
import type { Attachment, ContentContext } from './context.ts';
import { withListings } from './listings.ts';
import { readMarkup } from './markup.ts';
import { withParagraphs } from './paragraphs.ts';
import { expandShortcodes } from './shortcodes.ts';

export type { Attachment };

/** What a post's content refers to, and an export keeps elsewhere. */
export interface StoredApart {
  /** The post's meta value `footnotes`, which is JSON. */
  footnotes?: string;
  /** The content of a `wp_block` item. */
  reusableBlock?(id: string): string | undefined;
}

function footnotesIn(json = '[]'): ContentContext['footnotes'] {
  try {
    return JSON.parse(json).map(({ id, content }: Record<string, unknown>) => ({ id: `${id}`, html: `${content}` }));
  } catch {
    return [];
  }
}

export function wordpressMarkdown(
  content: string,
  attachments: (id: string) => Attachment | undefined,
  attachedToPost: string[],
  { footnotes, reusableBlock }: StoredApart = {},
): Converted {
  const notes = new Set<string>();
  const context: ContentContext = {
    attachments,
    attachedToPost,
    reusableBlock,
    footnotes: footnotesIn(footnotes),
    forMembers: [],
    notes,
  };
  const typed = content.replace(/\r\n?/g, '\n');
  const laidOut = /<!--\s+wp:/.test(typed)
    ? withListings(expandBlocks(typed, context))
    : withParagraphs(withListings(typed));
  const html = expandShortcodes(laidOut, context).replaceAll('<!--nextpage-->', () => {
    notes.add('its pages were joined into one');
    return '<p>';
  });
  const citedIn = (part: string) => context.footnotes.filter(({ id }) => part.includes(`#${id}"`));
  const withFootnotes = (part: string) =>
    part +
    tag(
      'ol',
      {},
      citedIn(part)
        .map(({ id, html }) => tag('li', { id }, html))
        .join(''),
    );
  if (html.includes('data-fn=') && citedIn(html).length === 0)
    notes.add('the text of its footnotes is not in the export');
  const converted = convertWithPrivatePart(
    withFootnotes(html),
    withFootnotes(context.forMembers.join('<p>')),
    'what a plugin may have hidden from visitors',
    { rule: readMarkup, findsTex: true },
  );
  return { markdown: converted.markdown, notes: [...notes, ...converted.notes] };
}
