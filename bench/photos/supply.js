// As many photos as are asked for, no two with the same bytes or pixels.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CACHE } from '../peers.js';

/** Raise the number with any change to what generate.js gives. */
const GENERATED = join(CACHE, 'photos-1');

const QUANTIZATION_TABLE = 0xdb;

function jpegsIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => /\.jpe?g$/i.test(name));
  if (names.length === 0) throw new Error(`There is no JPEG in ${folder}`);
  return names.sort().map((name) => join(folder, name));
}

/** In a process of its own: the larger this one, the longer it takes to start another. */
function generated(count) {
  const script = fileURLToPath(new URL('generate.js', import.meta.url));
  execFileSync(process.execPath, [script, GENERATED, String(count)], { stdio: 'inherit' });
  return jpegsIn(GENERATED).slice(0, count);
}

/** Each bit of `number` moves one step of the first quantization table by one, which changes the pixels a little. */
function variantOf(jpeg, number) {
  let segment = 2;
  while (jpeg[segment + 1] !== QUANTIZATION_TABLE) segment += 2 + jpeg.readUInt16BE(segment + 2);
  const afterFirstStep = segment + 6;
  for (let bit = 0; number >> bit > 0; bit++) {
    if ((number >> bit) & 1) jpeg[afterFirstStep + bit] += jpeg[afterFirstStep + bit] < 255 ? 1 : -1;
  }
  return jpeg;
}

/** Gives the bytes of a photo by its number: first the JPEGs in `folder` or `count` generated ones, then variants. */
export function photoSupply(folder, count) {
  const files = folder ? jpegsIn(folder) : generated(count);
  return (index) => variantOf(readFileSync(files[index % files.length]), Math.floor(index / files.length));
}
