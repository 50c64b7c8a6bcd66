// What an old site's settings could make an import wait for without end.
import { expect, test } from 'vitest';
import { imported, markdown, redirectAt } from './old-sites.js';
import { post } from './pelican-site.js';

const LONG = `${'a'.repeat(60)}-b`;
const SLOW = '(a+)+$';

test('a slow pattern or an endless loop in a script makes no alias, and other rules still do', () => {
  const rules = [
    `data.title.replace(/${SLOW}/, '')`,
    `data.title.split(new RegExp('${SLOW}'))[0]`,
    `data.title.match('${SLOW}') ? 'x' : 'y'`,
    `/${SLOW}/.test(data.title) ? 'x' : 'y'`,
    `slugify(data.title, { remove: /${SLOW}/ })`,
    'count()',
    `data.title.replace(/a+/, 'quick')`,
  ];
  const files = rules.flatMap((rule, at) => [
    [`posts/p${at}.md`, markdown(`${LONG}${at}`)],
    [
      `posts/p${at}.11tydata.js`,
      `import slugify from 'slugify';
      function count() {
        let n = 0;
        for (let i = 0; i < 999; i++) for (let j = 0; j < 999; j++) for (let k = 0; k < 999; k++) n++;
        return n;
      }
      export default { permalink: (data) => '/' + (${rule}) + '/' };`,
    ],
  ]);
  const { blog, account } = imported({ '.eleventy.js': '', ...Object.fromEntries(files) });
  expect(account.match(/\d(?=\.11tydata\.js: np cannot read the rule)/g).sort()).toEqual([...'012345']);
  expect(redirectAt(blog, 'quick-b6/')).toMatch(/^a+/);
  expect(account).toContain('7 published');
});

test('a slow pattern in Python settings is named, and makes no alias', () => {
  const { account } = imported({
    'pelicanconf.py': `SITENAME = 'Tea'\nSLUG_REGEX_SUBSTITUTIONS = [(r'${SLOW}', '')]\nFILENAME_METADATA = r'${SLOW}'\n`,
    [`content/${LONG}.md`]: post(LONG),
  });
  expect(account).toContain(`pelicanconf.py:2: the pattern ${SLOW} takes too long, so slugs are unknown`);
  expect(account).toContain('pelicanconf.py:3: FILENAME_METADATA takes too long to match');
  expect(account).toContain('1 published');
});

test('YAML that holds itself is read line by line, in front matter and in a data file', () => {
  const { blog, account } = imported({
    '.eleventy.js': '',
    '_data/site.yml': 'title: Pots\nlinks: &a { more: *a }\n',
    'posts/tea.md': markdown('Green', 'Text.', 'date: 2020-01-20\nrelated: &a [*a]\n'),
  });
  expect(account).toContain('posts/tea.md:1: the front matter is not valid, and was read line by line');
  expect(redirectAt(blog, 'posts/tea/')).toBe('green.html');
});

test("a pattern that is quick only in Hugo's own engine holds up no import", () => {
  const { blog } = imported({
    'hugo.toml': `ignoreFiles = ['${SLOW}']`,
    [`content/posts/${LONG}.md`]: markdown('Tea'),
  });
  expect(blog.hasPage('tea.html')).toBe(true);
});
