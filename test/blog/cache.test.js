import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hashOf } from '../../src/base/hash.ts';
import { Cache } from '../../src/blog/cache/cache.ts';
import { Blog, ENV, makeBlog, NP, PROJECT, scratchFolder } from '../support/blog.js';
import { builtBlog, markdown, svg } from '../support/in-process.js';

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

/** The built program, but for the hash of its code. */
function anotherRelease() {
  const release = new Blog(scratchFolder());
  for (const name of ['dist', 'misc', 'package.json'])
    fs.cpSync(`${PROJECT}/${name}`, release.path(name), { recursive: true });
  fs.symlinkSync(`${PROJECT}/node_modules`, release.path('node_modules'));
  const [, version] = /^hashes\tnp (\w+)/m.exec(builtOnce().read(LOG));
  const chunks = fs.readdirSync(release.path('dist')).filter((name) => name.endsWith('.js'));
  for (const name of chunks) release.write(`dist/${name}`, release.read(`dist/${name}`).replace(version, 'newer'));
  return NP.replace(PROJECT, `${release.root}/`);
}

function builtOnce() {
  const blog = makeBlog({
    'published/md/pot.md': markdown('Pot', { body: '![](pot.svg)' }),
    'published/md/pot/pot.svg': svg(20),
  });
  blog.np('r');
  return blog;
}

test("a new np converts again, and keeps what a library has made, by content and with the result's file", () => {
  const blog = builtOnce();
  const [, library] = /^image-sizes\t([^\t]+)/m.exec(blog.read(LOG));
  const cache = new Cache(blog.root);
  // A size that measuring would not give shows that the image is not measured again.
  const [[content, key]] = cache.table('image-sizes', library).all();
  cache.table('image-sizes', library).set(content, key, { size: { width: 77, height: 10 } });
  cache.table('photos', 'resizer 1').set(content, 'narrow', hashOf('resized'));
  cache.files('photos').write(content, Buffer.from('resized'));
  cache.save();
  fs.renameSync(blog.path('published/md/pot/pot.svg'), blog.path('published/md/pot/jug.svg'));
  blog.write('published/md/pot.md', markdown('Pot', { body: '![](jug.svg)' }));
  blog.np('r');

  const stdout = execFileSync(process.execPath, [anotherRelease(), 'r'], {
    cwd: blog.root,
    env: ENV,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/1 post converted, 0 files written/);
  expect(blog.page('pot.html')).toContain('width="77"');
  const later = new Cache(blog.root);
  const hash = later.table('photos', 'resizer 1').get(content, 'narrow');
  expect(later.files('photos').read(content, hash).toString()).toBe('resized');
});

test('the cache files of np 0.1 give way to the log', async () => {
  const old = ['index', 'conversions', 'references', 'outputs-0a1b'].map((name) => [`.np/cache/${name}`, 'old']);
  const blog = await builtBlog({ ...Object.fromEntries(old), 'published/md/pot.md': markdown('Pot') });
  expect(fs.readdirSync(blog.path('.np/cache')).sort()).toEqual(['bodies', 'log']);
});
