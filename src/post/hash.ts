import { hash } from 'node:crypto';

/** 96 bits that tell contents apart. Nothing secret rests on it. */
export function hashOf(content: string | Uint8Array): string {
  return hash('sha1', content, 'base64url').slice(0, 16);
}
