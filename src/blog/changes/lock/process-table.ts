// What the system tells of a running process: through /proc where there is one, and through `ps` as on a Mac.
import { readFileSync } from 'node:fs';
import { elapsed } from '../../../base/clock.ts';

/** Tells a process from a later one with the same number, and from its zombie. Empty if /proc does not show it. */
export function birthInProc(pid: number): string {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'latin1');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return fields[0] === 'Z' ? 'dead' : (fields[19] ?? '');
  } catch {
    return '';
  }
}

interface RunningProcess {
  user: number;
  isZombie: boolean;
  /** In milliseconds since 1970. */
  started: number;
}

function runPs(pid: number): RunningProcess | undefined {
  const { spawnSync } = process.getBuiltinModule('child_process');
  // Each column has its own -o, as BSD's ps takes all that follows `=` for a heading.
  const args = ['-o', 'uid=', '-o', 'state=', '-o', 'lstart=', '-p', `${pid}`];
  const env = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC0' };
  const { stdout } = spawnSync('ps', args, { encoding: 'utf8', env });
  const [, user, state, date] = /^\s*(\d+) +(\S)\S* +(.+)/.exec(stdout ?? '') ?? [];
  return user ? { user: Number(user), isZombie: state === 'Z', started: Date.parse(`${date} UTC`) } : undefined;
}

/** A wait for the lock looks often, so an answer serves this long. */
const ANSWER_MS = 1000;

const answers = new Map<number, { at: number; running: RunningProcess | undefined }>();

/** Undefined if there is no `ps`, or it does not show the process. */
export function askPs(pid: number): RunningProcess | undefined {
  let answer = answers.get(pid);
  if (!answer || elapsed() - answer.at > ANSWER_MS) {
    answer = { running: runPs(pid), at: elapsed() };
    answers.set(pid, answer);
  }
  return answer.running;
}
