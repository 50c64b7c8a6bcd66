import { type Box, findBox, type Read } from './boxes.ts';
import { cleared, find, hasAt, numberAt, textAt } from './bytes.ts';
import { clearEmbedded } from './embedded.ts';
import { clearCanonGps, leavesOf, namesLocation } from './quicktime.ts';

export const MATROSKA = '\x1a\x45\xdf\xa3';
/** The most that is read of one box. */
const MAX_READ = 2 ** 20;

const headOf = (read: Read, { bodyAt, end }: Box, length = MAX_READ) => read(bodyAt, Math.min(end - bodyAt, length));

/** In XMP, in a thumbnail's Exif, or in Sony's XML. */
function holdsPosition(bytes: Buffer): boolean {
  return find(bytes, 'name="Latitude"') !== -1 || cleared(bytes, clearEmbedded) !== bytes;
}

/** A GoPro has its telemetry track even with GPS turned off, so the first samples decide. */
function hasGoProFix(read: Read, table: Box): boolean {
  const offsets = findBox(read, table.bodyAt, table.end, 'stco') ?? findBox(read, table.bodyAt, table.end, 'co64');
  if (!offsets) return false;
  const first = numberAt(headOf(read, offsets, 16), 8, offsets.type === 'stco' ? 4 : 8);
  return /GPS[59]/.test(read(first, 2 ** 15).toString('latin1'));
}

function hasGpsTrack(read: Read, descriptions: Box, table: Box): boolean {
  const description = headOf(read, descriptions, 4096);
  const format = textAt(description, 12, 4);
  if (format === 'gpmd') return hasGoProFix(read, table);
  return format === 'camm' || (format === 'mebx' && find(description, 'quicktime.location.ISO6709') !== -1);
}

function movieHasLocation(read: Read, size: number): boolean {
  const file = { type: '', start: 0, bodyAt: 0, end: size };
  const tables = new Set<Box>();
  for (const leaf of leavesOf(read, file)) {
    if (leaf.isPosition) return true;
    if (leaf.type === 'stsd' && !tables.has(leaf.parent)) {
      tables.add(leaf.parent);
      if (hasGpsTrack(read, leaf, leaf.parent)) return true;
    }
    const isMetadata = leaf.type === 'uuid' || ['udta', 'meta'].includes(leaf.parent.type);
    if (!isMetadata) continue;
    const body = headOf(read, leaf);
    if (holdsPosition(body) || (leaf.type === 'uuid' && cleared(body, clearCanonGps) !== body)) return true;
  }
  return false;
}

/** The segment, its tags, one tag, and one pair of a name and a value. */
const MATROSKA_CONTAINERS = [0x18538067, 0x1254c367, 0x7373, 0x67c8];
const TAG_NAME = 0x45a3;
const TAG_STRING = 0x4487;

/** Entering an element is just not skipping it, so there is no tree to keep. */
function matroskaHasLocation(read: Read, size: number): boolean {
  const widthOf = (firstByte = 0) => Math.clz32(firstByte) - 23;
  let name = '';
  for (let at = 0; at < size; ) {
    const head = Buffer.from(read(at, 12));
    const idWidth = widthOf(head[0]);
    const sizeWidth = widthOf(head[idWidth]);
    if (idWidth > 4 || sizeWidth > 8) return false;
    const id = numberAt(head, 0, idWidth);
    head[idWidth] = (head[idWidth] ?? 0) & (0xff >> sizeWidth);
    const length = numberAt(head, idWidth, sizeWidth);
    const isUnknown = length === 2 ** (7 * sizeWidth) - 1;
    at += idWidth + sizeWidth;
    if (isUnknown || MATROSKA_CONTAINERS.includes(id)) continue;
    const text = id === TAG_NAME || id === TAG_STRING ? read(at, Math.min(length, 256)).toString('latin1') : '';
    if (id === TAG_NAME) name = text;
    // The same names serve for a town that the author typed.
    else if (id === TAG_STRING && namesLocation(name) && /\d[.,°]\d|[+-]\d+[+-]\d/.test(text)) return true;
    at += length;
  }
  return false;
}

/** Reads the index and the tags, and skips the frames. It never asks for bytes past `size`. */
export function videoHasLocation(read: Read, size: number): boolean {
  const within: Read = (offset, length) =>
    offset < size && length > 0 ? read(offset, Math.min(length, size - offset)) : Buffer.alloc(0);
  return hasAt(within(0, 4), 0, MATROSKA) ? matroskaHasLocation(within, size) : movieHasLocation(within, size);
}
