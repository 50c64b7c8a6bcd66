import { readFileSync } from 'node:fs';
import { imageMeta } from 'image-meta';
import { version } from '../../../node_modules/image-meta/package.json' with { type: 'json' };
import { hashOf } from '../../base/hash.ts';
import type { Cache } from '../../blog/cache/cache.ts';
import type { Located } from '../../markup/body.ts';

/** Stands for `measure` itself: raise it with any change to what that gives. */
const RECIPE = '1';

function measure(bytes: Buffer): Located['size'] {
  try {
    const { width, height, orientation = 1 } = imageMeta(bytes);
    if (!(width >= 1 && height >= 1)) return undefined;
    // Exif orientations from 5 up are turned by a quarter.
    const [across, down] = orientation >= 5 ? [height, width] : [width, height];
    return { width: Math.round(across), height: Math.round(down) };
  } catch {
    return undefined;
  }
}

/** Kept by the image's content and the library's version: a photo is not read again for a new name or a new np. */
export function imageSize(cache: Cache, path: string, hash: string): Located['size'] {
  const table = cache.table<Pick<Located, 'size'>>('image-sizes', `image-meta ${version}`);
  const known = table.get(hash, RECIPE);
  if (known) return known.size;
  try {
    const bytes = readFileSync(path);
    const size = measure(bytes);
    // By the bytes that were read, as the file may have been replaced since it was hashed.
    table.set(hashOf(bytes), RECIPE, { size });
    return size;
  } catch {
    return undefined;
  }
}
