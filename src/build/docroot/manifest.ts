import { join } from 'node:path';
import { spellingAmong } from '../../base/folded.ts';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { pathExists, readIfThere, writeDurably } from '../../blog/disk.ts';
import { filesBelow } from '../../blog/walk.ts';
import { decodeAddress, isSafeAddress } from '../../post/address.ts';
import { concealedName, concealedNamesIn, revealed } from './concealed.ts';
import { CONFLICT_MARKER } from './merged-text.ts';

/** The list of np's own files. It lives among them, so that it survives the loss of `.np/` and follows a clone. */
export const MANIFEST = '.np-files';

/** By address. A file that the author may take over is np's only while it has one of the hashes given. */
export type Owned = Map<string, string[]>;

export const ANY: string[] = [];

export interface Manifest {
  owned: Owned;
  /** Those of its addresses that it gives as hashes. */
  concealed: Set<string>;
  /** False if a checkout or a merge has left it other than np writes it. */
  isTidy: boolean;
}

/**
 * Both sides of a conflict count, and so do all the lines for one address. A concealed address is looked for among the
 * `candidates`.
 */
export function parseManifest(text: string, candidates: (() => string[])[] = []): Manifest {
  const owned: Owned = new Map();
  const addresses = revealed(concealedNamesIn(text), candidates);
  let isTidy = !text.includes('\r');
  let previous = '';
  // A last line with no end may have been cut short.
  for (const line of text.split(/\r*\n/).slice(0, -1)) {
    const tab = line.indexOf('\t');
    const name = tab === -1 ? line : line.slice(0, tab);
    const address = addresses.get(name) ?? name;
    if (!isSafeAddress(address) || CONFLICT_MARKER.test(line)) {
      isTidy = false;
      continue;
    }
    const hashes = tab === -1 ? ANY : line.slice(tab + 1).split(' ');
    const other = owned.get(address);
    if (!other || hashes === ANY) owned.set(address, hashes);
    else if (other !== ANY) owned.set(address, [...other, ...hashes]);
    isTidy &&= !other && previous < line;
    previous = line;
  }
  return { owned, concealed: new Set(addresses.values()), isTidy };
}

/** Also as np would spell them, on a disk that takes accents apart. */
export const candidatesIn = (folder: string) => () =>
  filesBelow(folder).flatMap((address) => [...new Set([address, address.normalize('NFC')])]);

/** `likely` addresses spare it a walk of the folder. */
export function loadManifest(folder: string, likely = (): string[] => []): Manifest | undefined {
  const manifest = parseManifest(readIfThere(join(folder, MANIFEST))?.toString() ?? '', [likely, candidatesIn(folder)]);
  return manifest.owned.size > 0 ? manifest : undefined;
}

export const readManifest = (folder: string): Owned | undefined => loadManifest(folder)?.owned;

export function writeManifest(folder: string, owned: Owned, concealed: Set<string>): void {
  const lines: string[] = [];
  for (const [address, hashes] of owned) {
    const name = concealed.has(address) ? concealedName(address) : address;
    lines.push(hashes.length > 0 ? `${name}\t${hashes.join(' ')}` : name);
  }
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

/** Every file in a docroot. np's own have the addresses that links use, however the disk spells them. */
export function addressesIn(docroot: string, owned: Owned): string[] {
  const found = new Set(filesBelow(docroot));
  const ownSpelling = spellingAmong(() => [...owned.keys()].filter((address) => !found.has(address)));
  return [...found].map((address) => {
    const own = ownSpelling(address);
    return own && pathExists(join(docroot, own)) ? own : address;
  });
}
