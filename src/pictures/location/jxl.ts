/** JPEG XL and JPEG 2000, which keep each block of metadata in a box at the top level. */
import { bodyOf, boxesIn, readerOf } from './boxes.ts';
import { cleared, hasAt, textAt } from './bytes.ts';
import type { Repacker } from './compression.ts';
import { clearEmbedded } from './embedded.ts';
import { clearExif, clearOffsetExif, isTiff } from './exif.ts';
import { clearXmp } from './xmp.ts';

function clearBody(type: string, body: Buffer): void {
  if (type === 'Exif') clearOffsetExif(body);
  else if (type === 'xml ') clearXmp(body);
  else if (type === 'uuid' && (hasAt(body, 0, 'JpgTiffExif->JP2') || isTiff(body.subarray(16)))) {
    clearExif(body.subarray(16));
  }
}

function brotliBox(type: string, packed: Buffer): Buffer {
  const head = Buffer.from(`sizebrob${type}`, 'latin1');
  head.writeUInt32BE(head.length + packed.length);
  return Buffer.concat([head, packed]);
}

/** May overwrite its argument. Only JPEG XL compresses boxes, and it has no offsets that a new length would break. */
export function boxesWithoutLocation(bytes: Buffer, repacker: Repacker): Buffer {
  const parts: Buffer[] = [];
  let keptFrom = 0;
  for (const box of boxesIn(readerOf(bytes), 0, bytes.length)) {
    const body = bodyOf(bytes, box);
    clearBody(box.type, body);
    const type = textAt(body, 0, 4);
    if (box.type !== 'brob' || (type !== 'Exif' && type !== 'xml ')) continue;
    const clear = (plain: Buffer) => {
      clearBody(type, plain);
      clearEmbedded(plain);
    };
    const before = body.subarray(4);
    const after = repacker.repack(before, 'brotli', (plain) => cleared(plain, clear));
    if (after === before) continue;
    parts.push(bytes.subarray(keptFrom, box.start));
    if (after) parts.push(brotliBox(type, after));
    keptFrom = box.end;
  }
  return Buffer.concat([...parts, bytes.subarray(keptFrom)]);
}
