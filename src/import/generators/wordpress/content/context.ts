// What blocks and shortcodes may look up while one post is converted.
import { isImageFile, isPlayable } from '../../../html/clean/media.ts';
import { captioned, embed, image } from '../../../html/pieces.ts';

export interface Attachment {
  url: string;
  alt?: string;
  caption?: string;
}

export interface ContentContext {
  attachments(id: string): Attachment | undefined;
  attachedToPost: string[];
  reusableBlock?(id: string): string | undefined;
  footnotes: { id: string; html: string }[];
  /** The HTML that a plugin showed only to some. */
  forMembers: string[];
  notes: Set<string>;
}

export function leftOut(what: string, { notes }: ContentContext): string {
  notes.add(`${what} was left out`);
  return '';
}

/** The attachments with these ids, one below the other. With no ids, those of the post that are of this kind. */
export function gallery(ids: string[], kind: 'images' | 'players', context: ContentContext, excluded: string[] = []) {
  const fits = (url = '') => (kind === 'images' ? isImageFile(url) : isPlayable(url));
  const own = context.attachedToPost.filter((id) => !excluded.includes(id) && fits(context.attachments(id)?.url));
  const chosen = ids.length > 0 ? ids : own;
  if (chosen.length === 0) return leftOut('a gallery whose files are not in the export', context);
  const figures = chosen.map((id) => {
    const { url, alt, caption } = context.attachments(id) ?? {};
    if (!url) return leftOut(`attachment ${id}, which is not in the export,`, context);
    return captioned(isImageFile(url) ? image({ src: url, alt }) : embed(url), caption);
  });
  return figures.join('');
}
