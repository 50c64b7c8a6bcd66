import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { makeBlog } from '../support/blog.js';
import { markdown } from '../support/in-process.js';
import { preloading, withEnvironment } from '../support/preload.js';

/** A Windows drive in WSL that is mounted for another user. Node's copy fails there, as it also sets the mode. */
const NO_MODES = `
  for (const name of ['chmodSync', 'chownSync', 'copyFileSync']) {
    fs[name] = () => {
      throw Object.assign(new Error('EPERM: operation not permitted, ' + name), { code: 'EPERM' });
    };
  }
  for (const name of ['statSync', 'lstatSync']) {
    const stat = fs[name];
    fs[name] = (...args) => {
      const stats = stat(...args);
      if (typeof stats?.mode === 'number') stats.mode |= 0o777;
      return stats;
    };
  }`;

test('a post is published with its files on a disk that refuses to set modes', () => {
  const bytes = randomBytes(2_500_000);
  const files = { 'drafts/md/milk.md': markdown('Milk', { date: 'draft' }), 'drafts/md/milk/data.bin': bytes };
  const blog = withEnvironment(makeBlog(files), preloading(NO_MODES));
  blog.np('p', 'Milk');
  expect(blog.page('milk.html')).toContain('About Milk.');
  expect(fs.readFileSync(blog.path('published/docroot/milk/data.bin')).equals(bytes)).toBe(true);
  blog.np('undo', '--yes');
  expect(blog.read('drafts/md/milk.md')).toBe(files['drafts/md/milk.md']);
});
