// What a post learns of an image's file when it is converted. It is cheap: nothing is decoded.
import { readFileSync } from 'node:fs';
import type { Blog } from '../../blog/blog.ts';
import { hashOfBytes } from '../../blog/cache/file-hashes.ts';
import { spelledOnDisk } from '../../blog/walk.ts';
import type { Located, Photo } from '../../markup/body.ts';
import { inspectImage, isPhoto, MOST_PIXELS } from '../../pictures/inspect.ts';
import { extensionOf } from '../../post/formats.ts';
import { type ImageRecord, imageTable } from '../pictures/tables.ts';

/** Stands for `inspectImage` itself: raise it with any change to what that gives. */
const RECIPE = '1';

const TYPES = new Map([
  ...['jpg', 'png', 'gif', 'webp', 'avif', 'heic', 'tiff', 'svg'].map((type) => [type, type] as const),
  ...Object.entries({ jpeg: 'jpg', jfif: 'jpg', apng: 'png', heif: 'heic', tif: 'tiff' }),
]);

function recordOf({ root, cache }: Blog, { file, hash }: Photo): ImageRecord | undefined {
  const known = imageTable(cache).get(hash, RECIPE);
  if (known) return known;
  try {
    const bytes = readFileSync(spelledOnDisk(`${root}/${file}`));
    const record = { ...inspectImage(bytes), bytes: bytes.length };
    // By the bytes that were read, as the file may have been replaced since it was hashed.
    imageTable(cache).set(hashOfBytes(bytes), RECIPE, record);
    return record;
  } catch {
    return undefined;
  }
}

function faultOf(file: string, { type, size, frames = 1, fault, needsConverting }: ImageRecord): Located['fault'] {
  if (fault === 'truncated') return { cause: `the image ${file} is cut short or damaged`, fix: 'Copy it in again' };
  if (fault === 'too large') {
    const pixels = `${size?.width}×${size?.height} pixels${frames > 1 ? ` in each of ${frames} frames` : ''}`;
    const cause = `the image ${file} has ${pixels}, past the limit of ${MOST_PIXELS / 1e6} megapixels, so it is shown as it is`;
    return { cause, fix: 'Scale it down', isShown: !needsConverting };
  }
  const named = TYPES.get(extensionOf(file));
  if (!named || named === type) return undefined;
  if (!type) return { cause: `${file} is not an image`, fix: 'Copy the real one in again' };
  // A browser tells one raster image from another by its content, but an SVG by its name.
  const isShown = type !== 'svg' && named !== 'svg';
  return { cause: `the image ${file} is really of the type ${type}`, fix: `Make its name end in .${type}`, isShown };
}

export function locatedImage(blog: Blog, image: Photo): Located {
  const { address, file } = image;
  const record = recordOf(blog, image);
  if (!record) return { address };
  const { size, isFluid, bytes } = record;
  return { address, size, isFluid, photo: isPhoto(record, bytes) ? image : undefined, fault: faultOf(file, record) };
}
