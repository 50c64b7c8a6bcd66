import { expect, test } from 'vitest';
import { bodyOf, imported, markdown } from './old-sites.js';
import { PNG_BASE64 } from './pelican-site.js';

const PNG = Buffer.from(PNG_BASE64, 'base64');

const VAULT = {
  '.obsidian/templates.json': '{"folder": "Forms"}',
  '.trash/Old.md': 'Thrown away',
  'Forms/Daily.md': '{{date}}',
  'Board.canvas': '{}',
  CNAME: 'tea.example',
  'Files/A pot.png': PNG,
  'Files/menu.pdf': '%PDF',
  'Blog/Green tea/taxes.pdf': '%PDF',
  'Blog/Green tea.md': `---
tags: ["#drinks/hot"]
aliases: [Sencha, /green/]
permalink: /tea/
publish: true
date: 2020-01-20
---
#brewing #2020x

Mind the ==heat== of [[Water#Hot water|it]], #steam and #1 \`#code\`. %%ask [[Bo]] #hush%%
See [[resources/Water]], [[Kettle]], [[Nobody|no one]], [this](../resources/Water.md) and [[menu.pdf]].

> [!tip] Slowly
> ![[A pot.png|300]]

![[Water#Hot water]]

![[Water#^cold]]
`,
  'resources/Water.md': `---
title: On water
alias: Kettle
---
Cold is slow. ^cold

%%
## Hot water
Swordfish
%%

## Hot water

Just off the boil, as in [[Sencha]]. %%Swordfish%%

## Ice

![[Water]]
`,
  'Sums.md': 'It costs 5 %% 2 Swordfish 7 %% 4, or so. %% Swordfish with no end\n',
};

test('a vault arrives as drafts, and a published note shows what Obsidian showed', () => {
  const { blog, account } = imported(VAULT);
  expect(account).toContain('from Obsidian: 0 published, 3 drafts, 0 pages, 2 copied');
  expect(account).toContain('1 skipped (a template): Forms/Daily.md');
  expect(account).toContain('[[Nobody]] leads to no note that came along');
  expect(account).toContain('Blog/Green tea.md:16: the text of ![[Water#Hot water]] is now in this draft');
  expect(Object.keys(blog.sources()).filter((file) => file !== 'misc/site.toml')).toEqual([
    'drafts/md/green-tea.md',
    'drafts/md/green-tea/A pot.png',
    'drafts/md/green-tea/menu.pdf',
    'drafts/md/on-water.md',
    'drafts/md/sums.md',
  ]);
  const source = blog.read('drafts/md/green-tea.md');
  expect(source).toContain('title: Green tea\ntags: [drinks/hot, brewing, "2020x", steam]\n');
  expect(source).not.toMatch(/aliases|\/tea\//);
  expect(bodyOf(source).split(/\n\n+/).slice(1)).toEqual([
    `Mind the ==heat== of [[on-water#Hot water|it]], #steam and #1 \`#code\`. %%ask [[Bo]] #hush%%
See [[on-water|resources/Water]], [[on-water|Kettle]], no one, [[on-water|this]] and [[menu.pdf]].`,
    '> [!tip] Slowly\n> ![[A pot.png|300]]',
    '## Hot water',
    'Just off the boil, as in [[green-tea|Sencha]].',
    'Cold is slow.',
  ]);

  for (const slug of ['on-water', 'green-tea', 'sums']) blog.np('p', slug);
  const page = blog.page('green-tea.html');
  for (const part of ['<mark>heat</mark>', 'href="on-water.html#hot-water"', 'width="300"', 'callout', '<br>'])
    expect(page).toContain(part);
  expect(blog.hasPage('green-tea/menu.pdf')).toBe(true);
  expect(Object.values(blog.docroot()).join()).not.toMatch(/Swordfish|hush|\^cold/);
  expect(blog.read('published/md/sums.md')).toContain('Swordfish with no end');
});

test('a folder of a vault brings its files, and no word of the notes outside it', () => {
  const { blog, account } = imported(VAULT, { from: 'Blog' });
  expect(account).toContain('from Obsidian: 0 published, 1 draft');
  expect(blog.has('drafts/md/green-tea/A pot.png')).toBe(true);
  expect(blog.read('drafts/md/green-tea.md')).not.toMatch(/off the boil|Cold is slow/);
});

test('a site that is written in Obsidian is still its generator’s', () => {
  const files = { '.obsidian/app.json': '{}', 'hugo.toml': 'baseURL = "/"', 'content/posts/a.md': markdown('Tea') };
  expect(imported(files, { options: ['--dry-run'] }).account).toContain('from Hugo');
});
