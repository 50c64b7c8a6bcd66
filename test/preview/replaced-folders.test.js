import { execSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { makeBlog, post } from '../support/blog.js';
import { markdown } from '../support/in-process.js';
import { ask, serving } from '../support/serving.js';
import { until } from '../support/terminal.js';

const FILES = {
  'published/md/tea.md': markdown('Tea'),
  'published/adoc/pot.adoc': post('Pot', { body: 'include::lid.txt[]' }),
  'published/adoc/pot/lid.txt': 'Lid.',
  'drafts/md/milk.md': markdown('Milk', { date: 'draft' }),
  'published/pages/deep/about.md': 'Me.',
  'misc/extra.css': 'p {}',
};

/** For each folder: the file that is written in it, its text around a word, and where that shows. */
const newPost = (folder) => (word) => [`${folder}/${word}.md`, markdown(word), `/${word}.html`];
const FOLDERS = {
  'published/md': newPost('published/md'),
  published: newPost('published/md'),
  drafts: newPost('drafts/md'),
  'published/pages': newPost('published/pages'),
  'published/pages/deep': (word) => ['published/pages/deep/about.md', word, '/deep/about.html'],
  'published/adoc/pot': (word) => [`published/adoc/pot/${word}.svg`, `<svg id="${word}"/>`, `/pot/${word}.svg`],
  misc: (word) => ['misc/site.toml', `title = "${word}"`, '/'],
};

const WAYS = {
  'removed and made again': (folder) => `rm -r ${folder}; mkdir ${folder}`,
  'put back from a copy': (folder) =>
    `cp -r ${folder} ../copy; rm -r ${folder}; cp -r ../copy ${folder}; rm -r ../copy`,
  'replaced by a rename': (folder) => `cp -r ${folder} ../new; mv ${folder} ../old; mv ../new ${folder}; rm -r ../old`,
};

async function expectNoticed(blog, server, fileFor, words) {
  for (const word of words) {
    const [file, text, path] = fileFor(word);
    blog.write(file, text);
    const shown = until(async () => {
      const { status, text } = await ask(server, path);
      return status === 200 && text.includes(word);
    });
    await expect(shown, `${word} in ${file}`).resolves.toBe(true);
  }
}

test.each(Object.keys(FOLDERS))('the preview goes on watching %s however it is replaced', async (folder) => {
  const blog = makeBlog(FILES);
  const server = await serving(blog, '--drafts');
  await ask(server, '/pot.html');
  for (const [way, command] of Object.entries(WAYS)) {
    // Stopped, np meets the new folder with no sight of the gap, as it does on a busy machine.
    server.child.kill('SIGSTOP');
    execSync(command(folder), { cwd: blog.root });
    server.child.kill('SIGCONT');
    const words = [1, 2, 3].map((number) => `${way.split(' ')[0]}${number}`);
    await expectNoticed(blog, server, FOLDERS[folder], words);
  }
});

test('a folder that stays away for a while is watched when it is back, also behind a link', async () => {
  const blog = makeBlog({ '../vault/tea.md': markdown('Tea'), 'published/pages/about.md': 'Me.' });
  execSync('ln -s ../../vault published/md', { cwd: blog.root });
  const server = await serving(blog);
  for (const [folder, gone] of [
    ['../vault', '/tea.html'],
    ['published/pages', '/about.html'],
  ]) {
    blog.remove(folder);
    await until(async () => (await ask(server, gone)).status === 404);
    await expectNoticed(blog, server, newPost(folder), [`${gone.slice(1, 4)}1`, `${gone.slice(1, 4)}2`]);
  }
});

test('a file that is removed and written again, as by git checkout, is still watched', async () => {
  const blog = makeBlog(FILES);
  const server = await serving(blog);
  await expectNoticed(blog, server, FOLDERS.misc, ['first']);
  server.child.kill('SIGSTOP');
  execSync(`rm misc/site.toml; echo 'title = "x"' > misc/site.toml`, { cwd: blog.root });
  server.child.kill('SIGCONT');
  await expectNoticed(blog, server, FOLDERS.misc, ['second', 'third', 'fourth']);
});
