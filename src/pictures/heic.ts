// sharp cannot decode HEIC. heic-decode can, but gives bare pixels, which get their colour profile back here.
import { heifProperties } from './containers.ts';
import { loadSharp, open, type Pixels } from './sharp.ts';

/** Gives upright pixels with an alpha channel. */
export type HeicDecoder = (bytes: Buffer) => Promise<Pixels>;

const DISPLAY_P3 = 12;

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

/** In place, as a second copy would take tens of megabytes. */
function withoutIdleAlpha(pixels: Pixels): Pixels {
  const { data } = pixels;
  for (let at = 3; at < data.length; at += 4) if (data[at] !== 255) return pixels;
  let to = 0;
  for (let at = 0; at < data.length; at++) if (at % 4 !== 3) data[to++] = data[at] ?? 0;
  return { ...pixels, data: data.subarray(0, to), channels: 3 };
}

const [SHORT, LONG, BYTES] = [3, 4, 7];
/** Room for the header and the fields below. */
const TIFF_HEAD = 256;

/** sharp can convert pixels to a profile, but cannot be told that they are in one already. A plain TIFF can say so. */
function asTiff({ data, width, height, channels }: Pixels, profile: Buffer | undefined): Buffer {
  const fields: [tag: number, type: number, value: number, count?: number][] = [
    [256, LONG, width],
    [257, LONG, height],
    [258, SHORT, 8], // bits a sample
    [262, SHORT, 2], // RGB
    [273, LONG, TIFF_HEAD], // where the pixels start
    [277, SHORT, channels],
    [279, LONG, data.length],
  ];
  if (channels === 4) fields.push([338, SHORT, 2]); // alpha that is not premultiplied
  if (profile) fields.push([34675, BYTES, TIFF_HEAD + data.length, profile.length]);
  const head = Buffer.alloc(TIFF_HEAD);
  head.write('II*\0\x08', 'latin1');
  head.writeUInt16LE(fields.length, 8);
  for (const [index, [tag, type, value, count = 1]] of fields.entries()) {
    const at = 10 + index * 12;
    head.writeUInt16LE(tag, at);
    head.writeUInt16LE(type, at + 2);
    head.writeUInt32LE(count, at + 4);
    head.writeUInt32LE(value, at + 8);
  }
  return Buffer.concat([head, data, ...(profile ? [profile] : [])]);
}

/** The same picture in a form that sharp reads. */
export async function heicAsTiff(bytes: Buffer, decode: HeicDecoder): Promise<Buffer> {
  const profile = await profileOf(bytes);
  return asTiff(withoutIdleAlpha(await decode(bytes)), profile);
}
