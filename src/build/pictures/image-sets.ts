// Chooses among a photo's files: which a page offers, which it links to, and which is shared.
import type { Photo } from '../../markup/body.ts';
import { fileFor, type ImageFile, type ImageSet } from '../../markup/pictures/srcset.ts';
import { extensionOf } from '../../post/formats.ts';
import { linkTo } from '../../site/links.ts';
import type { PhotoResult } from './jobs.ts';

/** Sites that show a shared link take these, and some no larger file. */
const SHARED = { extensions: /^(?:jpe?g|png|gif|webp)$/, bytes: 600_000, width: 1200 };

/** `files` are those that `result` lists. */
export function imageSetOf(photo: Photo, result: PhotoResult, files: ImageFile[], widths: number[]): ImageSet {
  const original = { url: linkTo(photo.address), width: result.width };
  const full = result.needsConverting ? (files.at(-1) ?? original) : original;
  const candidates = files.slice(0, result.copies.length);
  // Where the widest copy would have been no lighter, the whole picture takes its place.
  if ((candidates.at(-1)?.width ?? 0) < Math.min(full.width, Math.max(...widths))) candidates.push(full);
  return { candidates, full };
}

export function urlToShare(photo: Photo, { needsConverting, bytes }: PhotoResult, set: ImageSet): string {
  const isFit = !needsConverting && bytes <= SHARED.bytes && SHARED.extensions.test(extensionOf(photo.file));
  return isFit ? linkTo(photo.address) : fileFor(set, SHARED.width).url;
}
