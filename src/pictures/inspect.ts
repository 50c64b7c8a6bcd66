// What an image file is, told from its structure alone. No pixel is decoded, so a huge or broken file costs little.
import { imageMeta } from 'image-meta';
import { isTruncated, orientationOf } from './containers.ts';

/** Of all frames together. */
export const MOST_PIXELS = 120_000_000;

export interface ImageInfo {
  /** By content: `jpg`, `png`, `heic` and so on. Undefined if it is no image. */
  type?: string;
  /** As it is shown, so upright. */
  size?: { width: number; height: number };
  /** An SVG that has a shape but no size, and that a browser makes as wide as there is room. */
  isFluid?: boolean;
  frames?: number;
  /** Browsers do not show it, or not upright. */
  needsConverting?: boolean;
  fault?: 'truncated' | 'too large';
}

const SVG_ROOT = /<svg\b(?:"[^"]*"|'[^']*'|[^"'>])*>/;
const ABSOLUTE_LENGTH = /\s(?:width|height)\s*=\s*["']\s*[\d.]+[a-z]*\s*["']/;
const SVG_HEAD = 64 * 1024;

/** For a file whose header is cut off or damaged. */
const SIGNATURES: [type: string, signature: RegExp][] = [
  ['jpg', /^\xff\xd8\xff/],
  ['png', /^\x89PNG/],
  ['gif', /^GIF8/],
  ['webp', /^RIFF.{4}WEBP/s],
  ['tiff', /^(?:II[*+]\0|MM\0[*+])/],
  ['heic', /^.{4}ftyp(?:hei[cx]|mif1)/s],
  ['avif', /^.{4}ftypavi[fs]/s],
];

function metaOf(bytes: Buffer): ReturnType<typeof imageMeta> | undefined {
  try {
    const meta = imageMeta(bytes);
    return meta.width >= 1 && meta.height >= 1 ? meta : undefined;
  } catch {
    return undefined;
  }
}

export function inspectImage(bytes: Buffer): ImageInfo {
  const meta = metaOf(bytes);
  const svgRoot = () => SVG_ROOT.exec(bytes.toString('latin1', 0, SVG_HEAD).replace(/<!--.*?-->/gs, ''))?.[0];
  if (!meta?.type) {
    const head = bytes.toString('latin1', 0, 16);
    const type = SIGNATURES.find(([, signature]) => signature.test(head))?.[0];
    if (type) return { type, fault: 'truncated' };
    return svgRoot() && !/^\s*<(?:!doctype h|html)/i.test(head) ? { type: 'svg' } : {};
  }
  const { type, width, height, pages = 1, animated } = meta;
  if (type === 'svg')
    return { type, size: { width, height }, isFluid: !ABSOLUTE_LENGTH.test(svgRoot() ?? ' width="1"') };

  const orientation = meta.orientation ?? orientationOf(bytes, type);
  const frames = animated ? Math.max(pages, 2) : 1;
  // Chromium does not turn a WebP as its Exif says.
  const needsConverting = type === 'heic' || type === 'tiff' || (type === 'webp' && orientation > 1 && !animated);
  // Exif orientations from 5 up are turned by a quarter.
  const size = orientation >= 5 ? { width: height, height: width } : { width, height };
  const info = { type, size, frames, needsConverting };
  if (width * height * frames > MOST_PIXELS) return { ...info, fault: 'too large' };
  return isTruncated(bytes, type) ? { ...info, fault: 'truncated' } : info;
}

/** Up to both of these, an image is left as it is. */
const SMALL = { width: 640, bytes: 32_000 };

/** Whether np makes copies of it to show in its place. */
export function isPhoto({ type = '', size, frames = 1, needsConverting, fault }: ImageInfo, bytes: number): boolean {
  if (fault || !size) return false;
  if (needsConverting) return true;
  // Of an animated PNG or AVIF, sharp reads only the first frame.
  const isReadable = (frames > 1 ? /^(?:gif|webp)$/ : /^(?:jpg|png|gif|webp|avif)$/).test(type);
  return isReadable && (size.width > SMALL.width || bytes > SMALL.bytes);
}
