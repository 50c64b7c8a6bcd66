import fs from 'node:fs';
import { expect, test } from 'vitest';
import { applyChange } from '../../src/blog/changes/change.ts';
import { contentAt } from '../../src/blog/changes/steps.ts';
import { makeBlog } from '../support/blog.js';
import { markdown, oldSite } from './old-sites.js';

const MEGABYTE = 1024 * 1024;
const SIZE = 210 * MEGABYTE;

test('a large file is imported, published and taken back without being held in memory', () => {
  const site = oldSite({ '_config.yml': '', '_posts/2020-01-20-a.md': markdown('A', '[Data](/a.bin)'), 'a.bin': 'A' });
  fs.truncateSync(site.path('a.bin'), SIZE);
  fs.chmodSync(site.path('a.bin'), 0o400);
  const blog = makeBlog();
  site.write('peak.cjs', "process.on('exit', () => console.log('peak', process.resourceUsage().maxRSS * 1024));");
  const env = { NODE_OPTIONS: `--require "${site.path('peak.cjs')}"` };
  const peakOf = (...args) => Number(/peak (\d+)\n$/.exec(blog.np(...args, { env }).stdout)[1]);

  expect(peakOf('import', site.root)).toBeLessThan(SIZE);
  expect(fs.statSync(blog.path('published/docroot/a.bin')).size).toBe(SIZE);
  expect(fs.statSync(blog.path('published/pages/a.bin')).mode).toBe(fs.statSync(blog.path('misc/site.toml')).mode);
  expect(peakOf('undo', '--yes')).toBeLessThan(SIZE);
  expect(blog.has('published/pages/a.bin')).toBe(false);
});

test('a file that changes after it was hashed is not copied', () => {
  const [site, blog] = [oldSite({ a: 'One' }), makeBlog()];
  const after = contentAt(site.path('a'));
  after.hash();
  site.write('a', 'Two');
  const steps = [{ kind: 'write', file: 'published/pages/a', before: null, after }];
  expect(() => applyChange(blog.root, { label: 'copy', steps })).toThrow(/changed while it was copied. Nothing was/);
  expect(Object.keys(blog.sources())).toEqual(['misc/site.toml']);
});
