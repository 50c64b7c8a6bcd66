// Release 0.1 mirrored the docroot, and so deleted all else at each deploy. In a site that it left, a file's time
// shows whether the file came with the site or was added afterwards.

import { MANIFEST } from '../../build/docroot/manifest.ts';
import { RECORD } from '../record.ts';
import type { HostTree } from './host.ts';

const SECOND = 1000;

/** How long a mirror may have run before the first file that is known to be np's, and after the last. */
const [LEAD, TAIL] = [3600 * SECOND, 2 * SECOND];

/** With `mayTrail`, a file also counts if it came just after the last known one. */
export type WasMirrored = (address: string, mayTrail?: boolean) => boolean;

export async function mirrorTimes(tree: HostTree, known: string[], others: string[]): Promise<WasMirrored> {
  const times = known.map(tree.timeOf).sort((a, b) => a - b);
  const [first = 0, last = 0] = [times[0], times.at(-1)];
  // A mirror carried neither of np's lists, and git keeps no times.
  if (last === 0 || tree.entries.has(RECORD) || tree.entries.has(MANIFEST)) return () => false;
  const isBetween = (address: string, from: number, to: number) =>
    tree.timeOf(address) >= from && tree.timeOf(address) <= to;
  // A listing gives whole seconds, which cannot order files that were written close together.
  await tree.load(others.filter((address) => isBetween(address, last - SECOND, last + TAIL)));
  return (address, mayTrail) => isBetween(address, first - LEAD, last + (mayTrail ? TAIL : 0));
}
