import { describe, expect, test } from 'vitest';
import { post } from '../support/blog.js';
import { builtBlog, markdown, quickBlog } from '../support/in-process.js';

const siteText = (blog) => JSON.stringify(blog.docroot());

describe('what other programs leave', () => {
  const LEFTOVERS = [
    ...['save', 'save.1', 'orig', 'rej', 'bak', 'tmp', 'crswap'].map((ending) => `about.md.${ending}`),
    '.about.md.kate-swp',
    '.about.md.swp',
    '.about.md.icloud',
    '.syncthing.about.md.tmp',
    '.~lock.about.odt#',
    '~$about.docx',
    'about.md___jb_old___',
    'about_LOCAL_4711.md',
    'about.org_archive',
    'desktop.ini',
    '.stversions/about.md',
    '.obsidian/workspace.json',
  ];

  test('goes out from nowhere, while the pages stay a mirror', async () => {
    const places = ['published/pages', 'published/md/tea', 'misc'];
    const blog = quickBlog({
      'published/md/tea.md': markdown('Tea'),
      'published/pages/.nojekyll': '',
      'published/pages/.htaccess': 'Options -Indexes',
      'published/pages/.well-known/security.txt': 'Contact',
      'misc/extra (conflicted copy 2024-01-02).css': '/* secret */',
      ...Object.fromEntries(places.flatMap((place) => LEFTOVERS.map((name) => [`${place}/${name}`, 'secret']))),
    });
    expect((await blog.np('r')).stderr).toBe('');
    expect(siteText(blog)).not.toContain('secret');
    expect(['.nojekyll', '.htaccess', '.well-known/security.txt'].map(blog.hasPage)).toEqual([true, true, true]);
  });

  test.each([
    'p.sync-conflict-20240102-101010-ABCDEFG.md',
    'p (conflicted copy 2024-01-02).md',
    "p (laptop's conflicted copy 2024-01-02).md",
    'p (SFConflict me 2024-01-02-10-10-10).md',
    'p_conflict-20240102-101010.md',
    'p-LAPTOP-4F2K9Q1A.md',
    'p 2.md',
    'p (1).md',
  ])('%s is no second post or page, and is named', async (name) => {
    for (const folder of ['published/md', 'published/pages']) {
      const copy = `${folder}/${name}`;
      const blog = quickBlog({ [`${folder}/p.md`]: markdown('P'), [copy]: markdown('P', { body: 'secret' }) });
      for (const command of ['r', 'r', 'check']) {
        const { stdout, stderr } = await blog.np(command);
        expect(stdout + stderr).toContain(`${copy}: this is a conflicting copy`);
      }
      expect(siteText(blog)).not.toContain('secret');
      expect(blog.hasPage('p.html')).toBe(true);
    }
  });

  test('a post of its own is no copy, whatever its name', async () => {
    const titles = { 'part.md': 'Part', 'part 2.md': 'Part two', 'sync-conflict-2024.md': 'On syncing' };
    const files = Object.entries(titles).map(([name, title]) => [`published/md/${name}`, markdown(title)]);
    const { stdout, stderr } = await quickBlog(Object.fromEntries(files)).np('l', 'p');
    expect([stdout.trim().split('\n').sort(), stderr]).toEqual([Object.values(titles).sort(), '']);
  });
});

describe('a page that is marked as a draft', () => {
  test.each([
    ['about.md', '---\ndraft: true\n---\nsecret'],
    ['about.md', '---\nDraft: Yes\naliases: [old]\n---\nsecret'],
    ['about.md', '---\ndate: 2024-01-01\npublished: false\n---\nsecret'],
    ['about.md', '---\npublished: no\n---\nsecret'],
    ['about.md', '+++\ndraft = true\n+++\nsecret'],
    ['about.adoc', '//published: draft\n\nsecret'],
    ['about.adoc', '= secret\n//draft: true\n\nText'],
    ['about.adoc', '= secret\nAnn Lee\n:draft:\n\nText'],
    ['about.adoc', '//title: secret\n\n:page-published: false\n\nText'],
    ['about.md', '---\nstatus: draft\n---\nsecret'],
    ['about.org', '#+draft: t\nsecret'],
    ['about.html', '<meta name="published" content="draft">\n<p>secret</p>'],
    ['about.html', '<!doctype html><html><head><meta name="draft" content="true"></head><p>secret</p>'],
  ])('%s with %j leaves the site, the menu and the sitemap', async (name, text) => {
    const blog = await builtBlog({ [`published/pages/${name}`]: '<p>Public</p>' });
    expect(blog.hasPage('about.html')).toBe(true);
    expect((await blog.write(`published/pages/${name}`, text).np('r')).stdout).toContain('1 draft page held back');
    expect(siteText(blog)).not.toMatch(/secret|about|old\.html/i);
  });

  test.each(['= About\n:draft: false\n\nText', '= About\n:!draft:\n\n----\n:draft: true\n----'])(
    'is not one with %j',
    async (text) => {
      expect((await builtBlog({ 'published/pages/about.adoc': text })).hasPage('about.html')).toBe(true);
    },
  );

  test('can be edited, a link to it is an error, and it goes out once the mark is gone', async () => {
    const blog = await builtBlog({
      'published/pages/about.md': '---\ndraft: true\n---\n',
      'published/md/tea.md': markdown('Tea', { body: '[Me](about.html)' }),
    });
    const { stdout, stderr } = await blog.np('E', 'about', ...blog.body('Soon.'));
    expect([stdout.trim(), blog.hasPage('about.html')]).toEqual([blog.path('published/pages/about.md'), false]);
    expect(stderr).toContain('is marked as a draft, and stays out of the site');
    expect((await blog.run('check')).stdout).toContain('published/pages/about.md, which is a draft');
    await blog.write('published/pages/about.md', '---\ndraft: false\n---\nSoon.').np('r');
    expect(blog.page('about.html')).toContain('Soon.');
  });
});

test.each(['draft: true', 'draft: yes'])('a published post that gains "%s" leaves the site at once', async (mark) => {
  const blog = await builtBlog({ 'published/md/tea.md': markdown('Sencha'), 'published/md/tea/a.txt': 'Sencha' });
  const { status, stderr } = await blog
    .write('published/md/tea.md', markdown('Sencha', { more: `${mark}\n` }))
    .run('r');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/tea\.md:5: .*marked as a draft/)]);
  expect(siteText(blog)).not.toContain('Sencha');
});

describe('a merge conflict', () => {
  const conflict = (ours = 'Ours', theirs = 'Theirs') => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> laptop`;
  const org = (body) => `#+title: Tea\n#+published: 2024-03-01\n\n${body}\n`;
  const html = (body) => `<meta name="title" content="Tea">\n<meta name="date" content="2024-03-01">\n${body}\n`;
  const SOURCES = { md: (body) => markdown('Tea', { body }), adoc: (body) => post('Tea', { body }), org, html };

  test.each([
    ...Object.entries(SOURCES).map(([format, source]) => [format, source(`Text\n\n${conflict()}`)]),
    ['md', markdown('Tea', { more: `${conflict('summary: Ours', 'summary: Theirs')}\n` })],
    ['adoc', post('Tea', { more: `${conflict('//summary: Ours', '//summary: Theirs')}\n` })],
    ['md', SOURCES.md(conflict('Ours\n||||||| base\nOld')).replaceAll('\n', '\r\n')],
    ['md', SOURCES.md(conflict('```js\nOurs', '```ts\nTheirs\n```'))],
    ['md', SOURCES.md('<<<<<<< HEAD\nOurs')],
    ['md', SOURCES.md(`\`\`\`\nnever closed\n\n${conflict()}`)],
    ['adoc', SOURCES.adoc(`Steep\n-----\n\n${conflict()}\n\nDrink\n-----`)],
  ])('in %s breaks the post, names the line and keeps the last good page (%#)', async (format, text) => {
    const file = `published/${format}/tea.${format}`;
    const blog = await builtBlog({ [file]: SOURCES[format]('Good.') });
    const site = blog.docroot();
    const { status, stderr } = await blog.write(file, text).run('r');
    const line = text.split('\n').findIndex((line) => line.startsWith('<<<<<<<')) + 1;
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${file}:${line}: this is the marker of a merge`)]);
    expect(blog.docroot()).toEqual(site);
  });

  test.each([
    ['md', `\`\`\`diff\n${conflict()}\n\`\`\``],
    ['md', `~~~~\n~~~\n${conflict()}\n~~~~`],
    ['md', `<pre>\n${conflict()}\n</pre>`],
    ['md', conflict().replace(/^/gm, '    ')],
    ['md', 'Ours\n=======\n\n>>>>>>>>> deep'],
    ['adoc', `[source]\n----\n${conflict()}\n----`],
    ['adoc', `....\n${conflict()}\n....`],
    ['adoc', `[literal]\n${conflict()}`],
    ['adoc', 'Ours\n\n<<<<<<<\n\n=======\nAn example\n======='],
    ['org', `#+BEGIN_SRC diff\n${conflict()}\n#+END_SRC`],
    ['html', `<pre><code>\n${conflict()}\n</code></pre>`],
  ])('is not seen in the %s text %j', async (format, body) => {
    const blog = await builtBlog({ [`published/${format}/tea.${format}`]: SOURCES[format](body) });
    expect(blog.page('tea.html')).toContain('Ours');
  });

  test('keeps a draft from being published', async () => {
    const blog = quickBlog({ 'drafts/md/tea.md': markdown('Tea', { date: 'draft', body: conflict() }) });
    expect((await blog.run('p', 'Tea')).stderr).toContain('tea.md:7: this is the marker');
    expect([blog.has('drafts/md/tea.md'), blog.docroot()]).toEqual([true, {}]);
  });

  test.each([
    ['published/pages/about.md', ''],
    ['published/pages/whole.html', '<!doctype html>'],
    ['published/adoc/tea/part.adoc', ''],
    ['misc/byline.html', ''],
  ])('in %s stays out of the site too', async (file, opening) => {
    const tea = post('Tea', { body: 'include::part.adoc[opts=optional]' });
    const blog = await builtBlog({ 'published/adoc/tea.adoc': tea, [file]: `${opening}\n<p>Good.</p>` });
    const { status, stderr } = await blog.write(file, `${opening}\n${conflict()}`).run('r');
    expect([status, stderr]).toEqual([1, expect.stringContaining(`${file}:2: this is the marker`)]);
    expect(siteText(blog)).not.toContain('Theirs');
    expect(siteText(blog)).toContain('Good.');
  });
});

describe('addresses that differ only in case', () => {
  test('an alias gives way, with a warning', async () => {
    const blog = quickBlog({ 'published/md/tea.md': markdown('Tea', { more: 'aliases: [Tea, Chai, chai]\n' }) });
    expect((await blog.np('r')).stderr).toContain(
      'tea.md: Tea.html is left out, as it differs only in case from tea.html',
    );
    expect(['tea.html', 'Tea.html', 'Chai.html', 'chai.html'].map(blog.hasPage)).toEqual([true, false, true, false]);
    expect((await blog.np('check')).stdout).toContain('Tea.html is left out');
  });

  test.each([
    ['published/md/Tea.md', 'published/pages/tea.md'],
    ['published/pages/POT.txt', 'published/pages/pot.txt'],
  ])('%s and %s are an error that names both', async (first, second) => {
    const blog = quickBlog({ [first]: markdown('Tea'), [second]: markdown('Tea') });
    const { status, stderr } = await blog.run('r');
    expect([status, stderr.includes(first), stderr.includes(second)]).toEqual([1, true, true]);
    const addresses = Object.keys(blog.docroot()).map((address) => address.toLowerCase());
    expect(new Set(addresses).size).toBe(addresses.length);
  });
});

test.each(['google-site-verification: google1a2b.html', '6f1ed002ab5595859014ebf0951522d9\r\n'])(
  'an HTML file that is the one line %j is copied as it is, and listed nowhere',
  async (text) => {
    const blog = await builtBlog({ 'published/pages/google1a2b.html': text });
    expect(blog.page('google1a2b.html')).toBe(text);
    expect(blog.page('index.html') + blog.page('sitemap.xml')).not.toMatch(/google/i);
  },
);

test.each([
  ['adoc', '////\n= secret\n////\n= Tea\n\nText', 'Tea'],
  ['adoc', '/////\n////\n= secret\n/////\n\n// = secret\n///\n= Tea\n\nText', 'Tea'],
  ['adoc', '////\n= secret\n////\nText', 'About'],
  ['adoc', '////\n= secret\n', 'About'],
  ['md', '# Tea <!-- secret -->\n\nText', 'Tea'],
  ['md', '# <!-- secret --> Tea<!-- secret --> time #\n\nText', 'Tea time'],
  ['org', '#+begin_comment\n#+title: secret\n#+end_comment\nText', 'About'],
])('a comment is no part of the title that a heading gives (%#)', async (extension, text, title) => {
  const blog = await builtBlog({ [`published/pages/about.${extension}`]: text });
  expect(blog.page('index.html')).toContain(`<a href="about.html">${title}</a>`);
  expect(siteText(blog)).not.toContain('secret');
});
