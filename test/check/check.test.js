import { expect, test } from 'vitest';
import { draft, makeBlog, post } from '../support/blog.js';

const findings = (blog) => {
  const { status, stdout } = blog.run('check', '--json');
  return [status, JSON.parse(stdout).map(({ file, line, kind, severity }) => `${severity} ${kind} ${file}:${line}`)];
};

test('each kind of fault is named with its file and line, and the docroot is not written', () => {
  const lines = [
    'link:gone.html[a]',
    'link:milk.html#nowhere[b]',
    'image::cup.png[c]',
    'link:plan.html[d]',
    'tex#a^2^3#',
  ];
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea', { body: lines.join('\n\n') }),
    'published/adoc/milk.adoc': post('Milk'),
    'published/md/bad.md': '---\ntitle: Bad\ndate: 2023-03-252\n---\n',
    'drafts/adoc/plan.adoc': draft('Plan'),
  });
  const [status, found] = findings(blog);
  expect([status, found.sort()]).toEqual([
    1,
    [
      'error anchor published/adoc/tea.adoc:8',
      'error draft published/adoc/tea.adoc:12',
      'error header published/md/bad.md:3',
      'error image published/adoc/tea.adoc:10',
      'error link published/adoc/tea.adoc:6',
      'error markup published/adoc/tea.adoc:14',
    ],
  ]);
  expect(blog.run('check').stdout).toContain('published/adoc/tea.adoc:6: the link to gone.html is dead');
  expect(blog.docroot()).toEqual({});
});

test('links that work in the site pass, and outside ones are not followed', () => {
  const links = [
    '/',
    '/tags/',
    '/feed.xml',
    'milk.html#_warm',
    '/about/',
    'old.html',
    '/includes/own.pdf',
    '#top',
    'https://example.invalid/x',
  ];
  const blog = makeBlog({
    'published/md/tea.md': `---\ntitle: Tea\ndate: 2024-01-01\n---\n${links.map((link) => `[x](${link})`).join('\n')}`,
    'published/adoc/milk.adoc': post('Milk', { body: '== Warm', more: '//aliases: old.html\n' }),
    'published/pages/about/index.md': '[Tea](../tea.html)',
    'published/docroot/includes/own.pdf': '',
  });
  expect(findings(blog)).toEqual([0, []]);
});

test("a tag's slip and a fault in a draft's text are hints, which do not fail the check", () => {
  const blog = makeBlog({
    'published/adoc/a.adoc': post('A', { tags: 'Physics, C' }),
    'published/adoc/b.adoc': post('B', { tags: 'Physics, C#' }),
    'published/adoc/c.adoc': post('C', { tags: 'Phyiscs, C++' }),
    'drafts/adoc/d.adoc': draft('D', { tags: 'C', body: 'link:gone.html[x]' }),
  });
  expect(findings(blog)).toEqual([0, ['hint link drafts/adoc/d.adoc:6', 'hint tag published/adoc/c.adoc:null']]);
});

test('tags are alike by a slip in a word or by their punctuation, and neither is called the right one', () => {
  const alike = ['Kitchen Physics, Kitchen Phyiscs', 'JavaScript, javascirpt', 'e-mail, email', 'Java 8, Jvaa 8'];
  const apart = ['Hibernate ORM, Hibernate OGM', 'JavaEE, JavaSE', 'HTML, XHTML', 'git tip, git top', 'Cat, Chat'];
  const numbered = ['Python2, Python3', 'v1.10, v11.0', '数据结构, 数据架构'];
  const blog = makeBlog({ 'drafts/adoc/a.adoc': draft('A', { tags: [...alike, ...apart, ...numbered].join(', ') }) });
  const causes = JSON.parse(blog.np('check', '--json').stdout).map(({ cause }) => cause);
  const pairOf = (cause) => /^the tags "(.+)" \(1 post\) and "(.+)" \(1 post\) .* each other$/.exec(cause).slice(1);
  const sorted = (pairs) => pairs.map((pair) => pair.sort().join()).sort();
  expect(sorted(causes.map(pairOf))).toEqual(sorted(alike.map((pair) => pair.split(', '))));
});

test("finishing a post tells of its tag's twin", () => {
  const blog = makeBlog({ 'published/adoc/a.adoc': post('A', { tags: 'Physics' }) });
  const { stderr } = blog.np('n', 'B', '--tags', 'Phyiscs', '--body', '-', { input: '' });
  expect(stderr).toContain('drafts/adoc/b.adoc: the tags "Phyiscs" (1 post) and "Physics" (1 post)');
});

test('the line is that of the link, not of a mention or of a longer address', () => {
  const body = 'On tea.html.\n\nlink:green-tea.html[a]\n\nlink:tea.html[b]';
  const blog = makeBlog({ 'published/adoc/green-tea.adoc': post('Green tea', { body }) });
  expect(findings(blog)).toEqual([1, ['error link published/adoc/green-tea.adoc:10']]);
});

test('a complete document among the pages is checked where it stands', () => {
  const links = ['../tea.html', '/tea.html', '..', '#here', 'mailto:a@example.org', 'tea.html', '../tea.html#no'];
  const anchors = links.map((link) => `<a href="${link}">x</a>`).join('\n');
  const file = 'published/pages/toys/clock.html';
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea'),
    [file]: `<!DOCTYPE html><html><body id="here">${anchors}\n<img src="face.png"></body></html>`,
  });
  expect(findings(blog)).toEqual([1, [`error link ${file}:6`, `error anchor ${file}:7`, `error image ${file}:8`]]);
});
