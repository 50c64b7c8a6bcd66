import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ENV, makeBlog, NP } from '../support/blog.js';
import { markdown } from '../support/in-process.js';
import { preloading, withEnvironment } from '../support/preload.js';
import { editing } from '../support/serving.js';
import { script, until } from '../support/terminal.js';

const FILE = 'drafts/md/milk.md';
const HOUR = 3_600_000;

/** The host name is what a file beside the blog says at each moment, and each program that np runs is noted there. */
function blogOn(system, env = {}) {
  const blog = makeBlog({ [FILE]: markdown('Milk', { date: 'draft' }), '../host': 'home.local', '../ran': '' });
  const preload = preloading(`
    const { readFileSync } = fs;
    require('os').hostname = () => readFileSync(${JSON.stringify(blog.path('../host'))}, 'utf8');
    if (${system === 'with no /proc'}) {
      fs.readFileSync = (path, ...rest) => readFileSync(String(path).startsWith('/proc/') ? '/proc/none' : path, ...rest);
    }
    const programs = require('child_process');
    const { spawnSync } = programs;
    programs.spawnSync = (name, ...rest) => {
      fs.appendFileSync(${JSON.stringify(blog.path('../ran'))}, name);
      return spawnSync(name, ...rest);
    };
    const { uptime } = process;
    process.uptime = () => uptime() - Number(process.env.WAS_A_SHELL_FOR ?? 0);`);
  return Object.assign(withEnvironment(blog, { ...preload, ...env }), { preload });
}

const claimsIn = (blog) => fs.readdirSync(blog.path('.np/sessions')).map((name) => `.np/sessions/${name}/claim.json`);

function age(blog, file) {
  const then = new Date(Date.now() - HOUR);
  fs.utimesSync(blog.path(file), then, then);
}

function changeNetworkAnHourLater(blog) {
  blog.write('../host', 'dhcp-17.cafe.example');
  for (const claim of claimsIn(blog)) age(blog, claim);
}

function sleeper() {
  const child = spawn('sleep', ['600']);
  onTestFinished(() => child.kill('SIGKILL'));
  return child.pid;
}

/** False if np waits for the lock. */
async function getsLock(blog) {
  const np = blog.start(['r']);
  await until(() => np.child.exitCode !== null || np.output.includes('Waiting for another np'));
  return np.child.exitCode === 0;
}

describe.each(['with no /proc', 'as it is'])('when the host name changes on a system %s', (system) => {
  test.each([
    ['that has just started', {}],
    ['whose process was a shell for an hour', { WAS_A_SHELL_FOR: '3600' }],
  ])('the edit of an np %s stays open, and is finished', async (_, env) => {
    const blog = blogOn(system, { ...env, TZ: 'Asia/Kathmandu' });
    const session = await editing(blog, 'e', 'Milk');
    blog.write(FILE, markdown('Milk', { date: 'draft', body: 'Warm.' }));
    changeNetworkAnHourLater(blog);
    const { status, stderr } = blog.run('p', 'Milk', { env: { TZ: 'America/Lima', LC_ALL: 'de_DE.UTF-8' } });
    expect([status, stderr]).toEqual([1, expect.stringContaining('is open in another edit session')]);
    expect(await session.finish(), session.output).toBe(0);
    expect(session.output).toContain('Saved "Milk" as a draft.');
    expect(session.output).not.toContain('interrupted');
    expect(claimsIn(blog)).toEqual([]);
  });

  test('an edit is finished at once, and one that is killed later is cleared', async () => {
    const blog = blogOn(system);
    const session = await editing(blog, 'e', 'Milk');
    blog.write('../host', 'office.local').write(FILE, markdown('Milk', { date: 'draft', body: 'Warm.' }));
    expect(await session.finish(), session.output).toBe(0);
    blog.remove('done');
    const killed = await editing(blog, 'e', 'Milk');
    killed.child.kill('SIGKILL');
    await killed.exited;
    changeNetworkAnHourLater(blog);
    expect(blog.np('p', 'Milk').stderr).toContain(`An edit of ${FILE} was interrupted`);
  });
});

describe('with no /proc', () => {
  const system = 'with no /proc';
  const user = process.geteuid();

  test.each([
    ['that gives its start', () => `t${Date.now() - HOUR}+home.local+${user}`],
    ['of an earlier release', () => `+home.local+${user}`],
    ['of the first release', () => '+home.local'],
  ])('a lock %s is cleared once a later process of the same user has its number', async (_, rest) => {
    const [blog, lock] = [blogOn(system), `.np/lock/${sleeper()}+${rest()}`];
    age(blog.write(lock, ''), lock);
    expect([await getsLock(blog), blog.has(lock)]).toEqual([true, false]);
  });

  test.each([`+home.local+${user}`, '+home.local'])(
    'the live lock PID+%s of an earlier release holds',
    async (rest) => {
      expect(await getsLock(blogOn(system).write(`.np/lock/${sleeper()}+${rest}`, ''))).toBe(false);
    },
  );

  test("another machine's lock lasts for a while, though its number is in use here", async () => {
    const [blog, lock] = [blogOn(system), `.np/lock/${sleeper()}+t${Date.now() + HOUR}+other.local+${user}`];
    const np = blog.write(lock, '').start(['r']);
    await until(() => np.output.includes('Waiting for another np'));
    age(blog, lock);
    expect(await np.exited).toBe(0);
  });

  test('the edit of a zombie is cleared', async () => {
    const blog = blogOn(system);
    const EDITOR = script('stand-in', 'while [ -e misc ]; do sleep 0.05; done');
    // `sleep` takes the shell's place as np's parent, and never collects it.
    const line = '"$0" "$1" e Milk --no-open --port 0 & echo $!; exec sleep 600';
    const options = { cwd: blog.root, env: { ...ENV, ...blog.preload, EDITOR } };
    const parent = spawn('/bin/sh', ['-c', line, process.execPath, NP], options);
    onTestFinished(() => parent.kill('SIGKILL'));
    const [[pid]] = await Promise.all([once(parent.stdout, 'data'), once(parent.stderr, 'data')]);
    process.kill(Number(pid), 'SIGKILL');
    await until(() => blog.np('l', 'd').stderr.includes(`An edit of ${FILE} was interrupted`));
  });

  test('a command that meets no other np runs no ps', () => {
    const blog = blogOn(system);
    blog.np('p', 'Milk');
    expect(blog.read('../ran')).toBe('');
  });
});
