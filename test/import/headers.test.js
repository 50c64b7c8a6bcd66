import { expect, test } from 'vitest';
import { post } from '../support/blog.js';
import { imported, markdown, postsIn } from './old-sites.js';

test("Jekyll's front matter is read with its tabs, blanks, spaced tags and dates in names", () => {
  const { blog } = imported({
    '_posts/2020-1-5-first.markdown':
      '\n---\ntitle:\t"Tea &amp; time"\ntags: green black\ncategory: Hot drinks\n---\nText',
    'food/_posts/2020-02-01-no-title-here.md': '---\ndate: 2020-02-03 10:00:00 +0100\ntags: [one tag, C++]\n---\nText',
    '_posts/2020-03-01-number.mkdn':
      '---\ntitle: 1.10\ntitle: 1.20\nexcerpt: >\n  Two\n  lines\nauthor: Ann\n---\nText',
  });
  expect(postsIn(blog)).toEqual({
    'tea-time': ['Tea & time', '2020-01-05T00:00', 'green', 'black', 'Hot drinks'],
    'no-title-here': ['No title here', '2020-02-03T09:00', 'one tag', 'C++', 'food'],
    '1-20': ['1.20', '2020-03-01T00:00', 'untagged'],
  });
  expect(blog.read('published/md/1-20.md')).toContain('summary: Two lines\nauthor: Ann\n---\nText');
});

test("Hexo's front matter needs no opening fence, and its times are in the site's zone", () => {
  const { blog } = imported({
    '_config.yml': 'timezone: Asia/Shanghai',
    'source/_posts/a.md':
      'title: 茶：入门\ndate: 2020/1/20 2:03:04\ntags:\n\t- 机器 学习\ncategories: [[生活, 饮食]]\n---\n正文',
    'source/_posts/b.md': '"title": "Json",\n"date": "2020-01-21 08:00",\n"tags": "one tag"\n;;;\nText',
  });
  expect(postsIn(blog)).toEqual({
    '茶-入门': ['茶：入门', '2020-01-19T18:03', '机器 学习', '生活', '饮食'],
    json: ['Json', '2020-01-21T00:00', 'one tag'],
  });
  expect(blog.read('misc/site.toml')).toContain('timezone = "Asia/Shanghai"');
});

test('a blog with dated posts keeps its zone, and hears that a day has shifted', () => {
  const files = {
    '_config.yml': 'timezone: Asia/Shanghai',
    'source/_posts/a.md': markdown('A', 'x', 'date: 2020-01-20 02:00\n'),
  };
  const { blog, account } = imported(files, { into: { 'published/adoc/tea.adoc': post('Tea') } });
  expect(blog.read('misc/site.toml')).not.toContain('timezone');
  expect(account).toMatch(/a\.md: this date falls on another day in UTC.*"Asia\/Shanghai"/);
});

test("Hugo's TOML, JSON and Org headers and Zola's taxonomies are read", () => {
  const hugo = imported({
    'content/posts/a.md':
      '+++\nTitle = "A"\ndate = 2020-01-20T23:00:00-05:00\nlastmod = 2021-01-01\ntags = "x"\n+++\nText',
    'content/posts/b.md': '{\n  "title": "B",\n  "publishDate": "2020-01-22",\n  "categories": ["y"]\n}\nText',
    'content/posts/c.org': '#+title: C\n#+date: <2020-01-23 Thu>\n#+tags[]: p q\n\nText',
  });
  expect(postsIn(hugo.blog)).toEqual({
    a: ['A', '2020-01-21T04:00', 'x'],
    b: ['B', '2020-01-22T00:00', 'y'],
    c: ['C', '2020-01-23T00:00', 'p', 'q'],
  });
  expect(hugo.blog.read('published/md/a.md')).toContain('modified: 2021-01-01T00:00:00+00:00');
  const zola = imported({
    'content/d.md':
      '+++\ntitle = "D"\npath = "2020/01/24/d"\n[taxonomies]\ntopics = ["z"]\nauthors = ["Ann"]\n+++\nText',
  });
  expect(postsIn(zola.blog)).toEqual({ d: ['D', '2020-01-24T00:00', 'z'] });
});

test('AsciiDoc headers give titles with attributes, revision dates and every kind of tags', () => {
  const { blog } = imported({
    '2020-01-20-a.asciidoc':
      '= "Kettle {version} is out"\nAnn\n:version: 2.1\n:awestruct-tags: [ "Hot water", "News" ]\n---\nText',
    'b.ad': '////\nA licence\n////\n= B\nAnn <ann@example.org>\nv1.0, 21 Jan 2020: First\n:keywords: x, y\n\nText',
    'c.adoc': '= C\n\n:jbake-date: 2020-01-22\n:jbake-tags: z\n\nText',
    'd.adoc': '= D\n:published_at: 2020-01-23\n:hp-tags: p, q\n\nText',
  });
  expect(postsIn(blog)).toEqual({
    'kettle-2-1-is-out': ['Kettle 2.1 is out', '2020-01-20T00:00', 'Hot water', 'News'],
    b: ['B', '2020-01-21T00:00', 'x', 'y'],
    c: ['C', '2020-01-22T00:00', 'z'],
    d: ['D', '2020-01-23T00:00', 'p', 'q'],
  });
  expect(blog.read('published/adoc/kettle-2-1-is-out.adoc')).toMatch(/"News" \]\n\nText$/);
});

test("shite's header is read, and what is outside its posts is a page", () => {
  const source = (title) =>
    `# SHITE_META\n#+title: ${title}\n#+date: 2020-01-20\n#+tags: a b_c\n#+include_toc: yes\n# SHITE_META\n* One\n`;
  const { blog } = imported({ 'sources/posts/x/index.org': source('Post'), 'sources/now.org': source('Now') });
  expect(postsIn(blog)).toEqual({ post: ['Post', '2020-01-20T00:00', 'a', 'b_c'] });
  expect(blog.page('post.html')).toContain('class="toc"');
  expect(blog.has('published/pages/now.org')).toBe(true);
});

test('what readers could not see, and what has no date to trust, becomes a draft', () => {
  const { blog, account } = imported({
    '_posts/2020-01-20-shown.md': markdown('Shown', 'x', 'date: soon\n'),
    '_posts/2020-01-20-a.md': markdown('Unpublished', 'x', 'published: false\n'),
    '_posts/2020-01-20-b.md': markdown('Marked', 'x', 'draft: true\n'),
    '_posts/2020-01-20-c.md': markdown('Locked', 'x', 'password: sesame\n'),
    '_posts/impossible.md': markdown('Impossible', 'x', 'date: 2023-02-30\n'),
    '_posts/undated.md': markdown('Undated', 'x', ''),
    '_drafts/idea.md': markdown('Idea'),
  });
  expect(postsIn(blog)).toEqual({ shown: ['Shown', '2020-01-20T00:00', 'untagged'] });
  expect(account).toContain('1 published, 6 drafts');
  expect(account).toMatch(/impossible\.md:3: "2023-02-30" is a date that does not exist, so it is a draft/);
  expect(account).toMatch(/undated\.md:1: the post has no date/);
  expect(blog.read('drafts/md/undated.md')).not.toMatch(/\d{4}-\d\d-\d\d/);
});

test('front matter that is not valid is read line by line, with a note', () => {
  const { blog, account } = imported({
    '_posts/a.md': '---\ntitle: Tea: a history\ndate: 2020-01-20\ntags:\n- x\n---\nText',
  });
  expect(postsIn(blog)).toEqual({ 'tea-a-history': ['Tea: a history', '2020-01-20T00:00', 'x'] });
  expect(account).toContain('a.md:1: the front matter is not valid');
});
