import fc from 'fast-check';
import { parse } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { oneLine } from '../../src/base/encoding.ts';
import { publicUrlOf } from '../../src/import/settings/details.ts';
import { SettingsFile } from '../../src/import/settings/settings-file.ts';
import { Blog, makeBlog, nopressBlog, post, scratchFolder } from '../support/blog.js';
import { imported, markdown, oldSite } from './old-sites.js';

const FILE = 'misc/site.toml';
const URL = 'https://old.example';
const TEA = markdown('Tea', 'Text.', 'date: 2020-01-20\ntags: [Green]\n');
const page = (title, more = '') => markdown(title, 'Text.', more);

const hugo = (config) => ({ 'hugo.toml': `baseURL = "${URL}/"\n${config}`, 'content/posts/tea.md': TEA });
const zola = (config) => ({ 'config.toml': `base_url = "${URL}"\n${config}`, 'content/tea.md': TEA });
const hexo = (config) => ({ '_config.yml': `post_asset_folder: true\n${config}`, 'source/_posts/tea.md': TEA });
const jekyll = (config) => ({ '_config.yml': config, '_posts/2020-01-20-tea.md': TEA });

const WHOLE = {
  ...hugo(`title = "Old tea"
languageCode = "zh-cn"
[params]
author = "Ann"
description = "Leaves"
[[menu.main]]
name = "Me"
url = "/about/"`),
  'content/about.md': page('About'),
};

const settingsOf = (blog) => parse(blog.read(FILE));

/** What a blog with no settings gains, beside what every one does. */
function gained(files) {
  const { blog, account } = imported(files, { into: { [FILE]: '' } });
  const { excerpt, format, menu = [], ...values } = settingsOf(blog);
  return { blog, account, values, menu: menu.map(({ title, url }) => (title ? `${title} ${url}` : url)) };
}

function newBlog(...options) {
  const blog = new Blog(scratchFolder());
  blog.np('init', ...options);
  return blog;
}

describe('what the old site says of itself', () => {
  test.each([
    [hugo('languageCode = "zh-cn"'), { url: URL, language: 'zh-CN' }],
    [hugo('languageCode = "en-us"\ndefaultContentLanguage = "de"'), { url: URL, language: 'de' }],
    [
      hugo(`title = "Tea"
defaultContentLanguage = "pt"
[author]
name = "Ann"
email = "ann@old.example"
[languages.en]
title = "Tea too"
[languages.pt]
title = "Chá"
languageCode = "pt-br"
params = { subtitle = "Folhas" }`),
      { title: 'Chá', url: URL, author: 'Ann', description: 'Folhas', language: 'pt-BR' },
    ],
    [
      hugo('title = "My New Hugo Site"\n[params]\nShowFullTextinRSS = true\nauthor = ["Ann", "Bo <bo@old.example>"]'),
      { url: URL, author: 'Ann, Bo', feed: 'full' },
    ],
    [
      zola('title = "1.10"\ndefault_language = "fr"\n[extra]\nauthor = "ann@old.example (Ann)"'),
      { title: '1.10', url: URL, author: 'Ann', language: 'fr' },
    ],
    [
      hexo('subtitle: Leaves\ndescription:\nlanguage: [zh-Hans, en]\nfeed:\n  content: true'),
      { description: 'Leaves', language: 'zh-Hans', feed: 'full' },
    ],
    [hexo('title: Hexo\nauthor: John Doe\nurl: http://yoursite.com\nlanguage: default\nfeed:\n  content: false'), {}],
    [
      {
        ...jekyll(`name: Tea &amp; <milk>
url: ${URL}
baseurl: /notes
author: ann
email: ann@old.example
tagline: By <a href="/me">me</a>,<br>daily
locale: pt_BR.UTF-8
plugins: [jekyll-feed]`),
        '_data/authors.yml': 'ann: {name: Ann Lee}',
      },
      {
        title: 'Tea & <milk>',
        url: `${URL}/notes`,
        author: 'Ann Lee',
        description: 'By me, daily',
        language: 'pt-BR',
        feed: 'full',
      },
    ],
    [jekyll('lang: en\nauthor: ann@old.example\nplugins: [jekyll-feed]\nfeed:\n  excerpt_only: true'), {}],
    [
      { 'jbake.properties': `site.host=${URL}\nsite.title=Tea\nsite.author=Ann`, 'content/tea.md': TEA },
      { title: 'Tea', url: URL, author: 'Ann' },
    ],
    [
      {
        'hubpress/config.json': '{"meta": {"cname": "old.example"}, "site": {"title": "Tea", "description": "Leaves"}}',
        '_posts/2020-01-20-tea.adoc': '= Tea\n\nText.\n',
      },
      { title: 'Tea', url: URL, description: 'Leaves' },
    ],
  ])('comes along, without samples and email addresses (%#)', (files, values) => {
    expect(gained(files).values).toEqual(values);
  });

  test('what only its templates say is read from its built home page', () => {
    const { values, menu } = gained({
      ...jekyll('description: From the settings'),
      'about.md': page('About', 'permalink: /about/\n'),
      '_site/about/index.html': '<!doctype html><title>About</title>',
      '_site/index.html': `<!doctype html><html lang="de"><title>Home | Tea &amp; milk</title>
<meta name="author" content="Ann"><meta name="description" content="From the page">
<nav class="pagination"><a href="/page2/">2</a> <a href="/tags/">3</a></nav>
<nav><a class="navbar-brand" href="https://ann.example/">Ann</a> <a href="index.html">Start</a> <a href="/about/">Me</a>
<a href="#main">Skip</a> <a href="https://git.example/"><svg></svg></a></nav>`,
    });
    expect(values).toEqual({ title: 'Tea & milk', author: 'Ann', description: 'From the settings', language: 'de' });
    expect(menu).toEqual(['Start /', 'Me /about.html']);
  });

  test("JBake's templates and shite's script are read as text, and a name that is not found is asked for", () => {
    const jbake = gained({
      'jbake.properties': '',
      'content/tea.md': TEA,
      'templates/header.ftl': `<title>Tea<#if content.title??>: \${content.title}</#if></title>
<meta name="author" content="\${author}">`,
      'templates/menu.ftl': `<ul class="nav"><#-- <a href="/">Old</a> -->
<a href="\${content.rootpath}archive.html">All</a> <a href="/\${config.feed_file}">Follow</a></ul>`,
    });
    expect([jbake.values, jbake.menu]).toEqual([{ title: 'Tea' }, ['All /archive/', 'Follow /feed.xml']]);
    const shite = gained({
      'shite.sh': 'data=(\n  [title]="$(whoami)"\n  [author]="Ann"\n)',
      'sources/posts/tea/index.org': '# SHITE_META\n#+title: Tea\n#+date: 2020-01-20\n# SHITE_META\n\nText.\n',
    });
    expect(shite.values).toEqual({ author: 'Ann' });
    expect(shite.account).toMatch(/did not find the old site's name.*Set url in/s);
  });

  test('an address that readers never had is not taken', () => {
    const hosts = 'localhost:1313 127.0.0.1 [::1] 0.0.0.0:4000 192.168.1.2 tea.local example.org www.example.com/blog';
    for (const host of [...hosts.split(' '), 'username.github.io', 'your-domain.com', 'me@old.example'])
      expect(publicUrlOf({ url: `http://${host}` }), host).toBeUndefined();
    for (const url of ['https://notexample.org', 'https://ann.github.io/tea', 'https://10.example.net'])
      expect(publicUrlOf({ url })).toBe(url);
  });

  test('new posts get the format of most imported ones, HTML aside', () => {
    const post = (name, text) => [`_posts/2020-01-20-${name}`, text];
    const files = Object.fromEntries([
      ...['a', 'b'].map((name) => post(`${name}.org`, `#+title: ${name}\n\nText.\n`)),
      ...['c', 'd', 'e'].map((name) => post(`${name}.html`, markdown(name))),
    ]);
    const { blog } = imported({ ...jekyll(''), ...files, 'about.md': page('About'), 'now.md': page('Now') });
    blog.np('n', 'Next', '--body', '-', { input: 'Text.' });
    expect(blog.has('drafts/org/next.org')).toBe(true);
  });
});

describe("the blog's own settings", () => {
  test('what np init made up gives way, all else stays, and undo brings it back', () => {
    const blog = newBlog();
    const before = `# Mine\n${blog.read(FILE).replace('"My blog"', '"My blog"  # for now')}port = 5000 # also mine\n`;
    blog.write(FILE, before).np('import', oldSite(WHOLE).root);
    expect(blog.read(FILE)).toBe(
      before
        .replace('My blog', 'Old tea')
        .replace(/# url.*/, `url = "${URL}"`)
        .replace(/# author.*/, 'author = "Ann"')
        .replace(/# description.*/, 'description = "Leaves"')
        .replace(/# language.*/, 'language = "zh-CN"')
        .replace(/# format.*/, 'format = "md"')
        .replace('[markdown]', '[[menu]]\ntitle = "Me"\nurl = "/about.html"\n\n[markdown]'),
    );
    expect(blog.page('index.html')).toMatch(/lang="zh-CN".*Old tea.*Leaves.*>Me<.*Ann/s);
    blog.np('undo', '--yes');
    expect(blog.read(FILE)).toBe(before);
  });

  test('what the author chose stays, even if it is the default or empty', () => {
    const blog = newBlog('--title', 'Mine', '--url', 'https://example.org', '--format', 'adoc');
    const before = `author = ""\nDescription = "Own"\nmenu = []\n${blog.read(FILE)}language = "en"\n`;
    blog.write(FILE, before).np('import', oldSite(WHOLE).root);
    expect(blog.read(FILE)).toBe(before);
  });

  test('a blog with a post of its own keeps how its posts are dated and cut', () => {
    const old = { ...WHOLE, 'hugo.toml': `timeZone = "Asia/Tokyo"\n${WHOLE['hugo.toml']}` };
    const { blog } = imported(old, { into: { [FILE]: '', 'published/adoc/milk.adoc': post('Milk') } });
    expect(Object.keys(settingsOf(blog)).join(' ')).toBe('title url author description language format menu');
  });

  test('a blog with more posts than it gains takes nothing that holds for them, and is told what it could set', () => {
    const own = { 'published/adoc/milk.adoc': post('Milk'), 'published/adoc/cream.adoc': post('Cream') };
    const { blog, account } = imported(WHOLE, { into: { [FILE]: '', ...own } });
    expect(Object.keys(settingsOf(blog))).toEqual(['title', 'description', 'menu']);
    expect(account).toContain(`url = "${URL}", author = "Ann", language = "zh-CN", format = "md"`);
  });

  test('a NoPress blog keeps its name and address', () => {
    const blog = nopressBlog();
    const { stdout } = blog.np('import', oldSite(WHOLE).root);
    expect(blog.page('feed.xml').split('<entry')[0]).not.toMatch(/Old tea|old\.example/);
    expect(stdout).not.toContain('url =');
  });

  test('while all is held back as drafts, so is whose site it was, until it is imported again', () => {
    const { site, blog, account } = imported(WHOLE, { into: { [FILE]: '' }, options: ['--drafts'] });
    expect(settingsOf(blog)).toEqual({ language: 'zh-CN', format: 'md', excerpt: 'auto' });
    expect(account).toMatch(/only drafts were imported.*title = "Old tea"/);
    for (const title of ['Tea', 'About']) blog.np('p', title);
    blog.np('import', site.root);
    expect(settingsOf(blog)).toMatchObject({ title: 'Old tea', url: URL, menu: [{ title: 'Me', url: '/about.html' }] });
    expect(blog.np('import', site.root).stderr).toContain('nothing new');
  });

  test('any text stays that text, in a file of any shape', () => {
    const shapes = [
      '',
      'port = 1',
      '# On math\r\n[math]\r\n# title = "My blog"\r\n',
      'deploy_command = """\n# author = "Your name"\n"""\n[markdown]\nTitle = \'My blog\'',
      Buffer.from('keywords = "thé"\n', 'latin1'),
      Buffer.from('\ufeffport = 1\n', 'utf16le'),
    ];
    const blog = makeBlog();
    const read = () => new SettingsFile(blog.root);
    const pieces = fc.constantFrom('"', '\\', "'''", '\n', '\x7f', '\ud800', '$&', '#', '[x]', '茶', '🍵', 'é');
    const property = fc.property(fc.constantFrom(...shapes), fc.string({ unit: pieces }), (shape, random) => {
      const text = `a${random}`;
      blog.write(FILE, shape);
      const file = read();
      for (const key of ['title', 'author']) file.set(key, text);
      file.addMenu([{ title: text, url: '/' }]);
      expect(file.set('language', '?')).toBe(false);
      blog.write(FILE, file.steps()[0].after);
      const title = oneLine(text);
      expect(read().chosen).toEqual({ ...file.chosen, title, author: title, menu: [{ title, url: '/' }] });
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

describe('the menu', () => {
  test("Hugo's goes by weight, leads to np's pages, and loses with a note what leads nowhere", () => {
    const { blog, account, menu } = gained({
      'config/_default/hugo.toml': `baseURL = "${URL}/notes/"`,
      'config/_default/menus.en.yaml': `main:
  - {name: Code, url: "https://git.example/ann", weight: 9, params: {rel: me}}
  - {name: Kinds, url: categories/, weight: 3}
  - {name: Tags, url: /notes/tags/, weight: 4}
  - {name: Who, pageRef: /about, weight: 1}
  - {name: More, identifier: more, url: "#", weight: 5}
  - {name: First, url: "${URL}/notes/posts/tea/", parent: more, weight: 99}
  - {name: Shop, url: /shop/}
  - {name: Books, url: /books/}
  - {name: Find, url: /search/}
  - {name: Green, url: /tags/green/index.xml, weight: 7}
  - {name: Soon, url: /soon/}
  - {name: Hidden, url: /hidden/}
  - {name: Mail, url: "mailto:ann@old.example"}
  - {name: Odd, url: "data:text/html,x"}
  - {name: "<i class='rss'></i> Feed", url: /index.xml}`,
      'content/posts/tea.md': TEA,
      'content/posts/_index.md': '---\ntitle: All\nmenu: {main: {weight: 6}}\n---\n',
      'content/books/_index.md': '---\ntitle: Books\n---\n',
      'content/about.md': page('About', 'url: /me/\n'),
      'content/now.md': page('Now', 'menu: main\nweight: 2\n'),
      'content/legal.md': page('Legal', 'menu: footer\n'),
      'content/soon.md': page('Soon', 'draft: true\n'),
      'content/hidden.md': page('Hidden', 'unlisted: true\n'),
    });
    expect(menu).toEqual([
      'Who /me.html',
      'Now /now.html',
      'Tags /tags/',
      'First /tea.html',
      'All /archive/',
      'Green /tags/tag-green.xml',
      'Code https://git.example/ann',
      'Feed /feed.xml',
    ]);
    expect(account.match(/(?<=the menu's entry ")\w+/g)).toEqual([
      'Books',
      'Find',
      'Hidden',
      'Mail',
      'Odd',
      'Shop',
      'Soon',
    ]);
    expect(blog.page('index.html')).toContain('rel="me"');
    expect(blog.np('r', '--full').stderr).not.toContain('Warning');
  });

  const ABOUT = { 'about.md': page('About', 'permalink: /about/\n') };
  const HEXO_ABOUT = { 'source/about/index.md': page('About') };
  test.each([
    [
      { ...jekyll('header_pages: [all.html, about.md]'), ...ABOUT, 'all.html': '---\npermalink: /archive/\n---\n' },
      ['/archive/', 'About /about.html'],
    ],
    [
      { ...jekyll(''), ...ABOUT, '_data/navigation.yml': 'main:\n  - {title: Me, url: "{{ site.baseurl }}/about/"}' },
      ['Me /about.html'],
    ],
    [
      {
        ...jekyll(''),
        'about.md': page('About', 'nav: true\nnav_order: 2\n'),
        'now.md': page('Now', 'nav: true\nnav_order: 1\n'),
      },
      ['Now /now.html', 'About /about.html'],
    ],
    [{ ...jekyll(''), '_data/navigation.yml': '- {name: Home, link: /}' }, ['Home /']],
    [
      { ...jekyll('navbar-links:\n  Me: about\n  More:\n    - Code: https://git.example/'), ...ABOUT },
      ['Me /about.html', 'Code https://git.example/'],
    ],
    [
      {
        ...jekyll(
          'collections:\n  tabs: {output: true}\ndefaults:\n  - {scope: {type: tabs}, values: {permalink: "/:title/"}}',
        ),
        '_tabs/about.md': page('About', 'order: 2\n'),
        '_tabs/tags.md': '---\nlayout: tags\norder: 1\n---\n',
      },
      ['/tags/', 'About /about.html'],
    ],
    [
      {
        ...hexo('theme: next'),
        ...HEXO_ABOUT,
        '_config.next.yml': `menu:
  home: / || fa fa-home
  archives: /archives/ || fa fa-archive
  List||fa fa-list:
    Green: /tags/Green/ || fa fa-leaf
  Me: /about/ || fa fa-user`,
        'themes/next/_config.yml': 'menu:\n  Theme: https://theme.example/',
      },
      ['/archive/', 'Green /tags/tag-green.html', 'Me /about.html'],
    ],
    [
      {
        ...hexo('theme: fluid'),
        ...HEXO_ABOUT,
        'themes/fluid/_config.yml': 'navbar:\n  menu:\n    - {key: about, link: /about/}',
      },
      ['/about.html'],
    ],
    [
      {
        ...zola('[extra]\nmenu_items = [{name = "Tags", url = "$BASE_URL/tags"}, {name = "Me", url = "@/about.md"}]'),
        'content/about.md': page('About'),
      },
      ['Tags /tags/', 'Me /about.html'],
    ],
  ])("comes from a theme's own keys and files (%#)", (files, entries) => {
    const { menu, account } = gained(files);
    expect(menu).toEqual(entries);
    expect(account).not.toContain('left out');
  });
});
