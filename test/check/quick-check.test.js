import fs from 'node:fs';
import { expect, test } from 'vitest';
import { draft, makeBlog, post, SETTINGS } from '../support/blog.js';

const status = (blog) => JSON.parse(blog.np('status', '--json').stdout);

test('np status has the errors of np check, and none of its hints about a text', () => {
  const blog = makeBlog({
    'published/adoc/tea.adoc': post('Tea', { body: 'link:nope.html[a] link:milk.html[b] image:pot.png[]' }),
    'published/md/tea.md': '---\ntitle: Tea again\ndate: 2024-01-01\n---\n',
    'published/adoc/soon.adoc': post('Soon', { date: '2999-01-01', body: 'latexmath:[\\nosuch]' }),
    'published/pages/cv.html': '<!doctype html><a href="gone.html">x</a>',
    'drafts/adoc/milk.adoc': draft('Milk', { body: 'link:nope.html[a]' }),
  });
  const { problems } = status(blog);
  const errors = JSON.parse(blog.run('check', '--json').stdout).filter(({ severity }) => severity === 'error');
  expect(new Set(problems.map(({ command, ...finding }) => finding))).toEqual(new Set(errors));
  expect(new Set(errors.map(({ kind }) => kind))).toEqual(new Set(['address', 'link', 'draft', 'image', 'markup']));
  expect(problems.find(({ kind }) => kind === 'image').command).toBe('np E tea');
});

test('a template that cannot be read is a problem, and a change to deploy', () => {
  const blog = makeBlog({
    'misc/site.toml': `${SETTINGS}deploy_command = "true"\n`,
    'published/adoc/tea.adoc': post('Tea'),
    'published/adoc/tea/notes.txt': 'Notes',
  });
  blog.np('deploy');
  blog.write('misc/post.html', '<<<<<<< ours\na\n=======\nb\n>>>>>>> theirs\n');
  expect(status(blog)).toMatchObject({
    problems: [{ file: 'misc/post.html', kind: 'template' }],
    deploy: { changes: { other: ['theme'], files: [] } },
  });
});

test('of a large blog it checks the sources that were saved last, and says how many it has not', () => {
  const text = (n, body = '') => `---\ntitle: Post ${n}\ndate: 2024-01-01\n---\n${body}\n`;
  const blog = makeBlog();
  for (let n = 0; n < 502; n++) blog.write(`published/md/p${n}.md`, text(n));
  for (const [n, saved] of [
    [1, new Date(2001, 0)],
    [99, new Date(Date.now() + 60_000)],
  ]) {
    blog.write(`published/md/p${n}.md`, text(n, '[a](nope.html)'));
    fs.utimesSync(blog.path(`published/md/p${n}.md`), saved, saved);
  }
  expect(status(blog)).toMatchObject({ problems: [{ command: 'np E p99' }], unchecked: 402 });
  blog.np('r');
  expect(status(blog)).toMatchObject({ problems: [{ command: 'np E p99' }], unchecked: 2 });
  expect(blog.np('status').stdout).toContain('2 sources was not checked: np check');
});
