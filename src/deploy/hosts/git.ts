// git, run in a temporary repository of np's own, so that the blog's is never touched.

import { oneLine } from '../../base/encoding.ts';
import { Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { type Effects, type ProgramExit, runProgram, temporaryFolder } from '../programs.ts';
import { sshAdvice, sshCommand } from './ssh.ts';

/** What a hook is given to point git at its own repository. */
const OF_A_REPOSITORY =
  /^GIT_(?:DIR|COMMON_DIR|(?:IMPLICIT_)?WORK_TREE|INDEX_FILE|\w*OBJECT\w*|PREFIX|NAMESPACE|QUARANTINE_PATH|CONFIG|(?:SHALLOW|GRAFT)_FILE)$/;

const SSH_HOST = /^(?:ssh:\/\/[^/]+|[^/:]+(?=:(?!:|\/\/)))/;
const PROGRESS = /^(Receiving|Writing) objects: +\d+% \((\d+)\/(\d+)\)/;
const CHATTER = /^(?:remote: )?(?:\w+ (?:objects|deltas):|Delta compression|Total \d|hint:|From |To | \* \[new)/;

export interface Git {
  attempt(args: string[], input?: string): Promise<ProgramExit>;
  run(args: string[], input?: string): Promise<Buffer>;
  failure(ending: ProgramExit): Refusal;
}

/** Over HTTP even the user's name may be a token. */
export const withoutCredentials = (text: string) =>
  text.replace(/\b(https?:\/\/)[^\n']*@/gi, '$1').replace(/(:\/\/[^\s/:@]*):\S*@/g, '$1@');

/** Makes an empty repository. The author's name and ssh command are those that git would use in the blog. */
export async function gitFor({ root, settings }: Blog, url: string, effects: Effects): Promise<Git> {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_A_REPOSITORY.test(name)));
  const configured = async (key: string) =>
    (await runProgram('git', ['config', '--get', key], effects, { cwd: root, env })).output.toString().trim();
  const name = (await configured('user.name')) || settings.author || 'np';
  const email = (await configured('user.email')) || env.EMAIL || settings.email || 'np@localhost';
  for (const role of ['AUTHOR', 'COMMITTER']) {
    env[`GIT_${role}_NAME`] ||= name;
    env[`GIT_${role}_EMAIL`] ||= email;
  }
  const host = SSH_HOST.exec(url)?.[0];
  const ssh = host && (env.GIT_SSH_COMMAND || (await configured('core.sshCommand')) || (env.GIT_SSH ? '' : 'ssh'));
  if (ssh) env.GIT_SSH_COMMAND = sshCommand(ssh, host, effects);
  if (!effects.hasTerminal) env.GIT_TERMINAL_PROMPT = '0';
  // np reads some of git's messages.
  env.LANGUAGE = 'en';

  const password = /:\/\/[^/:@]*:(.+)@/.exec(url)?.[1];
  const shown = (text: string) => withoutCredentials(password ? text.replaceAll(password, '…') : text);
  const onErrors = (line: string) => {
    const [, verb, done, total] = PROGRESS.exec(line) ?? [];
    if (verb) effects.progress(verb === 'Writing' ? 'Sending' : 'Fetching', Number(done), Number(total));
    else if (effects.hasTerminal && !CHATTER.test(line) && !/^(?:fatal|error):/.test(line)) effects.tell(shown(line));
  };
  const folder = temporaryFolder();
  const attempt = (args: string[], input?: string) =>
    runProgram('git', ['-c', 'gc.auto=0', '-c', 'maintenance.auto=false', ...args], effects, {
      cwd: folder,
      env: { ...env, GIT_DIR: folder },
      input,
      onErrors,
    });
  const failure = ({ status, errors }: ProgramExit) => {
    const said = errors.split(/[\r\n]/).filter((line) => !CHATTER.test(line));
    return new Refusal(
      `git failed (exit code ${status}): ${oneLine(shown(said.join('\n')))}${sshAdvice(errors, effects)}`,
    );
  };
  async function run(args: string[], input?: string): Promise<Buffer> {
    const ending = await attempt(args, input);
    if (ending.status !== 0) throw failure(ending);
    return ending.output;
  }
  await run(['init', '--quiet', '--bare', '--template=']);
  return { attempt, run, failure };
}
