// The few facts in an image's container that image-meta does not read.

interface Part {
  name: string;
  /** Of its content. `end` is past the file's own if that is cut short. */
  start: number;
  end: number;
}

function* pngChunks(bytes: Buffer): Generator<Part> {
  for (let at = 8; at + 8 <= bytes.length; at += bytes.readUInt32BE(at) + 12) {
    yield { name: bytes.toString('latin1', at + 4, at + 8), start: at + 8, end: at + 8 + bytes.readUInt32BE(at) };
  }
}

function* riffChunks(bytes: Buffer): Generator<Part> {
  for (let at = 12; at + 8 <= bytes.length; ) {
    const end = at + 8 + bytes.readUInt32LE(at + 4);
    yield { name: bytes.toString('latin1', at, at + 4), start: at + 8, end };
    at = end + (end % 2);
  }
}

/** The boxes of a HEIC or an AVIF. */
function* boxes(bytes: Buffer, from = 0, to = bytes.length): Generator<Part> {
  for (let at = from; at + 8 <= Math.min(to, bytes.length); ) {
    const given = bytes.readUInt32BE(at);
    const size = given === 1 && at + 16 <= bytes.length ? Number(bytes.readBigUInt64BE(at + 8)) : given || to - at;
    if (size < 8) return;
    yield { name: bytes.toString('latin1', at + 4, at + 8), start: at + 8, end: at + size };
    at += size;
  }
}

function first(parts: Iterable<Part>, name: string): Part | undefined {
  for (const part of parts) if (part.name === name) return part;
  return undefined;
}

/** The contents of a HEIC's or an AVIF's image properties of one kind. */
export function heifProperties(bytes: Buffer, name: string): Buffer[] {
  const meta = first(boxes(bytes), 'meta');
  const properties = meta && first(boxes(bytes, meta.start + 4, meta.end), 'iprp');
  const list = properties && first(boxes(bytes, properties.start, properties.end), 'ipco');
  const all = list ? [...boxes(bytes, list.start, list.end)] : [];
  return all.filter((box) => box.name === name).map(({ start, end }) => bytes.subarray(start, end));
}

const ORIENTATION_TAG = 0x112;

function orientationInTiff(block: Buffer): number {
  const tiff = block.toString('latin1', 0, 4) === 'Exif' ? block.subarray(6) : block;
  const read = (at: number, length: number) => {
    if (at + length > tiff.length) return 0;
    return tiff[0] === 0x49 ? tiff.readUIntLE(at, length) : tiff.readUIntBE(at, length);
  };
  const directory = read(4, 4);
  for (let index = 0; index < read(directory, 2); index++) {
    const entry = directory + 2 + index * 12;
    if (read(entry, 2) === ORIENTATION_TAG) return read(entry + 8, 2);
  }
  return 1;
}

/** As Exif numbers it, from 1 to 8. Of a HEIC or an AVIF it tells only whether it is turned by a quarter. */
export function orientationOf(bytes: Buffer, type: string): number {
  if (type === 'heic' || type === 'avif') return (heifProperties(bytes, 'irot')[0]?.[0] ?? 0) % 2 === 1 ? 6 : 1;
  if (type === 'tiff') return orientationInTiff(bytes);
  const exif = type === 'png' ? first(pngChunks(bytes), 'eXIf') : type === 'webp' && first(riffChunks(bytes), 'EXIF');
  return exif ? orientationInTiff(bytes.subarray(exif.start, exif.end)) : 1;
}

const [START_OF_SCAN, END_OF_IMAGE] = [0xda, Buffer.of(0xff, 0xd9)];

/** The end is looked for after the segments, as a thumbnail in one of them has an end of its own. */
function jpegEnds(bytes: Buffer): boolean {
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at] === 0xff && bytes[at + 1] !== START_OF_SCAN) {
    at += bytes[at + 1] === 0xff ? 1 : 2 + bytes.readUInt16BE(at + 2);
  }
  return bytes.includes(END_OF_IMAGE, at);
}

export function isTruncated(bytes: Buffer, type: string): boolean {
  if (type === 'jpg') return !jpegEnds(bytes);
  if (type === 'png') return !first(pngChunks(bytes), 'IEND');
  if (type === 'gif') return !bytes.includes(Buffer.of(0, 0x3b), -1024);
  if (type === 'webp') return bytes.readUInt32LE(4) + 7 > bytes.length;
  if (type !== 'heic' && type !== 'avif') return false;
  return [...boxes(bytes)].some(({ name, end }) => (name === 'mdat' || name === 'meta') && end > bytes.length);
}
