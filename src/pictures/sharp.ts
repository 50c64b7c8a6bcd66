import { createRequire } from 'node:module';
import type { default as Library, Sharp, SharpOptions } from 'sharp';
import { once } from '../base/once.ts';
import { MOST_PIXELS } from './inspect.ts';

/** It has a native part, so it stays outside the bundle and is loaded by Node itself. */
export const loadSharp = once(() => {
  const library = createRequire(import.meta.url)('sharp') as typeof Library;
  // Each image is read once, and several are worked on at a time.
  library.cache(false);
  library.concurrency(1);
  return library;
});

/** Phones write JPEGs that make the decoder warn and are whole all the same, so only an error stops it. */
export function open(bytes: Buffer, options: SharpOptions = {}): Sharp {
  return loadSharp()(bytes, { failOn: 'error', limitInputPixels: MOST_PIXELS, autoOrient: true, ...options });
}

/** Eight bits a channel. */
export interface Pixels {
  data: Buffer;
  width: number;
  height: number;
  channels: 1 | 2 | 3 | 4;
}

export const openPixels = ({ data, ...raw }: Pixels): Sharp => open(data, { raw });

/** In sRGB. Asking for the profile makes sharp convert images of 16 bits too, which it works on in Display P3. */
export async function pixelsOf(image: Sharp): Promise<Pixels> {
  const { data, info } = await image
    .withIccProfile('srgb', { attach: false })
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, channels: info.channels };
}
