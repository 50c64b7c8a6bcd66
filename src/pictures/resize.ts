// Makes the copies that a page shows in the place of a photo or a screenshot.
import type { Sharp, WebpOptions } from 'sharp';
import { type HeicDecoder, heicAsTiff } from './heic.ts';
import type { ImageInfo } from './inspect.ts';
import { open, openPixels, type Pixels, pixelsOf } from './sharp.ts';

export interface ResizeSettings {
  /** From the narrowest up. */
  widths: number[];
  quality: number;
  resize: boolean;
}

export interface Copy {
  width: number;
  extension: 'webp' | 'jpg' | 'png';
  bytes: Buffer;
}

export interface Resized {
  /** From the narrowest up. Each is smaller in bytes than the next, and than an original that browsers show. */
  copies: Copy[];
  /** The whole picture, where browsers do not show the original and no copy is as wide. */
  full?: Copy;
}

const LONGEST_WEBP_SIDE = 16_383;
const FULL_QUALITY = 88;
/** A screenshot whose sharp copy has more bytes a pixel than this may be mostly a photo, whatever its margins. */
const DENSE = 0.2;
/** It is one if a good lossy copy is this many times lighter. */
const WORTH_LOSS = 3;

const LOSSLESS = { lossless: true, effort: 2, quality: 30 };
/** Moves no value by more than 4 of 255, which takes out much of what resampling has added. */
const NEAR_LOSSLESS = { nearLossless: true, effort: 2, quality: 40 };

/** Screenshots and drawings are mostly runs of one colour, which a camera's noise never gives. */
function isFlat({ data, channels }: Pixels): boolean {
  let [same, all] = [0, 0];
  for (let at = channels; at + 2 < data.length; at += channels * 7, all++) {
    const last = at - channels;
    if (data[at] === data[last] && data[at + 1] === data[last + 1] && data[at + 2] === data[last + 2]) same++;
  }
  return same > all / 2;
}

/** Text and lines stay sharp. Those that have been through a lossy format only get a better quality than photos. */
async function encodeFlat(image: () => Sharp, quality: number, sharply: WebpOptions | undefined): Promise<Buffer> {
  const sharp = sharply && (await image().webp(sharply).toBuffer({ resolveWithObject: true }));
  if (sharp && sharp.data.length <= sharp.info.width * sharp.info.height * DENSE) return sharp.data;
  const lossy = await image()
    .webp({ quality: Math.round(quality + (100 - quality) * 0.6), smartSubsample: true })
    .toBuffer();
  return sharp && sharp.data.length < lossy.length * WORTH_LOSS ? sharp.data : lossy;
}

function onlyLighter(copies: Copy[], than: number): Copy[] {
  return copies.filter(({ bytes }, index) => {
    return bytes.length < than && copies.slice(index + 1).every((wider) => bytes.length < wider.bytes.length);
  });
}

/** One copy, as each takes seconds. */
async function resizeAnimation(bytes: Buffer, own: number, { widths, quality }: ResizeSettings): Promise<Resized> {
  const width = Math.min(own, Math.max(...widths));
  const lossless = width === own && isFlat(await pixelsOf(open(bytes)));
  const copy = await open(bytes, { animated: true })
    .resize({ width })
    .webp({ quality, lossless, effort: 2 })
    .toBuffer();
  return { copies: onlyLighter([{ width, extension: 'webp', bytes: copy }], bytes.length) };
}

/** Throws if the image cannot be decoded. */
export async function resizeImage(
  bytes: Buffer,
  { type, size, frames = 1, needsConverting }: ImageInfo,
  settings: ResizeSettings,
  decodeHeic: HeicDecoder,
): Promise<Resized> {
  const { width: own = 1, height = 1 } = size ?? {};
  if (frames > 1 && !needsConverting) return resizeAnimation(bytes, own, settings);
  const readable = type === 'heic' ? await heicAsTiff(bytes, decodeHeic) : bytes;
  const original = () => open(readable);
  const fits = (width: number) => Math.max(width, (width * height) / own) <= LONGEST_WEBP_SIDE;
  const wanted = settings.resize ? settings.widths.map((width) => Math.min(width, own)) : [];
  const widths = [...new Set(wanted)].filter(fits);

  // The original is decoded once, straight to the widest copy.
  const widest = widths.at(-1) ?? Math.min(own, 720);
  const pixels = await pixelsOf(original().resize({ width: widest }));
  const flat = isFlat(pixels);
  const isLossy = type === 'jpg' || type === 'heic' || type === 'avif';
  const { quality } = settings;

  const copies: Copy[] = [];
  for (const width of widths) {
    const image = () => openPixels(pixels).resize({ width });
    const sharply = isLossy ? undefined : width === own ? LOSSLESS : NEAR_LOSSLESS;
    const encoded = flat ? encodeFlat(image, quality, sharply) : image().webp({ quality }).toBuffer();
    copies.push({ width, extension: 'webp', bytes: await encoded });
  }
  // Resampling adds shades to a screenshot, so that it may be lightest at its own size, at about half the original.
  const hasGainedLittle = (copies.at(-1)?.bytes.length ?? 0) > bytes.length / 2;
  if (flat && !isLossy && hasGainedLittle && own > widest && own <= widest * 2 && fits(own)) {
    copies.push({
      width: own,
      extension: 'webp',
      bytes: await openPixels(await pixelsOf(original()))
        .webp(LOSSLESS)
        .toBuffer(),
    });
  }
  if (!needsConverting) return { copies: onlyLighter(copies, bytes.length) };
  if (copies.at(-1)?.width === own) return { copies: onlyLighter(copies, Infinity) };

  const whole = original().withIccProfile('srgb', { attach: false });
  const extension = (flat && type !== 'heic') || pixels.channels === 4 ? 'png' : 'jpg';
  // To optimise a JPEG's coding, the encoder would hold all of it in memory.
  const full = await (extension === 'png'
    ? whole.png()
    : whole.jpeg({ quality: FULL_QUALITY, optimiseCoding: false })
  ).toBuffer();
  return { copies: onlyLighter(copies, full.length), full: { width: own, extension, bytes: full } };
}
