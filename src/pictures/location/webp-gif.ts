import { clearJoined, find, hasAt, numberAt, occurrences, textAt } from './bytes.ts';
import { clearEmbedded } from './embedded.ts';
import { clearExif } from './exif.ts';
import { clearXmp } from './xmp.ts';

export function clearWebp(bytes: Buffer): void {
  for (let at = 12; at + 8 <= bytes.length; ) {
    const type = textAt(bytes, at, 4);
    const size = numberAt(bytes, at + 4, 4, true);
    const data = bytes.subarray(at + 8, at + 8 + size);
    if (type === 'EXIF') clearExif(data);
    else if (type === 'XMP ') clearXmp(data);
    // Some writers forget the zero that pads a chunk to an even length.
    at += 8 + size + (size % 2 === 1 && bytes[at + 8 + size] === 0 ? 1 : 0);
  }
}

/**
 * XMP should stand in a GIF as plain text, with a ramp after it that leads a reader of sub-blocks to their end whatever
 * the text is. Some writers cut it into real sub-blocks instead, as ImageMagick does with Photoshop's resources.
 */
export function clearGif(bytes: Buffer): void {
  for (const name of ['XMP DataXMP', 'MGK8BIM0000']) {
    for (const { at, limit } of occurrences(bytes, `!\xff\x0b${name}`)) {
      const data = bytes.subarray(at + 14, limit);
      if (hasAt(data, 0, '<') && !hasAt(data, 1, '<')) {
        const rampAt = find(data, '\x01\xff\xfe');
        if (rampAt !== -1) clearXmp(data.subarray(0, rampAt));
        continue;
      }
      const pieces: Buffer[] = [];
      for (let next = 0, size = data[0]; size; next += size + 1, size = data[next]) {
        pieces.push(data.subarray(next + 1, next + 1 + size));
      }
      clearJoined(pieces, clearEmbedded);
    }
  }
}
