import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Blog, makeBlog } from '../support/blog.js';
import { markdown } from '../support/in-process.js';
import { until } from '../support/terminal.js';

const IS_ROOT = process.geteuid() === 0;
const HOST = hostname().replace(/[^\w.-]/g, '');
const ME = IS_ROOT ? 60_001 : process.geteuid();
const OTHER = IS_ROOT ? 60_002 : 0;

/** A live process of another user, and its start as /proc gives it. */
function othersProcess() {
  const child = IS_ROOT ? spawn('sleep', ['600'], { uid: OTHER, gid: OTHER, cwd: '/' }) : undefined;
  onTestFinished(() => child?.kill('SIGKILL'));
  const pid = child?.pid ?? 1;
  const stat = fs.existsSync(`/proc/${pid}/stat`) ? fs.readFileSync(`/proc/${pid}/stat`, 'latin1') : '';
  return { pid, birth: stat.slice(stat.lastIndexOf(')') + 2).split(' ')[19] ?? '' };
}

function giveToMe(blog) {
  const top = dirname(blog.root);
  if (IS_ROOT)
    for (const name of ['', ...fs.readdirSync(top, { recursive: true })]) fs.chownSync(`${top}/${name}`, ME, ME);
}

/** Publishes as a user who may not signal the other's process. False if np waits for the lock instead. */
async function publishes(blog, system) {
  const preload = blog.path('../system.cjs');
  fs.writeFileSync(preload, `${SYSTEMS[system]}\n${IS_ROOT ? `process.setuid(${ME});` : ''}`);
  giveToMe(blog);
  const np = new Blog(blog.root).start(['p', 'Milk'], { NODE_OPTIONS: `--require "${preload}"` });
  await until(() => np.child.exitCode !== null || np.output.includes('Waiting for another np'));
  expect(np.child.exitCode ?? 0, np.output).toBe(0);
  return blog.hasPage('milk.html');
}

const HIDE_PROC = `
  const fs = require('fs');
  const { readFileSync } = fs;
  fs.readFileSync = (path, ...rest) => readFileSync(String(path).startsWith('/proc/') ? '/proc/none' : path, ...rest);
  require('module').syncBuiltinESMExports();`;

const SYSTEMS = {
  'as it is': '',
  'with no /proc': HIDE_PROC,
  'where neither /proc nor ps shows other users': `${HIDE_PROC} process.env.PATH = '/none';`,
};

const FILES = { 'drafts/md/milk.md': markdown('Milk', { date: 'draft' }) };

describe.each(Object.keys(SYSTEMS))('on a system %s', (system) => {
  test.each([
    ['that name their user', `+${ME}`],
    ['of np 0.1', ''],
  ])("a lock and an edit session %s are cleared once their number is another user's", async (_, user) => {
    const holder = `${othersProcess().pid}+987654321987+${HOST}${user}`;
    const claim = JSON.stringify({ file: 'drafts/md/milk.md', title: 'Milk', holder });
    const blog = makeBlog({ ...FILES, [`.np/lock/${holder}`]: '', '.np/sessions/old/claim.json': claim });
    expect(await publishes(blog, system)).toBe(true);
    expect(fs.readdirSync(blog.path('.np/lock'))).toEqual([]);
  });

  test("another user's live process keeps its lock", async () => {
    const { pid, birth } = othersProcess();
    const lock = `.np/lock/${pid}+${birth}+${HOST}+${OTHER}`;
    const blog = makeBlog({ ...FILES, [lock]: '' });
    expect([await publishes(blog, system), blog.has(lock)]).toEqual([false, true]);
  });
});
