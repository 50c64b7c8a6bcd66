/** An address is a file's path from the site's root, with no leading slash and not percent-encoded. */

export function encodeAddress(address: string): string {
  return /^[\w./-]*$/.test(address) ? address : address.split('/').map(encodeURIComponent).join('/');
}

/** A percent sign that starts no valid escape is taken as written. */
export function decodeAddress(path: string): string {
  return path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

/** Empty at the top. A folder's address may end with a slash. */
export const parentOf = (address: string) =>
  address.slice(0, Math.max(0, address.lastIndexOf('/', address.length - 2)));

/** From the top down. */
export function foldersAbove(address: string): string[] {
  const parent = parentOf(address);
  return parent ? [...foldersAbove(parent), parent] : [];
}

export const foldersOf = (addresses: Iterable<string>) =>
  new Set([...addresses].filter((address) => address.includes('/')).flatMap(foldersAbove));

export const isHidden = (address: string) => /(?:^|\/)\./.test(address);

/** Whether a normalized path climbs out of the folder that it starts from. */
export const leadsOut = (path: string) => /^\.\.(?:\/|$)/.test(path);

/** Whether writing to this address stays inside the folder written to, and clear of a repository there. */
export function isSafeAddress(address: string): boolean {
  return /^\w[\w.-]*$/.test(address) || !/(?:^|\/)(?:\.{0,2}|\.git|\.np(?:-[^/]*)?)(?:\/|$)|[\\\p{Cc}]/iu.test(address);
}

/** The file that serves an alias: `old` and `old.html` are `old.html`; `/2014/old/` is `2014/old/index.html`. */
export function aliasAddress(alias: string): string | undefined {
  if (/^[a-z][a-z0-9+.-]*:|^\/\//i.test(alias)) return undefined;
  const path = decodeAddress(alias).replace(/^\//, '');
  let address = `${path}.html`;
  if (/\.html?$/i.test(path)) address = path;
  else if (alias.includes('/')) address = `${path.replace(/\/$/, '')}/index.html`;
  const fits = address.split('/').every((name) => Buffer.byteLength(name) <= 255);
  return fits && isSafeAddress(address) ? address : undefined;
}
