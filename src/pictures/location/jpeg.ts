/**
 * JPEG segments and Photoshop's resources. They are found by their signatures, not by a walk from the first marker.
 * That reaches thumbnails, secondary images, gain maps and the previews of raw files alike, and gets past damage.
 */
import { hash } from 'node:crypto';
import { BASE64, editBase64 } from './base64.ts';
import { cleared, clearJoined, numberAt, occurrences, textAt } from './bytes.ts';
import { clearExif, clearTiff, isTiff } from './exif.ts';
import { clearXmp, clearXmpAnywhere } from './xmp.ts';

const APP1 = 0xffe1;
const APP13 = 0xffed;
const MAX_SEGMENT = 0xffff;
const GUID_LENGTH = 32;

interface Segment {
  start: number;
  end: number;
  /** What follows the signature. */
  body: Buffer;
}

function segmentAt(bytes: Buffer, at: number, limit: number, signatureLength: number): Segment {
  const end = Math.min(at - 2 + numberAt(bytes, at - 2, 2), limit);
  return { start: at - 4, end, body: bytes.subarray(at + signatureLength, Math.max(at, end)) };
}

function segments(bytes: Buffer, marker: number, signature: string): Segment[] {
  return occurrences(bytes, signature)
    .filter(({ at }) => numberAt(bytes, at - 4, 2) === marker)
    .map(({ at, limit }) => segmentAt(bytes, at, limit, signature.length));
}

/** A block too long for one segment goes on in the next. */
function blocksOf(all: Segment[], startsBlock: (body: Buffer) => boolean): Buffer[][] {
  const blocks: Buffer[][] = [];
  const endingAt = new Map<number, Buffer[]>();
  for (const { start, end, body } of all) {
    const block = (startsBlock(body) ? undefined : endingAt.get(start)) ?? [];
    if (block.push(body) === 1) blocks.push(block);
    endingAt.set(end, block);
  }
  return blocks;
}

function clearExifSegments(bytes: Buffer): void {
  const framed: Segment[] = [];
  for (const { at, limit } of occurrences(bytes, 'Exif\0')) {
    const segment = numberAt(bytes, at - 4, 2) === APP1 ? segmentAt(bytes, at, limit, 6) : undefined;
    if (segment) framed.push(segment);
    if (segment && bytes[segment.end] === 0xff) continue;
    // Its length is unknown or wrong, so only its own offsets can tell how far it goes.
    const rest = bytes.subarray(at + 6, Math.min(at + MAX_SEGMENT, limit));
    if (isTiff(rest)) clearTiff(rest);
  }
  for (const pieces of blocksOf(framed, isTiff).reverse()) clearJoined(pieces, clearExif);
}

/** Phones keep a portrait's unblurred original in the XMP, in base64. */
function clearXmpWithImages(packet: Buffer): void {
  clearXmp(packet);
  const clearImage = (image: Buffer) => {
    clearExifSegments(image);
    clearXmpAnywhere(image);
  };
  for (const { 0: text, index } of packet.toString('latin1').matchAll(new RegExp(`(?<=["'>])/9j/${BASE64}`, 'g'))) {
    const edited = editBase64(text, (image) => cleared(image, clearImage));
    packet.write(edited.padEnd(text.length), index, text.length, 'latin1');
  }
}

/** Each piece starts with the MD5 of the whole, the whole's length and its own offset. The main packet cites the MD5. */
function clearExtendedXmp(bytes: Buffer, mainPackets: Buffer[]): void {
  const byGuid = new Map<string, Buffer[]>();
  for (const { body } of segments(bytes, APP1, 'http://ns.adobe.com/xmp/extension/\0')) {
    const guid = textAt(body, 0, GUID_LENGTH);
    if (!byGuid.get(guid)?.push(body)) byGuid.set(guid, [body]);
  }
  const renamed = new Map<string, string>();
  for (const [guid, bodies] of byGuid) {
    bodies.sort((a, b) => numberAt(a, GUID_LENGTH + 4, 4) - numberAt(b, GUID_LENGTH + 4, 4));
    const pieces = bodies.map((body) => body.subarray(GUID_LENGTH + 8));
    const before = Buffer.concat(pieces);
    clearJoined(pieces, clearXmpWithImages);
    const after = Buffer.concat(pieces);
    if (after.equals(before)) continue;
    const digest = hash('md5', after).toUpperCase();
    renamed.set(guid, digest);
    for (const body of bodies) body.write(digest, 'latin1');
  }
  for (const packet of renamed.size > 0 ? mainPackets : []) {
    const text = packet.toString('latin1').replace(/\b[\da-f]{32}\b/gi, (guid) => renamed.get(guid) ?? guid);
    packet.write(text, 'latin1');
  }
}

/** These stand in a JPEG's APP13, in a TIFF's tag and in a PSD. */
export function clearPhotoshopResources(bytes: Buffer): void {
  for (const { at, limit } of occurrences(bytes, '8BIM\x04')) {
    const id = bytes[at + 5];
    const sizeAt = at + 6 + (((bytes[at + 6] ?? 0) + 2) & ~1);
    const data = bytes.subarray(sizeAt + 4, Math.min(sizeAt + 4 + numberAt(bytes, sizeAt, 4), limit));
    // Segment headers may interrupt what is found here, so it must not be blanked whole.
    if ((id === 0x22 || id === 0x23) && isTiff(data)) clearTiff(data);
  }
}

export function clearJpegSegments(bytes: Buffer): void {
  clearExifSegments(bytes);
  const packets = segments(bytes, APP1, 'http://ns.adobe.com/xap/1.0/\0').map(({ body }) => body);
  for (const packet of packets) clearXmpWithImages(packet);
  clearExtendedXmp(bytes, packets);
  for (const pieces of blocksOf(segments(bytes, APP13, 'Photoshop 3.0\0'), () => false)) {
    clearJoined(pieces, (resources) => {
      clearPhotoshopResources(resources);
      clearXmpAnywhere(resources);
    });
  }
}
