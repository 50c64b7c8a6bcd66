import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode, statIfThere } from './disk.ts';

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

/** Names this process in a way that is fit for a file name. */
export const thisHolder = () => `${process.pid}+${birthOf(process.pid)}+${host()}`;

export const pidOf = (holder: string) => Number.parseInt(holder, 10);

/** `claim` is the file by which the holder holds something. */
export function isAlive(holder: string, claim: string): boolean {
  const [, birth, machine] = holder.split('+');
  const pid = pidOf(holder);
  if (!(pid > 0) || machine === undefined) return false;
  if (machine !== host()) return Date.now() - (statIfThere(claim)?.mtimeMs ?? 0) < FOREIGN_CLAIM_MS;
  try {
    process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
  return birthOf(pid) === birth;
}
