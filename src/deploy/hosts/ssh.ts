import { spawnSync } from 'node:child_process';
import { tmpdir } from 'node:os';
import { pathExists } from '../../blog/disk.ts';
import { type Effects, temporaryFolder } from '../programs.ts';

/** Long enough to think over a question, and so that a killed np leaves no connection for good. */
const IDLE_SECONDS = 600;

/** A socket's path is short, and this one also stands unquoted in a command line. */
const FIT_FOR_SOCKET = /^[\w./-]{1,60}$/;

const isSsh = (command: string) => /^(?:\S*\/)?ssh(?:\s|$)/.test(command);

/** False if the author's configuration shares connections already, or this ssh cannot say. */
function needsSharing(command: string, host: string): boolean {
  const { status, stdout } = spawnSync('/bin/sh', ['-c', `${command} -G -- "$0"`, host], { encoding: 'utf8' });
  return status === 0 && !/^controlpath (?!none$)/m.test(stdout);
}

function sharingOptions(command: string): string {
  const socket = `${temporaryFolder(FIT_FOR_SOCKET.test(tmpdir()) ? tmpdir() : '/tmp')}/ssh`;
  const path = `-o ControlPath=${socket}`;
  process.prependOnceListener('exit', () => {
    if (pathExists(socket)) spawnSync('/bin/sh', ['-c', `${command} ${path} -O exit np`], { stdio: 'ignore' });
  });
  return `-o ControlMaster=auto ${path} -o ControlPersist=${IDLE_SECONDS}`;
}

/**
 * The author's ssh command, made to log in once for the whole deploy, and to ask nothing where nobody can answer.
 * Their own options come first, and so win. Another kind of remote shell is left as it is.
 */
export function sshCommand(command: string, host: string, { hasTerminal }: Effects): string {
  if (!isSsh(command)) return command;
  const words = [command];
  if (!hasTerminal && !process.env.SSH_ASKPASS_REQUIRE) words.push('-o BatchMode=yes');
  if (needsSharing(command, host)) words.push(sharingOptions(command));
  return words.join(' ');
}

/** What to add to a failure that may come of ssh having had nobody to ask. */
export function sshAdvice(errors: string, { hasTerminal }: Effects): string {
  if (hasTerminal || !/Host key verification failed|Permission denied \(/.test(errors)) return '';
  return '. With no terminal ssh cannot ask about a host key or for a password: deploy once at a terminal, and use a key';
}
