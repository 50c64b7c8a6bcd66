import { foldersAbove } from '../post/address.ts';
import type { Output } from './output.ts';
import type { Site } from './site.ts';

/**
 * Gives the function that tells what no other file may name: an unlisted post's page, its redirects, the files in its
 * folder, and its pictures, as a card shows the title.
 */
export function unlistedTest({ unlisted }: Site): (output: Output) => boolean {
  const sources = new Set(unlisted.map(({ file }) => file));
  const folders = new Set(unlisted.map(({ slug }) => slug.replace(/\/index$/, '')));
  const isOfPost = ({ origin, address }: Output) =>
    sources.has(origin) || foldersAbove(address).some((folder) => folders.has(folder));
  return (output) => output.unlisted === true || (sources.size > 0 && isOfPost(output));
}
