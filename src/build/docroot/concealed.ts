// The list of np's files lies among them, where a web server may give it to anyone. So it has a hash in the place of
// each address that is for the author to hand out.
import { hexHashOf } from '../../base/hash.ts';
import { foldersAbove } from '../../post/address.ts';
import type { Post } from '../../post/post.ts';
import type { Plan } from '../../site/plan.ts';

/** No address starts so. */
const PREFIX = '.np-unlisted/';

export const concealedName = (address: string) => PREFIX + hexHashOf(address);

export const concealedNamesIn = (list: string): string[] =>
  (list.includes(PREFIX) && list.match(/^\.np-unlisted\/\w+/gm)) || [];

/** The addresses that these names stand for. Each list of candidates is made only if a name is left. */
export function revealed(names: string[], candidates: (() => string[])[]): Map<string, string> {
  const [left, found] = [new Set(names), new Map<string, string>()];
  for (const list of candidates) {
    for (const address of left.size > 0 ? list() : []) {
      const name = concealedName(address);
      if (left.delete(name)) found.set(name, address);
      if (left.size === 0) break;
    }
  }
  return found;
}

/** An unlisted post's page, its redirects, the files in its folder, and its pictures: a card shows the title. */
export function unlistedAddresses({ outputs }: Plan, unlisted: Post[]): Set<string> {
  const sources = new Set(unlisted.map(({ file }) => file));
  const folders = new Set(unlisted.map(({ slug }) => slug.replace(/\/index$/, '')));
  const addresses = new Set<string>();
  for (const [address, output] of outputs) {
    const isOfPost =
      sources.size > 0 && (sources.has(output.origin) || foldersAbove(address).some((folder) => folders.has(folder)));
    if (isOfPost || ('unlisted' in output && output.unlisted)) addresses.add(address);
  }
  return addresses;
}
