/** HEIC and AVIF, whose metadata are items: one table gives their types, and another where their bytes lie. */
import { bodyOf, boxesIn, findBox, readerOf } from './boxes.ts';
import { type Clear, cleared, clearJoined, numberAt, textAt } from './bytes.ts';
import type { Compression, Repacker } from './compression.ts';
import { clearOffsetExif } from './exif.ts';
import { clearXmp } from './xmp.ts';

/** Writers disagree on whether `deflate` has zlib's header. */
const ENCODINGS = new Map<string, Compression[]>([
  ['deflate', ['zlib', 'deflate']],
  ['compress_zlib', ['zlib']],
  ['gzip', ['gzip']],
  ['br', ['brotli']],
]);

/** Readers stop at the end of the stream, so zeros may follow it. A stream that no longer fits is given up. */
function clearPackedXmp(item: Buffer, compressions: Compression[], repacker: Repacker): void {
  let packed: Buffer | undefined;
  for (const compression of compressions) {
    packed ??= repacker.repack(item, compression, (plain) => cleared(plain, clearXmp));
  }
  if (packed === item) return;
  item.fill(0);
  if (packed && packed.length <= item.length) packed.copy(item);
}

function metadataItems(iinf: Buffer, repacker: Repacker): Map<number, Clear> {
  const items = new Map<number, Clear>();
  for (const box of boxesIn(readerOf(iinf), iinf[0] === 0 ? 6 : 8, iinf.length)) {
    const infe = bodyOf(iinf, box);
    const version = infe[0] ?? 0;
    const idSize = version > 2 ? 4 : 2;
    const id = numberAt(infe, 4, idSize);
    const type = version < 2 ? 'mime' : textAt(infe, 6 + idSize, 4);
    const [, contentType = '', encoding = ''] = textAt(infe, (version < 2 ? 6 : 10) + idSize, 1024).split('\0');
    const compressions = ENCODINGS.get(encoding);
    if (type === 'Exif') items.set(id, clearOffsetExif);
    else if (type === 'mime' && /xml|xmp/.test(contentType)) {
      items.set(id, compressions ? (item) => clearPackedXmp(item, compressions, repacker) : clearXmp);
    }
  }
  return items;
}

function* itemExtents(iloc: Buffer, file: Buffer, idat: Buffer): Generator<[id: number, extents: Buffer[]]> {
  let at = 0;
  const next = (width: number) => {
    at += width;
    return numberAt(iloc, at - width, width);
  };
  const version = next(4) >>> 24;
  const sizes = next(2);
  const [offsetSize, lengthSize, baseSize] = [sizes >> 12, (sizes >> 8) & 15, (sizes >> 4) & 15];
  const indexSize = version > 0 ? sizes & 15 : 0;
  const idSize = version < 2 ? 2 : 4;
  for (let items = next(idSize); items > 0 && at < iloc.length; items--) {
    const id = next(idSize);
    const source = [file, idat][version > 0 ? next(2) & 15 : 0];
    const isInThisFile = next(2) === 0;
    const base = next(baseSize);
    const count = Math.min(next(2), offsetSize + lengthSize === 0 ? 1 : iloc.length - at);
    const extents: Buffer[] = [];
    for (let i = 0; i < count; i++) {
      next(indexSize);
      const start = base + next(offsetSize);
      const length = next(lengthSize);
      // By the standard a length of zero is the whole file, but it is what exiftool leaves of a deleted item.
      if (source && isInThisFile) extents.push(source.subarray(start, start + length));
    }
    yield [id, extents];
  }
}

export function clearHeif(bytes: Buffer, repacker: Repacker): void {
  const read = readerOf(bytes);
  const meta = findBox(read, 0, bytes.length, 'meta');
  if (!meta) return;
  const table = (type: string) => {
    const box = findBox(read, meta.bodyAt + 4, meta.end, type);
    return box ? bodyOf(bytes, box) : Buffer.alloc(0);
  };
  const items = metadataItems(table('iinf'), repacker);
  // Only extents that overlap can add up to more than this.
  let allowance = 4 * bytes.length;
  for (const [id, extents] of itemExtents(table('iloc'), bytes, table('idat'))) {
    const clear = items.get(id);
    const size = extents.reduce((sum, extent) => sum + extent.length, 0);
    if (!clear || size > allowance) continue;
    allowance -= size;
    clearJoined(extents, clear);
  }
}
