// Names a process in a lock or in a session's claim, and tells whether it is still running.
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode, statIfThere } from '../disk.ts';

/** A process on another machine (a shared or synced folder) cannot be asked, so its claim lasts this long. */
const FOREIGN_CLAIM_MS = 30_000;

const host = () => hostname().replace(/[^\w.-]/g, '');

/** Where there is a /proc, this tells a process from a later one with the same number, and from its zombie. */
function birthOf(pid: number): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'dead' : (fields[19] ?? '');
  } catch {
    return '';
  }
}

const users = new Map<string, number | undefined>();

/** Whose process has this number, if `ps` tells. It is asked once, as a wait for the lock looks often. */
function userRunning(id: string): number | undefined {
  if (!users.has(id)) {
    const { spawnSync } = process.getBuiltinModule('child_process');
    const { stdout } = spawnSync('ps', ['-o', 'uid=', '-p', `${pidOf(id)}`], { encoding: 'utf8' });
    users.set(id, /^\s*\d+\s*$/.test(stdout ?? '') ? Number(stdout) : undefined);
  }
  return users.get(id);
}

/** Names this process in a way that is fit for a file name. */
export const thisProcess = () => `${process.pid}+${birthOf(process.pid)}+${host()}+${process.geteuid?.() ?? ''}`;

export const pidOf = (id: string) => Number.parseInt(id, 10);

/** `claim` is the file by which the process holds something. */
export function isAlive(id: string, claim: string): boolean {
  const [, birth, machine, user] = id.split('+');
  const pid = pidOf(id);
  if (!(pid > 0) || machine === undefined) return false;
  if (machine !== host()) return Date.now() - (statIfThere(claim)?.mtimeMs ?? 0) < FOREIGN_CLAIM_MS;
  let isAnothers = false;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
    isAnothers = true;
  }
  const born = birthOf(pid);
  if (born) return born === birth;

  // With no /proc, or one that hides other users, the process is at least known not to be the one meant by its user.
  // np 0.1 does not name its user, but owns its claim.
  const claimant = user ? Number(user) : statIfThere(claim)?.uid;
  const running = userRunning(id);
  if (running !== undefined) return running === claimant;
  return !isAnothers || claimant !== process.geteuid?.();
}
