import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { guarded, NotMeasured } from './memory.js';

/** Without the variables that slow every start of Node or change what np does. */
export const ENV = { PATH: process.env.PATH, HOME: process.env.HOME, LANG: 'C.UTF-8' };

export const BARE_NODE = [process.execPath, '-e', '0'];

const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0;

/** The median and the range. */
export function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const seconds = (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
  return { seconds, least: sorted[0], most: sorted.at(-1) };
}

/** One whole process: its wall time in seconds, and its peak memory in MB where GNU time can tell. */
export async function timed(command, cwd, input = '') {
  const [program, ...args] = hasGnuTime ? ['time', '-f', '%M', ...command] : command;
  const start = performance.now();
  const child = spawn(program, args, { cwd, env: ENV, detached: true });
  // A program that ends without reading its input is judged by its exit code.
  child.stdin.on('error', () => {}).end(input);
  const [[status], stdout, stderr] = await guarded(child.pid, () =>
    Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]),
  );
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stdout.slice(-2000)}${stderr.slice(-2000)}`);
  return { seconds, memory: hasGnuTime ? Number(stderr.trim().split('\n').at(-1)) / 1024 : undefined };
}

/** What a job gives, or the reason why it gave nothing. */
export async function attempt(job) {
  try {
    return await job();
  } catch (error) {
    if (error instanceof NotMeasured) return { reason: error.message };
    throw error;
  }
}

function combined(runs) {
  if (runs.at(-1).reason) return runs.at(-1);
  const memory = Math.max(...runs.map((run) => run.memory));
  return { ...runs.at(-1), ...summary(runs.map(({ seconds }) => seconds)), memory };
}

/**
 * Runs the jobs in turn, round after round, so that a slow moment of the machine is shared among them.
 * A job that could not be measured is not tried again.
 */
export async function inTurn(rounds, jobs) {
  const runs = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) {
      if (!runs[name].at(-1)?.reason) runs[name].push(await attempt(() => job(round)));
    }
  }
  return Object.fromEntries(Object.entries(runs).map(([name, own]) => [name, combined(own)]));
}

export function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name))]);
  return new Map(entries.filter(([, stats]) => stats.isFile()));
}

/** Earlier output is moved aside, not deleted: a file system is slow to reuse what it has just freed. */
export async function firstBuild({ folder, command, made }) {
  for (const name of made.filter((name) => existsSync(join(folder, name)))) {
    renameSync(join(folder, name), join(mkdtempSync(`${folder}-old-`), 'output'));
  }
  spawnSync('sync');
  const run = await timed(command, folder);
  const files = [...filesIn(join(folder, made[0])).values()];
  return { ...run, files: files.length, megabytes: files.reduce((sum, { size }) => sum + size, 0) / 2 ** 20 };
}
