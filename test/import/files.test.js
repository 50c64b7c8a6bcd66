import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { makeBlog, post, SETTINGS } from '../support/blog.js';
import { bodyOf, imported, markdown, oldSite, redirectAt } from './old-sites.js';

test('a bundle comes whole, and so do the static files', () => {
  const body = '![](pot.png) ![](/img/a%20b.png) <a href="/paper.pdf">x</a>';
  const { blog } = imported({
    'content/posts/tea/index.md': markdown('Tea', body),
    'content/posts/tea/pot.png': 'pot',
    'content/posts/tea/data/notes.md': 'unnamed',
    'static/img/a b.png': 'ab',
    'static/paper.pdf': 'paper',
    'static/unused.png': 'unused',
  });
  expect(bodyOf(blog.read('published/md/tea.md'))).toBe(body);
  expect(['tea/pot.png', 'img/a b.png', 'paper.pdf'].map(blog.page)).toEqual(['pot', 'ab', 'paper']);
  expect(blog.page('unused.png')).toBe('unused');
  blog.np('check');
});

test("Hexo's asset folders are found in each way that authors name them", () => {
  const { blog } = imported({
    'source/_posts/茶.md': markdown(
      'Tea',
      '{% asset_img a.png %} ![](茶/a.png) ![](/2020/01/20/茶/a.png) ![](../images/b c.png)',
    ),
    'source/_posts/茶/a.png': 'a',
    'source/_posts/茶/unnamed.zip': 'zip',
    'source/images/b c.png': 'b',
  });
  const sources = [...blog.page('tea.html').matchAll(/<img src="([^"]*)"/g)].map(([, url]) => url);
  expect(sources).toEqual(['tea/a.png', 'tea/a.png', 'tea/a.png', 'images/b%20c.png']);
  expect(['tea/a.png', 'tea/unnamed.zip', 'images/b c.png'].map(blog.page)).toEqual(['a', 'zip', 'b']);
});

test("a draft's images stay out of the site, and an image of the blog's is not replaced", () => {
  const files = {
    '_drafts/idea.md': markdown('Idea', '![](/secret.png)'),
    '_posts/2020-01-20-a.md': markdown('A', '![](/logo.png)'),
    'secret.png': 'secret',
    'logo.png': 'old logo',
  };
  const { blog } = imported(files, { into: { 'published/pages/logo.png': 'own logo' } });
  expect(Object.values(blog.docroot())).not.toContain('secret');
  expect(blog.read('drafts/md/idea/secret.png')).toBe('secret');
  expect([blog.page('logo.png'), blog.page('a/logo.png')]).toEqual(['own logo', 'old logo']);
  expect(blog.page('a.html')).toContain('src="a/logo.png"');
});

test('nothing is taken from outside the old site or from its hidden files, and nothing written outside the blog', () => {
  const body = '![](../../../private.png) ![](/linked.png) [a](/.env)';
  const outer = oldSite({
    'private.png': 'private',
    'a/site/.env': 'private',
    'a/site/_config.yml': '',
    'a/site/_posts/2020-01-20-a.md': markdown('A', body, 'redirect_from: ../../../../out.html\n'),
    'a/site/about.md': markdown('About', 'x', 'permalink: /.git/config\n'),
  });
  symlinkSync(outer.path('private.png'), outer.path('a/site/linked.png'));
  const blog = makeBlog();
  blog.np('import', outer.path('a/site'));
  expect(Object.values(blog.sources())).not.toContain('private');
  expect(redirectAt(blog, 'out.html')).toBe('a.html');
  expect(blog.has('published/pages/about.md')).toBe(true);
});

test('undated pages keep their place in the tree, and lists are left to np', () => {
  const { blog, account } = imported({
    'hugo.toml': '',
    'content/_index.md': markdown('Home', 'Welcome', ''),
    'content/about.md': markdown('About me'),
    'content/guide/_index.md': markdown('Guide', 'Start here', ''),
    'content/guide/pots/index.md': markdown('Pots', '![](pot.png)', ''),
    'content/guide/pots/pot.png': 'pot',
    'content/posts/_index.md': markdown('Posts', '', ''),
    'content/posts/a.md': markdown('A'),
  });
  expect(['about/', 'guide/', 'guide/pots/'].map((old) => redirectAt(blog, old))).toEqual([
    'about.html',
    'guide.html',
    'guide/pots.html',
  ]);
  expect(account).toContain(
    '2 skipped (np makes its own home page and lists): content/_index.md, content/posts/_index.md',
  );
  blog.np('check');
});

test('AsciiDoc includes come along, and are no posts themselves', () => {
  const { blog, account } = imported({
    'blog/a.adoc':
      '= A\n:revdate: 2020-01-20\n:code: ../code\n\ninclude::parts/one.adoc[]\n\n----\ninclude::{code}/Pot.java[]\n----',
    'blog/parts/one.adoc': 'From a part. image:pot.png[]\n\ninclude::two.adoc[]',
    'blog/parts/two.adoc': 'From its part.',
    'blog/pot.png': 'pot',
    'code/Pot.java': 'class Pot',
  });
  expect(blog.page('a.html')).toMatch(/From a part.*a\/pot\.png.*From its part.*class Pot/s);
  expect(account).toContain('1 published, 0 drafts, 0 pages, 4 copied, 0 skipped');
});

test("the old site's attributes carry over, and the blog's own posts and values stay as they are", () => {
  const settings = `${SETTINGS}[asciidoc] # mine\nowner = "Bea"\n`;
  const into = {
    'misc/site.toml': settings,
    'published/adoc/mine.adoc': post('Mine', { body: '== One\n\nBy {owner}' }),
  };
  const { blog } = imported(
    {
      '_config/site.yml':
        'asciidoctor:\n  :attributes:\n    product: Kettle\n    owner: Ann\n    imagesdir: /img\n    idprefix: ""\n',
      'posts/2020-01-20-a.adoc': '= {product} news\n\n== One\n\n{product} by {owner}\n\nimage::pot.png[]',
      'img/pot.png': 'pot',
    },
    { into },
  );
  expect(blog.page('kettle-news.html')).toMatch(/id="one".*Kettle by Ann.*src="img\/pot\.png"/s);
  expect(blog.page('mine.html')).toMatch(/id="_one".*By Bea/s);
  expect(blog.read('misc/site.toml')).toBe(settings.replace('owner', 'product = "Kettle"\nowner'));
  blog.np('undo', '--yes');
  expect(blog.sources()).toEqual(into);
});
