import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { PROJECT } from './blog.js';

export const fixture = (name) => readFileSync(join(PROJECT, 'test/fixtures/pictures', name));

function noise(seed, width, height) {
  const data = Buffer.alloc(width * height * 3);
  for (let at = 0, state = seed * 7919 + 1; at < data.length; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    data[at] = state >>> 24;
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

/** Blurred shapes under a grain, as a camera gives. The result is ready to be encoded. */
export async function photo({ width = 900, height = 600, seed = 1 } = {}) {
  const shapes = noise(seed, Math.ceil(width / 40), Math.ceil(height / 40)).resize(width, height, { fit: 'fill' });
  const data = await shapes.raw().toBuffer();
  const grain = await noise(seed + 1, width, height)
    .raw()
    .toBuffer();
  for (let at = 0; at < data.length; at++) data[at] = data[at] * 0.85 + grain[at] * 0.15;
  return sharp(data, { raw: { width, height, channels: 3 } });
}

export const jpeg = async (options) => (await photo(options)).jpeg({ quality: 92 }).toBuffer();

export const POSITION = {
  IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '48/1 8/1 15/1', GPSLongitudeRef: 'E', GPSLongitude: '11/1 34/1 31/1' },
};

/** Rows of small dark marks on white, as of text. */
export function screenshot(width, height) {
  const data = Buffer.alloc(width * height * 3, 255);
  for (let at = 0, state = 1; at < width * height; at++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    const isInLine = Math.floor(at / width) % 40 < 10 && at % width < width / 2;
    if (isInLine && state >>> 30 === 0) data.set([200, 0, 40], at * 3);
  }
  return sharp(data, { raw: { width, height, channels: 3 } });
}

export const plain = (width, height, background = 'teal') =>
  sharp({ create: { width, height, channels: 3, background } });

/** The colour at a place given in shares of the width and the height, as stored, with no profile applied. */
export async function colourAt(bytes, across, down) {
  const { data, info } = await sharp(bytes, { ignoreIcc: true }).raw().toBuffer({ resolveWithObject: true });
  const at = (Math.floor(info.height * down) * info.width + Math.floor(info.width * across)) * info.channels;
  return [...data.subarray(at, at + info.channels)];
}

/** The addresses of the pictures that np has made. */
export function picturesOf(blog) {
  const folder = 'includes/np/pictures';
  const names = blog.hasPage(folder) ? readdirSync(blog.path(`published/docroot/${folder}`)) : [];
  return names.sort().map((name) => `${folder}/${name}`);
}
