import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { userInfo } from 'node:os';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './blog.js';
import { findProgram } from './programs.js';
import { until } from './terminal.js';

export const SSHD = findProgram('sshd') ?? ['/usr/sbin/sshd'].find(existsSync);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/**
 * A real sshd on loopback, which `ssh` from the result knows as `host`. Whoever logs in lands in `home`, a scratch
 * folder, under a umask of 077. `only` is a command that runs in the place of the one asked for.
 */
export async function startSshd({ passphrase = '', isKnown = true, only, config = '' } = {}) {
  const [folder, home, port] = [scratchFolder(), scratchFolder(), await freePort()];
  const makeKey = (name, phrase) =>
    execFileSync('ssh-keygen', ['-q', '-t', 'ed25519', '-N', phrase, '-a', '1', '-f', `${folder}/${name}`]);
  makeKey('host-key', '');
  makeKey('key', passphrase);
  const hostKey = readFileSync(`${folder}/host-key.pub`, 'utf8');
  writeFileSync(`${folder}/known`, isKnown ? `[127.0.0.1]:${port} ${hostKey}` : '');
  const command = only ?? 'sh -c "$SSH_ORIGINAL_COMMAND"';
  writeFileSync(`${folder}/login`, `cd; umask 077; exec ${command}\n`);
  writeFileSync(
    `${folder}/sshd_config`,
    `ListenAddress 127.0.0.1:${port}
    HostKey ${folder}/host-key
    AuthorizedKeysFile ${folder}/key.pub
    ForceCommand sh ${folder}/login
    SetEnv HOME=${home}
    PidFile none
    StrictModes no
    PasswordAuthentication no
    KbdInteractiveAuthentication no
    PermitUserRC no
    UsePAM no\n`,
  );
  writeFileSync(
    `${folder}/config`,
    `Host host
    HostName 127.0.0.1
    Port ${port}
    User ${userInfo().username}
    IdentityFile ${folder}/key
    IdentitiesOnly yes
    UserKnownHostsFile ${folder}/known
    GlobalKnownHostsFile /dev/null
    ${config}\n`,
  );
  // Run by root, Debian's sshd wants this empty folder, which its service would have made.
  if (process.getuid() === 0 && process.platform === 'linux') mkdirSync('/run/sshd', { recursive: true });
  const log = () => (existsSync(`${folder}/log`) ? readFileSync(`${folder}/log`, 'utf8') : '');
  const sshd = spawn(SSHD, ['-D', '-f', `${folder}/sshd_config`, '-E', `${folder}/log`], { stdio: 'ignore' });
  onTestFinished(() => sshd.kill());
  await until(() => log().includes('Server listening') || sshd.exitCode !== null);
  if (sshd.exitCode !== null) throw new Error(`sshd did not start: ${log()}`);
  const ssh = `ssh -F ${folder}/config`;
  const count = (pattern) => log().match(pattern)?.length ?? 0;
  return {
    home,
    env: { RSYNC_RSH: ssh, GIT_SSH_COMMAND: ssh },
    logins: () => count(/^Accepted publickey/gm),
    logouts: () => count(/^Disconnected from user/gm),
  };
}
