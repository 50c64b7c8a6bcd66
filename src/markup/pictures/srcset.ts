import { ENGLISH } from '../../i18n/english.ts';
import { escapeHtml } from '../html/characters.ts';
import { walkElements } from '../html/elements.ts';
import { CLICKABLE } from '../html/names.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, type Changes, changedTag, type Tag } from '../html/tags.ts';
import { splitUrl } from '../html/urls.ts';
import { hasOwnSources } from './images.ts';

export interface ImageFile {
  url: string;
  width: number;
}

/** What a page offers in the place of one photo. */
export interface ImageSet {
  /** From the narrowest up. */
  candidates: ImageFile[];
  full: ImageFile;
}

export const fileFor = ({ candidates, full }: ImageSet, width: number): ImageFile =>
  candidates.find((candidate) => candidate.width >= width) ?? candidates.at(-1) ?? full;

/** The `label` is for an image with no alt text, whose link would have no name. */
export function linkToFullSize(image: string, url: string, label?: string): string {
  return `<a class="full-size" href="${escapeHtml(url)}"${label ? ` aria-label="${escapeHtml(label)}"` : ''}>${image}</a>`;
}

const isClickable = (tag: Tag, open: readonly Tag[]) =>
  attributeOf(tag, 'usemap') !== undefined || open.some(({ name }) => CLICKABLE.has(name));

/** Shows each photo, known by its URL, through its copies. `column` is the most pixels that the text is wide. */
export function withImageSets(
  html: string,
  sets: Map<string, ImageSet>,
  column: number,
  label = ENGLISH.full_size,
): string {
  const output = new Splices(html);
  walkElements(html, {
    enter(tag, open) {
      if (tag.name !== 'img' || hasOwnSources(tag, open)) return;
      const [url, rest] = splitUrl(attributeOf(tag, 'src') ?? '');
      const set = sets.get(url);
      if (!set) return;
      const { candidates, full } = set;
      const shown = Math.min(Number(attributeOf(tag, 'width')) || full.width, column);
      // A feed reader that knows no srcset takes `src`, so that is a copy too.
      const changes: Changes = new Map([['src', fileFor(set, column).url + rest]]);
      if (candidates.length > 1) {
        changes.set('srcset', candidates.map(({ url, width }) => `${url} ${width}w`).join(', '));
        changes.set('sizes', attributeOf(tag, 'sizes') ?? `(max-width: ${shown}px) 100vw, ${shown}px`);
      }
      const image = changedTag(html, tag, changes);
      const isLinked = full.width > shown && !isClickable(tag, open);
      const hasAlt = Boolean(attributeOf(tag, 'alt')?.trim());
      output.replace(
        tag.start,
        tag.end,
        isLinked ? linkToFullSize(image, full.url, hasAlt ? undefined : label) : image,
      );
    },
  });
  return output.toString();
}
