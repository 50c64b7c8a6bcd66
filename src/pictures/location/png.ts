import { crc32 } from 'node:zlib';
import { cleared, find, hasAt, numberAt, textAt } from './bytes.ts';
import type { Repacker } from './compression.ts';
import { clearEmbedded } from './embedded.ts';
import { clearExif, isTiff } from './exif.ts';
import { clearXmp, namesGpsDetail, namesPosition } from './xmp.ts';

export const PNG = '\x89PNG\r\n\x1a\n';
const EXIF_CHUNKS = ['eXIf', 'exIf', 'zxIf'];
const TEXT_CHUNKS = ['tEXt', 'zTXt', 'iTXt'];
const METADATA_CODES = new Set([...EXIF_CHUNKS, ...TEXT_CHUNKS].map((type) => Buffer.from(type).readUInt32BE()));
const PIXEL_CHUNKS = ['IDAT', 'fdAT', 'iCCP'];

interface Chunk {
  type: string;
  start: number;
  end: number;
  data: Buffer;
}

/** Up to `IEND`. After damage it goes on at the next chunk of metadata, and gives what lay between with no type. */
function* chunksOf(bytes: Buffer): Generator<Chunk> {
  for (let start = PNG.length; start < bytes.length; ) {
    const type = textAt(bytes, start + 4, 4);
    let end = start + 12 + numberAt(bytes, start, 4);
    if (METADATA_CODES.has(numberAt(bytes, start + 4, 4)) || (/^[a-z]{4}$/i.test(type) && end <= bytes.length)) {
      yield { type, start, end: Math.min(end, bytes.length), data: bytes.subarray(start + 8, end - 4) };
      if (type === 'IEND') return;
    } else {
      for (end = start + 1; end < bytes.length && !METADATA_CODES.has(numberAt(bytes, end + 4, 4)); ) end++;
      yield { type: '', start, end, data: bytes.subarray(start, end) };
    }
    start = end;
  }
}

function chunkOf(type: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.from(`size${type}`, 'latin1'), data], data.length + 12);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** ImageMagick's way to store a block as text: its name, its length, and lines of hexadecimal digits. */
function clearRawProfile(text: Buffer): void {
  const head = /^\n?[^\n]*\n\s*\d+\n/.exec(textAt(text, 0, 256))?.[0] ?? '';
  const lines = text.toString('latin1', head.length);
  const before = Buffer.from(lines.replace(/[^\da-f]/gi, ''), 'hex');
  const after = cleared(before, (profile) => {
    if (hasAt(profile, 0, 'Exif\0') || isTiff(profile) || head.includes('exif')) clearExif(profile);
    else clearXmp(profile);
    clearEmbedded(profile);
  });
  if (after === before) return;
  const digits = after.toString('hex');
  let next = 0;
  const edited = lines.replace(/[\da-f]/gi, () => digits[next++] ?? '0');
  text.write(edited, head.length, 'latin1');
}

function keywordOf(data: Buffer): string {
  return textAt(data, 0, 80).split('\0', 1)[0] ?? '';
}

/** ImageMagick repeats each Exif and XMP property as a chunk, such as `exif:GPSLatitude`. */
const propertyOf = ({ type, data }: Chunk) =>
  TEXT_CHUNKS.includes(type) ? keywordOf(data).replace(/^.*:/, '').replaceAll(' ', '') : '';

function textWithoutLocation({ type, data }: Chunk, repacker: Repacker): Buffer | undefined {
  const keyword = keywordOf(data);
  const isProfile = /^Raw profile type (?:exif|app1|app13|xmp|8bim|iptc)$/i.test(keyword);
  const clear = isProfile ? clearRawProfile : clearXmp;
  const isPacked = type === 'zTXt' || (type === 'iTXt' && data[keyword.length + 1] !== 0);
  if (!isProfile && !/xmp/i.test(keyword)) return isPacked ? data : cleared(data, clearEmbedded);

  let start = keyword.length + (type === 'zTXt' ? 2 : 1);
  // Two flags come first, then a language and a translated keyword.
  if (type === 'iTXt') start = find(data, '\0', find(data, '\0', start + 2) + 1) + 1;
  const before = data.subarray(start);
  const after = isPacked ? repacker.repack(before, 'zlib', (plain) => cleared(plain, clear)) : cleared(before, clear);
  return after === before ? data : after && Buffer.concat([data.subarray(0, start), after]);
}

/** The same object for a chunk that stays as it is, and nothing for one that goes. */
function dataWithoutLocation(chunk: Chunk, repacker: Repacker): Buffer | undefined {
  if (PIXEL_CHUNKS.includes(chunk.type)) return chunk.data;
  if (TEXT_CHUNKS.includes(chunk.type)) return textWithoutLocation(chunk, repacker);
  return cleared(chunk.data, (data) => {
    if (EXIF_CHUNKS.includes(chunk.type)) clearExif(data);
    clearEmbedded(data);
  });
}

/** The PNG that these bytes start with, and how many of them it took. */
export function pngWithoutLocation(bytes: Buffer, repacker: Repacker, mayGrow: boolean): [png: Buffer, end: number] {
  const chunks = [...chunksOf(bytes)];
  const hasProperties = chunks.some((chunk) => namesPosition(propertyOf(chunk)));
  const parts = [bytes.subarray(0, PNG.length)];
  for (const chunk of chunks) {
    if (hasProperties && (namesPosition(propertyOf(chunk)) || namesGpsDetail(propertyOf(chunk)))) continue;
    const data = dataWithoutLocation(chunk, repacker);
    if (data === chunk.data) parts.push(bytes.subarray(chunk.start, chunk.end));
    else if (data && chunk.type === '') parts.push(data);
    else if (data && (mayGrow || data.length + 12 <= chunk.end - chunk.start)) parts.push(chunkOf(chunk.type, data));
  }
  return [Buffer.concat(parts), chunks.at(-1)?.end ?? PNG.length];
}

/** As in an icon or a photo's trailer, where a PNG has to keep its place. */
export function clearEmbeddedPngs(bytes: Buffer, repacker: Repacker): void {
  const signature = `${PNG}\0\0\0\rIHDR`;
  for (let at = find(bytes, signature); at !== -1; ) {
    const [png, end] = pngWithoutLocation(bytes.subarray(at), repacker, false);
    png.copy(bytes.fill(0, at, at + end), at);
    at = find(bytes, signature, at + end);
  }
}
