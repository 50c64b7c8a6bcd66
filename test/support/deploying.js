import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { Blog, ENV, filesIn, makeBlog, post, SETTINGS, scratchFolder } from './blog.js';
import { findProgram } from './programs.js';
import { script } from './terminal.js';

export const settingsFor = (target, settings = SETTINGS) => `${settings}deploy = "${target}"\n`;

/** A blog with the post Tea that deploys to `target`. */
export function blogFor(target, files = {}) {
  return makeBlog({ 'misc/site.toml': settingsFor(target), 'published/adoc/tea.adoc': post('Tea'), ...files });
}

/** Such a blog, and an empty folder as its target. */
export function deployable(files = {}) {
  const target = scratchFolder();
  return { blog: blogFor(target, files), target };
}

export function put(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), content);
  }
}

/** The files in a folder, without np's bookkeeping. */
export const siteIn = (folder) => filesIn(folder, /^\.np-(?:files|deploy)$/);

export const siteOf = (blog) => siteIn(blog.path('published/docroot'));

export const modeOf = (path) => (fs.statSync(path).mode & 0o777).toString(8);

/** The blog's sources elsewhere, with no `.np/` and no docroot. */
export function freshClone(blog) {
  const clone = new Blog(join(scratchFolder(), 'clone'));
  const filter = (path) => ![blog.path('.np'), blog.path('published/docroot')].includes(path);
  fs.cpSync(blog.root, clone.root, { recursive: true, filter });
  return clone;
}

/** An environment in which `program` is a script that runs these lines, and then the real one. */
export function before(program, lines) {
  return { PATH: `${dirname(script(program, `${lines}\nexec ${findProgram(program)} "$@"`))}:${ENV.PATH}` };
}

export function git(cwd, ...args) {
  const identity = ['-c', 'user.name=Someone', '-c', 'user.email=someone@example.org', '-c', 'core.quotePath=false'];
  return execFileSync('git', [...identity, ...args], { cwd, env: ENV, encoding: 'utf8', stdio: 'pipe' }).trim();
}

/** A bare repository, with `files` on its branch `pages` if there are any. */
export function bareRepository(files, path = join(scratchFolder(), 'site.git')) {
  git('/', 'init', '--bare', '--initial-branch=main', path);
  const checkOut = (branch) => {
    const folder = scratchFolder();
    git(folder, 'init');
    if (git(path, 'branch', '--list', branch)) git(folder, 'pull', path, branch);
    return folder;
  };
  const repository = {
    path,
    files: (branch = 'pages') => filesIn(checkOut(branch), /^\.git(?:\/|$)|^\.np-deploy$/),
    commits: () => git(path, 'rev-list', '--all').split('\n').filter(Boolean),
    commit(added) {
      const folder = checkOut('pages');
      put(folder, added);
      git(folder, 'add', '--all', '--force');
      git(folder, 'commit', '-m', 'By hand');
      git(folder, 'push', path, 'HEAD:refs/heads/pages');
    },
  };
  if (files) repository.commit(files);
  return repository;
}
