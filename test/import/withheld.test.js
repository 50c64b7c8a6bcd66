import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { imported, markdown, postsIn } from './old-sites.js';

const DATE = 'date: 2020-01-20\n';
const post = (title, more = '', body = 'Text.') => markdown(title, body, DATE + more);
const zolaPost = (title, more = '') => `+++\ntitle = "${title}"\ndate = 2020-01-20\n${more}+++\nText.\n`;
const into = { 'misc/site.toml': 'redirects_file = true\n' };

/** The files of the site whose name or text has this word. */
function filesWith(blog, word) {
  const root = blog.path('published/docroot');
  return readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name).slice(root.length + 1))
    .filter((file) => `${file} ${readFileSync(join(root, file), 'utf8')}`.toLowerCase().includes(word))
    .sort();
}

test('what Hugo did not publish stays out of the site', () => {
  const { blog, account } = imported(
    {
      'hugo.toml': String.raw`baseURL = "https://old.example/"
ignoreFiles = ["content/private/.*", '(?i)\.WIP\.md$']
disableLanguages = ["fr"]
languages = { en = {}, fr = {}, de = { disabled = true } }
module.mounts = [{ source = "content", target = "content", excludeFiles = ["play/*"] }]
cascade = [{ draft = true, _target = { path = "/later/**" } }]`,
      'content/posts/tea.md': post('Tea', '', '[Next]({{< ref "next" >}}) [again](/posts/next/)'),
      'content/posts/next.md': post('Secret draft', 'draft: true\ntags: [secret]\n'),
      'content/posts/due.md': markdown('Secret due', 'Text.', 'date: 2999-01-01\ntags: [secret plan]\n'),
      'content/posts/a.wip.md': post('Secret by name'),
      'content/posts/tea.fr.md': post('Secret French'),
      'content/posts/tea.de.md': post('Secret German'),
      'content/private/a.md': post('Secret ignored'),
      'content/private/secret.png': 'png',
      'content/play/a.md': post('Secret unmounted'),
      'content/later/a.md': post('Secret by settings'),
      'content/inner/_index.md': '---\ncascade:\n- build: {render: never}\n---\n',
      'content/inner/deep/a.md': post('Secret by section'),
      'content/inner/own.md': post('Own', 'build: {render: always}\n'),
      'content/posts/pot/index.md': post('Pot'),
      'content/posts/pot/notes.md': post('Secret resource'),
      'content/posts/pot/more/notes.md': post('Secret deep resource'),
      'content/posts/quiet.md': post('Quiet one', 'build: {list: never}\ntags: [quiet]\n'),
      'content/posts/hidden.md': post('Quiet two', 'hidden: true\n'),
    },
    { into },
  );
  expect(filesWith(blog, 'secret')).toEqual([]);
  expect(filesWith(blog, 'quiet')).toEqual([
    'posts/hidden/index.html',
    'posts/quiet/index.html',
    'quiet-one.html',
    'quiet-two.html',
  ]);
  expect(Object.keys(postsIn(blog))).toEqual(expect.arrayContaining(['own', 'pot', 'tea']));
  expect(blog.read('published/md/tea.md')).toContain('[Next](/posts/next/) [again](/posts/next/)');
  expect(account).toContain('content/private/a.md:1: its place in "ignoreFiles" kept it from readers');
  expect(account).toContain('content/posts/hidden.md:1: its "hidden" setting kept it out of lists');
  expect(account).toContain('1 skipped (the old site did not publish it): content/private/secret.png');
});

test.each([
  [
    'Jekyll',
    {
      '_config.yml': `collections: {notes: {}, docs: {output: true}}
defaults: [{scope: {path: "team/*/inner"}, values: {published: false}}]`,
      '.gitignore': 'mine/\n',
      '_posts/2020-01-20-tea.md': post('Tea'),
      '_docs/pot.md': post('Pot'),
      '_posts/undated.md': post('Secret by name'),
      '_notes/a.md': post('Secret collection'),
      'team/a/inner/a.md': post('Secret by defaults'),
      'mine/a.md': post('Secret unversioned'),
    },
  ],
  [
    'Hexo',
    {
      '_config.yml': 'source_dir: source\nexclude: ["private/**"]\nignore: ["**/source/_posts/later/**"]',
      '.gitignore': 'source/_posts/\n',
      'source/_posts/tea.md': post('Tea'),
      'source/_posts/pot.md': post('Pot'),
      'source/_posts/later/a.md': post('Secret ignored'),
      'source/private/a.md': post('Secret excluded'),
      'source/private/secret.png': 'png',
    },
  ],
  [
    'Zola',
    {
      'config.toml':
        'base_url = "https://old.example"\nignored_content = ["*.{xlsx,wip.md}"]\nignored_static = ["*.psd"]',
      'content/blog/tea.md': zolaPost('Tea'),
      'content/blog/pot.md': zolaPost('Pot'),
      'content/blog/a.wip.md': zolaPost('Secret ignored'),
      'content/blog/part.md': zolaPost('Secret unrendered', 'render = false\n'),
      'content/blog/secret.xlsx': 'sheet',
      'content/later/_index.md': '+++\ndraft = true\n+++\n',
      'content/later/secret.png': 'png',
      'static/secret.psd': 'layers',
    },
  ],
  [
    'an unknown generator',
    {
      'next.config.js': '',
      'public/tea/index.md': post('Tea'),
      'public/pot/index.md': post('Pot'),
      'docs/deploy.md': '# Secret steps\n\nText.\n',
    },
  ],
])('what %s did not publish stays out of the site', (_, files) => {
  const { blog } = imported(files, { into });
  expect(filesWith(blog, 'secret')).toEqual([]);
  expect(Object.keys(postsIn(blog)).sort()).toEqual(['pot', 'tea']);
});
