// A picture's address has the hash of its bytes. It stays when the post is renamed, and a browser may keep it for good.
import { withoutExtension } from '../../post/formats.ts';
import { PICTURE_FOLDER } from '../../site/output.ts';

const inHex = (hash: string) => Buffer.from(hash, 'base64url').toString('hex', 0, 8);

export const diagramAddress = (hash: string) => `${PICTURE_FOLDER}/diagram-${inHex(hash)}.svg`;

export const cardAddress = (hash: string) => `${PICTURE_FOLDER}/card-${inHex(hash)}.png`;

export function copyAddress(original: string, width: number, hash: string, extension: string): string {
  const words = withoutExtension(original.slice(original.lastIndexOf('/') + 1))
    .toLowerCase()
    .match(/[a-z\d]+/g);
  return `${PICTURE_FOLDER}/${words?.join('-').slice(0, 40) ?? 'photo'}-${inHex(hash)}-${width}.${extension}`;
}
