import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Without the variables that slow every start of Node or change what np does. */
export const ENV = { PATH: process.env.PATH, HOME: process.env.HOME, LANG: 'C.UTF-8' };

const hasGnuTime = spawnSync('time', ['-f', '%M', 'true']).status === 0;

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}

/** One whole process: its wall time in seconds, and its peak memory in MB where GNU time can tell. */
export function timed(command, cwd, input = '') {
  const [program, ...args] = hasGnuTime ? ['time', '-f', '%M', ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, { cwd, input, env: ENV, encoding: 'utf8', maxBuffer: 1 << 28 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  return { seconds, memory: hasGnuTime ? Number(stderr.trim().split('\n').at(-1)) / 1024 : undefined };
}

/** Runs the jobs in turn, round after round, so that a slow moment of the machine is shared among them. */
export function inTurn(rounds, jobs) {
  const present = Object.entries(jobs).filter(([, job]) => job);
  const runs = Array.from({ length: rounds }, (_, round) => present.map(([, job]) => job(round)));
  return Object.fromEntries(
    present.map(([name], index) => {
      const own = runs.map((round) => round[index]);
      const times = own.map(({ seconds }) => seconds);
      const memory = Math.max(...own.map((run) => run.memory));
      return [
        name,
        { ...own.at(-1), seconds: median(times), least: Math.min(...times), most: Math.max(...times), memory },
      ];
    }),
  );
}

export function filesIn(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name))]);
  return new Map(entries.filter(([, stats]) => stats.isFile()));
}

/** Earlier output is moved aside, not deleted: a file system is slow to reuse what it has just freed. */
export function firstBuild({ folder, command, made }) {
  for (const name of made.filter((name) => existsSync(join(folder, name)))) {
    renameSync(join(folder, name), join(mkdtempSync(`${folder}-old-`), 'output'));
  }
  spawnSync('sync');
  const run = timed(command, folder);
  const files = [...filesIn(join(folder, made[0])).values()];
  return { ...run, files: files.length, megabytes: files.reduce((sum, { size }) => sum + size, 0) / 2 ** 20 };
}
