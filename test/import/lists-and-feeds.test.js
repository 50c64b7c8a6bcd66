import { describe, expect, test } from 'vitest';
import { filesIn } from '../support/blog.js';
import { imported, markdown, redirectAt } from './old-sites.js';

const tagged = (title, more = '') => markdown(title, 'Text.', `date: 2020-01-20\ntags: [Hot tea]\n${more}`);
const idsIn = (feed) => [...feed.matchAll(/<entry[^>]*>.*?<id>(.*?)<\/id>/gs)].map(([, id]) => id);
const TAG = 'tags/tag-hot-tea.html';

const HUGO = {
  'hugo.toml': 'baseURL = "https://old.example/"\npaginate = 1',
  'content/posts/a.md': tagged('Green', 'categories: [Drinks]\n'),
  'content/posts/b.md': tagged('Black'),
  'content/posts/c.md': markdown('Secret', 'Text.', 'date: 2020-01-20\ndraft: true\ntags: [Resignation]\n'),
};

test.each([
  {
    generator: 'Hugo',
    files: HUGO,
    pages: {
      'tags/hot-tea/': TAG,
      'tags/hot-tea/page/2/': TAG,
      'categories/drinks/': 'tags/tag-drinks.html',
      'categories/': 'tags/index.html',
      'posts/': 'archive/index.html',
      'page/2/': 'index.html',
    },
    feeds: { 'index.xml': 'feed.xml', 'posts/index.xml': 'feed.xml', 'tags/hot-tea/index.xml': 'tags/tag-hot-tea.xml' },
    id: 'https://old.example/posts/a/',
  },
  {
    generator: 'Jekyll',
    files: {
      '_config.yml': 'url: https://old.example\njekyll-archives: {enabled: [tags, year]}',
      'rss.xml': '---\n---\n<rss><item><guid>{{ site.url }}{{ post.url }}</guid></item></rss>',
      'archive.html': '---\ntitle: All\n---\n{% for post in site.posts %}{% endfor %}',
      '_posts/2020-01-20-a.md': tagged('Green'),
    },
    pages: { 'tag/hot-tea/': TAG, '2020/': 'archive/2020.html', 'archive.html': 'archive/index.html' },
    feeds: { 'rss.xml': 'feed.xml' },
    id: 'https://old.example/2020/01/20/a.html',
  },
  {
    generator: 'Hexo',
    files: {
      '_config.yml': 'url: https://old.example\ntag_dir: tags\nfeed: {type: atom, path: atom.xml}',
      'source/_posts/a.md': tagged('Green'),
    },
    pages: { 'tags/Hot-tea/': TAG, 'archives/': 'archive/index.html', 'archives/2020/01/': 'archive/2020.html' },
    feeds: { 'atom.xml': 'feed.xml' },
    id: 'https://old.example/2020/01/20/a/',
  },
  {
    generator: 'Zola',
    files: {
      'config.toml':
        'base_url = "https://old.example"\ngenerate_feeds = true\ntaxonomies = [{name = "tags", feed = true}]',
      'content/a.md': '+++\ntitle = "Green"\ndate = 2020-01-20\n[taxonomies]\ntags = ["Hot tea"]\n+++\nText.',
    },
    pages: { 'tags/hot-tea/': TAG },
    feeds: { 'atom.xml': 'feed.xml', 'tags/hot-tea/atom.xml': 'tags/tag-hot-tea.xml' },
    id: 'https://old.example/a/',
  },
])("$generator's lists lead to np's, and its feeds are np's with the old ids", ({ files, pages, feeds, id }) => {
  const { blog } = imported(files);
  const leading = Object.keys(pages).map((address) => [address, pageBehind(blog, address)]);
  expect(Object.fromEntries(leading)).toEqual(pages);
  for (const [old, own] of Object.entries(feeds)) expect(blog.page(old), old).toBe(blog.page(own));
  expect(idsIn(blog.page('feed.xml'))).toContain(id);
  blog.np('check');
});

/** From the site's root, wherever the redirect lies. */
function pageBehind(blog, address) {
  const [, link] = /url=([^"]*)"/i.exec(blog.page(address.replace(/\/$/, '/index.html')).replaceAll('&#x2F;', '/'));
  return new URL(link, `https://site.example/${address}`).pathname.slice(1).replace(/(^|\/)$/, '$1index.html');
}

describe('the lines for old addresses', () => {
  test("name no draft's tag, follow a renamed tag, and are not added twice", () => {
    const { blog, site } = imported(HUGO);
    expect(JSON.stringify([blog.docroot(), blog.read('misc/redirects.toml')])).not.toMatch(/resignation/i);
    blog.np('tag', 'Hot tea', '--to', 'Infusions');
    expect(pageBehind(blog, 'tags/hot-tea/')).toBe('tags/tag-infusions.html');
    expect(blog.page('tags/hot-tea/index.xml')).toBe(blog.page('tags/tag-infusions.xml'));
    const before = blog.sources();
    expect(blog.np('import', site.root).stderr).toContain('nothing new');
    expect(blog.sources()).toEqual(before);
  });

  test('go with the import when it is undone', () => {
    const { blog } = imported({ ...HUGO, 'static/cv.pdf': 'cv' });
    blog.np('undo', '--yes');
    expect(Object.keys(blog.sources())).toEqual(['misc/site.toml']);
    expect(['index.xml', 'cv.pdf', 'tags/hot-tea'].filter(blog.hasPage)).toEqual([]);
  });

  test('wait with --drafts, as do the static files', () => {
    const { blog } = imported({ ...HUGO, 'static/cv.pdf': 'cv' }, { options: ['--drafts'] });
    expect(Object.keys(blog.sources()).filter((file) => !file.startsWith('drafts/'))).toEqual(['misc/site.toml']);
  });
});

describe('files', () => {
  test("static and bundled ones keep their addresses, but not a draft's", () => {
    const { blog, account } = imported({
      'hugo.toml': 'baseURL = "https://old.example/"',
      'static/talks/slides.pdf': 'slides',
      'static/key.asc': '-----BEGIN PGP',
      'static/_redirects': '/a /b',
      'static/notes.txt': 'only in a draft',
      'content/posts/a/index.md': markdown('Green', '[Recipe](recipe.txt)'),
      'content/posts/a/recipe.txt': 'recipe',
      'content/posts/b/index.md': markdown('Secret', '[x](/notes.txt)', 'draft: true\n'),
      'content/posts/b/letter.pdf': 'beside a draft',
    });
    const kept = ['talks/slides.pdf', 'posts/a/recipe.txt', 'key.asc', '_redirects'];
    expect(kept.map(blog.page)).toEqual(['slides', 'recipe', '-----BEGIN PGP', '/a /b']);
    expect(account).toContain('static/_redirects: these rules come along as they are');
    expect(Object.values(blog.docroot()).filter((text) => /a draft$/.test(text))).toEqual([]);
  });

  test("a repository's own do not go out with a site that lies at its root", () => {
    const own = [
      'Gemfile',
      'deploy.sh',
      '.env',
      'secrets.yml',
      'private/key.txt',
      '_data/x.json',
      'README.md',
      'diary.txt',
    ];
    const { blog, account } = imported({
      '.gitignore': 'diary.*',
      'index.html': '---\nlayout: home\n---\n',
      'ads.txt': 'ads',
      '_config.yml': 'exclude: [private]',
      '_posts/2020-01-20-a.md': markdown('Green'),
      'files/cv.pdf': 'cv',
      ...Object.fromEntries(own.map((file) => [file, 'not for readers'])),
    });
    expect(['files/cv.pdf', 'ads.txt'].map(blog.page)).toEqual(['cv', 'ads']);
    expect(account).toContain('(.gitignore names it, so it may never have been public): diary.txt');
    expect(JSON.stringify(filesIn(blog.root))).not.toContain('not for readers');
  });

  test('those beside a folder of posts stay behind if no settings show that it is a site', () => {
    const { blog } = imported({ '_posts/2020-01-20-a.md': markdown('Green'), 'taxes.pdf': 'private' });
    expect(Object.keys(filesIn(blog.root)).filter((file) => file.endsWith('.pdf'))).toEqual([]);
  });

  test("a language's own are in its folder, and pages built among the sources only show what was published", () => {
    const hugo = imported({
      'hugo.toml': '[languages.en]\ncontentDir = "content/en"\n[languages.fr]\ncontentDir = "content/fr"',
      'content/en/posts/a.md': markdown('Green'),
      'content/fr/posts/a.md': markdown('Vert'),
      'content/fr/posts/menu.pdf': 'menu',
    });
    expect(hugo.blog.page('fr/posts/menu.pdf')).toBe('menu');
    const page = (text) => `<!doctype html><title>${text}</title>`;
    const { blog } = imported({
      'hubpress/config.json': '{}',
      '_posts/2024-03-05-Tea.adoc': '= Green\n:hp-tags: x\n\nText.',
      '_posts/2024-03-06-Saved.adoc': '= Never published\n\nText.',
      'index.html': page('Home'),
      '2024/03/05/Tea.html': page('Green'),
      'tag/x/index.html': page('x'),
      'timer.html': page('Timer'),
    });
    expect(['2024/03/05/Tea.html', 'tag/x/'].map((old) => redirectAt(blog, old))).toEqual([
      'green.html',
      'tags/tag-x.html',
    ]);
    expect(blog.page('timer.html')).toBe(page('Timer'));
    expect(blog.has('drafts/adoc/never-published.adoc')).toBe(true);
  });

  test('CNAME comes along and gives the address, unless the blog has another', () => {
    const files = { 'hugo.toml': '', 'static/CNAME': 'tea.example\n', 'content/posts/a.md': markdown('Green') };
    const { blog } = imported(files, { into: { 'misc/site.toml': '' } });
    expect(blog.page('CNAME')).toBe('tea.example\n');
    expect(idsIn(blog.page('feed.xml'))).toEqual(['https://tea.example/posts/a/']);
    const elsewhere = imported(files);
    expect(elsewhere.blog.hasPage('CNAME')).toBe(false);
    expect(elsewhere.account).toContain('(the blog has another url): static/CNAME');
  });
});

describe('rules that are easy to misread', () => {
  test("Hugo's address for production comes before that for a preview", () => {
    const { blog } = imported({
      'config/_default/hugo.toml': 'baseURL = "http://localhost:1313/"',
      'config/production/hugo.toml': 'baseURL = "https://tea.example/"',
      'content/posts/a.md': markdown('Green'),
    });
    expect(idsIn(blog.page('feed.xml'))).toEqual(['https://tea.example/posts/a/']);
  });

  test("Hugo's :filename gives the slug as well as the date", () => {
    const { blog } = imported({
      'hugo.toml': '[frontmatter]\ndate = [":filename", ":default"]\n[permalinks]\nposts = "/:year/:slug/"',
      'content/posts/2024-03-05-tea/index.md': markdown('A pot of green', 'Text.', ''),
    });
    expect(redirectAt(blog, '2024/tea/')).toBe('a-pot-of-green.html');
    expect(blog.hasPage('2024/a-pot-of-green')).toBe(false);
  });

  test("HubPress takes the address from the file's name, whatever the revision line says", () => {
    const { blog } = imported({
      'hubpress/config.json': '{}',
      '_posts/2024-03-05-Tea.adoc': '= Tea\nAnn\nv1.0, 2024-03-09\n:hp-tags: x\n\nText.',
    });
    expect(redirectAt(blog, '2024/03/05/Tea.html')).toBe('tea.html');
    expect(blog.hasPage('2024/03/09')).toBe(false);
  });
});
