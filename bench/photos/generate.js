// Writes seeded JPEGs that cost as much to decode, resize and encode as a phone's photos: generate.js FOLDER COUNT
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';

const [WIDTH, HEIGHT] = [4032, 3024];

/** The strength of the detail that each doubling of the size adds, from 8 pixels across to a sensor's grain. */
const DETAIL = [70, 40, 30, 24, 20, 17, 14, 12, 10, 8];
/** As in a landscape, colour changes over large areas, and fine detail is only light and shade. */
const COLOURED_LEVELS = 4;

const EXIF = {
  IFD0: { Make: 'Benchmark', Model: 'Phone' },
  IFD3: {
    GPSLatitudeRef: 'N',
    GPSLatitude: '51/1 28/1 40/1',
    GPSLongitudeRef: 'W',
    GPSLongitude: '0/1 0/1 5/1',
  },
};

function addNoise(pixels, strength, isColoured, seed) {
  const clamped = new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, pixels.length);
  let state = Math.imul(seed + 1, 2654435761);
  let noise = 0;
  for (let at = 0; at < clamped.length; at++) {
    if (isColoured || at % 3 === 0) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      noise = ((state >> 16) * strength + 2 ** 14) >> 15;
    }
    clamped[at] += noise;
  }
}

async function photo(index) {
  let image = sharp({ create: { width: 1, height: 1, channels: 3, background: '#7c8470' } });
  for (const [level, strength] of DETAIL.entries()) {
    const [width, height] = [WIDTH, HEIGHT].map((side) => Math.round(side / 2 ** (DETAIL.length - 1 - level)));
    const pixels = await image.resize(width, height, { fit: 'fill' }).raw().toBuffer();
    addNoise(pixels, strength, level < COLOURED_LEVELS, index * DETAIL.length + level);
    image = sharp(pixels, { raw: { width, height, channels: 3 } });
  }
  // One in four was taken with the phone upright.
  const orientation = index % 4 === 3 ? 6 : 1;
  return image.withExif(EXIF).withMetadata({ orientation }).jpeg({ quality: 92, optimiseCoding: false });
}

const [folder, count] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
const pathOf = (index) => join(folder, `${String(index).padStart(4, '0')}.jpg`);
const missing = Array.from({ length: Number(count) }, (_, index) => index).filter(
  (index) => !existsSync(pathOf(index)),
);
if (missing.length > 0) console.error(`Generating ${missing.length} photos…`);

async function work() {
  while (missing.length > 0) {
    const index = missing.shift();
    // An interrupted run must not leave half a photo to the next.
    const partial = `${pathOf(index)}.partial`;
    await (await photo(index)).toFile(partial);
    renameSync(partial, pathOf(index));
  }
}
await Promise.all(Array.from({ length: Math.min(availableParallelism(), 4) }, work));
