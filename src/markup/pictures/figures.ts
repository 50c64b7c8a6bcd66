import { escapeHtml } from '../html/characters.ts';
import { walkElements } from '../html/elements.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, changedTag, type Tag } from '../html/tags.ts';

const SHOWN = new Set(['img', 'video', 'audio']);
const WRAPPERS = new Set(['a', 'span', 'picture', 'source']);

/** A paragraph that holds nothing but an image or a player with a title becomes a figure with that caption. */
export function withFigures(html: string): string {
  if (!/\stitle\s*=/i.test(html)) return html;
  const output = new Splices(html);
  /** The open paragraph, for as long as it may turn out to be one. */
  let paragraph: Tag | undefined;
  let shown: Tag | undefined;
  const isInPlayer = (open: readonly Tag[]) => shown !== undefined && open.includes(shown);

  walkElements(html, {
    enter(tag, open) {
      if (tag.name === 'p') [paragraph, shown] = [open.at(-1)?.name === 'figure' ? undefined : tag, undefined];
      else if (!paragraph || isInPlayer(open) || WRAPPERS.has(tag.name)) return;
      else if (SHOWN.has(tag.name) && !shown) shown = tag;
      else paragraph = undefined;
    },
    text(start, end, open) {
      if (paragraph && !isInPlayer(open) && html.slice(start, end).trim()) paragraph = undefined;
    },
    leave(tag, start, end) {
      if (tag !== paragraph) return;
      paragraph = undefined;
      const caption = shown && attributeOf(shown, 'title')?.trim();
      if (!shown || !caption) return;
      output.replace(tag.start, tag.start + '<p'.length, '<figure');
      output.replace(shown.start, shown.end, changedTag(html, shown, new Map([['title', null]])));
      output.replace(start, end, `<figcaption>${escapeHtml(caption)}</figcaption></figure>`);
    },
  });
  return output.toString();
}
