// A post's content as WordPress stores it: blocks or classic text, both with shortcodes.
import { type Converted, convertHtml } from '../../html/markdown.ts';
import { tag } from '../../html/tree.ts';
import { expandBlocks } from './content-blocks.ts';
import type { Attachment, ContentContext } from './content-context.ts';
import { readMarkup } from './content-markup.ts';
import { withParagraphs } from './content-paragraphs.ts';
import { expandShortcodes, withListings } from './content-shortcodes.ts';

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
  const context = { attachments, attachedToPost, reusableBlock, footnotes: footnotesIn(footnotes), notes };
  const typed = content.replace(/\r\n?/g, '\n');
  const laidOut = /<!--\s+wp:/.test(typed)
    ? withListings(expandBlocks(typed, context))
    : withParagraphs(withListings(typed));
  const html = expandShortcodes(laidOut, context).replaceAll('<!--nextpage-->', () => {
    notes.add('its pages were joined into one');
    return '<p>';
  });
  const cited = context.footnotes.filter(({ id }) => html.includes(`#${id}`));
  if (html.includes('data-fn=') && cited.length === 0) notes.add('the text of its footnotes is not in the export');
  const items = cited.map(({ id, html }) => tag('li', { id }, html));
  const converted = convertHtml(html + tag('ol', {}, items.join('')), { rule: readMarkup, findsTex: true });
  return { markdown: converted.markdown, notes: [...notes, ...converted.notes] };
}
