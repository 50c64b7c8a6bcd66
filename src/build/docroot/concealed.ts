// The list of np's files lies among them, where a web server may give it to anyone. So it has a hash in the place of
// each address that is for the author to hand out.
import { hexHashOf } from '../../base/hash.ts';
import type { Plan } from '../../site/plan.ts';
import type { Site } from '../../site/site.ts';
import { unlistedTest } from '../../site/unlisted.ts';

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

export function unlistedAddresses({ outputs }: Plan, site: Site): Set<string> {
  const [isUnlisted, addresses] = [unlistedTest(site), new Set<string>()];
  for (const [address, output] of outputs) if (isUnlisted(output)) addresses.add(address);
  return addresses;
}
