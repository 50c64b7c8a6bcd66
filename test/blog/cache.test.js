import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Cache } from '../../src/blog/cache/cache.ts';
import { scratchFolder } from '../support/blog.js';
import { builtBlog, markdown } from '../support/in-process.js';

const LOG = '.np/cache/log';
const rowsOf = (root, name) =>
  Object.fromEntries(
    new Cache(root)
      .table(name)
      .all()
      .map(([at, ...rest]) => [at, rest]),
  );

function saveRow(root, name, key = 'key', value = 'value') {
  const cache = new Cache(root);
  cache.table('things').set(name, key, value);
  cache.save();
}

test('a result counts only for the key and the version that it was made from', () => {
  const root = scratchFolder();
  const cache = new Cache(root);
  cache.table('photos', 'resizer 1').set('pot', 'a', { width: 3 });
  cache.save();
  const photos = (version) => new Cache(root).table('photos', version);
  expect([photos('resizer 1').get('pot', 'a'), photos('resizer 1').get('pot', 'b')]).toEqual([{ width: 3 }, undefined]);
  expect(photos('resizer 2').last('pot')).toBeUndefined();
});

test('after any sets, deletions and saves by two processes, the log holds the last save of each row, and stays small', () => {
  const step = fc.tuple(fc.nat(1), fc.constantFrom('set', 'set', 'delete', 'save'), fc.nat(1), fc.nat(4), fc.nat(9000));
  const property = fc.property(fc.array(step, { maxLength: 120, size: 'max' }), (steps) => {
    const root = scratchFolder();
    const caches = [new Cache(root), new Cache(root)];
    const [saved, unsaved] = [new Map(), [new Map(), new Map()]];
    for (const [who, action, which, n, size] of steps) {
      const [table, name] = [caches[who].table(`table ${which}`), `a\t"${n}"\n`];
      if (action === 'set') {
        table.set(name, `${size}`, 'é'.repeat(size));
        unsaved[who].set(`${which}${name}`, [`${size}`, 'é'.repeat(size)]);
      } else if (action === 'delete' && table.last(name) !== undefined) {
        table.delete(name);
        unsaved[who].set(`${which}${name}`, undefined);
      } else if (action === 'save') {
        caches[who].save();
        for (const [at, row] of unsaved[who]) saved.set(at, row);
        unsaved[who].clear();
      }
    }
    for (const which of [0, 1]) {
      const own = [...saved].filter(([at, row]) => row && at.startsWith(which)).map(([at, row]) => [at.slice(1), row]);
      expect(rowsOf(root, `table ${which}`)).toEqual(Object.fromEntries(own));
    }
    expect(fs.statSync(`${root}/${LOG}`, { throwIfNoEntry: false })?.size ?? 0).toBeLessThan(270_000);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: 40 });
});

test('a log cut at any byte gives whole saves only, and the next save mends it', () => {
  const root = scratchFolder();
  for (const name of ['a', 'b', 'c']) saveRow(root, name);
  const bytes = fs.readFileSync(`${root}/${LOG}`);
  const seen = new Set();
  for (let length = 0; length <= bytes.length; length++) {
    fs.writeFileSync(`${root}/${LOG}`, bytes.subarray(0, length));
    const names = Object.keys(rowsOf(root, 'things'));
    seen.add(names.join(''));
    saveRow(root, 'z');
    expect(Object.keys(rowsOf(root, 'things'))).toEqual([...names, 'z']);
  }
  expect([...seen]).toEqual(['', 'a', 'ab', 'abc']);
});

test('a publish appends a few rows to the log, and a rebuild with nothing to do writes nothing', async () => {
  const names = Array.from({ length: 150 }, (_, n) => `post-${n}`);
  const blog = await builtBlog(Object.fromEntries(names.map((name) => [`published/md/${name}.md`, markdown(name)])));
  await blog.np('n', 'First of this year', '--format', 'md', '--publish', ...blog.body('One.'));
  const before = fs.readFileSync(blog.path(LOG));
  await blog.np('n', 'Second', '--format', 'md', '--publish', ...blog.body('Two.'));
  const after = fs.readFileSync(blog.path(LOG));
  expect(after.subarray(0, before.length).equals(before)).toBe(true);
  expect(after.length - before.length).toBeLessThan(4000);

  // A file's hash is kept only once the file is older than a tick of the clock.
  await new Promise((resolve) => setTimeout(resolve, 50));
  await blog.np('r');
  const settled = fs.readFileSync(blog.path(LOG));
  await blog.np('r');
  expect(fs.readFileSync(blog.path(LOG)).equals(settled)).toBe(true);
});

test('the cache files of np 0.1 give way to the log', async () => {
  const old = ['index', 'conversions', 'references', 'outputs-0a1b'].map((name) => [`.np/cache/${name}`, 'old']);
  const blog = await builtBlog({ ...Object.fromEntries(old), 'published/md/pot.md': markdown('Pot') });
  expect(fs.readdirSync(blog.path('.np/cache')).sort()).toEqual(['bodies', 'log']);
});
