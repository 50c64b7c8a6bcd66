import { expect, test } from 'vitest';
import { readHeader, splitSource } from '../../src/post/header.ts';
import { quickBlog } from '../support/in-process.js';

const sourceWith = (lines) => Buffer.from(`---\ndate: 2024-03-01\n${lines}\n---\nText.\n`);

test.each([
  ['title: Weeknotes #12', 3, '"#12" out of the title'],
  ['title: We are # 1', 3, '"# 1" out of the title'],
  ['title: #1 of many', 3, '"#1 of many" out of the title'],
  ['title: &c. and so on', 3, '"&c." out of the title'],
  ['title: !important things', 3, '"!important" out of the title'],
  ['description: On the "x" of #tea', 3, '"#tea" out of the description'],
  ['tags: #tea #pots', 3, '"#tea #pots" out of the tags'],
  ['tags: tea, #pots', 3, '"#pots" out of the tags'],
  ['tags:\n  - tea\n  - #pots', 5, '"#pots" out of the tags'],
])('%j gets a warning', (lines, line, cause) => {
  const { warnings } = splitSource(sourceWith(lines), 'a.md');
  expect(warnings).toMatchObject([{ line, cause: `YAML leaves ${cause}`, fix: expect.stringContaining('quotes') }]);
});

test.each([
  'title: "Weeknotes #12"',
  "title: 'Tea' #12",
  'title: C# & F# - !',
  'title: Tea # a comment & more',
  'title: Tea\n#image: old.png',
  'title: !!str Tea',
  'tags: [tea] #more',
  'tags:\n  #- old\n  - tea',
  'summary: >\n  About #tea & !pots',
  'colour: #fff',
])('%j gets none', (lines) => expect(splitSource(sourceWith(lines), 'a.md').warnings).toEqual([]));

test('an alias is its value, or its own text if there is none', () => {
  const header = readHeader(sourceWith('name: &n Tea\ntitle: *n\nsummary: *sigh*'), 'a.md', 'drafts', 'UTC');
  expect(header).toMatchObject({ title: 'Tea', summary: '*sigh*' });
});

test('a publish and a check give the warning, with the fix', async () => {
  const blog = quickBlog({ 'drafts/md/week.md': sourceWith('title: Weeknotes #12') });
  const warning = 'week.md:3: YAML leaves "#12" out of the title. Put the whole title in quotes';
  expect((await blog.np('check')).stdout).toContain(warning);
  expect((await blog.np('p', 'Weeknotes')).stderr).toContain(warning);
});
