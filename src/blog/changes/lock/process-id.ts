// Names a process in a lock or in a session's claim, and tells whether it is still running.
// An id is `PID+BIRTH+HOST+USER`. The first release names no user, and with no /proc earlier ones give no birth.
import { hostname } from 'node:os';
import { elapsed } from '../../../base/clock.ts';
import { once } from '../../../base/once.ts';
import { errorCode, statIfThere } from '../../disk.ts';
import { askPs, birthInProc } from './process-table.ts';

/** A process on another machine (a shared or synced folder) cannot be asked, so its claim lasts this long. */
const FOREIGN_CLAIM_MS = 30_000;

/** `ps` gives whole seconds, and Node takes a moment to start. */
const START_SLACK_MS = 5000;

const host = () => hostname().replace(/[^\w.-]/g, '');

const NODE_STARTED = Date.now() - elapsed();

/** With no /proc the birth is a time of day, marked with `t`. */
function ownId(startTime: () => number): string {
  const birth = birthInProc(process.pid) || `t${Math.round(startTime())}`;
  return `${process.pid}+${birth}+${host()}+${process.geteuid?.() ?? ''}`;
}

/** Names this process for as long as it runs, though a Mac's host name changes with the network. */
export const thisProcess = once(() => ownId(() => askPs(process.pid)?.started ?? NODE_STARTED));

/**
 * A name that is fit for a lock's file, and costs no run of `ps`. Its time is late if a shell has long been running
 * and then became np, which matters only if the host name changes too.
 */
export const thisLockHolder = () => ownId(() => NODE_STARTED);

export const pidOf = (id: string) => Number.parseInt(id, 10);

/** Whose process has this number, as far as a signal tells. */
function ownerOf(pid: number): 'this user' | 'another user' | undefined {
  try {
    process.kill(pid, 0);
    return 'this user';
  } catch (error) {
    return errorCode(error) === 'EPERM' ? 'another user' : undefined;
  }
}

/** Whether the process here with the id's number is surely the one meant, may be so, or is not. */
function runsHere(id: string, claim: { uid?: number; time: number }): 'yes' | 'maybe' | 'no' {
  const [, birth = '', , user] = id.split('+');
  const pid = pidOf(id);
  if (pid === process.pid && id === thisProcess()) return 'yes';
  const owner = ownerOf(pid);
  if (!owner) return 'no';
  const started = birth.startsWith('t') ? Number(birth.slice(1)) : undefined;
  const born = started === undefined && birthInProc(pid);
  if (born) return born === birth ? 'yes' : 'no';

  const claimant = user ? Number(user) : claim.uid;
  const running = askPs(pid);
  if (!running) return owner === 'another user' && claimant === process.geteuid?.() ? 'no' : 'maybe';
  if (running.isZombie || running.user !== claimant) return 'no';
  // A number is given again only after its holder's end. A file's time may come from another machine's clock.
  if (started === undefined) return running.started > claim.time + FOREIGN_CLAIM_MS ? 'no' : 'maybe';
  if (Math.abs(running.started - started) <= START_SLACK_MS) return 'yes';
  return running.started > started ? 'no' : 'maybe';
}

/** `claim` is the file by which the process holds something. Another host name may be this machine's earlier one. */
export function isAlive(id: string, claim: string): boolean {
  const machine = id.split('+')[2];
  if (!(pidOf(id) > 0) || machine === undefined) return false;
  const { uid, mtimeMs: time = 0 } = statIfThere(claim) ?? {};
  const runs = runsHere(id, { uid, time });
  if (machine === host()) return runs !== 'no';
  return runs === 'yes' || Date.now() - time < FOREIGN_CLAIM_MS;
}
