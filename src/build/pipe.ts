import { spawn } from 'node:child_process';
import { oneLine } from '../base/encoding.ts';
import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { ifPossible } from '../blog/disk.ts';
import { SETTINGS_FILE } from '../blog/settings/settings.ts';

const MAX_OUTPUT_BYTES = 64 * 1024 * 1024;
const NOT_FOUND = 127;

/** After this many hangs in a row a command is given up for the run, or a blog would wait once for each post. */
const MOST_HANGS = 2;

interface Ending {
  output: string;
  fault?: string;
  hung?: boolean;
}

function run({ root, settings }: Blog, command: string, input: string, file: string): Promise<Ending> {
  // The file's name travels in the environment, so it is never part of a command line.
  const env = { ...process.env, NP_FILE: file };
  // In a group of its own, so that a whole pipeline can be stopped.
  const child = spawn(command, { shell: true, cwd: root, env, detached: process.platform !== 'win32' });
  const stop = () => {
    ifPossible(() => child.pid && process.kill(-child.pid, 'SIGKILL'));
    child.kill('SIGKILL');
  };
  const chunks: Buffer[] = [];
  let size = 0;
  let complaint = '';
  let timer: NodeJS.Timeout;
  process.once('exit', stop);

  return new Promise<Ending>((end) => {
    const fail = (fault: string, hung = false) => {
      stop();
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      end({ output: '', fault, hung });
    };
    const seconds = settings.command_timeout;
    timer = setTimeout(() => fail(`timed out after ${seconds} s (command_timeout)`, true), seconds * 1000);
    child.stdout.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > MAX_OUTPUT_BYTES) fail(`printed more than ${MAX_OUTPUT_BYTES / 1024 / 1024} MB`);
      else chunks.push(chunk);
    });
    child.stderr.on('data', (chunk: Buffer) => {
      complaint = (complaint + chunk).slice(0, 300);
    });
    // A command may well finish without reading all of its input.
    child.stdin.on('error', () => undefined).end(input);
    child.on('error', (error) => fail(`could not start (${error.message})`));
    child.on('close', (code, signal) => {
      const output = Buffer.concat(chunks).toString();
      const said = complaint && `: ${oneLine(complaint)}`;
      if (code === NOT_FOUND) fail(`was not found${said}`);
      else if (code !== 0) fail(`failed with ${signal ?? `exit code ${code}`}${said}`);
      else end(output.trim() || !input.trim() ? { output } : { output, fault: `printed nothing${said}` });
    });
  }).finally(() => {
    clearTimeout(timer);
    process.off('exit', stop);
  });
}

export type Pipe = (command: string, input: string, file: string) => Promise<string>;

/** Gives the function that pipes a text through one of the commands in a blog's settings. */
export function pipeFor(blog: Blog): Pipe {
  const hangs = new Map<string, number>();
  return async (command, input, file) => {
    const hangsSoFar = hangs.get(command) ?? 0;
    const { output, fault, hung } =
      hangsSoFar < MOST_HANGS
        ? await run(blog, command, input, file)
        : { output: '', fault: 'was not run, as it keeps timing out', hung: true };
    hangs.set(command, hung ? (hangs.get(command) ?? 0) + 1 : 0);
    if (fault) throw new Refusal({ file, cause: `the command "${command}" ${fault}`, fix: `See ${SETTINGS_FILE}` });
    return output;
  };
}
