/** The boxes that MP4, QuickTime, HEIF, JPEG XL and JPEG 2000 are made of. */
import { numberAt, textAt } from './bytes.ts';

export type Read = (offset: number, length: number) => Buffer;

export interface Box {
  type: string;
  start: number;
  bodyAt: number;
  end: number;
}

export const readerOf =
  (bytes: Buffer): Read =>
  (offset, length) =>
    bytes.subarray(offset, offset + length);

/** A box that claims to pass the end stops there. */
export function* boxesIn(read: Read, from: number, to: number): Generator<Box> {
  for (let start = from; start + 8 <= to; ) {
    const head = read(start, Math.min(16, to - start));
    const shortSize = numberAt(head, 0, 4);
    const headSize = shortSize === 1 ? 16 : 8;
    const size = shortSize === 1 ? numberAt(head, 8, 8) : shortSize || to - start;
    if (size < headSize || head.length < headSize) return;
    const end = Math.min(start + size, to);
    yield { type: textAt(head, 4, 4), start, bodyAt: start + headSize, end };
    start = end;
  }
}

export function findBox(read: Read, from: number, to: number, type: string): Box | undefined {
  for (const box of boxesIn(read, from, to)) if (box.type === type) return box;
  return undefined;
}

export const bodyOf = (bytes: Buffer, box: Box) => bytes.subarray(box.bodyAt, box.end);

/** Turns a box into padding, which every reader skips. */
export function freeBox(bytes: Buffer, box: Box): void {
  bytes.write('free', box.start + 4, 'latin1');
  bodyOf(bytes, box).fill(0);
}
