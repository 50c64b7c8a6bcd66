/** Reading bytes that may be cut short, or lie about their lengths. */

/** Overwrites a position where it stands, so that no length or offset around it changes. */
export type Clear = (block: Buffer) => void;

export const textAt = (bytes: Buffer, at: number, length: number) =>
  at < 0 ? '' : bytes.toString('latin1', at, at + length);

export const hasAt = (bytes: Buffer, at: number, text: string) => textAt(bytes, at, text.length) === text;

/** An unsigned number of any width. What lies past the end counts as zero. */
export function numberAt(bytes: Buffer, at: number, width: number, littleEndian = false): number {
  let value = 0;
  for (let i = 0; i < width; i++) value = value * 256 + (bytes[at + (littleEndian ? width - 1 - i : i)] ?? 0);
  return value;
}

export const find = (bytes: Buffer, text: string, from = 0) => bytes.indexOf(text, from, 'latin1');

const MAX_NESTING = 8;

/**
 * Each place where a signature stands, with the furthest that its block may reach. Blocks nest, as a thumbnail's Exif
 * does in a photo's. The limit keeps a file of nothing but signatures from being read once for each of them.
 */
export function occurrences(bytes: Buffer, signature: string): { at: number; limit: number }[] {
  const starts: number[] = [];
  for (let at = find(bytes, signature); at !== -1; at = find(bytes, signature, at + 1)) starts.push(at);
  return starts.map((at, i) => ({ at, limit: starts[i + MAX_NESTING] ?? bytes.length }));
}

/** A changed copy, or the same object if there was nothing to clear. */
export function cleared(bytes: Buffer, clear: Clear): Buffer {
  const copy = Buffer.from(bytes);
  clear(copy);
  return copy.equals(bytes) ? bytes : copy;
}

/** Clears a block that the file keeps in several pieces. */
export function clearJoined(pieces: Buffer[], clear: Clear): void {
  const joined = Buffer.concat(pieces);
  clear(joined);
  let at = 0;
  for (const piece of pieces) at += joined.copy(piece, 0, at, at + piece.length);
}
