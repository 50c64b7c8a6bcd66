// sharp cannot decode HEIC. heic-decode can, but gives bare pixels, which get their colour profile back here.
import { crc32, deflateSync } from 'node:zlib';
import type { Sharp } from 'sharp';
import { heifProperties } from './containers.ts';
import { loadSharp, open, openPixels, type Pixels } from './sharp.ts';

/** Gives upright pixels with an alpha channel. */
export type HeicDecoder = (bytes: Buffer) => Promise<Pixels>;

const DISPLAY_P3 = 12;
const PNG_HEADER_SIZE = 33;

async function profileOf(bytes: Buffer): Promise<Buffer | undefined> {
  const colours = heifProperties(bytes, 'colr');
  // A gain map or a depth map may have a grey profile of its own.
  const embedded = colours.find((box) => /^(?:prof|rICC).{16}RGB /s.test(box.toString('latin1', 0, 24)));
  if (embedded) return embedded.subarray(4);
  const named = colours.find((box) => box.toString('latin1', 0, 4) === 'nclx');
  if (named?.[5] !== DISPLAY_P3) return undefined;
  const pixel = loadSharp()({ create: { width: 1, height: 1, channels: 3, background: 'white' } });
  return (await open(await pixel.withIccProfile('p3').png().toBuffer()).metadata()).icc;
}

/** sharp can convert pixels to a profile, but cannot be told that they are in one already. A PNG can say so. */
function withProfile(png: Buffer, profile: Buffer): Buffer {
  const named = Buffer.concat([Buffer.from('iCCPicc\0\0', 'latin1'), deflateSync(profile)]);
  const [length, checksum] = [Buffer.alloc(4), Buffer.alloc(4)];
  length.writeUInt32BE(named.length - 4);
  checksum.writeUInt32BE(crc32(named));
  return Buffer.concat([png.subarray(0, PNG_HEADER_SIZE), length, named, checksum, png.subarray(PNG_HEADER_SIZE)]);
}

function isOpaque({ data }: Pixels): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return false;
  return true;
}

/** Gives a function that opens the decoded image, as often as it is needed. */
export async function heicOpener(bytes: Buffer, decode: HeicDecoder): Promise<() => Sharp> {
  const [pixels, profile] = [await decode(bytes), await profileOf(bytes)];
  const image = isOpaque(pixels) ? openPixels(pixels).removeAlpha() : openPixels(pixels);
  const plain = await image.png({ compressionLevel: 0 }).toBuffer();
  return openerOf(profile ? withProfile(plain, profile) : plain);
}

/** Apart from its caller, so that it keeps nothing else in memory. */
const openerOf = (png: Buffer) => () => open(png);
