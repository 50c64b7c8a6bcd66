import { execSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { Blog, ENV, filesIn, NP, PROJECT, post, SETTINGS, scratchFolder } from '../support/blog.js';
import { bareRepository, blogFor, put, siteIn, siteOf } from '../support/deploying.js';
import { describeWith } from '../support/needs.js';
import { script } from '../support/terminal.js';

const MANUAL = readFileSync(`${PROJECT}/docs/deploying.md`, 'utf8');

/** The first listing under a heading of the manual. */
const recipe = (heading) => /```\w*\n(.*?)```/s.exec(MANUAL.split(`\n## ${heading}\n`)[1])[1];

/** A home folder with np on the PATH, and a blog that has just been made, with one post. */
function newUser() {
  const home = scratchFolder();
  const bin = dirname(script('np', `exec "${process.execPath}" "${NP}" "$@"`));
  const env = { ...ENV, HOME: home, PATH: `${bin}:${ENV.PATH}` };
  put(home, { '.gitconfig': '[user]\nname = Me\nemail = me@example.org\n[init]\ndefaultBranch = main\n' });
  execSync('np init work', { cwd: home, env, stdio: 'pipe' });
  const blog = new Blog(`${home}/work`).write('published/adoc/tea.adoc', post('Tea'));
  return { home, bin, blog, shell: (lines) => execSync(`set -e\n${lines}`, { cwd: blog.root, env, stdio: 'pipe' }) };
}

test('for another address', () => {
  const { home, shell } = newUser();
  shell(recipe('For another address'));
  expect(filesIn(`${home}/staging`)['feed.xml']).toContain('https://example.org/staging/tea.html');
});

describeWith('git')('the recipes with git', () => {
  test('GitHub Pages from a branch', () => {
    const [{ blog, shell }, repository] = [newUser(), bareRepository()];
    blog.write('misc/site.toml', recipe('To a git branch').replace('git@github.com:me/blog.git', repository.path));
    shell('np deploy');
    expect(repository.files('gh-pages')).toEqual({ ...siteOf(blog), '.nojekyll': '' });
  });

  test('GitHub Pages from a docs folder', () => {
    const [{ shell }, repository] = [newUser(), bareRepository()];
    shell(`git init; git remote add origin ${repository.path}; git config push.default current`);
    shell(recipe('From a docs folder on GitHub'));
    expect(repository.files('main')).toMatchObject({
      'docs/.nojekyll': '',
      'docs/tea.html': expect.stringContaining('About Tea.'),
    });
  });

  test('on a git push', () => {
    const [{ home, blog, shell }, { path }] = [newUser(), bareRepository()];
    put(path, { 'hooks/post-receive': recipe('On a git push').replace('/var/www/blog', `${home}/www`) });
    const push = `git add -A; git commit -m Write; git push ${path} main`;
    shell(`chmod +x ${path}/hooks/post-receive; git init; ${push}`);
    expect(filesIn(`${home}/www`)).toHaveProperty(['tea.html']);
    blog.write('published/adoc/milk.adoc', post('Milk')).remove('published/adoc/tea.adoc');
    shell(push);
    expect(Object.keys(filesIn(`${home}/www`)).filter((name) => /^(?:tea|milk)/.test(name))).toEqual(['milk.html']);
  });
});

describeWith('rsync')('the recipes with rsync', () => {
  test('your own uploader', () => {
    const { home, blog, shell } = newUser();
    blog.write('misc/site.toml', SETTINGS + recipe('With your own uploader'));
    shell('np deploy');
    expect(filesIn(`${home}/www`)).toEqual({ ...siteOf(blog), 'tea.html': expect.stringContaining('About Tea.') });
  });

  test('the cron line, in the bare environment that cron gives', () => {
    const { home, bin } = newUser();
    cpSync(blogFor('~/www').root, `${home}/blog`, { recursive: true });
    const command = recipe('Posts that wait').replace(/^(?:\S+ ){5}PATH=/, `PATH=${bin}:`);
    execSync(command, { cwd: '/', env: { HOME: home } });
    expect(siteIn(`${home}/www`)).toEqual(siteOf(new Blog(`${home}/blog`)));
    expect(readFileSync(`${home}/np.log`, 'utf8')).toMatch(/^Sent \d+ files/m);
  });
});
