import { createHash, hash } from 'node:crypto';

/** 96 bits that tell contents apart. Nothing secret rests on it. */
export function hashOf(content: string | Uint8Array): string {
  return hash('sha1', content, 'base64url').slice(0, 16);
}

/** What `hashOf` gives for the pieces joined. */
export function hashOfPieces(pieces: Iterable<Uint8Array>): string {
  const sum = createHash('sha1');
  for (const piece of pieces) sum.update(piece);
  return sum.digest('base64url').slice(0, 16);
}

/** For a file's name, as some disks take two names that differ only in case for one. */
export const hexHashOf = (content: string) => Buffer.from(hashOf(content), 'base64url').toString('hex');
