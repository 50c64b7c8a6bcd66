import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { builtBlog, markdown, quickBlog, runHere, svg } from '../support/in-process.js';

const [DOCROOT, POT] = ['published/docroot', 'published/md/kettle/pot.svg'];
const FILES = {
  'published/md/kettle.md': markdown('Kettle', { body: '![](pot.svg)', more: 'aliases: [/2014/05/old/]\n' }),
  [POT]: svg(20),
  'drafts/md/milk.md': markdown('Milk', { date: 'draft', body: '![](jug.svg)' }),
  'drafts/md/milk/jug.svg': svg(30),
};

function useUmask(mask) {
  const before = process.umask(mask);
  onTestFinished(() => void process.umask(before));
}

const pathsIn = (folder) => ['.', ...fs.readdirSync(folder, { recursive: true })];
const modeOf = (path) => (fs.statSync(path).mode & 0o7777).toString(8);

/** The modes that are neither a file's 644 nor a folder's 755. */
function oddModes(folder, [file, directory] = ['644', '755']) {
  const isOdd = (path) => modeOf(path) !== (fs.statSync(path).isDirectory() ? directory : file);
  const odd = pathsIn(folder).filter((name) => isOdd(`${folder}/${name}`));
  return Object.fromEntries(odd.map((name) => [name, modeOf(`${folder}/${name}`)]));
}

function closeAll(folder) {
  for (const path of pathsIn(folder).map((name) => `${folder}/${name}`))
    fs.chmodSync(path, fs.statSync(path).mode & 0o700);
}

test.each(['600', '400', '755', '4755', '666'])('a copy of a file of mode %s has 644, and follows it', async (mode) => {
  const blog = quickBlog(FILES);
  for (const width of [1, 2]) {
    blog.remove(POT);
    fs.chmodSync(blog.write(POT, svg(width)).path(POT), mode);
    await blog.np('r');
    expect([blog.page('kettle/pot.svg'), oddModes(blog.path(DOCROOT))]).toEqual([svg(width), {}]);
    expect(modeOf(blog.path(POT))).toBe(mode);
  }
});

test.each(['077', '027', '000'])('under umask %s the site has 644 and 755', async (mask) => {
  useUmask(mask);
  const blog = await builtBlog(FILES);
  await blog.np('p', 'Milk');
  await blog.np('r', '--out', blog.path('../www/blog'));
  expect([oddModes(blog.path(DOCROOT)), oddModes(blog.path('../www'))]).toEqual([{}, {}]);
});

test('under umask 077 nothing but the site is open to others', async () => {
  useUmask('077');
  const blog = await builtBlog({});
  await blog.np('n', 'Sugar', '--format', 'md', '--publish', ...blog.body('Two lumps.'));
  const open = Object.keys(oddModes(blog.root, ['600', '700']));
  expect(open).toContain(`${DOCROOT}/sugar.html`);
  expect(open.filter((name) => !name.startsWith(DOCROOT))).toEqual([]);
});

test.each([DOCROOT, '../out'])("a closed %s is mended, and the author's files keep their modes", async (site) => {
  const blog = quickBlog(FILES);
  const rebuild = () => blog.np('r', '--out', blog.path(site));
  await rebuild();
  blog.write(`${site}/kettle/mine.txt`, 'Mine.').write(`${site}/own/a.txt`, 'Mine.');
  closeAll(blog.path(site));
  expect((await rebuild()).stderr).toBe('');
  expect(oddModes(blog.path(site))).toEqual({ 'kettle/mine.txt': '600', own: '700', 'own/a.txt': '600' });
});

test.each(['.', '2014', 'milk', 'milk/jug.svg', '404.html', '.np-files'])(
  '%s closed by itself is noticed',
  async (name) => {
    const blog = await builtBlog(FILES);
    await blog.np('p', 'Milk');
    fs.chmodSync(blog.path(`${DOCROOT}/${name}`), 0o700);
    await blog.np('r');
    expect(oddModes(blog.path(DOCROOT))).toEqual({});
  },
);

test("a closed folder that hides a file of the author's stays closed, and np says so once", async () => {
  const blog = quickBlog({ ...FILES, [`${DOCROOT}/kettle/mine.txt`]: 'Mine.' });
  fs.chmodSync(blog.path(`${DOCROOT}/kettle/mine.txt`), 0o644);
  fs.chmodSync(blog.path(`${DOCROOT}/kettle`), 0o700);
  expect((await blog.np('r')).stderr).toMatch(/docroot\/kettle: a web server cannot read this folder.*mine\.txt/);
  expect((await blog.np('p', 'Milk')).stderr).not.toContain('Warning');
  expect(oddModes(blog.path(DOCROOT))).toEqual({ kettle: '700' });
});

test('a closed folder that the author gives to --out keeps its mode', async () => {
  const blog = quickBlog(FILES);
  fs.mkdirSync(blog.path('../out'), { mode: 0o700 });
  for (const _ of [1, 2]) await blog.np('r', '--out', blog.path('../out'));
  expect(oddModes(blog.path('../out'))).toEqual({ '.': '700' });
});

test.each(['symlinkSync', 'linkSync'])('a source is not opened through a link made by %s', async (link) => {
  const blog = await builtBlog(FILES);
  fs.chmodSync(blog.path(POT), 0o600);
  blog.remove(`${DOCROOT}/kettle/pot.svg`);
  fs[link](blog.path(POT), blog.path(`${DOCROOT}/kettle/pot.svg`));
  await blog.np('r');
  expect(modeOf(blog.path(POT))).toBe('600');
});

test('under umask 022 a first build sets no mode on a page or an ordinary image', async () => {
  useUmask('022');
  const changed = [];
  await runHere(quickBlog(FILES), ['r'], ({ name, paths, run }) => {
    if (name === 'chmodSync') changed.push(paths[0]);
    return run();
  });
  expect(changed.filter((path) => !/\/includes\/np\/|\.np-writing$/.test(path))).toEqual([]);
});
