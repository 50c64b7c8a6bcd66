import { expect, test } from 'vitest';
import { makeBlog } from '../../support/blog.js';
import { imported, oldSite, postsIn, redirectAt } from '../old-sites.js';
import { feedIds, filesWith, ghostExport, ghostPost, settingRows, writeZip } from './samples.js';

const IMAGES = '__GHOST_URL__/content/images';
const tagged = (post, ...ids) => ids.map((id, index) => ({ post_id: post.id, tag_id: id, sort_order: index }));
const TAGS = [
  { id: 't1', name: 'Green Tea', slug: 'green' },
  { id: 't2', name: '#hidden-tag', slug: 'hash-hidden-tag', visibility: 'internal' },
];

test('a zip brings posts, pictures and addresses, and nothing of members or for them', async () => {
  const closed = (name) => ({ html: `<p>hidden text <a href="${IMAGES}/2020/01/${name}.pdf">x</a></p>` });
  const tea = ghostPost('tea', {
    title: 'Tea &amp; <b>',
    html: `<p><a href="__GHOST_URL__/about/">a</a> <a href="${IMAGES}/size/w600/2020/01/cup.gif">b</a></p>`,
    feature_image: `${IMAGES}/2020/01/pot.svg`,
    custom_excerpt: 'Short',
    codeinjection_head: '<script>secret()</script>',
  });
  const mail = ghostPost('hidden-mail', closed('hidden-b'));
  const json = ghostExport({
    posts: [
      tea,
      mail,
      ghostPost('about', { type: 'page' }),
      ghostPost('hidden-paid', { visibility: 'paid', ...closed('hidden-a') }),
      ghostPost('hidden-members', { visibility: 'members' }),
      ghostPost('hidden-sent', { status: 'sent' }),
      ghostPost('hidden-draft', { status: 'draft', published_at: null }),
      ghostPost('hidden-later', {
        status: 'scheduled',
        published_at: '2999-01-01T00:00:00.000Z',
        ...closed('hidden-a'),
      }),
    ],
    posts_meta: [
      { post_id: tea.id, feature_image_alt: 'A pot', feature_image_caption: 'By <b>Bo</b>' },
      { post_id: mail.id, email_only: 1 },
    ],
    tags: TAGS,
    posts_tags: tagged(tea, 't1', 't2'),
    users: [{ id: 'u1', name: 'Ann', slug: 'ann', email: 'secret@mail.example', password: '$2a$10$secret' }],
    posts_authors: [{ post_id: tea.id, author_id: 'u1' }],
    members: [{ email: 'secret-member@mail.example' }],
    settings: settingRows({
      title: 'Leaves',
      locale: 'de',
      timezone: 'Europe/Berlin',
      mailgun_api_key: 'secret',
      navigation: '[{"label":"Me","url":"__GHOST_URL__/about/"}]',
    }),
  });
  const blog = makeBlog({ 'misc/site.toml': 'url = "https://example.org"\n' });
  const zip = await writeZip(blog.path('../old.zip'), {
    'leaves/export.json': json,
    'leaves/members.csv': 'secret-member@mail.example',
    'leaves/content/themes/casper/README.md': '# Casper',
    'leaves/content/images/2020/01/pot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
    'leaves/content/images/2020/01/cup.gif': 'cup',
    'leaves/content/images/2020/01/hidden-a.pdf': 'hidden file',
    'leaves/content/images/2020/01/hidden-b.pdf': 'hidden file',
    'leaves/content/images/2020/01/spare.gif': 'secret',
  });
  const { stdout } = blog.np('import', zip);
  expect(stdout).toContain('from Ghost: 2 published, 5 drafts, 1 page');
  expect(stdout).toContain('old.zip, posts/hidden-paid.md: its access setting, "paid", kept it from readers');
  expect(stdout).toMatch(/stay behind: .*spare\.gif/);
  expect(filesWith(blog.root, /secret|GHOST_URL/)).toEqual([]);
  expect(filesWith(blog.path('published/docroot'), /hidden[- ](?:text|file|tag|draft|[pmsl])/)).toEqual([]);
  expect(postsIn(blog)['tea-amp-b']).toEqual(['Tea &amp; <b>', '2020-01-20T23:30', 'Green Tea']);
  const source = blog.read('published/md/tea-amp-b.md');
  for (const part of [
    'image: "/content/images/2020/01/pot.svg"',
    'image_alt: A pot',
    'summary: Short',
    '(/about.html)',
    'By **Bo**',
  ])
    expect(source).toContain(part);
  for (const file of ['2020/01/cup.gif', 'size/w600/2020/01/cup.gif'])
    expect(blog.page(`content/images/${file}`)).toBe('cup');
  expect(blog.has('drafts/md/hidden-paid/hidden-a.pdf')).toBe(true);
  expect(redirectAt(blog, 'tea/')).toBe('tea-amp-b.html');
  expect(redirectAt(blog, 'tag/green/')).toBe('tags/tag-green-tea.html');
  for (const feed of ['rss', 'tag/green/rss', 'author/ann/rss'])
    expect(feedIds(blog.page(`${feed}/index.html`))).toEqual([tea.id]);
  expect(blog.read('misc/site.toml')).toContain('timezone = "Europe/Berlin"');
  expect(blog.read('misc/site.toml')).toMatch(/"Leaves".*"Me".*"\/about\.html"/s);
});

test('an export of an early version has its own dates, permalinks and feed ids', () => {
  const posts = [
    {
      id: 1,
      uuid: 'a-1',
      title: 'Tea',
      slug: 'tea',
      markdown: 'Some *tea*',
      page: 0,
      status: 'published',
      published_at: 1579563000000,
    },
    {
      id: 2,
      uuid: 'a-2',
      title: 'Me',
      slug: 'me',
      html: '<p>Me</p>',
      page: 1,
      status: 'published',
      published_at: '2020-01-01 10:00:00',
    },
  ];
  const settings = settingRows({ permalinks: '/:year/:month/:day/:slug/', activeTimezone: 'Asia/Tokyo' });
  const { blog, account } = imported({
    'old.json': JSON.stringify({ meta: { version: '003' }, data: { posts, settings } }),
  });
  expect(redirectAt(blog, '2020/01/21/tea/')).toBe('tea.html');
  expect(blog.page('tea.html')).toContain('Some <em>tea</em>');
  expect(blog.has('published/pages/me.md')).toBe(true);
  expect(feedIds(blog.page('rss/index.html'))).toEqual(['a-1']);
  expect(account).not.toContain('Note:');
});

test('routes.yaml places the posts, and a filter that np cannot read makes no alias', () => {
  const posts = [ghostPost('tea'), ghostPost('cake')];
  const routes = `collections:
  /green/: {permalink: "/green/{year}/{slug}/", filter: "primary_tag:green"}
  /best/: {permalink: "/best/{slug}/", filter: "featured:true"}
  /: {permalink: "/{slug}/"}
taxonomies: {tag: "/topic/{slug}/"}`;
  const json = ghostExport({ posts, tags: TAGS, posts_tags: tagged(posts[0], 't1') });
  const { blog, account } = imported({ 'content/data/old.json': json, 'content/settings/routes.yaml': routes });
  expect(redirectAt(blog, 'green/2020/tea/')).toBe('tea.html');
  expect(redirectAt(blog, 'topic/green/')).toBe('tags/tag-green-tea.html');
  expect(blog.read('published/md/cake.md')).not.toContain('aliases');
  expect(account).toContain('np cannot work out the addresses of 1 of its posts');
});

test('a private site arrives as drafts, and a cut export not at all', () => {
  const json = ghostExport({
    posts: [ghostPost('tea')],
    settings: settingRows({ is_private: 'true', password: 'secret' }),
  });
  const [site, blog] = [oldSite({ 'old.json': json, 'cut.json': json.slice(0, -30) }), makeBlog()];
  expect(blog.run('import', site.path('cut.json'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cut.json: this export is not valid JSON (it ends too early)'),
  });
  expect(blog.run('import', site.root).stderr).toContain('are not parts of one export');
  expect(blog.np('import', site.path('old.json')).stdout).toContain('0 published, 1 draft');
});

test.each([
  ['used', ['published/md/tea/paid.pdf']],
  ['all', []],
])('with attachments = "%s", a file below a paywall stays out of the site', (attachments, kept) => {
  const link = (name) => `<p><a href="__GHOST_URL__/content/files/${name}.pdf">x</a></p>`;
  const html = `${link('free')}<!--members-only-->${link('paid')}${link('free')}`;
  const files = {
    'old.json': ghostExport({ posts: [ghostPost('tea', { html })] }),
    'content/files/free.pdf': 'free',
    'content/files/paid.pdf': 'for members',
  };
  const { blog, account } = imported(files, { into: { 'misc/site.toml': `attachments = "${attachments}"` } });
  expect(blog.page('content/files/free.pdf')).toBe('free');
  expect(filesWith(blog.root, /for members/).filter((file) => !file.startsWith('.np'))).toEqual(kept);
  expect(/stay behind: .*paid\.pdf/.test(account)).toBe(kept.length === 0);
});

test.each([
  ['', true, 'np takes https://tea.example for the old site'],
  ['<a href="__GHOST_URL__/a/">a</a>', false, "If that is still the site's address, set it as url"],
])('links between posts show the address, which is sure without placeholders: %j', (more, isSure, note) => {
  const links = ['tea.example/a', 'tea.example/b', 'tea.example/c', 'other.example/a'];
  const html = links.map((link) => `<a href="https://${link}/">x</a> `).join('') + more;
  const posts = [ghostPost('a'), ghostPost('b'), ghostPost('c', { html })];
  const { blog, account } = imported({ 'old.json': ghostExport({ posts }) }, { into: { 'misc/site.toml': '' } });
  expect(blog.page('c.html')).toMatch(/href="b.html">x<.*href="https:\/\/other.example\/a\/"/);
  expect(blog.read('misc/site.toml').includes('url = "https://tea.example')).toBe(isSure);
  expect(account).toContain(note);
});
