// Stops a program before it takes the machine's last memory. Only Linux tells how much is available.
import { existsSync, readFileSync } from 'node:fs';

const POLL_MS = 100;

/** A program that gave no figure. The benchmark reports the reason and goes on. */
export class NotMeasured extends Error {}

let floor = 0;
const running = new Set();

export function setMemoryFloor(megabytes) {
  floor = megabytes;
}

function megabytesIn(file, field) {
  if (!existsSync(file)) return undefined;
  const [, kilobytes] = new RegExp(`^${field}:\\s*(\\d+) kB`, 'm').exec(readFileSync(file, 'utf8')) ?? [];
  return kilobytes && kilobytes / 1024;
}

export const availableMemory = () => megabytesIn('/proc/meminfo', 'MemAvailable');

export const peakMemoryOf = (pid) => megabytesIn(`/proc/${pid}/status`, 'VmHWM');

function killGroup(pid) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}

/** The guarded programs are in groups of their own, which a Ctrl+C does not reach. */
export function killGuarded() {
  for (const pid of running) killGroup(pid);
}

/** Does `work`, unless memory runs low first: then it kills the process group that `pid` leads, and throws. */
export async function guarded(pid, work) {
  const reason = `stopped, as less than ${floor} MB of memory was available`;
  let timer;
  const ranLow = new Promise((_, reject) => {
    timer = setInterval(() => {
      if (!(availableMemory() < floor)) return;
      killGroup(pid);
      reject(new NotMeasured(reason));
    }, POLL_MS);
  });
  running.add(pid);
  try {
    return await Promise.race([work(), ranLow]);
  } finally {
    clearInterval(timer);
    running.delete(pid);
  }
}
