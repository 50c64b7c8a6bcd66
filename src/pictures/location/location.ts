/** Takes the position out of an image without encoding it again, and tells whether a video has one. */
import { hasAt, numberAt, textAt } from './bytes.ts';
import { Repacker } from './compression.ts';
import { clearEmbedded } from './embedded.ts';
import { clearTiff, isTiff } from './exif.ts';
import { clearHeif } from './heif.ts';
import { boxesWithoutLocation } from './jxl.ts';
import { clearEmbeddedPngs, PNG, pngWithoutLocation } from './png.ts';
import { isGzippedSvg, isSvg, svgWithoutLocation } from './svg.ts';
import { MATROSKA } from './video.ts';
import { clearGif, clearWebp } from './webp-gif.ts';

export { videoHasLocation } from './video.ts';

interface Format {
  matches(bytes: Buffer): boolean;
  withoutLocation(bytes: Buffer, repacker: Repacker): Buffer;
}

const startsWith =
  (...signatures: string[]) =>
  (bytes: Buffer) =>
    signatures.some((signature) => hasAt(bytes, 0, signature));

const isRiff = (bytes: Buffer, form: string) => hasAt(bytes, 0, 'RIFF') && hasAt(bytes, 8, form);

/** The count of images, a reserved byte and the planes tell an icon from other files that start with zeros. */
const isIcon = (bytes: Buffer) => hasAt(bytes, 0, '\0\0\x01\0') && bytes[4] !== 0 && bytes[5] === 0 && bytes[11] === 0;

function isHeif(bytes: Buffer): boolean {
  if (!hasAt(bytes, 4, 'ftyp')) return false;
  const brands = textAt(bytes, 8, Math.min(numberAt(bytes, 0, 4) - 8, 256)).match(/.{4}/gs) ?? [];
  return brands.some((brand) => /^(?:mif\d|msf1|hei[cxms]|hev[cx]|avi[fs]|crx )$/.test(brand));
}

/** Clears a copy by the format's own structure, and then whatever else lies in it. */
const inPlace =
  (clear?: (bytes: Buffer, repacker: Repacker) => void): Format['withoutLocation'] =>
  (bytes, repacker) => {
    const copy = Buffer.from(bytes);
    clear?.(copy, repacker);
    clearEmbeddedPngs(copy, repacker);
    clearEmbedded(copy);
    return copy;
  };

const clearedCopy = inPlace();

const FORMATS: Format[] = [
  { matches: startsWith('\xff\xd8\xff', '8BPS\0', 'FUJIFILMCCD-RAW'), withoutLocation: clearedCopy },
  { matches: isIcon, withoutLocation: clearedCopy },
  { matches: isTiff, withoutLocation: inPlace(clearTiff) },
  { matches: isHeif, withoutLocation: inPlace(clearHeif) },
  { matches: (bytes) => isRiff(bytes, 'WEBP'), withoutLocation: inPlace(clearWebp) },
  { matches: startsWith('GIF87a', 'GIF89a'), withoutLocation: inPlace(clearGif) },
  {
    matches: startsWith(PNG),
    withoutLocation(bytes, repacker) {
      const [png, end] = pngWithoutLocation(bytes, repacker, true);
      return end === bytes.length ? png : Buffer.concat([png, clearedCopy(bytes.subarray(end), repacker)]);
    },
  },
  {
    matches: startsWith('\0\0\0\x0cJXL ', '\0\0\0\x0cjP  '),
    withoutLocation: (bytes, repacker) => clearedCopy(boxesWithoutLocation(Buffer.from(bytes), repacker), repacker),
  },
  {
    matches: isSvg,
    withoutLocation: (bytes, repacker) => svgWithoutLocation(bytes, (image) => imageWithoutLocation(image, repacker)),
  },
];

function imageWithoutLocation(bytes: Buffer, repacker: Repacker): Buffer {
  const edited = FORMATS.find(({ matches }) => matches(bytes))?.withoutLocation(bytes, repacker) ?? bytes;
  return edited.equals(bytes) ? bytes : edited;
}

function fileWithoutLocation(bytes: Buffer): Buffer {
  const repacker = new Repacker(bytes.length);
  const edit = (image: Buffer) => imageWithoutLocation(image, repacker);
  return isGzippedSvg(bytes) ? (repacker.repack(bytes, 'gzip', edit) ?? bytes) : edit(bytes);
}

const MAX_PASSES = 4;

/** The same object if there is no position, or if the bytes are no image. The argument is never changed. */
export function withoutLocation(bytes: Buffer): Buffer {
  let result = bytes;
  // The blocks of a damaged file can overlap, so that clearing one changes how another reads.
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const next = fileWithoutLocation(result);
    if (next === result) break;
    result = next;
  }
  return result;
}

/** From a file's first 4096 bytes. An image is a file of a format that can hold a position. M4A counts as video. */
export function mediaKindOf(head: Buffer): 'image' | 'video' | undefined {
  if (FORMATS.some(({ matches }) => matches(head)) || isGzippedSvg(head)) return 'image';
  // Old QuickTime files have no `ftyp`. The first byte of the size tells them from text that has such a word there.
  const firstBox = textAt(head, 4, 4);
  const isMovie = firstBox === 'mdat' || (head[0] === 0 && ['ftyp', 'moov', 'wide', 'free', 'skip'].includes(firstBox));
  return isMovie || hasAt(head, 0, MATROSKA) ? 'video' : undefined;
}
