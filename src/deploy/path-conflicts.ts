// The reasons for which a host is refused, each with its way out.

import { Refusal } from '../base/problem.ts';
import { isHidden, parentOf } from '../post/address.ts';
import type { Entry, Host } from './hosts/host.ts';
import type { Ownership } from './ownership.ts';

/** Something that is not np's, at an address that the site needs. */
export interface PathConflict {
  address: string;
  found: Entry['kind'];
  wanted: 'file' | 'folder';
}

interface Findings {
  host: Host;
  ownership: Ownership;
  conflicts: PathConflict[];
  /** Whether the host has this file of the site, with the same bytes. */
  isSame(address: string): boolean;
  takeOver: boolean;
}

const MOST_NAMED = 10;
const TAKE_OVER = 'np deploy --take-over lists what it would replace, and asks';

export function someOf(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function describe({ address, found, wanted }: PathConflict): string {
  if (found === wanted) return address;
  return `${address} (a ${found === 'other' ? 'link' : found}, where the site has a ${wanted})`;
}

/** What shows that a host with no site of np's is in use. A new account has hidden files too. */
function signsOfUse({ host, ownership: { tree }, isSame }: Findings): string[] {
  const isBesideTheSite = (address: string) =>
    !isSame(address) && !(tree.entered.has(address) && tree.entries.get(address)?.kind === 'folder');
  return [...tree.entries.keys()].filter(
    (address) =>
      !isHidden(address) && isBesideTheSite(address) && (parentOf(address) !== '' || !host.isStandard(address)),
  );
}

export function refusePathConflicts(findings: Findings): void {
  const { host, ownership, conflicts, takeOver } = findings;
  const refusal = (cause: string, fix: string) => new Refusal(`Nothing was deployed: ${host.name} ${cause}. ${fix}`);
  const checkOrTakeOver = `Check "deploy" in the settings. If that site is to be replaced, ${TAKE_OVER}`;
  if (!takeOver && ownership.holds === 'other blog') {
    const title = ownership.site ? `, "${ownership.site.title}"` : '';
    throw refusal(`holds the site of another blog${title}`, checkOrTakeOver);
  }
  if (!takeOver && ownership.holds === 'no site' && signsOfUse(findings).length > 0) {
    const inTheWay = new Map(conflicts.map((conflict) => [conflict.address, describe(conflict)]));
    const others = signsOfUse(findings).filter((address) => !inTheWay.has(address));
    throw refusal(
      `holds someone else's files and no np site: ${someOf([...inTheWay.values(), ...others])}`,
      checkOrTakeOver,
    );
  }
  // Replacing a folder would delete files that are in nobody's way.
  const fixed = conflicts.filter(({ address, found }) => isHidden(address) || found === 'folder');
  const named = takeOver ? fixed : conflicts;
  if (named.length === 0) return;
  throw refusal(
    `has files that np did not put there, at addresses that the site needs: ${someOf(named.map(describe))}`,
    fixed.length > 0
      ? 'Move them away there, or take them out of the site. Not even --take-over replaces a folder or a hidden file'
      : `Move them away there, or else ${TAKE_OVER}`,
  );
}
