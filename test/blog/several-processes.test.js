import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { Blog, PROJECT } from '../support/blog.js';
import { builtBlog, cleanBuild, markdown, siteOf, sourcesOf } from '../support/in-process.js';

const FILES = {
  'published/md/kettle.md': markdown('Kettle'),
  'published/md/cups.md': markdown('Cups', { tags: 'China' }),
  'drafts/md/milk.md': markdown('Milk', { date: 'draft' }),
};

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** Starts an np that stops dead, with the lock held: by default just before it moves the draft. */
async function stoppedPublisher(blog, matching = 'rename.*Blog/published/md/milk') {
  const publisher = new Blog(blog.root).start(['p', 'Milk'], {
    NODE_OPTIONS: `--import "${join(PROJECT, 'test/support/signal-at.js')}"`,
    SIGNAL_AT: JSON.stringify({ root: blog.root, signal: 'SIGSTOP', matching, count: 1 }),
  });
  await until(() => expect(publisher.output).toContain('SIGSTOP'));
  return publisher;
}

test('commands that start together all take effect, and can all be undone', async () => {
  const blog = await builtBlog(FILES);
  const before = sourcesOf(blog);
  const creating = (title) => ['n', title, '--format', 'md', '--tags', 'New', '--publish', ...blog.body('Fresh.')];
  const commands = [
    creating('One'),
    creating('Two'),
    ['p', 'Milk'],
    ['D', 'Kettle', '--yes'],
    ['t', 'China', '--to', 'Clay'],
  ];
  const running = [...commands, ['r', '--full']].map((args) => new Blog(blog.root).start(args));
  for (const np of running) expect(await np.exited, np.output).toBe(0);

  expect(siteOf(blog)).toEqual(await cleanBuild(blog));
  expect((await blog.np('l', 'p')).stdout.split('\n').sort()).toEqual(['', 'Cups', 'Milk', 'One', 'Two']);
  expect(blog.read('published/md/cups.md')).toContain('[Clay]');
  for (const _ of commands) await blog.np('undo', '--yes');
  expect(sourcesOf(blog)).toEqual(before);
});

test('of several that want one name, one gets it', async () => {
  const blog = await builtBlog(FILES);
  const running = ['md', 'html', 'org'].map((format) =>
    new Blog(blog.root).start(['n', 'Sugar', '--format', format, ...blog.body('Two lumps.')]),
  );
  expect((await Promise.all(running.map((np) => np.exited))).sort()).toEqual([0, 1, 1]);
  expect(Object.keys(sourcesOf(blog)).filter((file) => file.includes('sugar'))).toHaveLength(1);
});

test('a change under way is waited for, and not taken for an interrupted one', async () => {
  const blog = await builtBlog(FILES);
  const publisher = await stoppedPublisher(blog);
  const renamer = new Blog(blog.root).start(['t', 'Tea', '--to', 'Chai']);
  await until(() => expect(renamer.output).toContain(`Waiting for another np (process ${publisher.child.pid})`));
  publisher.child.kill('SIGCONT');
  expect([await publisher.exited, await renamer.exited]).toEqual([0, 0]);
  expect(renamer.output).not.toContain('Rolled back');
  expect(blog.read('published/md/milk.md')).toContain('[Chai]');
  expect(siteOf(blog)).toEqual(await cleanBuild(blog));
});

test('a tag rename that had to wait also reaches the posts that came meanwhile', async () => {
  const blog = await builtBlog(FILES);
  const publisher = await stoppedPublisher(blog, 'write.*docroot');
  const renamer = new Blog(blog.root).start(['t', 'Tea', '--to', 'Chai']);
  await until(() => expect(renamer.output).toContain('Waiting'));
  blog.write('drafts/md/late.md', markdown('Late'));
  publisher.child.kill('SIGCONT');
  expect(await renamer.exited).toBe(0);
  expect(blog.read('drafts/md/late.md')).toContain('[Chai]');
});

test('a waiting command goes on as soon as the holder of the lock dies', async () => {
  const blog = await builtBlog(FILES);
  const before = sourcesOf(blog);
  const publisher = await stoppedPublisher(blog);
  const builder = new Blog(blog.root).start(['r']);
  await until(() => expect(builder.output).toContain('Waiting'));
  publisher.child.kill('SIGKILL');
  expect(await builder.exited).toBe(0);
  expect(builder.output).toContain('Rolled back an interrupted change: publish "Milk".');
  expect(sourcesOf(blog)).toEqual(before);
});
