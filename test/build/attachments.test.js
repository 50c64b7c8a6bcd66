import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Blog, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { markdown, quickBlog, svg } from '../support/in-process.js';

const USED = `${SETTINGS}attachments = "used"\n`;
const MODES = [
  ['used', USED],
  ['all', SETTINGS],
];

/** A blog with the post Tea, whose folder holds `files`. */
function teaBlog(settings, source, files, others = {}) {
  const format = source.startsWith('//') ? 'adoc' : 'md';
  const own = Object.entries(files).map(([name, text]) => [`published/${format}/tea/${name}`, text]);
  const post = { [`published/${format}/tea.${format}`]: source };
  return quickBlog({ 'misc/site.toml': settings, ...post, ...Object.fromEntries(own), ...others });
}

const named = (...names) => Object.fromEntries(names.map((name) => [name, `Text of ${name}`]));

async function filesOut(blog) {
  await blog.np('r');
  return Object.keys(blog.docroot()).flatMap((address) => /^tea\/(.*)/.exec(address)?.[1] ?? []);
}

const findingsOf = async (blog) => JSON.parse((await blog.run('check', '--json')).stdout);

describe('a file in a post’s folder', () => {
  const lying = {
    ...named('.env', 'notes.txt', 'x.bak', '.cache/key'),
    'pot.svg': '<svg/>',
    'conf.py': 'shown\nhidden\n',
  };
  const source = post('Tea', { body: 'image:pot.svg[A pot]\n\n----\ninclude::conf.py[lines=1]\n----' });

  test('goes out with "used" only if the site uses it, and nothing is said', async () => {
    const blog = teaBlog(USED, source, lying);
    expect((await blog.np('r')).stderr).toBe('');
    expect(await filesOut(blog)).toEqual(['pot.svg']);
    expect(blog.page('tea.html')).toContain('shown');
    expect(await findingsOf(blog)).toEqual([]);
  });

  test('goes out without the setting unless hidden, left over or included; a rebuild and a check name it', async () => {
    const blog = teaBlog(SETTINGS, source, lying);
    expect((await blog.np('r')).stderr).toMatch(
      /^Warning: published\/adoc\/tea\/notes\.txt: .*nothing there uses it.*\n$/,
    );
    expect(await filesOut(blog)).toEqual(['notes.txt', 'pot.svg']);
    expect(await findingsOf(blog)).toMatchObject([{ file: 'published/adoc/tea/notes.txt', severity: 'hint' }]);
    await blog.np('check');

    blog.write('published/adoc/tea/later.txt', 'Later');
    expect((await blog.np('r')).stderr.match(/\w+\.txt/g)).toEqual(['later.txt']);
  });

  test('is named once by the publish that sends it out unused', async () => {
    const blog = quickBlog({ 'drafts/md/tea.md': markdown('Tea', { date: 'draft' }), 'drafts/md/tea/notes.txt': 'x' });
    expect((await blog.np('p', 'Tea')).stderr.match(/tea\/notes\.txt/g)).toHaveLength(1);
  });

  test('leaves the site with its last use, and comes back with the next', async () => {
    const blog = teaBlog(USED, markdown('Tea', { body: '[a](a.pdf)' }), named('a.pdf', 'b.pdf'));
    expect(await filesOut(blog)).toEqual(['a.pdf']);
    await blog.np('E', 'Tea', ...blog.body('[b](b.pdf)'));
    expect([blog.hasPage('tea/a.pdf'), blog.hasPage('tea/b.pdf')]).toEqual([false, true]);
    await blog.np('undo', '--yes');
    expect(await filesOut(blog)).toEqual(['a.pdf']);
  });

  test.each([
    '[x](a%20b.bin?download#page=2)',
    '[x](</tea/a b.bin>)',
    '[x](https://example.org/tea/a%20b.bin)',
    '<img srcset="a%20b.bin 2x" alt="">',
    '<video poster="a b.bin"></video>',
    '<audio><source src="a b.bin"></audio>',
    '<object data="a b.bin"></object>',
    '<script src="a b.bin"></script>',
    `<p style="background: url('tea/a b.bin')">x</p>`,
    '<style>p { background: url(tea/a\\ b.bin) }</style>',
    '<img data-src="tea/a b.bin" alt="">',
  ])('is used by %s', async (body) => {
    expect(await filesOut(teaBlog(USED, markdown('Tea', { body }), named('a b.bin', 'c.bin')))).toEqual(['a b.bin']);
  });

  test.each(['`![](a.png)`', '<!-- <img src="a.png"> -->', '[x](https://example.com/tea/a.png)', 'See tea/a.png'])(
    'is not used by %s',
    async (body) => expect(await filesOut(teaBlog(USED, markdown('Tea', { body }), named('a.png')))).toEqual([]),
  );

  test.each([
    ['published/md/milk.md', markdown('Milk', { body: '![](tea/a.png)' })],
    ['published/md/milk.md', markdown('Milk', { body: '![](https://example.org/tea/a.png)' })],
    ['published/pages/deep/about.md', '![](../tea/a.png)'],
    ['published/pages/deep/whole.html', '<!doctype html><img src="../tea/a.png">'],
    ['published/pages/site.css', '/* url(tea/b.png) */ p { background: url(/tea/a.png) }'],
    ['misc/extra.css', 'p { background: image-set("../../tea/a.png" 1x) }'],
    ['misc/byline.html', '<img src="/tea/a.png" alt="">{{! <img src="/tea/b.png"> }}'],
    ['misc/head.html', '<meta property="og:image" content="{{site.url}}tea/a.png">'],
  ])('goes out for as long as %s uses it', async (file, text) => {
    const blog = teaBlog(USED, markdown('Tea'), named('a.png', 'b.png'));
    expect(await filesOut(blog)).toEqual([]);
    expect(await filesOut(blog.write(file, text))).toEqual(['a.png']);
    blog.remove(file);
    expect(await filesOut(blog)).toEqual([]);
  });

  test('is not used by a draft, a waiting post or a draft page', async () => {
    const body = '![](/tea/a.png)';
    const blog = teaBlog(USED, markdown('Tea'), named('a.png'), {
      'drafts/md/milk.md': markdown('Milk', { date: 'draft', body }),
      'published/md/soon.md': markdown('Soon', { date: '2999-01-01', body }),
      'published/pages/about.md': `---\ndraft: true\n---\n${body}`,
    });
    await blog.np('check');
    expect(await filesOut(blog)).toEqual([]);
  });

  test('is used by a stylesheet or a drawing that is used itself', async () => {
    const blog = teaBlog(USED, markdown('Tea', { body: '<link rel="stylesheet" href="a.css">' }), {
      'a.css': '@import "css/b.css";',
      'css/b.css': 'p { background: url(../c.svg) }',
      'c.svg': '<svg><image xlink:href="d.png"/></svg>',
      'unused.css': 'p { background: url(e.png) }',
      ...named('d.png', 'e.png'),
    });
    expect(await filesOut(blog)).toEqual(['a.css', 'c.svg', 'css/b.css', 'd.png']);
  });

  test.each(MODES)('that is included goes out with "%s" only if it is linked too', async (_, settings) => {
    const body = 'include::a.txt[]\n\ninclude::b.txt[]\n\nlink:b.txt[b]';
    const other = { 'published/adoc/milk.adoc': post('Milk', { body: 'include::tea/c.txt[]' }) };
    const blog = teaBlog(settings, post('Tea', { body }), named('a.txt', 'b.txt', 'c.txt'), other);
    expect(await filesOut(blog)).toEqual(['b.txt']);
  });

  test.each(['.env', 'game.save'])('such as %s stays out though linked, and the dead link says why', async (name) => {
    const blog = teaBlog(USED, markdown('Tea', { body: `[x](${name})`, more: 'files: ["**"]\n' }), named(name, 'a'));
    expect(await filesOut(blog)).toEqual(['a']);
    const cause = `published/md/tea/${name} does not go into the site, so the link is dead`;
    expect(await findingsOf(blog)).toMatchObject([{ line: 8, cause, severity: 'error' }]);
  });

  test('is found however the disk spells its accents, in the folder’s name too', async () => {
    const [folder, picture, part] = ['thé', 'é.svg', 'ü.txt'].map((name) => name.normalize('NFD'));
    const blog = quickBlog({
      'misc/site.toml': USED,
      'drafts/adoc/thé.adoc': post('The', {
        date: 'draft',
        body: `image:${picture}[] image:/à.svg[]\n\ninclude::ü.txt[]`,
      }),
      [`drafts/adoc/${folder}/${picture}`]: svg(21),
      [`drafts/adoc/${folder}/${part}`]: 'Steeped.',
      [`published/pages/${'à'.normalize('NFD')}.svg`]: svg(22),
    });
    expect((await blog.np('p', 'The')).stderr).not.toContain('Warning');
    expect(blog.page('thé.html')).toMatch(/src="th%C3%A9\/%C3%A9\.svg"[^>]*width="21"[\s\S]*width="22"[\s\S]*Steeped/);
    expect(Object.keys(blog.docroot()).filter((address) => address.startsWith('thé/'))).toEqual(['thé/é.svg']);
    await blog.write(`published/adoc/thé/${picture}`, svg(33)).np('r');
    expect(blog.page('thé.html')).toContain('width="33"');
  });
});

describe('a linked HTML file', () => {
  const files = {
    'demo/index.html': '<script src="app.js"></script><img src="../shared.png">',
    ...named('demo/app.js', 'demo/data/a.json', 'demo/.token', 'demo/server.py', 'shared.png', 'notes.txt'),
  };

  test.each(['demo/', 'demo/index.html', '/tea/demo'])('at %s brings its folder, and what it shows', async (link) => {
    const body = `link:${link}[Try it]\n\ninclude::demo/app.js[]\n\ninclude::demo/server.py[]`;
    const blog = teaBlog(USED, post('Tea', { body }), files);
    expect((await blog.np('r')).stderr).toContain('demo/server.py: this file is included in a post');
    expect(await filesOut(blog)).toEqual(['demo/app.js', 'demo/data/a.json', 'demo/index.html', 'shared.png']);
  });
});

describe('"files" in the header', () => {
  const files = named('a.csv', 'b.tsv', 'c.txt', 'data/d.csv', 'data/raw/e.csv', 'f (1).zip');

  test.each([
    ['files: ["*.csv", f (1).zip]', ['a.csv', 'f (1).zip']],
    ['files: *.csv', ['a.csv']],
    ['files:\n  - *.csv\n  - c.txt', ['a.csv', 'c.txt']],
    ['files: "*.{csv,tsv}, c.txt"', ['a.csv', 'b.tsv', 'c.txt']],
    ['files: ["**/*.csv", "!data/raw"]', ['a.csv', 'data/d.csv']],
    ['files: data/', ['data/d.csv', 'data/raw/e.csv']],
    ['files: ["!a.csv"]', []],
    ['files: ["../*", "/etc/*", "[", "!"]', []],
    ['files:\n  - {name: a.csv}\nfiles: 3', []],
  ])('%j', async (lines, expected) => {
    expect(await filesOut(teaBlog(USED, markdown('Tea', { more: `${lines}\n` }), files))).toEqual(expected);
  });

  test.each([
    ['adoc', '//title: Tea\n//published: 2024-03-01\n//files: *.csv\n'],
    ['org', '#+title: Tea\n#+published: 2024-03-01\n#+files: *.csv\n'],
    [
      'html',
      '<meta name="title" content="Tea"><meta name="date" content="2024-03-01"><meta name="files" content="*.csv">',
    ],
    ['md', '+++\ntitle = "Tea"\ndate = 2024-03-01\nfiles = ["*.csv"]\n+++\n'],
  ])('is read in %s, and outlives a new text', async (format, header) => {
    const folder = `published/${format}/tea`;
    const blog = quickBlog({ 'misc/site.toml': USED, [`${folder}.${format}`]: header, [`${folder}/a.csv`]: '1' });
    await blog.np('E', 'Tea', ...blog.body('Text.'));
    expect(await filesOut(blog)).toEqual(['a.csv']);
  });

  test('gets a hint where it names nothing', async () => {
    const blog = teaBlog(USED, markdown('Tea', { more: 'files: [a.csv, a.cvs]\n' }), files);
    expect(await findingsOf(blog)).toMatchObject([{ cause: expect.stringContaining('"a.cvs"'), severity: 'hint' }]);
  });
});

describe.each(MODES)('with "%s", a link in a post’s folder', (_, settings) => {
  const others = {
    'drafts/md/milk.md': markdown('Milk', { date: 'draft', body: 'secret' }),
    'drafts/md/milk/jug.txt': 'secret',
    'published/md/soon.md': markdown('Soon', { date: '2999-01-01', body: 'secret' }),
    'published/md/soon/plan.txt': 'secret',
    '.env': 'secret',
    '../outside/key.txt': 'secret',
    'shared/logo.txt': 'public',
  };

  test.each([
    '../../../drafts',
    '../../../drafts/md/milk.md',
    '../../../drafts/md/milk',
    '../../../../outside',
    '../../../../outside/key.txt',
    '../../..',
    '../..',
    '../../../.env',
    '../../../misc/site.toml',
    '../soon.md',
    '../soon',
    'gone.txt',
    'link',
  ])('to %s is held back and named', async (target) => {
    const source = markdown('Tea', { body: '[x](link)', more: 'files: ["**"]\n' });
    const blog = teaBlog(settings, source, named('a.txt'), others);
    fs.symlinkSync(target, blog.path('published/md/tea/link'));
    expect((await blog.np('r')).stderr).toMatch(/published\/md\/tea\/link\S*: this link leads .* left out/);
    expect(await filesOut(blog)).toEqual(['a.txt']);
    expect((await blog.run('check')).stdout).toContain('this link leads');
  });

  test('is followed within the blog, but not on from there to a draft', async () => {
    const blog = teaBlog(settings, markdown('Tea', { more: 'files: [link]\n' }), { '.keep': '' }, others);
    fs.symlinkSync('../../../shared', blog.path('published/md/tea/link'));
    fs.symlinkSync('../drafts/md/milk/jug.txt', blog.path('shared/jug.txt'));
    expect(await filesOut(blog)).toEqual(['link/logo.txt']);
  });

  test('is held back too if it is the folder itself', async () => {
    const blog = teaBlog(settings, markdown('Tea', { body: '[x](jug.txt)' }), {}, others);
    fs.symlinkSync('../../drafts/md/milk', blog.path('published/md/tea'));
    expect((await blog.np('r')).stderr).toContain('published/md/tea: this link leads to the drafts');
    expect(await filesOut(blog)).toEqual([]);
  });
});

test('np init writes "used" for a new blog, but not for one whose files are out already', () => {
  const fresh = new Blog(scratchFolder());
  fresh.np('init');
  expect(fresh.read('misc/site.toml')).toMatch(/^attachments = "used"$/m);
  const old = new Blog(scratchFolder())
    .write('published/md/tea.md', markdown('Tea'))
    .write('published/md/tea/a.zip', '');
  old.np('init');
  old.np('r');
  expect(old.hasPage('tea/a.zip')).toBe(true);
});
