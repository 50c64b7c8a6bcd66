// Runs the outside programs of a deploy, and ends them when np ends.

import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { EXIT, Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { errorCode, ifPossible, removeAll } from '../blog/disk.ts';

export interface Effects {
  /** Whether there is someone to answer a program's questions. */
  hasTerminal: boolean;
  tell(news: string): void;
  progress(doing: string, done: number, total: number): unknown;
}

export interface RunOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string;
  /** Each gets the lines as they come. */
  onOutput?(line: string): void;
  onErrors?(line: string): void;
}

export interface ProgramExit {
  status: number | null;
  output: Buffer;
  errors: string;
}

export const stopped = (program: string) =>
  new Refusal(`${program} was stopped. Run np deploy again to finish`, EXIT.cancelled);

/** A private folder that goes when np ends, after the programs that use it. */
export function temporaryFolder(parent = tmpdir()): string {
  const folder = mkdtempSync(join(parent, 'np-deploy-'));
  process.once('exit', () => ifPossible(() => removeAll(folder)));
  return folder;
}

/** With no terminal the program gets a session of its own, in which it cannot open /dev/tty and wait there. */
function start(program: string, args: string[], options: SpawnOptions, { hasTerminal }: Effects): ChildProcess {
  const detached = !hasTerminal && process.platform !== 'win32';
  const child = spawn(program, args, { ...options, detached });
  const stop = () => ifPossible(() => child.pid && process.kill(detached ? -child.pid : child.pid));
  process.prependOnceListener('exit', stop);
  child.once('exit', () => process.off('exit', stop));
  return child;
}

function collect(stream: NodeJS.ReadableStream | null, onLine?: (line: string) => void): Buffer[] {
  const chunks: Buffer[] = [];
  const decoder = new TextDecoder();
  let rest = '';
  stream?.on('data', (chunk: Buffer) => {
    chunks.push(chunk);
    if (!onLine) return;
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/[\r\n]/);
    rest = lines.pop() ?? '';
    for (const line of lines) if (line) onLine(line);
  });
  return chunks;
}

export async function runProgram(
  program: string,
  args: string[],
  effects: Effects,
  options: RunOptions,
): Promise<ProgramExit> {
  const { cwd, env, input } = options;
  const child = start(program, args, { cwd, env, stdio: [input ? 'pipe' : 'ignore', 'pipe', 'pipe'] }, effects);
  const [output, errors] = [collect(child.stdout, options.onOutput), collect(child.stderr, options.onErrors)];
  // If the program fails before it has read everything, its exit code says so.
  child.stdin?.on('error', () => undefined).end(input);
  const closed = new Promise((resolve) => child.once('close', resolve));
  try {
    await Promise.all([once(child, 'exit'), child.stdout && once(child.stdout, 'close')]);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
    throw new Refusal(`np deploy needs ${program}, which is not on the PATH. Install ${program}`);
  }
  // A shared ssh connection can outlive the program, and keep its standard error open.
  await Promise.race([closed, sleep(100)]);
  if (child.signalCode === 'SIGINT') throw stopped(program);
  return { status: child.exitCode, output: Buffer.concat(output), errors: Buffer.concat(errors).toString() };
}

/** Runs the author's own uploader, on np's terminal and for as long as it takes. */
export async function runDeployCommand({ root, settings }: Blog, docroot: string, effects: Effects): Promise<void> {
  // The folder's name travels in the environment, so it is never part of a command line.
  const env = { ...process.env, NP_DOCROOT: docroot };
  const child = start(settings.deploy_command, [], { shell: true, cwd: root, env, stdio: 'inherit' }, effects);
  const [status, signal] = await once(child, 'exit');
  if (signal === 'SIGINT' || status === EXIT.cancelled) throw stopped('deploy_command');
  if (status === 0) return;
  throw new Refusal(`deploy_command failed with ${signal ?? `exit code ${status}`}. Mend what it names, and run again`);
}
