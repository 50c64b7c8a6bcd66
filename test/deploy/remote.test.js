import { execSync, spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { filesIn, NP, post, scratchFolder } from '../support/blog.js';
import { bareRepository, before, blogFor, modeOf, put, siteIn, siteOf } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';
import { freePort, SSHD, startSshd } from '../support/sshd.js';
import { atTerminal, CTRL_C, until } from '../support/terminal.js';

const MILK = {
  'published/adoc/milk.adoc': post('Milk', { body: 'image::jug.svg[]' }),
  'published/adoc/milk/jug.svg': '<svg/>',
  'published/pages/č [1]/a b*.txt': 'Odd',
};

/** Deploys, takes a post and a file out, and deploys again beside someone else's files. */
function expectRoundTrip(target, folder, env) {
  const blog = blogFor(target, MILK);
  blog.np('deploy', { env });
  expect(siteIn(folder)).toMatchObject(siteOf(blog));
  expect(['milk', 'milk/jug.svg'].map((name) => modeOf(`${folder}/${name}`))).toEqual(['755', '644']);
  const foreign = { '.ssh/authorized_keys': 'Key', 'shop/index.html': 'Shop' };
  put(folder, foreign);
  for (const path of ['published/adoc/milk.adoc', 'published/pages']) blog.remove(path);
  blog.np('deploy', '--yes', { env });
  expect([siteIn(folder), existsSync(`${folder}/milk`)]).toEqual([{ ...siteOf(blog), ...foreign }, false]);
}

describeWith('sshd', SSHD)('np deploy over ssh', () => {
  test('goes to a home folder, leaves its mode, and logs in once a deploy', async () => {
    const { home, env, logins, logouts } = await startSshd();
    put(home, { '.ssh/authorized_keys': 'Key' });
    expectRoundTrip('host:', home, env);
    expect([modeOf(home), logins()]).toEqual(['700', 2]);
    await until(() => logouts() === 2);
  });

  test('makes a readable folder, but not its parent', async () => {
    const { home, env } = await startSshd();
    for (const flag of ['--dry-run', '--yes']) {
      const { status, stderr } = blogFor('host:~/www/my blog').run('deploy', flag, { env });
      expect([status, stderr]).toEqual([1, expect.stringContaining('there is no folder host:~/www/')]);
    }
    mkdirSync(`${home}/www`);
    expectRoundTrip('host:~/www/my blog', `${home}/www/my blog`, env);
    expect(modeOf(`${home}/www/my blog`)).toBe('755');
  });

  describeWith('rrsync')('to a host that allows only rsync', () => {
    test.each([
      ['host:', ''],
      ['host:blog', '/blog'],
    ])('reaches %s', async (target, below) => {
      const { home, env } = await startSshd({ only: 'rrsync "$HOME"' });
      expectRoundTrip(target, home + below, env);
    });
  });

  test.each([
    ['rsync', () => 'host:blog'],
    ['git', (home) => `git+host:${bareRepository(undefined, `${home}/site.git`).path}#pages`],
  ])('with %s lets ssh ask about the host key and for the passphrase, once each', async (_kind, targetIn) => {
    const { home, env, logins } = await startSshd({ isKnown: false, passphrase: 'open sesame' });
    const terminal = atTerminal(blogFor(targetIn(home)), ['deploy'], env);
    await terminal.answer(/continue connecting/, 'yes\r');
    await terminal.answer(/Enter passphrase/, 'open sesame\r');
    await terminal.shows(/Sent \d+ files/);
    expect([await terminal.exited, logins()]).toEqual([0, 1]);
  });

  test('Ctrl+C at a question of ssh cancels', async () => {
    const { env } = await startSshd({ passphrase: 'open sesame' });
    const terminal = atTerminal(blogFor('host:'), ['deploy'], env);
    await terminal.answer(/Enter passphrase/, CTRL_C);
    expect(await terminal.exited).toBe(130);
  });

  test('in a script it fails and does not ask, though /dev/tty could be opened', async () => {
    const { home, env } = await startSshd({ isKnown: false });
    const shell = ['/bin/sh', '-c', '"$0" "$@" </dev/null', process.execPath, NP];
    const terminal = atTerminal(blogFor('host:'), ['deploy'], env, shell);
    await terminal.shows(/Host key verification failed.*With no terminal ssh cannot ask/);
    expect([await terminal.exited, filesIn(home)]).toEqual([1, {}]);
  });

  test("uses and leaves open the author's own shared connection", async () => {
    const socket = `${scratchFolder()}/s`;
    const { env, logins } = await startSshd({ config: `ControlMaster auto\nControlPath ${socket}\nControlPersist 60` });
    onTestFinished(() => execSync(`${env.RSYNC_RSH} -O exit host`, { stdio: 'ignore' }));
    const blog = blogFor('host:');
    for (const flag of ['--dry-run', '--yes']) blog.np('deploy', flag, { env });
    expect(logins()).toBe(1);
  });
});

describeWith('rsync')('np deploy to an rsync daemon', () => {
  async function startDaemon() {
    const [folder, www, port] = [scratchFolder(), scratchFolder(), await freePort()];
    const owner = process.getuid() === 0 ? 'uid = 0\ngid = 0\n' : '';
    writeFileSync(
      `${folder}/config`,
      `use chroot = no\n${owner}[www]\npath = ${www}\nread only = no\n[shut]\npath = ${www}\n`,
    );
    const flags = [`--config=${folder}/config`, `--log-file=${folder}/log`, '--address=127.0.0.1', `--port=${port}`];
    const daemon = spawn('rsync', ['--daemon', '--no-detach', ...flags], { stdio: 'ignore' });
    onTestFinished(() => daemon.kill());
    await until(() => spawnSync('rsync', [`rsync://127.0.0.1:${port}/`]).status === 0);
    return { www, port };
  }

  test('reaches rsync://host/module and host::module/folder', async () => {
    const { www, port } = await startDaemon();
    expectRoundTrip(`rsync://127.0.0.1:${port}/www`, www);
    expectRoundTrip('127.0.0.1::www/blog', `${www}/blog`, before('rsync', `set -- --port=${port} "$@"`));
  });

  test.each([
    ['shut', 'read only'],
    ['shut/blog', 'read only'],
    ['www/a/b', 'there is no folder'],
    ['none', 'Unknown module'],
  ])('a dry run to %s fails as the real one does', async (path, reason) => {
    const blog = blogFor(`rsync://127.0.0.1:${(await startDaemon()).port}/${path}`);
    for (const flag of ['--dry-run', '--yes']) {
      expect(blog.run('deploy', flag)).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
    }
  });
});
