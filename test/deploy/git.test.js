import { once } from 'node:events';
import { expect, test } from 'vitest';
import { filesIn, post, scratchFolder } from '../support/blog.js';
import { bareRepository, before, blogFor, freshClone, git, put, settingsFor, siteOf } from '../support/deploying.js';
import { serveRepository } from '../support/git-server.js';
import { describeWith } from '../support/needs.js';

const MILK = {
  'published/adoc/milk.adoc': post('Milk', { body: 'image::jug.svg[]' }),
  'published/adoc/milk/jug.svg': '<svg/>',
};

const blogOn = ({ path }, files) => blogFor(`git+${path}#pages`, files);
const pagesOf = (blog) => ({ ...siteOf(blog), '.nojekyll': '' });

describeWith('git')('np deploy to a git branch', () => {
  test('starts the branch in an empty repository, and commits only when something changed', () => {
    const repository = bareRepository();
    const blog = blogOn(repository, { 'published/pages/"č" [1]/a b*.txt': 'Odd' });
    const empty = filesIn(repository.path);
    expect(blog.np('deploy', '--dry-run').stdout).toMatch(/^send {4}\.nojekyll$/m);
    expect(filesIn(repository.path)).toEqual(empty);
    blog.np('deploy');
    expect(repository.files()).toEqual(pagesOf(blog));
    expect(freshClone(blog).np('deploy').stderr).toContain('is up to date');
    expect(repository.commits()).toHaveLength(1);
  });

  test('keeps the history and what others put there, and deletes a post from a fresh clone', () => {
    const foreign = {
      CNAME: 'example.org',
      'README.md': 'Read me',
      '.github/workflows/a.yml': 'Job',
      '.nojekyll': '\n',
    };
    const repository = bareRepository(foreign);
    const blog = blogOn(repository, MILK);
    blog.np('deploy');
    repository.commit({ 'shop/index.html': 'Shop' });
    const [history, clone] = [repository.commits(), freshClone(blog)];
    clone.remove('published/adoc/milk.adoc');
    expect(clone.run('deploy')).toMatchObject({ status: 1, stdout: expect.stringContaining('delete  milk.html') });
    clone.np('deploy', '--yes');
    expect(repository.files()).toEqual({ ...siteOf(clone), ...foreign, 'shop/index.html': 'Shop' });
    expect(git(repository.path, 'rev-list', 'pages^').split('\n').sort()).toEqual(history.sort());
  });

  test('refuses another site until --take-over, and the sources of a blog always', () => {
    const [site, sources] = [
      bareRepository({ 'index.html': 'Old', 'old.html': 'Old' }),
      bareRepository({ 'misc/site.toml': '' }),
    ];
    const blog = blogOn(site);
    expect(blog.run('deploy', '--yes')).toMatchObject({ status: 1, stderr: expect.stringContaining('no np site') });
    blog.np('deploy', '--yes', '--take-over');
    expect(site.files()).toEqual({ ...pagesOf(blog), 'old.html': 'Old' });
    const { status, stderr } = blogOn(sources).run('deploy', '--yes', '--take-over');
    expect([status, stderr, sources.commits().length]).toEqual([1, expect.stringContaining("a blog's sources"), 1]);
  });

  test('never forces: a push that comes between stays, and the next run goes on top of it', () => {
    const repository = bareRepository({ CNAME: 'example.org' });
    repository.commit({ 'README.md': 'Meanwhile' });
    const meanwhile = git(repository.path, 'rev-parse', 'pages');
    git(repository.path, 'update-ref', 'refs/heads/pages', 'pages^');
    const blog = blogOn(repository);
    const env = before('git', `case "$*" in *write-tree) echo ${meanwhile} >${repository.path}/refs/heads/pages; esac`);
    expect(blog.run('deploy', { env })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('pushed to that branch meanwhile'),
    });
    blog.np('deploy');
    expect(git(repository.path, 'rev-parse', 'pages^')).toBe(meanwhile);
  });

  test("leaves the blog's repository alone, also from a hook, and signs with its name", () => {
    const repository = bareRepository();
    const blog = blogOn(repository);
    git(blog.root, 'init');
    git(blog.root, 'config', 'user.name', 'The author');
    git(blog.root, 'add', 'misc');
    const own = blog.path('.git');
    const was = filesIn(own);
    const env = {
      GIT_DIR: own,
      GIT_WORK_TREE: blog.root,
      GIT_INDEX_FILE: `${own}/index`,
      GIT_OBJECT_DIRECTORY: `${own}/objects`,
    };
    blog.np('deploy', { env });
    expect([filesIn(own), repository.files()]).toEqual([was, pagesOf(blog)]);
    expect(git(repository.path, 'log', '--format=%an', 'pages')).toBe('The author');
  });

  test("no setting of the author's git drops or alters a file", () => {
    const [repository, home] = [bareRepository(), scratchFolder()];
    put(home, {
      '.gitconfig':
        '[core]\nautocrlf = true\nsafecrlf = true\n[user]\nuseConfigOnly = true\n[commit]\ngpgSign = true\n',
      '.config/git/ignore': '*.html\n.*\n',
      '.config/git/attributes': '* text=auto ident\n',
    });
    const blog = blogOn(repository, {
      'published/pages/dos.txt': '$Id: x$\r\n',
      'published/pages/.gitignore': '*.xml\n',
    });
    blog.np('deploy', { env: { HOME: home } });
    expect(repository.files()).toEqual(pagesOf(blog));
  });

  test('takes a path from the blog or from the home folder, a file URL, and a branch with a slash', () => {
    const blog = blogFor('none');
    const repository = bareRepository(undefined, blog.path('../site.git'));
    for (const [index, place] of ['../site.git', '~/site.git', `file://${repository.path}`].entries()) {
      blog.write('misc/site.toml', settingsFor(`git+${place}#site/${index}`));
      blog.np('deploy', '--dir', blog.root, { cwd: scratchFolder(), env: { HOME: blog.path('..') } });
      expect(repository.files(`site/${index}`)).toEqual(pagesOf(blog));
    }
  });

  test('a branch that is checked out there is refused, with or without --dry-run', () => {
    const blog = blogFor('git+.#main');
    git(blog.root, 'init', '--initial-branch=main');
    for (const flag of ['--dry-run', '--yes']) {
      expect(blog.run('deploy', flag)).toMatchObject({ status: 1, stderr: expect.stringContaining('is checked out') });
    }
  });

  test.each([
    ['git+../site.git', 'names no branch'],
    ['git+../site.git#', 'names no branch'],
    ['git+#pages', 'names no repository'],
    ['git+--upload-pack=x#pages', 'starts with a dash'],
    ['git+../site.git#--force', 'starts with a dash'],
    ['git+../site.git#a:b', 'no branch of that name'],
    ['git+../site.git#pages', 'does not appear to be a git repository'],
  ])('refuses %s', (target, reason) => {
    expect(blogFor(target).run('deploy')).toMatchObject({ status: 1, stderr: expect.stringContaining(reason) });
  });

  test.each(['me:s3cret', 's3cret', 'me:a@s3cret'])('never prints the credentials %s', (credentials) => {
    const repository = bareRepository();
    const [known, unknown] = ['site.git', 'none.git'].map((name) => `https://${credentials}@127.0.0.1/${name}`);
    const env = {
      GIT_CONFIG_COUNT: '1',
      GIT_CONFIG_KEY_0: `url.${repository.path}/../.insteadOf`,
      GIT_CONFIG_VALUE_0: `https://${credentials}@127.0.0.1/`,
    };
    const runs = [`${known}#pages`, `${unknown}#pages`, known].map((url) =>
      blogFor(`git+${url}`).run('deploy', '--debug', { env }),
    );
    expect(runs.map(({ status }) => status)).toEqual([0, 1, 1]);
    expect(runs[0].stderr).toContain('to https://127.0.0.1/site.git#pages');
    expect(JSON.stringify(runs)).not.toContain('s3cret');
  });

  test('pushes over HTTP with the credentials in the URL, and does not wait for ones that it lacks', async () => {
    const repository = bareRepository();
    const place = `127.0.0.1:${await serveRepository(repository.path, 'me:s3cret')}/`;
    const deploy = async (credentials) => {
      const running = blogFor(`git+http://${credentials}${place}#pages`).start(['deploy']);
      await once(running.child, 'close');
      return [await running.exited, running.output.includes('s3cret')];
    };
    for (const wrong of ['', 's3cret@', 'you:s3cret@']) expect(await deploy(wrong)).toEqual([1, false]);
    expect(await deploy('me:s3cret@')).toEqual([0, false]);
    expect(repository.files()['tea.html']).toContain('About Tea.');
  });
});
