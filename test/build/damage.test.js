import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { makeBlog, post } from '../support/blog.js';
import {
  builtBlog,
  cleanBuild,
  Killed,
  markdown,
  runHere,
  siteOf,
  sourcesOf,
  svg,
  treeOf,
} from '../support/in-process.js';

const KETTLE = 'published/md/kettle.md';
const FILES = {
  [KETTLE]: markdown('Kettle', { body: 'Boil at $x^2$. ![](pot.svg)', more: 'aliases: [old-kettle]\n' }),
  'published/md/kettle/pot.svg': svg(20),
  'published/md/cups.md': markdown('Cups', { tags: 'China', date: '2024-04-01', body: '![](cup.svg)' }),
  'published/md/cups/cup.svg': svg(30),
};
const PLAIN = { ...FILES, [KETTLE]: markdown('Kettle') };

describe('an unreadable post', () => {
  test.each([
    ['a doubtful date', (text) => text.replace('2024-03-01', '03/04/2024'), ':4: "03/04/2024" is ambiguous'],
    ['a wrong date', (text) => text.replace('2024-03-01', '2023-03-252'), ':4: "2023-03-252" is not a date'],
    ['broken YAML', (text) => text.replace('Kettle', 'Kettle: a: b'), ':2: the front matter is not valid YAML'],
    ['an open header', (text) => text.replace(/---\n\n/, ''), ':1: the front matter never ends'],
    ['no text', () => '', ':1: the post has no title'],
    [
      'mixed encodings',
      (text) => Buffer.concat([Buffer.from(`${text}é\n`), Buffer.from([0xe9])]),
      ':9: the encoding is',
    ],
    ['too much text', (text) => text.padEnd(8 * 1024 * 1024 + 1), ': the file is larger than the limit of 8 MB'],
    ['too deep a nesting', (text) => text + '<div>'.repeat(600), ''],
  ])('with %s is named on every rebuild, and stays in the site while the rest builds', async (_, spoil, reason) => {
    const blog = await builtBlog(PLAIN);
    blog.write(KETTLE, spoil(PLAIN[KETTLE]));
    for (const word of ['Once', 'Twice']) {
      blog.write('published/md/cups.md', markdown(word));
      const { status, stderr } = await blog.run('r');
      expect([status, stderr]).toEqual([1, expect.stringContaining(`np: ${KETTLE}${reason}`)]);
      expect(blog.page('cups.html')).toContain(`About ${word}.`);
      for (const address of ['kettle.html', 'index.html', 'feed.xml'])
        expect(blog.page(address)).toContain('About Kettle.');
    }
    await blog.write(KETTLE, markdown('Mended')).np('r');
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  });

  test('keeps its page, images, styles and redirects even when the cache is gone', async () => {
    const blog = await builtBlog(FILES);
    const its = Object.entries(siteOf(blog)).filter(([address]) => /kettle|^includes\//.test(address));
    blog.write(KETTLE, FILES[KETTLE].replace('2024-03-01', 'soon')).remove('.np');
    blog.remove('published/md/cups.md');
    expect((await blog.run('r')).status).toBe(1);
    expect(Object.keys(siteOf(blog))).toEqual(expect.arrayContaining(its.map(([address]) => address)));
    expect(blog.page('kettle.html')).toContain('Boil');
    expect(blog.hasPage('cups.html')).toBe(false);
  });

  test('is still listed, and can be edited, unpublished and deleted by its name', async () => {
    const blog = await builtBlog(PLAIN);
    blog.write(KETTLE, PLAIN[KETTLE].replace('2024-03-01', 'soon')).remove('.np');
    expect(await blog.np('l', 'p')).toMatchObject({
      stdout: 'Cups\nKettle\n',
      stderr: expect.stringContaining(`${KETTLE}:4`),
    });
    await blog.np('u', 'Kettle', '--yes');
    expect(blog.hasPage('kettle.html')).toBe(false);
    await blog.write('drafts/md/kettle.md', '---\n').np('d', 'Kettle', '--yes');
    expect(blog.has('drafts/md/kettle.md')).toBe(false);
  });

  test('is opened for repair by np E', async () => {
    const blog = makeBlog(PLAIN);
    blog.write(KETTLE, '---\ntitle: [').write('../good.md', markdown('Kettle', { body: 'Repaired.' }));
    blog.np('E', 'kettle', '--no-open', '--port', '0', { env: { EDITOR: `cp '${blog.path('../good.md')}'` } });
    expect(blog.page('kettle.html')).toContain('Repaired.');
  });

  test('among the drafts does not fail a rebuild', async () => {
    const blog = await builtBlog({ ...PLAIN, 'drafts/adoc/odd.adoc': post('Odd', { date: '03/04/2024' }) });
    expect((await blog.np('l', 'd')).stderr).toContain('drafts/adoc/odd.adoc:3');
  });
});

const DAMAGE = {
  removed: (path) => fs.rmSync(path),
  emptied: (path) => fs.truncateSync(path),
  'cut short': (path) => fs.truncateSync(path, fs.statSync(path).size >> 1),
  'changed in one letter': (path) =>
    fs.writeFileSync(path, fs.readFileSync(path, 'latin1').replace(/Kettle|cups/, 'Nettle'), 'latin1'),
  'replaced by other JSON': (path) =>
    fs.writeFileSync(path, '{"steps":[{"kind":"move"},null],"moves":[[1]],"holder":""}'),
};

describe('a damaged .np/', () => {
  test.each(Object.keys(DAMAGE))('with any one file %s gives the same site, with stale pages removed', async (kind) => {
    const make = async () => {
      const blog = await builtBlog(PLAIN);
      await blog.np('t', 'Tea', '--to', 'Chai');
      blog.remove('published/md/cups.md');
      return blog;
    };
    const ownFiles = (blog) => Object.keys(treeOf(blog.path('.np'))).filter((name) => !name.endsWith('/'));
    const first = await make();
    const clean = await cleanBuild(first);
    expect(ownFiles(first).length).toBeGreaterThan(2);
    for (const index of ownFiles(first).keys()) {
      const blog = await make();
      const name = ownFiles(blog)[index];
      DAMAGE[kind](blog.path(`.np/${name}`));
      await blog.np('r');
      expect(siteOf(blog), name).toEqual(clean);
      await blog.run('undo', '--yes');
      expect([PLAIN[KETTLE], PLAIN[KETTLE].replace('Tea', 'Chai')], name).toContain(blog.read(KETTLE));
    }
  });

  test('that is missing costs only the conversions and the undo history', async () => {
    const blog = await builtBlog(PLAIN);
    blog.remove('.np');
    expect((await blog.np('r')).stdout).toMatch(/2 posts converted, 0 files written/);
    blog.remove('.np');
    blog.remove('published/md/cups.md');
    await blog.np('r');
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  });

  test.each([
    ['garbled', () => '{"steps":[{}]}'],
    ['pointing outside the blog', (text) => text.replaceAll('"published/md/kettle.md"', '"../outside.md"')],
  ])('with the record of an interrupted change %s moves nothing, and keeps what it holds', async (_, spoil) => {
    const blog = await builtBlog(PLAIN);
    let killed = false;
    await runHere(blog, ['D', 'Kettle', '--yes'], ({ run }) => {
      killed ||= !blog.has(KETTLE);
      if (killed) throw new Killed();
      return run();
    });
    for (const [name, text] of Object.entries(treeOf(blog.path('.np')))) {
      if (text.includes('delete \\"Kettle')) blog.write(`.np/${name}`, spoil(text));
    }
    const sources = sourcesOf(blog);
    const [, kept] = /is damaged.* in (\S+)\/\./.exec((await blog.np('l', 'p')).stderr);
    expect(Object.values(treeOf(blog.path(kept)))).toContain(PLAIN[KETTLE]);
    expect([sourcesOf(blog), blog.has('../outside.md')]).toEqual([sources, false]);
  });

  test('stays out of git', async () => {
    const blog = await builtBlog(PLAIN);
    await blog.write('.np/.gitignore', '').np('r');
    expect(blog.read('.np/.gitignore')).toBe('*\n');
  });
});

describe("the list of np's files", () => {
  const LIST = 'published/docroot/.np-files';

  test.each(['removed', 'emptied', 'cut short'])('%s is made anew, and stale files still go', async (kind) => {
    const blog = await builtBlog({ ...PLAIN, 'misc/extra.css': 'a {}' });
    DAMAGE[kind](blog.path(LIST));
    blog.write('misc/extra.css', 'b {}').remove('published/md/cups.md');
    await blog.np('r');
    expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  });

  test.each(['removed', 'emptied'])('%s along with the cache still lets np update its own pages', async (kind) => {
    const blog = await builtBlog(PLAIN);
    DAMAGE[kind](blog.path(LIST));
    blog.write('published/md/jug.md', markdown('Jug')).remove('.np');
    await blog.np('r');
    // Nothing is left to tell whether the author has edited the 404 page, so it stays.
    const others = ({ '404.html': _page, '.np-files': _list, ...rest }) => rest;
    expect(others(siteOf(blog))).toEqual(others(await cleanBuild(blog)));
  });

  test('cannot make np remove a source, or a file of a repository', async () => {
    const blog = await builtBlog({ ...PLAIN, 'published/docroot/.git/HEAD': 'ref' });
    const sources = sourcesOf(blog);
    fs.appendFileSync(blog.path(LIST), `../md/cups.md\n${blog.path(KETTLE)}\n.git/HEAD\n`);
    await blog.np('r');
    expect([sourcesOf(blog), blog.page('.git/HEAD')]).toEqual([sources, 'ref']);
  });

  test("knows np's robots.txt at any kill while it takes the place of the author's", async () => {
    for (let at = 0, finished = false; !finished; at++) {
      const blog = await builtBlog({ 'published/pages/robots.txt': 'Disallow: /' });
      blog.remove('published/pages/robots.txt');
      let count = 0;
      const result = await runHere(blog, ['r'], ({ run }) => {
        if (count++ >= at) throw new Killed();
        return run();
      });
      finished = result.status === 0;
      await blog.np('r');
      expect(blog.page('robots.txt'), `call ${at}`).toContain('Sitemap:');
    }
  });
});
