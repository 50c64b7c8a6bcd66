// rsync's command line and output. The flags are those that rsync 2.6.9 and a host restricted by rrsync both take.

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { oneLine } from '../../base/encoding.ts';
import { Refusal } from '../../base/problem.ts';
import { type Effects, type ProgramExit, runProgram, stopped, temporaryFolder } from '../programs.ts';
import type { Listing } from './host.ts';
import { sshAdvice, sshCommand } from './ssh.ts';

export const SOME_FILES_FAILED = [23, 24];
const INTERRUPTED = 20;

const SSH_HOST = /^((?:[^/:[]|\[[^\]]*\])+):(?!:|\/\/)/;
/** A Mac's openrsync leaves a size of 0 blank. */
const LISTED = /^(\S)(\S{9}) +([\d,.]*) (\d+)\/(\d\d)\/(\d\d) (\d\d:\d\d:\d\d) (.*)$/gm;

export interface RsyncCall {
  flags: string[];
  from: string;
  to?: string;
  /** Only these, by address. */
  files?: string[];
  /** Only what matches one of these. */
  patterns?: string[];
  onOutput?(line: string): void;
}

export interface Rsync {
  attempt(call: RsyncCall): Promise<ProgramExit>;
  /** Gives the output, and refuses if rsync fails with an exit code that is not `tolerated`. */
  run(call: RsyncCall, tolerated?: number[]): Promise<string>;
  failure(ending: ProgramExit): Refusal;
}

export const unescaped = (name: string) =>
  name.replace(/(?:\\#[0-3][0-7]{2})+/g, (codes) =>
    Buffer.from(
      codes
        .split('\\#')
        .slice(1)
        .map((code) => Number.parseInt(code, 8)),
    ).toString(),
  );

const escaped = (address: string) => address.replace(/[*?[\\]/g, '\\$&');

/** A backslash escapes only in a pattern that has a wildcard. */
export const patternFor = (address: string) => `/${/[*?[]/.test(address) ? escaped(address) : address}`;

export const patternForAllIn = (folder: string) => `/${escaped(folder)}/*`;

/** Reads what `--list-only` prints. The folder that was listed is `.` in it. */
export function parseListing(output: string): Listing {
  const listing: Listing = new Map();
  for (const [, type, bits = '', size = '', year, month, day, time, name = ''] of output.matchAll(LISTED)) {
    listing.set(unescaped(type === 'l' ? name.replace(/ -> .*/, '') : name), {
      kind: type === '-' ? 'file' : type === 'd' ? 'folder' : 'other',
      mode: Number.parseInt(bits.replace(/[^-ST]/g, '1').replace(/\D/g, '0'), 2),
      size: Number(size.replace(/\D/g, '')),
      time: Date.parse(`${year}-${month}-${day}T${time}Z`),
    });
  }
  return listing;
}

export function rsyncFor(target: string, effects: Effects): Rsync {
  const names = join(temporaryFolder(), 'names');
  const env: NodeJS.ProcessEnv = { ...process.env, TZ: 'UTC' };
  const host = SSH_HOST.exec(target)?.[1]?.replace(/[[\]]/g, '');
  if (host) env.RSYNC_RSH = sshCommand(env.RSYNC_RSH || 'ssh', host, effects);
  // ssh may ask for a touch of a key or a visit to an address, and that is not on the terminal but on this stream.
  const onErrors = (line: string) =>
    host && effects.hasTerminal && !/^rr?sync\b|rrsync error/.test(line) && effects.tell(line);

  async function attempt({ flags, from, to, files, patterns, onOutput }: RsyncCall): Promise<ProgramExit> {
    const args = ['--8-bit-output', ...(target.startsWith('/') ? [] : ['--compress']), ...flags];
    // With a slash before it, no name is taken for a comment.
    const lines = files?.map((address) => `/${address}`) ?? patterns;
    if (lines) writeFileSync(names, lines.map((line) => `${line}\0`).join(''));
    if (files) args.push('--from0', `--files-from=${names}`);
    else if (patterns) args.push('--recursive', '--from0', `--include-from=${names}`, '--exclude=*');
    const ending = await runProgram('rsync', [...args, '--', from, ...(to ? [to] : [])], effects, {
      env,
      onOutput,
      onErrors,
    });
    if (ending.status === INTERRUPTED) throw stopped('rsync');
    return ending;
  }

  const failure = ({ status, errors }: ProgramExit) =>
    new Refusal(`rsync failed (exit code ${status}): ${oneLine(errors).slice(0, 1000)}${sshAdvice(errors, effects)}`);

  async function run(call: RsyncCall, tolerated: number[] = []): Promise<string> {
    const ending = await attempt(call);
    if (![0, ...tolerated].includes(ending.status ?? -1)) throw failure(ending);
    return ending.output.toString();
  }
  return { attempt, run, failure };
}
