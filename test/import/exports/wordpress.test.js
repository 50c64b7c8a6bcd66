import { expect, test } from 'vitest';
import { makeBlog } from '../../support/blog.js';
import { imported, oldSite, postsIn, redirectAt } from '../old-sites.js';
import { attachment, feedIds, filesWith, item, SITE, term, wxr } from './samples.js';

const UPLOADS = `${SITE}/wp-content/uploads`;
const importOf = (items, site) => imported({ 'old.xml': wxr(items, site) }, { from: 'old.xml' });
const category = (slug, name, parent = '') =>
  `<wp:category><wp:term_id>7${slug.length}</wp:term_id><wp:category_nicename>${slug}</wp:category_nicename>
   <wp:category_parent>${parent}</wp:category_parent><wp:cat_name>${name}</wp:cat_name></wp:category>`;
const menuItem = (id, title, values) =>
  item(id, `menu-${id}`, {
    type: 'nav_menu_item',
    title,
    more: term('nav_menu', 'main', 'Main'),
    meta: Object.entries(values).map(([key, value]) => [`_menu_item_${key}`, value]),
  });

test('posts and pages arrive with their dates, tags, links, addresses and feed ids', () => {
  const { blog, account } = importOf([
    category('drinks', 'Drinks'),
    category('green', 'Green', 'drinks'),
    item(1, 'tea', {
      title: 'Tea &amp; <em>more</em>',
      excerpt: '<p>Short &#8230;</p>',
      guid: 'http://older.example/?post_type=post&#038;p=1',
      body: `<a href="${SITE}/?p=2#top2">a</a> <a href="http://www.old.example/2020/01/caf%c3%a9">b</a>
        <a href="/?page_id=4">c</a> <a href="${SITE}/category/drinks/green/">d</a> <a href="${SITE}/shop/">e</a>
        <code>[x](${SITE}/?p=2)</code> {% raw %}`,
      meta: [
        ['_wp_old_slug', 'chai'],
        ['_wp_old_date', '2019-12-31'],
        ['_thumbnail_id', '5'],
      ],
      more: `${term('category', 'green', 'Green')}${term('post_tag', 'hot-wet', 'Hot, wet')}<wp:is_sticky>1</wp:is_sticky>`,
    }),
    item(2, 'caf%c3%a9', {
      title: 'Café',
      guid: 'no uri',
      date: '2019-07-01 08:00:00',
      utc: '2019-07-01 12:00:00',
      more: term('category', 'uncategorized', 'Uncategorized'),
    }),
    item(3, 'about', { type: 'page' }),
    item(4, 'team', { type: 'page', parent: 3, path: '/about/team/' }),
    item(6, 'blog', { type: 'page', body: '' }),
    attachment(5, '2020/01/pot.png', {
      parent: 1,
      path: '/2020/01/tea/pot/',
      meta: [['_wp_attachment_image_alt', 'A pot']],
    }),
  ]);
  expect(postsIn(blog)).toEqual({
    'tea-more': ['Tea & more', '2020-01-21T04:30', 'Green', 'Hot wet'],
    cafe: ['Café', '2019-07-01T12:00', 'untagged'],
  });
  const source = blog.read('published/md/tea-more.md');
  for (const part of ['summary: "Short …"', 'pinned: true', `image: "${UPLOADS}/2020/01/pot.png"`, 'image_alt: A pot'])
    expect(source).toContain(part);
  expect(source.match(/(?<=\]\()[^)]+/g)).toEqual([
    '/cafe.html#top2',
    '/cafe.html',
    '/about/team.html',
    '/tags/tag-green.html',
    `${SITE}/shop/`,
    `${SITE}/?p=2`,
  ]);
  expect(blog.page('tea-more.html')).toContain('{% raw %}');
  const targets = {
    '2020/01/tea/': 'tea-more.html',
    '2020/01/chai/': 'tea-more.html',
    '2019/12/tea/': 'tea-more.html',
    '2020/01/tea/pot/': 'tea-more.html',
    '2020/01/café/': 'cafe.html',
    'category/drinks/green/': 'tags/tag-green.html',
    'category/green/': 'tags/tag-green.html',
    'tag/hot-wet/': 'tags/tag-hot-wet.html',
  };
  for (const [address, target] of Object.entries(targets)) expect(redirectAt(blog, address)).toBe(target);
  for (const list of [
    '2020',
    '2019/07',
    'author/ann',
    'category/drinks',
    'category/uncategorized',
    'about/team',
    'blog',
  ])
    expect(blog.page(`${list}/index.html`)).toContain('refresh');
  const ids = ['http://older.example/?post_type=post&amp;p=1', 'no uri'];
  for (const feed of ['feed', 'feed/atom']) expect(feedIds(blog.page(`${feed}/index.html`))).toEqual(ids);
  expect(feedIds(blog.page('tag/hot-wet/feed/index.html'))).toEqual(ids.slice(0, 1));
  expect(blog.read('misc/site.toml')).toContain('timezone = "America/New_York"');
  expect(blog.read('misc/site.toml')).toContain('language = "en-GB"');
  expect(account).toContain('old.xml: an export names no time zone, and np takes America/New_York');
  expect(account.match(/.*pot\.png.*/g)).toEqual([expect.stringContaining('--media DIR or --download')]);
  expect(account).toContain('from WordPress: 2 published, 0 drafts, 2 pages');
});

test('what readers could not see stays private, and what visitors wrote never arrives', () => {
  const shows = (name) => `hidden text <img src="${UPLOADS}/2020/01/${name}" alt="x">`;
  const comment = `<wp:comment><wp:comment_author_email>secret-bob@mail.example</wp:comment_author_email>
    <wp:comment_author_IP>192.0.2.77</wp:comment_author_IP><wp:comment_content>secret remark</wp:comment_content></wp:comment>`;
  const items = [
    item(1, 'open', { body: `<a href="${SITE}/?p=4">more</a>`, more: comment, meta: [['api_key', 'secret key']] }),
    item(2, 'hidden-draft', {
      status: 'draft',
      path: '/?p=2',
      utc: '0000-00-00 00:00:00',
      body: shows('hidden-a.txt'),
    }),
    item(3, 'hidden-pending', { status: 'pending', more: term('post_tag', 'hidden-tag', 'hidden tag') }),
    item(4, 'hidden-private', { status: 'private', meta: [['_thumbnail_id', '21']] }),
    item(5, 'hidden-locked', { password: 'secret word' }),
    item(6, 'hidden-page', { type: 'page', status: 'private', body: shows('hidden-c.pdf') }),
    item(7, 'hidden-later', {
      status: 'future',
      date: '2999-01-01 07:00:00',
      utc: '2999-01-01 12:00:00',
      body: shows('hidden-d.pdf'),
    }),
    item(8, 'binned__trashed', { status: 'trash', body: `secret <img src="${UPLOADS}/2020/01/binned.pdf">` }),
    item(9, '1-revision', { type: 'revision', status: 'inherit', body: 'secret revision' }),
    item(10, 'auto', { status: 'auto-draft', body: 'secret start' }),
    item(11, 'message', { type: 'feedback', body: 'secret-eve@mail.example' }),
    item(12, 'hidden-recipe', { type: 'recipe' }),
    attachment(21, '2020/01/hidden-b.pdf'),
    attachment(22, '2020/01/hidden-d.pdf', { parent: 7 }),
    attachment(23, '2020/01/binned.pdf'),
    attachment(24, '2020/01/members.csv'),
    attachment(25, '2020/01/spare.pdf', { parent: 4 }),
    attachment(26, '2020/01/leaflet.pdf'),
  ];
  const files = {
    ...Object.fromEntries(['a.txt', 'b.pdf', 'c.pdf', 'd.pdf'].map((name) => [`hidden-${name}`, 'hidden file'])),
    ...Object.fromEntries(
      ['binned.pdf', 'members.csv', 'spare.pdf', 'backup.sql'].map((name) => [name, 'secret file']),
    ),
    'leaflet.pdf': 'leaflet',
  };
  const uploads = Object.entries(files).map(([name, text]) => [`uploads/2020/01/${name}`, text]);
  const { blog, account, site } = imported({ 'old.xml': wxr(items), ...Object.fromEntries(uploads) });
  expect(filesWith(blog.root, /secret|192\.0\.2\.77/)).toEqual([]);
  expect(filesWith(blog.path('published/docroot'), /hidden[- ](?:text|file|tag|draft|p|l|r)/)).toEqual([]);
  expect(blog.page('wp-content/uploads/2020/01/leaflet.pdf')).toBe('leaflet');
  for (const file of [
    'draft/hidden-a.txt',
    'private/hidden-b.pdf',
    'page/hidden-c.pdf',
    'pending.md',
    'locked.md',
    'recipe.md',
  ])
    expect(blog.has(`drafts/md/hidden-${file}`), file).toBe(true);
  expect(blog.read('drafts/md/hidden-draft.md')).toMatch(/published: draft.*\(hidden-a\.txt\)/s);
  expect(blog.read('published/md/hidden-later.md')).toContain('published: 2999-01-01T12:00');
  expect(blog.has('published/md/hidden-later/hidden-d.pdf')).toBe(true);
  expect(account).toContain(', posts/hidden-locked.md: its password kept it from readers');
  expect(account).toContain('left out: revision (1), auto-draft (1), feedback (1)');
  expect(account).toContain('1 skipped (in the trash): posts/binned.md');
  expect(account).toMatch(/3 of the old site's files may be private.*binned\.pdf.*members\.csv.*spare\.pdf/);
  expect(account).not.toContain('np-import-');
  expect(blog.np('import', site.root).stderr).toContain('nothing new');
});

test('uploads keep their addresses, from the folder of uploads or any above it', () => {
  const home = 'https://ann.wordpress.com/notes';
  const hosted = 'https://ann.files.wordpress.com';
  const body = [
    `${hosted}/2020/01/pot-300x200.gif?w=300`,
    `https://i0.wp.com/ann.wordpress.com/notes/wp-content/uploads/2020/01/cup-150x150.gif`,
    `${home}/wp-content/uploads/2020/01/th%C3%A9%20(1).gif`,
    `${home}/wp-content/uploads/2020/02/pot.gif`,
    `${home}/wp-content/uploads/../../wp-config.php`,
    'https://other.example/wp-content/uploads/2020/01/pot.gif',
  ].map((url) => `<p><a href="${url}">x</a></p>`);
  const names = ['pot.gif', 'pot-300x200.gif', 'pot-99x99.gif', 'cup-scaled.gif', 'thé (1).gif'];
  const site = oldSite({
    'old.xml': wxr(
      [
        item(1, 'tea', { site: home, body: body.join('') }),
        attachment(2, '', { site: home, more: '', guid: `${hosted}/2020/01/pot.gif` }),
      ],
      home,
    ),
    'www/wp-config.php': 'secret',
    ...Object.fromEntries(names.map((name) => [`www/wp-content/uploads/2020/01/${name}`, name])),
  });
  const blog = makeBlog();
  const dryRun = (folder) => blog.np('import', site.path('old.xml'), '--media', site.path(folder), '--dry-run').stdout;
  for (const folder of ['www/wp-content/uploads', 'www/wp-content']) expect(dryRun(folder)).toContain('5 copied');
  const { stdout } = blog.np('import', site.path('old.xml'), '--media', site.root);
  expect(blog.read('published/md/tea.md').match(/(?<=\]\()\S+(?=\)$)/gm)).toEqual([
    '/wp-content/uploads/2020/01/pot-300x200.gif',
    '/wp-content/uploads/2020/01/cup-scaled.gif',
    expect.stringMatching(/^\/wp-content\/uploads\/2020\/01\/th(?:é|%C3%A9)%20%281%29\.gif$/),
    `${home}/wp-content/uploads/2020/02/pot.gif`,
    `${home}/wp-content/uploads/../../wp-config.php`,
    'https://other.example/wp-content/uploads/2020/01/pot.gif',
  ]);
  for (const name of names) expect(blog.page(`wp-content/uploads/2020/01/${name}`)).toBe(name);
  expect(blog.page('wp-content/uploads/2020/01/cup-150x150.gif')).toBe('cup-scaled.gif');
  expect(stdout).toMatch(/1 of the old site's files did not come from .*: \/wp-content\/uploads\/2020\/02\/pot\.gif/);
  expect(filesWith(blog.root, /secret/)).toEqual([]);
});

test('a broken export gives what it has, and says where it ends early', () => {
  const unescaped = item(2, 'raw').replace(
    /<content:encoded>.*<\/content:encoded>/,
    '<content:encoded><p>R & <b>D</b><br>\x08é</p></content:encoded>',
  );
  const whole = wxr([
    item(1, 'tea', { body: 'a ]]&gt; b', path: '/?p=1' }),
    unescaped,
    item(3, 'cut', { password: 'x' }),
  ]);
  const text = `<br /><b>Warning</b>: no memory\n${whole.slice(0, whole.lastIndexOf('<wp:post_password'))}`;
  const { blog, account } = imported(
    { 'old.xml': Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1') },
    { from: 'old.xml' },
  );
  expect(Object.keys(postsIn(blog)).sort()).toEqual(['raw', 'tea']);
  expect(blog.page('raw.html')).toMatch(/R &amp; <(strong|b)>D<\/\1><br>\s*é/);
  expect(account).toContain('old.xml: the export ends too early');
  expect(account).toContain('1 of its posts and pages had only an address such as /?p=12');
});

test('lists follow the permalinks, and the site comes along with its menu', () => {
  const posts = Array.from({ length: 11 }, (_, index) =>
    item(index + 1, `p${index}`, { path: `/blog/p${index}/`, more: term('category', 'green', 'Green') }),
  );
  const items = [
    category('green', 'Green'),
    ...posts,
    item(20, 'about', { type: 'page' }),
    menuItem(30, 'Me', { type: 'post_type', object_id: 20 }),
    menuItem(31, 'More', { type: 'custom', url: '#' }),
    menuItem(32, '', { type: 'taxonomy', object_id: 75, menu_item_parent: 31 }),
  ];
  const { blog } = imported({ 'old.xml': wxr(items) }, { into: { 'misc/site.toml': '' } });
  expect(redirectAt(blog, 'blog/category/green/page/2/')).toBe('tags/tag-green.html');
  expect(['page/2', 'page/3', 'blog/2020/01'].map((list) => blog.hasPage(list))).toEqual([true, false, true]);
  const settings = blog.read('misc/site.toml');
  for (const line of ['title = "Tea & Cake"', `url = "${SITE}`, 'author = "Ann Lee"', 'description = "On tea"'])
    expect(settings).toContain(line);
  expect(settings).toMatch(/"Me".*"\/about\.html".*"Green".*"\/tags\/tag-green\.html"/s);
});

test("a plugin's shortcode gets one starter, with its links and files, and what it hid stays hidden", () => {
  const uploads = `${SITE}/wp-content/uploads/2020/01`;
  const body = `[sic] [button url="${uploads}/a.pdf"]Prices[/button] [button url="${SITE}/2020/01/cake/"]Cake[/button]
    [restrict level="2"]hidden <a href="${uploads}/hidden.pdf">text</a>[/restrict]`;
  const items = [
    item(1, 'tea', { body }),
    item(2, 'cake', { body: '[button]Plain[/button] {{&lt; other >}}' }),
    attachment(3, '2020/01/hidden.pdf', { parent: 1 }),
    item(4, 'paid', { body: 'hidden text', meta: [['_jetpack_newsletter_access', 'paid_subscribers']] }),
  ];
  const { blog, account } = imported({
    'old.xml': wxr(items),
    'uploads/2020/01/a.pdf': 'a',
    'uploads/2020/01/hidden.pdf': 'b',
  });
  expect(account.match(/New starter.*/g)).toEqual(['New starter misc/snippets/button.html: 3 calls in 2 posts']);
  expect(blog.page('tea.html')).toMatch(
    /\[sic\].*href="wp-content\/uploads\/2020\/01\/a.pdf">Prices<.*href="cake.html">Cake</,
  );
  expect(blog.page('cake.html')).toMatch(/>Plain<\/span> \{\{&lt; other/);
  expect(blog.read('published/md/tea.md')).toContain('hidden [text]');
  expect(filesWith(blog.path('published/docroot'), /hidden(?:\.pdf| <a| text)/)).toEqual([]);
});

test("links show a site's own bases for its lists, and a doubled slash is one", () => {
  const terms =
    ['green', 'black'].map((slug) => term('category', slug, slug)).join('') +
    ['cup', 'pot', 'lid'].map((slug) => term('post_tag', slug, slug)).join('');
  const body = ['topics/green', 'topics/black', 'about/cup', 'about/pot', 'shop/lid']
    .map((path) => `<a href="${SITE}/${path}/">x</a>`)
    .join(' ');
  const items = [item(1, 'tea', { body, more: terms }), item(2, 'me', { type: 'page', path: '//who/me/' })];
  const { blog, account } = imported({ 'old.xml': wxr(items) });
  expect(redirectAt(blog, 'topics/black/')).toBe('tags/tag-black.html');
  expect(redirectAt(blog, 'about/lid/')).toBe('tags/tag-lid.html');
  expect(['shop', 'topics/cup', 'category/green'].map((list) => blog.hasPage(list))).toEqual([false, false, true]);
  expect(account).toContain('categories were below /topics/');
  expect(redirectAt(blog, 'who/me/')).toBe('who/me.html');
});

test('the account ends with what becomes of numbered addresses, and names damaged letters', () => {
  const text = wxr([item(1, 'tea', { path: '/?p=1', body: 'Café' })]);
  const { account } = imported({ 'old.xml': Buffer.from(text, 'latin1') }, { options: ['--dry-run'] });
  expect(account).toMatch(/lead to the home page.*its feed, \/\?feed=rss2, whose subscribers.*\n1 file from WordPress/);
  expect(account).toContain('posts/tea.md: some of its letters are damaged');
});
