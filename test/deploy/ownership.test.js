import { chmodSync, existsSync, lstatSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { filesIn, post, scratchFolder } from '../support/blog.js';
import { before, blogFor, deployable, freshClone, put, settingsFor, siteIn, siteOf } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';
import { atTerminal } from '../support/terminal.js';

const MILK = {
  'published/adoc/milk.adoc': post('Milk', {
    tags: 'Milk',
    body: 'image::a/jug.svg[]',
    more: '//aliases: /2020/milk/\n',
  }),
  'published/adoc/milk/a/jug.svg': '<svg/>',
};
const HIDDEN = {
  '.ssh/authorized_keys': 'Key',
  '.well-known/acme/x': 'Token',
  '.htaccess': 'Rules',
  '.git/HEAD': 'Ref',
};

/** Expects the same refusal from a dry run and a real one, with nothing changed. */
function expectRefusal(blog, target, reason, ...flags) {
  const was = filesIn(target);
  const [dry, real] = ['--dry-run', '--yes'].map((flag) => blog.run('deploy', flag, ...flags));
  const lastLine = ({ stderr }) => stderr.trim().split('\n').at(-1);
  expect([dry.status, real.status, lastLine(dry), filesIn(target)]).toEqual([1, 1, lastLine(real), was]);
  expect(lastLine(real)).toContain(reason);
}

describeWith('rsync')('whose files a deploy touches', () => {
  test("from a fresh clone too, it deletes np's files and no others", () => {
    const { blog, target } = deployable(MILK);
    put(target, HIDDEN);
    blog.np('deploy');
    blogFor(`${target}/notes`, MILK).np('deploy');
    put(target, { 'shop/index.html': 'Shop', 'milk/theirs.txt': 'Theirs', 'tags/theirs.html': 'Theirs' });
    const foreign = Object.fromEntries(Object.entries(siteIn(target)).filter(([name]) => !(name in siteOf(blog))));
    const clone = freshClone(blog);
    for (const path of ['published/adoc/milk.adoc', 'published/adoc/milk']) clone.remove(path);
    clone.np('deploy', '--yes');
    expect(siteIn(target)).toEqual({ ...siteOf(clone), ...foreign });
    expect([readdirSync(`${target}/milk`), existsSync(`${target}/2020`)]).toEqual([['theirs.txt'], false]);

    put(target, { 'milk.html': 'Theirs now' });
    expect(clone.np('deploy', '--yes').stdout).toBe('');
  });

  test('the record names no address', () => {
    const { blog, target } = deployable({ 'published/pages/unlinked-report.pdf': 'Report' });
    blog.np('deploy');
    expect(filesIn(target)['.np-deploy']).not.toMatch(/unlinked|\.html/);
  });

  test.each([
    ["another site's index.html", { 'index.html': 'Theirs' }, 'index.html'],
    ['files that are in nobody’s way', { 'shop/cart.php': 'Theirs' }, 'shop'],
    ['a file in a folder that the site has too', { 'tags/theirs.html': 'Theirs' }, 'tags/theirs.html'],
  ])('a target with %s and no np site is refused', (_what, files, named) => {
    const { blog, target } = deployable();
    put(target, files);
    expectRefusal(blog, target, `someone else's files and no np site: ${named}.`);
  });

  test("a record that outlived its site does not claim the next one's files", () => {
    const { blog, target } = deployable();
    blog.np('deploy');
    for (const name of readdirSync(target)) if (name !== '.np-deploy') rmSync(`${target}/${name}`, { recursive: true });
    put(target, { 'index.html': 'Theirs' });
    expectRefusal(blog, target, 'no np site: index.html');
  });

  test.each([
    ['a file', (path) => put(path, { 'milk.html': 'Theirs' }), 'milk.html.'],
    ['a file for a folder', (path) => put(path, { milk: 'Theirs' }), 'milk (a file, where the site has a folder)'],
    ['a folder for a file', (path) => put(path, { 'milk.html/x': 'Theirs' }), 'milk.html (a folder, where'],
    ['a link for a folder', (path) => symlinkSync(scratchFolder(), `${path}/milk`), 'milk (a link, where'],
    ['a link for a file', (path) => symlinkSync('tea.html', `${path}/milk.html`), 'milk.html (a link, where'],
  ])('%s at an address that the site newly wants is refused and named', (_what, place, named) => {
    const { blog, target } = deployable();
    blog.np('deploy');
    place(target);
    put(blog.root, MILK);
    expectRefusal(blog, target, named);
  });

  test("a name of np's that differs only in case gives no right to someone else's file", ({ skip }) => {
    const { blog, target } = deployable({ 'published/pages/CV.txt': 'Mine' });
    blog.np('deploy');
    skip(existsSync(`${target}/cv.txt`), 'this disk takes the two names for one');
    put(target, { 'cv.txt': 'Theirs' });
    blog.remove('published/pages');
    expectRefusal(blog.write('published/pages/cv.txt', 'Mine'), target, 'site needs: cv.txt.');
    rmSync(`${target}/cv.txt`);
    blog.np('deploy', '--yes');
    expect(siteIn(target)).toEqual(siteOf(blog));
  });

  test("an identical file is no conflict, and stays its owner's", () => {
    const { blog, target } = deployable({ 'published/pages/key.txt': 'Key' });
    put(target, { 'key.txt': 'Key' });
    blog.np('deploy');
    blog.remove('published/pages/key.txt');
    blog.np('deploy', '--yes');
    expect(siteIn(target)).toEqual({ ...siteOf(blog), 'key.txt': 'Key' });
  });

  test("np's file can become a folder and back, and a damaged page is put right", () => {
    const { blog, target } = deployable({ 'published/pages/data': 'File' });
    blog.np('deploy');
    for (const file of ['published/pages/data/a/b.txt', 'published/pages/data']) {
      blog.remove('published/pages');
      blog.write(file, 'New');
      put(target, { 'tea.html': 'Damaged' });
      blog.np('deploy', '--yes');
      expect(siteIn(target)).toEqual(siteOf(blog));
    }
  });

  test("a hidden file of the site is np's only until the host changes it", () => {
    const { blog, target } = deployable({ 'published/pages/.htaccess': 'One', 'published/pages/.domains': 'One' });
    blog.np('deploy');
    blog.write('published/pages/.htaccess', 'Two').np('deploy');
    put(target, { '.htaccess': 'Two, and what the host added' });
    expectRefusal(blog, target, 'site needs: .htaccess.', '--take-over');
    blog.remove('published/pages');
    expect(blog.np('deploy', '--yes').stdout).toBe('delete  .domains\n');
  });

  test.each([['.ssh/authorized_keys\n../outside\nshop/index.html\n'], ['']])(
    'a damaged record harms nothing',
    (text) => {
      const { blog, target } = deployable(MILK);
      blog.np('deploy');
      const foreign = { ...HIDDEN, 'shop/index.html': 'Shop' };
      put(target, { ...foreign, '.np-deploy': text });
      blog.np('u', 'Milk', '--yes');
      blog.np('deploy', '--yes');
      expect(siteIn(target)).toEqual({ ...siteOf(blog), ...foreign });
    },
  );

  test("another blog's site is refused, even one with the same url", () => {
    const { blog, target } = deployable();
    blog.np('deploy');
    const other = blogFor(target, {
      'misc/site.toml': settingsFor(target, 'title = "Other"\nurl = "https://example.org"\n'),
      'published/adoc/tea.adoc': post('Tea', { date: '2020-01-01' }),
    });
    expectRefusal(other, target, 'another blog, "Test blog"');
    other.np('deploy', '--take-over', '--yes');
    expect(siteIn(target)).toMatchObject(siteOf(other));
    expectRefusal(blog, target, 'another blog, "Other"');
  });

  test('--take-over lists what is in the way, asks, and replaces only that', async () => {
    const { blog, target } = deployable();
    const [staying, elsewhere] = [{ ...HIDDEN, 'old.html': 'Old' }, scratchFolder()];
    put(target, { ...staying, 'index.html': 'Old', archive: 'Old' });
    symlinkSync(elsewhere, `${target}/tags`);
    const was = filesIn(target);
    const { status, stdout } = blog.run('deploy', '--take-over');
    expect([status, filesIn(target)]).toEqual([1, was]);
    expect(stdout.match(/(?<=^replace ).*/gm).sort()).toEqual(['archive', 'index.html', 'tags']);
    const terminal = atTerminal(blog, ['deploy', '--take-over']);
    await terminal.answer(/Replace 3 files that np did not put at/, 'y');
    expect([await terminal.exited, siteIn(target)]).toEqual([0, { ...siteOf(blog), ...staying }]);
    expect([lstatSync(`${target}/tags`).isDirectory(), readdirSync(elsewhere)]).toEqual([true, []]);
    expect(blog.np('deploy').stdout).toBe('');
  });

  test('after a first deploy that breaks off at any point, a fresh clone finishes the job', () => {
    for (let calls = 1; ; calls++) {
      const { blog, target } = deployable(MILK);
      const log = `${scratchFolder()}/log`;
      const env = before(
        'rsync',
        `case "$*" in *--dry-run*|*--list-only*) ;; *--perms*) echo >>${log}; [ $(wc -l <${log}) -gt ${calls} ] && exit 12; esac`,
      );
      if (blog.run('deploy', { env }).status === 0) return expect(calls).toBeGreaterThan(4);
      // What an rsync leaves that is killed in the middle of a file.
      put(target, { '.milk.html.Ab3dE9': 'Half' });
      chmodSync(`${target}/.milk.html.Ab3dE9`, 0o600);
      const clone = freshClone(blog);
      for (const path of ['published/adoc/milk.adoc', 'published/adoc/milk']) clone.remove(path);
      clone.np('deploy', '--yes');
      expect([siteIn(target), existsSync(`${target}/milk`)]).toEqual([siteOf(clone), false]);
    }
  });
});
