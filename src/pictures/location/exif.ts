/** Exif and TIFF, which share one structure: directories of tagged values that point to each other. */
import { find, hasAt, numberAt, occurrences, textAt } from './bytes.ts';
import { clearXmp } from './xmp.ts';

const ORIENTATION = 0x112;
const XMP = 0x2bc;
const GPS = 0x8825;
const MAKER_NOTE = 0x927c;
/** SubIFDs, and the Exif directory. */
const POINTERS = [0x14a, 0x8769];
/** Latitude, longitude, altitude, the destination's two, and the area. Many cameras write other GPS tags with no fix. */
const POSITION_TAGS = [2, 4, 6, 20, 22, 28];
const LAST_GPS_TAG = 31;
/** A longer one is a lie, and clearing it could hit pixels. */
const MAX_GPS_VALUE = 1024;
const TYPE_SIZES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];

/** With BigTIFF, and the variants of Olympus and Panasonic. */
export const isTiff = (bytes: Buffer) =>
  ['II*\0', 'MM\0*', 'II+\0', 'MM\0+', 'IIRO', 'IIRS', 'MMOR', 'IIU\0'].includes(textAt(bytes, 0, 4));

interface Entry {
  at: number;
  tag: number;
  typeSize: number;
  valueAt: number;
  size: number;
}

interface Directory {
  at: number;
  entries: Entry[];
  /** Where the offset of the next directory stands. */
  linkAt: number;
  isWhole: boolean;
}

class Tiff {
  readonly bytes: Buffer;
  readonly littleEndian: boolean;
  readonly offsetSize: number;
  readonly countSize: number;
  readonly entrySize: number;
  /** A sound file has each byte read about once. Only directories and values that overlap can use this up. */
  #allowance: number;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
    this.littleEndian = bytes[0] === 0x49;
    const isBig = this.number(2, 2) === 43;
    this.offsetSize = isBig ? 8 : 4;
    this.countSize = isBig ? 8 : 2;
    this.entrySize = isBig ? 20 : 12;
    this.#allowance = 8 * bytes.length;
  }

  get firstAt(): number {
    return this.number(this.offsetSize);
  }

  get isSpent(): boolean {
    return this.#allowance < 0;
  }

  number(at: number, width = this.offsetSize): number {
    return numberAt(this.bytes, at, width, this.littleEndian);
  }

  entry(at: number): Entry {
    const typeSize = TYPE_SIZES[this.number(at + 2, 2)] ?? 0;
    const size = typeSize * this.number(at + 4);
    const field = at + 4 + this.offsetSize;
    return {
      at,
      tag: this.number(at, 2),
      typeSize,
      size,
      valueAt: size > this.offsetSize ? this.number(field) : field,
    };
  }

  value({ valueAt, size }: Entry): Buffer {
    const value = this.bytes.subarray(valueAt, this.isSpent ? valueAt : valueAt + size);
    this.#allowance -= value.length;
    return value;
  }

  directory(at: number): Directory {
    const first = at + this.countSize;
    const linkAt = first + this.number(at, this.countSize) * this.entrySize;
    const end = this.isSpent || at < 8 ? 0 : Math.min(linkAt, this.bytes.length);
    const entries: Entry[] = [];
    for (let next = first; next + this.entrySize <= end; next += this.entrySize) entries.push(this.entry(next));
    this.#allowance -= entries.length * this.entrySize;
    return { at, entries, linkAt, isWhole: end === linkAt };
  }

  /** The later entries and the link move up, and leave zeros behind them. */
  remove({ at, entries, linkAt, isWhole }: Directory, tag: number): void {
    const { bytes, entrySize, countSize } = this;
    const kept = entries.filter((entry) => entry.tag !== tag).map(({ at }) => bytes.subarray(at, at + entrySize));
    const link = bytes.subarray(linkAt, isWhole ? linkAt + this.offsetSize : linkAt);
    const count = Buffer.alloc(8);
    count.writeUInt32LE(kept.length);
    const ordered = this.littleEndian ? count.subarray(0, countSize) : count.subarray(0, countSize).reverse();
    const length = countSize + entries.length * entrySize + link.length;
    Buffer.concat([ordered, ...kept, link], length).copy(bytes, at);
  }
}

const isSoundGps = (tiff: Tiff, { tag, typeSize, size, valueAt }: Entry) =>
  tag <= LAST_GPS_TAG && typeSize > 0 && size <= MAX_GPS_VALUE && valueAt >= 8 && valueAt + size <= tiff.bytes.length;

function clearGpsEntries(tiff: Tiff, entries: Entry[]): void {
  for (const entry of entries) {
    if (entry.tag <= LAST_GPS_TAG && entry.size <= MAX_GPS_VALUE && entry.valueAt >= 8) tiff.value(entry).fill(0);
  }
  for (const { at, tag } of entries) if (tag <= LAST_GPS_TAG) tiff.bytes.fill(0, at, at + tiff.entrySize);
}

/** Whether what the parent points to was sound. */
function clearGps(tiff: Tiff, parent: Directory): boolean {
  const offsets = parent.entries
    .filter(({ tag }) => tag === GPS)
    .map(({ at }) => tiff.number(at + 4 + tiff.offsetSize));
  const directories = offsets.filter(Boolean).map((at) => tiff.directory(at));
  const entries = directories.flatMap((directory) => directory.entries);
  const positions = entries.filter(({ tag }) => POSITION_TAGS.includes(tag));
  const isWhole = directories.every((directory) => directory.isWhole);
  if (positions.length === 0) return isWhole;
  // After the end of a directory whose count lies come other values, or pixels.
  clearGpsEntries(tiff, isWhole ? entries : positions);
  // Another page may point to the same directory.
  for (const { at, entries } of directories) if (entries.length > 0) tiff.bytes.fill(0, at, at + tiff.countSize);
  tiff.remove(parent, GPS);
  return isWhole && positions.every((entry) => isSoundGps(tiff, entry));
}

/** Cameras with a gazetteer write the nearest town and landmark here, unasked. */
function clearMakerNote(tiff: Tiff, entry: Entry): void {
  if (hasAt(tiff.bytes, entry.valueAt, 'Nikon\0\x02')) {
    const note = new Tiff(tiff.value(entry).subarray(10));
    const place = note.directory(note.firstAt).entries.find(({ tag }) => tag === 0x39);
    if (place && place.size <= MAX_GPS_VALUE) note.value(place).subarray(5).fill(0);
  } else if (hasAt(tiff.bytes, entry.valueAt, 'Panasonic\0')) {
    for (const place of tiff.directory(entry.valueAt + 12).entries) {
      if (![0x69, 0x6b, 0x6d, 0x6f, 0x80].includes(place.tag)) continue;
      const isInNote = place.valueAt >= entry.valueAt && place.valueAt + place.size <= entry.valueAt + entry.size;
      if (isInNote && !hasAt(tiff.bytes, place.valueAt, '---')) tiff.value(place).fill(0);
    }
  }
}

/** Whether every position that the directories lead to is certainly gone. */
function clearDirectories(tiff: Tiff): boolean {
  const offsets = new Set([tiff.firstAt]);
  let isSound = true;
  for (const at of offsets) {
    const directory = tiff.directory(at);
    // Editors often leave a wrong link to the thumbnail's directory, which is no reason to lose the rest.
    if (at === tiff.firstAt) isSound = directory.isWhole;
    if (directory.isWhole) offsets.add(tiff.number(directory.linkAt));
    for (const entry of directory.entries) {
      if (entry.tag === XMP) clearXmp(tiff.value(entry));
      else if (entry.tag === MAKER_NOTE) clearMakerNote(tiff, entry);
      else if (POINTERS.includes(entry.tag) && entry.typeSize >= 4) {
        const end = entry.valueAt + Math.min(tiff.value(entry).length, 4096);
        for (let next = entry.valueAt; next < end; next += entry.typeSize)
          offsets.add(tiff.number(next, entry.typeSize));
      }
    }
    if (!clearGps(tiff, directory)) isSound = false;
  }
  return isSound && !tiff.isSpent;
}

/** The latitudes of GPS directories that nothing points to, known by that entry and the one for east or west. */
function unlinkedLatitudes({ bytes, littleEndian }: Tiff): number[] {
  const latitude = littleEndian ? '\x02\0\x05\0\x03\0\0\0' : '\0\x02\0\x05\0\0\0\x03';
  const side = littleEndian ? '\x03\0\x02\0\x02\0\0\0' : '\0\x03\0\x02\0\0\0\x02';
  // A thumbnail's own Exif counts its offsets from another place, and has its own turn.
  const nestedAt = find(bytes, 'Exif\0\0');
  return occurrences(nestedAt === -1 ? bytes : bytes.subarray(0, nestedAt), latitude)
    .map(({ at }) => at)
    .filter((at) => hasAt(bytes, at + 12, `${side}E`) || hasAt(bytes, at + 12, `${side}W`));
}

/** For bytes that may hold pixels too, and so are never blanked whole. */
export function clearTiff(bytes: Buffer): void {
  const tiff = new Tiff(bytes);
  if (clearDirectories(tiff)) return;
  const fresh = new Tiff(bytes);
  for (const at of unlinkedLatitudes(fresh)) {
    const entries = [fresh.entry(at)];
    for (let next = fresh.entry(at + 12); next.at + 12 <= bytes.length; next = fresh.entry(next.at + 12)) {
      if (next.tag > LAST_GPS_TAG || next.tag <= (entries.at(-1)?.tag ?? 0)) break;
      entries.push(next);
    }
    clearGpsEntries(fresh, entries);
  }
}

function onlyOrientation(orientation: number | undefined): Buffer {
  const entry = orientation ? `0001 0112 0003 00000001 000${orientation}0000` : '0000';
  return Buffer.from(`4d4d002a 00000008 ${entry} 00000000`.replaceAll(' ', ''), 'hex');
}

/** For a block of metadata alone, with or without the `Exif` that precedes it in a JPEG. */
export function clearExif(block: Buffer): void {
  const bytes = block.subarray(hasAt(block, 0, 'Exif\0') ? 6 : 0);
  const tiff = new Tiff(bytes);
  const entry = tiff.directory(tiff.firstAt).entries.find(({ tag }) => tag === ORIENTATION);
  const orientation = entry ? tiff.number(entry.valueAt, entry.typeSize) : 0;
  if (isTiff(bytes) && clearDirectories(tiff) && unlinkedLatitudes(tiff).length === 0) return;
  if (!bytes.some(Boolean)) return;
  const rest = onlyOrientation(orientation <= 8 ? orientation : undefined);
  bytes.fill(0);
  if (rest.length <= bytes.length) rest.copy(bytes);
}

/** HEIF and JPEG XL put the offset of the TIFF header before it. Not every writer does, or gets it right. */
export function clearOffsetExif(block: Buffer): void {
  const start = [4 + numberAt(block, 0, 4), 10, 0].find((at) => isTiff(block.subarray(at)));
  clearExif(block.subarray(start ?? 4));
}
