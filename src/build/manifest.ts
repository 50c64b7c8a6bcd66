import { join } from 'node:path';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { readIfThere, writeDurably } from '../blog/disk.ts';
import { decodeAddress, isSafeAddress } from '../post/address.ts';

/** The list of np's own files. It lives among them, so that it survives the loss of `.np/` and follows a clone. */
export const MANIFEST = '.np-files';

/** By address. A file that the author may take over is np's only while it has one of the hashes given. */
export type Owned = Map<string, string[]>;

export const ANY: string[] = [];

export function readManifest(folder: string): Owned | undefined {
  const text = readIfThere(join(folder, MANIFEST))?.toString();
  if (text === undefined) return undefined;
  const owned: Owned = new Map();
  // A last line with no end may have been cut short.
  for (const line of text.split(/\r?\n/).slice(0, -1)) {
    const tab = line.indexOf('\t');
    const address = tab === -1 ? line : line.slice(0, tab);
    if (isSafeAddress(address)) owned.set(address, tab === -1 ? ANY : line.slice(tab + 1).split(' '));
  }
  return owned.size > 0 ? owned : undefined;
}

export function writeManifest(folder: string, owned: Owned): void {
  const lines = [...owned].map(([address, hashes]) =>
    hashes.length > 0 ? `${address}\t${hashes.join(' ')}` : address,
  );
  writeDurably(join(folder, MANIFEST), `${lines.sort().join('\n')}\n`);
}

export const looksMadeByNp = (text: string) => /<meta name="generator" content="np">|<generator>np</.test(text);

export const looksMadeByNoPress = (text: string) => text.includes('class="rightcolumn"');

/** What NoPress wrote into a docroot, by its own sitemap: np takes these over, and so can also remove them. */
export function filesOfNoPress(folder: string, url: string): Owned {
  const textOf = (address: string) => readIfThere(join(folder, address))?.toString() ?? '';
  const listed = [...textOf('sitemap.xml').matchAll(/<loc>([^<]*)<\/loc>/g)].map(([, loc = '']) =>
    decodeAddress(url && loc.startsWith(url) ? loc.slice(url.length) : loc.replace(/^\w+:\/\/[^/]*\//, '')),
  );
  const pages = [...listed, 'index.html'].filter((page) => isSafeAddress(page) && looksMadeByNoPress(textOf(page)));
  return new Map([...pages, 'feed.xml', 'sitemap.xml'].map((address) => [address, ANY]));
}

/** The files in a blog's docroot that are not its author's. */
export function ownFilesOf({ root, settings }: Blog): Owned {
  const docroot = join(root, DOCROOT);
  return readManifest(docroot) ?? filesOfNoPress(docroot, settings.url);
}
