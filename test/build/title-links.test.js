import { describe, expect, test } from 'vitest';
import { draft, makeBlog, post, SETTINGS } from '../support/blog.js';

const PIXEL = '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="300"/>';
const markdown = (title, body, date = '2024-03-02') => `---\ntitle: ${title}\npublished: ${date}\n---\n\n${body}\n`;
const org = (title, body, above = '') => `${above}#+title: ${title}\n#+date: <2024-03-05 Di>\n\n${body}\n`;
const GREEN = {
  'published/adoc/green-tea.adoc': post('Green tea', { body: 'Steep.\n\n== Hot water\n\n[#mine]\n== The _pot_' }),
};

const proseOf = (blog, address = 'notes.html') =>
  /<div class="prose">(.*?)<\/div>\s*<(?:nav|\/article|p class="reply)/s.exec(blog.page(address))[1];
const linksIn = (blog, address) =>
  [...proseOf(blog, address).matchAll(/<a href="([^"]*)">(.*?)<\/a>/g)].map(([, url, text]) => `${url} ${text}`);
const textOf = (blog, address) =>
  proseOf(blog, address)
    .replace(/<[^>]*>/g, '')
    .trim();

function built(files) {
  const blog = makeBlog(files);
  blog.np('r');
  return blog;
}

/** Retitles as an author does, in an editor. */
function retitle(blog, from, to, ...options) {
  blog.write('new.txt', `---\ntitle: ${to}\n---\nSteep.\n`);
  blog.np(...options, from, '--body', blog.path('new.txt'));
}

describe('a link by title leads to the post, and to its heading', () => {
  const expected = ['green-tea.html green TEA', 'green-tea.html#_hot_water <em>this</em>', 'green-tea.html#mine that'];

  test.each([
    [
      'md/notes.md',
      markdown(
        'Notes',
        '[[green TEA]] [[Green tea#hot water|*this*]]\n\n| a |\n|---|\n| [[green-tea.adoc#The pot\\|that]] |',
      ),
    ],
    [
      'adoc/notes.adoc',
      post('Notes', { body: '<<green TEA>> <<Green tea#Hot water,_this_>> xref:Green tea#The pot[that]' }),
    ],
    [
      'org/notes.org',
      org('Notes', '[[green TEA]] [[Green tea::*Hot water][/this/]] [[file:../adoc/green-tea.adoc::*The pot][that]]'),
    ],
  ])('from %s', (file, text) => {
    const blog = built({ ...GREEN, [`published/${file}`]: text });
    expect(linksIn(blog)).toEqual(expected);
    expect(blog.np('check').stdout).toBe('');
  });

  test('whatever signs the title has', () => {
    const titles = ['C# tips', 'Tea | milk', "It's <b> & co", 'Node.js', '绿茶', 'Tea, again'];
    const files = Object.fromEntries(titles.map((title, at) => [`published/adoc/p${at}.adoc`, post(title)]));
    const blog = built({
      ...files,
      'published/md/notes.md': markdown('Notes', titles.map((title) => `[[${title}]]`).join('')),
      'published/org/more.org': org('More', titles.map((title) => `[[${title}]]`).join(' ')),
      'published/adoc/most.adoc': post('Most', { body: '<<C# tips>> <<Tea, again>>' }),
    });
    const links = titles.map((title, at) => `p${at}.html ${title.replace('&', '&amp;').replace('<b>', '&lt;b&gt;')}`);
    expect([linksIn(blog), linksIn(blog, 'more.html'), linksIn(blog, 'most.html')]).toEqual([
      links,
      links,
      [links[0], links[5]],
    ]);
  });

  test('in the same post, in a page, and in a post that links back', () => {
    const blog = built({
      'published/md/notes.md': markdown('Notes', '## One\n\n[[#One]] [[About me#Work]] [[Other#Two]]'),
      'published/md/other.md': markdown('Other', '## Two {#2}\n\n[[Notes#One]]'),
      'published/pages/me/about.html': '<h1>About me</h1><h2>Work</h2>',
    });
    expect(linksIn(blog)).toEqual(['#one One', 'me/about.html#work About me › Work', 'other.html#2 Other › Two']);
    expect(linksIn(blog, 'other.html')).toEqual(['notes.html#one Notes › One']);
  });

  test('by an Org id', () => {
    const drawer = (id) => `:PROPERTIES:\n:ID: ${id}\n:END:\n`;
    const blog = built({
      'published/org/oolong.org': org(
        'Oolong',
        `* Roast\n${drawer('b-2')}* Mine :noexport:\n${drawer('c-3')}`,
        drawer('a-1'),
      ),
      'published/org/notes.org': org(
        'Notes',
        `[[id:a-1]] [[id:b-2][x]] [[id:c-3][y]] [[id:d-4][z]]\n* Own\n${drawer('d-4')}`,
      ),
    });
    expect(linksIn(blog)).toEqual(['oolong.html Oolong', 'oolong.html#roast x', 'oolong.html y', '#own z']);
    expect(Object.values(blog.docroot()).join()).not.toContain('Mine');
  });
});

test("follows a change to the heading's anchor, and warns when the heading goes", () => {
  const blog = built({ ...GREEN, 'published/md/notes.md': markdown('Notes', '[[Green tea#Hot water|x]]') });
  blog.write('published/adoc/green-tea.adoc', post('Green tea', { body: '[#hot]\n== Hot water' })).np('r');
  expect(linksIn(blog)).toEqual(['green-tea.html#hot x']);
  const { stderr } = blog.write('published/adoc/green-tea.adoc', post('Green tea')).np('r');
  expect(stderr).toContain('notes.md:6: "Green tea" has no heading "Hot water"');
  expect(linksIn(blog)).toEqual(['green-tea.html x']);
});

test('follows its target as that is published, retitled and unpublished, and shows nothing of a draft', () => {
  const blog = built({
    'drafts/adoc/secret-plan.adoc': draft('Secret plan'),
    'published/md/notes.md': markdown('Notes', 'See [[Secret plan|the next]].'),
    'published/org/more.org': org('More', '[[Secret plan][the next]]'),
    'published/adoc/most.adoc': post('Most', { body: '<<Secret plan,the next>>' }),
  });
  const all = () => ['notes.html', 'more.html', 'most.html'].flatMap((address) => linksIn(blog, address));
  const expectNoTrace = () => {
    expect([textOf(blog), all()]).toEqual(['See the next.', []]);
    expect(Object.entries(blog.docroot()).join()).not.toMatch(/secret|third/i);
  };
  expectNoTrace();
  expect(blog.np('check').stdout).toMatch(/^Hint: .*shown as plain words while drafts\/adoc\/secret-plan.adoc/);

  retitle(blog, 'Secret plan', 'Second name', 'e');
  blog.np('p', 'Second name');
  expect(all()).toEqual(Array(3).fill('second-name.html the next'));
  expect(Object.entries(blog.docroot()).join()).not.toMatch(/secret/i);

  retitle(blog, 'Second name', 'Third name', 'E');
  expect(all()).toEqual(Array(3).fill('third-name.html the next'));
  blog.np('u', 'Third name', '--yes');
  expectNoTrace();
});

test('survives the retitling of a post whose file has another name, and adds no line where nothing links', () => {
  const blog = built({
    'published/md/2024-a.md': markdown('Green tea', 'Steep.'),
    'published/md/2024-b.md': markdown('Black tea', 'Steep.'),
    'published/md/notes.md': markdown('Notes', '[[Green tea]]'),
  });
  retitle(blog, 'Green tea', 'Sencha', 'E');
  retitle(blog, 'Black tea', 'Assam', 'E');
  expect(linksIn(blog)).toEqual(['sencha.html Green tea']);
  expect(blog.read('published/md/assam.md')).not.toContain('formerly');
});

test('a post that waits is no link yet, and of two with one title the older counts', () => {
  const blog = built({
    'published/md/notes.md': markdown('Notes', '[[Later]] [[Tea]] [[tea-b]]'),
    'published/md/later.md': markdown('Later', 'a', '2999-01-01'),
    'published/md/tea-b.md': markdown('Tea', 'a', '2024-02-01'),
    'published/md/tea-c.md': markdown('Tea', 'a', '2024-01-01'),
    'drafts/md/tea.md': markdown('Tea', 'a', '2020-01-01'),
  });
  expect(linksIn(blog)).toEqual(['tea-c.html Tea', 'tea-b.html tea-b']);
  expect(blog.np('check').stdout).toContain('"Tea" is the title of published/md/tea-b.md too');
});

test('brackets that name no post stay text, and a near miss gets a hint', () => {
  const typed = '[[Gren tea|x]] and [[Coffee]], x[[Green tea]], [[ Green tea ]], [[1]]';
  const blog = built({ ...GREEN, 'published/md/notes.md': markdown('Notes', typed) });
  expect(textOf(blog)).toBe(typed);
  expect(blog.np('check').stdout).toBe(
    'Hint: published/md/notes.md:6: no post is called "Gren tea". Did you mean "Green tea"?\n',
  );
});

test('in AsciiDoc, what is an anchor or is spelled as one leads to no other post', () => {
  const body = '<<Green tea>> <<green-tea,x>>\n\n== Green tea';
  const blog = built({ ...GREEN, 'published/adoc/notes.adoc': post('Notes', { body }) });
  expect(linksIn(blog)).toEqual(['#_green_tea Green tea', '#green-tea x']);
});

test('embeds an image or links a file of the post, in Markdown and as an Org attachment', () => {
  const blog = built({
    'misc/site.toml': `${SETTINGS}attachments = "used"\n`,
    'published/md/notes.md': markdown('Notes', '![[my pot.svg|A pot|300]] [[menu.pdf|Menu]] ![[gone.png]]'),
    'published/md/notes/attachments/my pot.svg': PIXEL,
    'published/md/notes/menu.pdf': 'x',
    'published/org/more.org': org(
      'More',
      '[[attachment:a.svg]]\n* H\n:PROPERTIES:\n:ID: ab12\n:END:\n[[attachment:b.svg]]',
    ),
    'published/org/more/a.svg': PIXEL,
    'published/org/more/data/ab/12/b.svg': PIXEL,
  });
  expect(proseOf(blog)).toContain('<img src="notes/attachments/my%20pot.svg" alt="A pot" width="300" height="150">');
  expect([linksIn(blog), textOf(blog)]).toEqual([['notes/menu.pdf Menu'], 'Menu ![[gone.png]]']);
  expect(proseOf(blog, 'more.html').match(/(?<=<img src=")[^"]*/g)).toEqual(['more/a.svg', 'more/data/ab/12/b.svg']);
  for (const address of ['notes/menu.pdf', 'notes/attachments/my pot.svg', 'more/a.svg'])
    expect(blog.hasPage(address)).toBe(true);
});

test('a publish converts only the posts whose links it changes, also after a build in several threads', () => {
  const many = Array.from({ length: 250 }, (_, at) => [
    `published/md/p${at}.md`,
    markdown(`P${at}`, `## H\n\n[[P${(at + 1) % 250}#H]]`),
  ]);
  const blog = built({ ...Object.fromEntries(many), 'published/md/notes.md': markdown('Notes', '[[New]]') });
  for (const at of [0, 124, 249])
    expect(linksIn(blog, `p${at}.html`)).toEqual([`p${(at + 1) % 250}.html#h P${(at + 1) % 250} › H`]);
  blog.write('published/md/new.md', markdown('New', 'a'));
  expect(blog.np('r').stdout).toMatch(/\b2 posts converted/);
  expect(linksIn(blog)).toEqual(['new.html New']);
});
