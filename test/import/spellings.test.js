import { expect, test } from 'vitest';
import { imported, markdown, redirectAt, translated } from './old-sites.js';

test.each([
  ['', '/green/'],
  ['uglyURLs = true', '/green.html'],
])('Hugo ends an address that its rule leaves open (%s)', (setting, address) => {
  const { blog } = imported({
    'hugo.toml': `baseURL = "https://old.example"\n${setting}\npermalinks.posts = "/:filename"`,
    'content/posts/green.md': markdown('Tea'),
    'content/posts/pot.md': markdown('Pot', 'Text.', 'date: 2020-01-20\nurl: 2020/pot\n'),
  });
  expect(redirectAt(blog, address.slice(1))).toBe('tea.html');
  expect(blog.page('index.xml')).toContain(`<id>https://old.example${address}</id>`);
  expect(blog.page('index.xml')).toContain('<id>https://old.example/2020/pot/</id>');
});

test("a Zola section's files are in each of its languages, and a page with no text is named as that", () => {
  const { blog, account } = imported({
    'config.toml': 'base_url = "https://old.example"\n[languages.fr]',
    'content/blog/_index.md': '+++\n+++\n',
    'content/blog/_index.fr.md': '+++\n+++\n',
    'content/blog/menu.pdf': 'menu',
    'content/blog/tea.md': markdown('Tea'),
    'content/talks.md': '+++\ntemplate = "talks.html"\n+++\n',
  });
  expect([blog.page('blog/menu.pdf'), blog.page('fr/blog/menu.pdf')]).toEqual(['menu', 'menu']);
  expect(account).toContain('(a template made what its page showed): content/talks.md');
});

test('a Jekyll address with no ending lives with .html too', () => {
  const { blog } = imported({
    '_config.yml': 'permalink: /:year/:title',
    '_posts/2020-01-20-green.md': markdown('Tea'),
  });
  expect([redirectAt(blog, '2020/green/'), redirectAt(blog, '2020/green.html')]).toEqual(['tea.html', 'tea.html']);
});

test('a template is not taken for the page whose name it has', () => {
  const site = {
    'site.hs': '',
    'posts/tea.md': markdown('Tea'),
    'templates/shop.html': '<!doctype html><title>$title$</title>',
  };
  const sitemap = '<urlset><url><loc>https://old.example/shop.html</loc></url></urlset>';
  expect(imported({ ...site, 'sitemap.xml': sitemap }).account).toContain('0 of 1 old address');
});

test('Awestruct keeps a second dash after the date', () => {
  const { blog } = imported({ '_config/site.yml': 'title: Old', '2020-01-20--tea.md': markdown('Tea') });
  expect(redirectAt(blog, '2020/01/20/-tea/')).toBe('tea.html');
});

test("Hugo's inline shortcode gives its HTML, or a note if it is a template", () => {
  const { bodies, account } = translated('hugo', [
    '{{< hint.inline >}}<b>Hot</b>{{< /hint.inline >}}',
    'Now {{< time.inline >}}{{ now }}{{< /time.inline >}}.',
  ]);
  expect(bodies).toEqual(['<b>Hot</b>', 'Now .']);
  expect(account).toContain('p1.md:5: the inline shortcode time.inline is a template');
});
