// Counts the old addresses that still answer.
import type { ServedFile } from './files.ts';
import type { KnownSite } from './known.ts';

export interface AddressAccount {
  /** Where they were read. */
  origin: string;
  addresses: string[];
  /** Files of the built site that are not among its sources, such as a theme's styles and resized pictures. */
  generated: number;
}

export function addressAccount({ origin, isBuilt, addresses }: KnownSite, files: ServedFile[]): AddressAccount {
  const ofSources = new Set(files.map(({ address }) => address));
  const counted = addresses.filter(({ address, kind }) => !isBuilt || kind !== 'file' || ofSources.has(address));
  return { origin, addresses: counted.map(({ address }) => address), generated: addresses.length - counted.length };
}

/** Whether a static host answers at an old address, given the files that it has. It cannot tell queries apart. */
export function isLive(address: string, hasFile: (file: string) => boolean): boolean {
  const path = address.slice(1);
  const files = address.endsWith('/') ? [`${path}index.html`] : [path, `${path}.html`, `${path}/index.html`];
  return !address.includes('?') && files.some(hasFile);
}
