import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { post, SETTINGS } from '../support/blog.js';
import { builtBlog, markdown, quickBlog, siteOf } from '../support/in-process.js';

const TEXT = 'Crème, “groß” and café\u00a0» for 5 €.';
const DATE = '2020-01-20T00:00:00+00:00';

const SOURCES = {
  'published/adoc/a.adoc': post('Thé', {
    tags: 'Tea, Pots',
    date: DATE,
    body: `${TEXT}\n//readmore\n\n----\nx\ny\n----`,
  }),
  'published/md/b.md': markdown('Thé vert', { tags: 'Tea, Café', body: `${TEXT}\n\n<!--more-->\n\n    x\n    y` }),
  'published/md/c.md': `+++\ntitle = "Thé noir"\ntags = ["Tea"]\ndate = 2020-01-21\n+++\n${TEXT}\n`,
  'published/org/d.org': `#+title: Thé blanc\n#+tags: Tea\n#+date: 2020-01-22\n\n* Été\n${TEXT}\n`,
  'published/html/e.html': `<meta name="title" content="Thé bleu">\n<meta name="tags" content="Tea">\n<meta name="date" content="2020-01-23">\n<p>${TEXT}</p>\n`,
  'misc/site.toml': `${SETTINGS}description = "${TEXT}"\n\n[asciidoc]\nwho = "Zoé"\n`,
  'misc/byline.html': '<p>Écrit\npar moi</p>\n',
};

const utf16 = (text) => Buffer.from(text, 'utf16le');

const SAVINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'CR alone': (text) => text.replaceAll('\n', '\r'),
  'UTF-16': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': (text, file) => (file.endsWith('byline.html') ? text : utf16(text)),
  'Windows-1252': (text) => Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1'),
  'decomposed accents': (text) => text.normalize('NFD'),
  'no last line end': (text, file) => (file.endsWith('byline.html') ? text : text.trimEnd()),
  'blank lines on top': (text, file) => (file.endsWith('byline.html') ? text : `\n \n${text}`),
};

const saved = (save, change = (text) => text) =>
  Object.fromEntries(Object.entries(SOURCES).map(([file, text]) => [file, Buffer.from(save(change(text), file))]));

test.each(Object.entries(SAVINGS))(
  'files with %s give the same site, and a tag rename changes only the tag',
  async (_, save) => {
    const blog = await builtBlog(saved(save));
    expect(siteOf(blog)).toEqual(siteOf(await builtBlog(SOURCES)));
    expect(blog.page('e.html')).toContain(TEXT);
    await blog.np('t', 'Tea', '--to', 'Chai');
    for (const [file, bytes] of Object.entries(saved(save, (text) => text.replace('Tea', 'Chai')))) {
      expect(fs.readFileSync(blog.path(file)), file).toEqual(bytes);
    }
  },
);

test.each([
  ['spaces and capitals', `// Title : Tea\n//  TAGS:a , b\n//Published :${DATE}  \n`],
  ['keys in another order', `//modified: ${DATE}\n//published: ${DATE}\n//tags: a, b\n//title: Tea\n`],
  ['a trailing comma and a blank line', '//title: Tea\n\n//tags: a, b,\n//published: 2020-01-20\n'],
  ['a date in words', '//title: Tea\n//tags: a, b\n//date: 20 Jan 2020\n'],
  ['a time with no zone', '//title: Tea\n//tags: a, b\n//published: 2020-01-20 00:00\n'],
  ['a heading for a title', '//tags: a, b\n//published: 2020-01-20\n= Tea\n'],
  ['lines below the heading', '= Tea\n//tags: a, b\n//published: 2020-01-20\n'],
])('a header with %s gives the same site', async (_, header) => {
  const siteWith = async (text) => siteOf(await builtBlog({ 'published/adoc/tea.adoc': text }));
  expect(await siteWith(`${header}\nHot.\n`)).toEqual(
    await siteWith(post('Tea', { tags: 'a, b', date: DATE, body: 'Hot.' })),
  );
});

test('a plain AsciiDoc file among the drafts is a draft, and publishing only adds a header', async () => {
  const text = '= My notes\n:who: me\n\nBy {who}.\n';
  const blog = quickBlog({ 'drafts/adoc/notes.adoc': text });
  expect((await blog.np('l', 'd')).stdout).toBe('My notes\n');
  await blog.np('p', 'My notes');
  expect(blog.read('published/adoc/notes.adoc').replace(/^\/\/.*\n/gm, '')).toBe(text);
  expect(blog.page('notes.html')).toContain('By me.');
});

test("editors' litter is ignored", async () => {
  const blog = await builtBlog({
    'published/md/tea.md': markdown('Tea'),
    'published/md/tea/a.txt': '',
    'published/pages/b.txt': '',
  });
  const site = siteOf(blog);
  for (const folder of ['published/md', 'published/md/tea', 'published/pages']) {
    for (const name of ['tea.md~', '.tea.md.swp', '.DS_Store', '#tea.md#', '._tea.md'])
      blog.write(`${folder}/${name}`, 'x');
    fs.symlinkSync('me@host.123', blog.path(`${folder}/.#tea.md`));
  }
  expect((await blog.np('r')).stderr).toBe('');
  expect(siteOf(blog)).toEqual(site);
});

describe('what is in doubt is named with its line', () => {
  test.each([
    [
      'published/adoc/a.adoc',
      '//title: A\n//pubilshed: 2020-01-20\n',
      ':2: the header has the unknown key "pubilshed". Did you mean "published"?',
    ],
    ['published/adoc/a.adoc', '//title: A\n//title: B\n', ':2: "title" is given twice'],
    [
      'published/adoc/a.adoc',
      post('A', { date: 'draft' }),
      ':3: the post is among the published ones but marked as a draft',
    ],
    ['published/adoc/a.adoc', '//title: A\n', ':1: the post has no date'],
    [
      'published/adoc/a.adoc',
      Buffer.from('//title: A\n//tags: \xd7\xe0\xe9\xed\xe8\xea\n', 'latin1'),
      ':2: the encoding is neither',
    ],
    [
      'published/adoc/a.adoc',
      Buffer.from('//title: A\r//tags: caf\xc3\xa9 \xe9\r', 'latin1'),
      ':2: the encoding is neither',
    ],
    ['published/adoc/a.adoc', Buffer.from('\xff\xfe\0\0/\0\0\0/\0\0\0', 'latin1'), ':1: the encoding is neither'],
    ['misc/site.toml', '\ntitel = "A"', ':2: "titel" is not a setting. Did you mean "title"?'],
    ['misc/site.toml', '\r\ntitle = “A”', ':2: this is not valid TOML'],
    ['misc/site.toml', 'title =\u00a0"A"', ':1: this is not valid TOML (invalid value). Type a plain space'],
    ['misc/site.toml', 'title = ""', ':1: "title" cannot be empty'],
    ['misc/site.toml', '[math]\ntitle = "A"', ':2: "math.title" is not a setting. Move the line above [math]'],
    [
      'misc/site.toml',
      'timezone = "Europe/Berln"',
      ':1: "timezone" cannot be "Europe/Berln". Did you mean "Europe/Berlin"?',
    ],
  ])('%s: %j', async (file, text, reason) => {
    const { status, stderr } = await quickBlog({ [file]: text }).run('r');
    expect([status, stderr]).toEqual([1, expect.stringContaining(file + reason)]);
  });
});
