/** Where an MP4 or QuickTime movie keeps its position, be it a file of its own or the moving part of a photo. */
import { type Box, bodyOf, boxesIn, findBox, freeBox, type Read, readerOf } from './boxes.ts';
import { find, hasAt, numberAt, textAt } from './bytes.ts';

const CONTAINERS = ['moov', 'trak', 'mdia', 'minf', 'stbl', 'udta', 'meta', 'ilst'];
const POSITION_BOXES = ['©xyz', '@xyz', 'loci', 'gps ', 'gps0'];
const MAX_DEPTH = 8;

export const namesLocation = (key: string) => /(?:^|[._])location(?![a-z_])|gps|latitude|longitude/i.test(key);

export interface Leaf extends Box {
  isPosition: boolean;
  parent: Box;
}

/** Apple's items are not named: in place of a type each has the number of a key, counted from one. */
function locationKeys(read: Read, from: number, to: number): Set<number> {
  const numbers = new Set<number>();
  const keys = findBox(read, from, to, 'keys');
  let number = 0;
  for (const { bodyAt, end } of keys ? boxesIn(read, keys.bodyAt + 8, keys.end) : []) {
    number++;
    if (namesLocation(read(bodyAt, Math.min(end - bodyAt, 256)).toString('latin1'))) numbers.add(number);
  }
  return numbers;
}

/** The boxes below this one that hold no others. */
export function* leavesOf(read: Read, parent: Box, keys = new Set<number>(), depth = 0): Generator<Leaf> {
  const isMeta = parent.type === 'meta';
  // MP4's `meta` starts with a version, and QuickTime's does not.
  const hasVersion = isMeta && parent.bodyAt + 4 <= parent.end && numberAt(read(parent.bodyAt, 4), 0, 4) === 0;
  const from = parent.bodyAt + (hasVersion ? 4 : 0);
  const ownKeys = isMeta ? locationKeys(read, from, parent.end) : keys;
  for (const box of boxesIn(read, from, parent.end)) {
    if (CONTAINERS.includes(box.type) && depth < MAX_DEPTH) yield* leavesOf(read, box, ownKeys, depth + 1);
    else {
      const isKeyed = parent.type === 'ilst' && keys.has(numberAt(Buffer.from(box.type, 'latin1'), 0, 4));
      yield { ...box, parent, isPosition: isKeyed || POSITION_BOXES.includes(box.type) };
    }
  }
}

/** Makers frame a motion photo's movie each in their own way, so it is found by its own index. */
export function clearMovies(bytes: Buffer): void {
  const read = readerOf(bytes);
  for (let at = find(bytes, 'moov', 4); at !== -1; at = find(bytes, 'moov', at + 1)) {
    const [moov] = boxesIn(read, at - 4, bytes.length);
    if (!moov || !['mvhd', 'iods', 'uuid', ...CONTAINERS].includes(textAt(bytes, moov.bodyAt + 4, 4))) continue;
    for (const leaf of leavesOf(read, moov)) {
      if (leaf.isPosition) freeBox(bytes, leaf);
      else if (leaf.type === 'uuid') clearCanonGps(bodyOf(bytes, leaf));
    }
    at = moov.end;
  }
}

/** Canon's CR3 photos and its movies have the GPS directory in a box of its own. */
export function clearCanonGps(uuid: Buffer): void {
  const box = hasAt(uuid, 0, '\x85\xc0\xb6\x87') ? findBox(readerOf(uuid), 16, uuid.length, 'CMT4') : undefined;
  const latitude = '\x02\0\x05\0\x03\0\0\0';
  if (box && find(bodyOf(uuid, box), latitude) !== -1) freeBox(uuid, box);
}
