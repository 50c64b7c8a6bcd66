import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeBlog, scratchFolder } from '../../support/blog.js';
import { imported, markdown, postsIn } from '../old-sites.js';
import { item, writeZip, wxr } from './samples.js';

const LINK = { mode: 0o120777 };
const CENTRAL_HEADER = 'PK\x01\x02';

/** Imports a zip, which `change` may first edit, and checks that no temporary file stays. */
async function importZip(files, change = (bytes) => bytes) {
  const [blog, temporary] = [makeBlog(), scratchFolder()];
  const zip = await writeZip(blog.path('../old.zip'), files);
  writeFileSync(zip, change(readFileSync(zip)));
  const result = blog.run('import', zip, { env: { TMPDIR: temporary } });
  expect(readdirSync(temporary).filter((name) => name.startsWith('np-import'))).toEqual([]);
  return { blog, ...result };
}

const replacing = (from, to) => (bytes) => Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
const settingField = (offset, value) => (bytes) => {
  bytes.writeUInt32LE(value, bytes.indexOf(CENTRAL_HEADER, 0, 'latin1') + offset);
  return bytes;
};

test("a zip of a site's folder is read as the folder", async () => {
  const { blog, stdout } = await importZip({
    'blog-main/_config.yml': 'permalink: /:title/',
    'blog-main/_posts/2020-01-20-thé.md': markdown('Tea', '[Leaflet](/a.pdf)'),
    'blog-main/a.pdf': 'leaflet',
    'blog-main/b.pdf': ['a.pdf', LINK],
    '__MACOSX/blog-main/_posts/._2020-01-20-thé.md': 'x',
  });
  expect(stdout).toContain('from Jekyll: 1 published');
  expect(stdout).toContain('old.zip/blog-main/b.pdf: this is a link, and np unpacks none');
  expect(blog.page('a.pdf')).toBe('leaflet');
  expect(blog.hasPage('thé/index.html')).toBe(true);
});

test('the parts of one export are read together', async () => {
  const { blog } = await importZip({
    'site/part.000.xml': wxr([item(1, 'tea', { body: '<a href="/?p=2">Cake</a>' })]),
    'site/part.001.xml': wxr([item(2, 'cake'), item(2, 'cake')]),
  });
  expect(Object.keys(postsIn(blog)).sort()).toEqual(['cake', 'tea']);
  expect(blog.read('published/md/tea.md')).toContain('[Cake](/cake.html)');
});

test('a site that keeps an old export is still a site', () => {
  const { account, blog, site } = imported({
    '_posts/2020-01-20-tea.md': markdown('Tea'),
    'old.xml': wxr([item(1, 'cake')]),
  });
  expect(account).toContain('from Jekyll: 1 published');
  expect(blog.run('import', site.root, '--media', site.root)).toMatchObject({ status: 2 });
  expect(blog.run('import', site.path('_posts/2020-01-20-tea.md')).stderr).toContain(
    'not a folder, a zip or an export',
  );
});

const POST = { 'xx/a.md': markdown('Tea') };

test.each([
  ['a path that climbs', POST, replacing('xx/', '../'), '"../a.md" would unpack outside its folder'],
  ['one with backslashes', POST, replacing('xx/', '..\\'), '"../a.md" would unpack outside its folder'],
  ['an absolute path', POST, replacing('xx/', '/x/'), '"/x/a.md" would unpack outside its folder'],
  ['a link out', { ...POST, 'xx/b': ['../../c', LINK] }, undefined, '"xx/b" is a link that leads outside its folder'],
  ['too much', POST, settingField(24, 2 ** 31), 'unpacks to 2 GB, past the limit of 1 GB'],
  ['more than it says', POST, settingField(24, 5), 'this zip is damaged (too many bytes'],
  ['a wrong checksum', POST, settingField(16, 5), 'this zip is damaged (xx/a.md has a wrong checksum)'],
  ['no end', POST, (bytes) => bytes.subarray(0, 60), 'this zip is damaged'],
  ['two sites', { 'a.xml': wxr([]), 'b.xml': wxr([], 'https://other.example') }, undefined, 'not parts of one export'],
  ['an empty export', { 'a.xml': wxr([]) }, undefined, 'this export has no posts or pages'],
])('a zip with %s is refused', async (_, files, change, message) => {
  const { blog, status, stderr } = await importZip(files, change);
  expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  expect(Object.keys(blog.sources())).toEqual(['misc/site.toml']);
});
