import { spawn, spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const NP = join(PROJECT, 'dist/np.js');

/** Nothing of the developer's own set-up reaches the program: no editor, browser, display or blog. */
export const ENV = {
  PATH: `${dirname(process.execPath)}:${process.env.PATH}`,
  HOME: tmpdir(),
  LANG: 'C.UTF-8',
  NO_COLOR: '1',
};

/** A folder that goes when the test ends. With `lasting`, as in `beforeAll`, the caller removes it. */
export function scratchFolder({ lasting = false } = {}) {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'np-test-')));
  if (!lasting) onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** An AsciiDoc source with the header that np writes. */
export function post(
  title,
  { tags = 'Tea', date = '2024-03-01T10:00:00+00:00', body = `About ${title}.`, more = '' } = {},
) {
  const modified = date === 'draft' ? '2024-03-01T10:00:00+00:00' : date;
  return `//title: ${title}\n//tags: ${tags}\n//published: ${date}\n//modified: ${modified}\n${more}\n${body}\n`;
}

export const draft = (title, options) => post(title, { ...options, date: 'draft' });

/** Every file below a folder, by its path from there. Latin-1 keeps each byte, and differences stay readable. */
export function filesIn(folder, skip = /^$/) {
  const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  const files = names.filter(
    (name) => !skip.test(name) && fs.statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
  );
  return Object.fromEntries(files.sort().map((name) => [name, fs.readFileSync(join(folder, name), 'latin1')]));
}

/** A blog's folder, and the built program run in it. */
export class Blog {
  constructor(root) {
    this.root = root;
  }

  path = (file) => join(this.root, file);
  has = (file) => fs.existsSync(this.path(file));
  read = (file) => fs.readFileSync(this.path(file), 'utf8');
  remove = (file) => fs.rmSync(this.path(file), { recursive: true });
  page = (address) => this.read(`published/docroot/${address}`);
  hasPage = (address) => this.has(`published/docroot/${address}`);
  docroot = () => filesIn(this.path('published/docroot'));
  sources = () => filesIn(this.root, /^(?:\.np|published\/docroot)(?:\/|$)/);

  write(file, content) {
    fs.mkdirSync(dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), content);
    return this;
  }

  /** Runs np with no terminal. A last argument that is an object gives `input`, `env` or `cwd`. */
  run(...args) {
    const { env, ...options } = typeof args.at(-1) === 'object' ? args.pop() : {};
    const settings = {
      cwd: this.root,
      env: { ...ENV, ...env },
      encoding: 'utf8',
      timeout: 100_000,
      maxBuffer: 1 << 28,
      ...options,
    };
    const { status, signal, stdout, stderr } = spawnSync(process.execPath, [NP, ...args], settings);
    return { status, signal, stdout, stderr };
  }

  /** As `run`, but anything other than success fails the test. */
  np(...args) {
    const result = this.run(...args);
    if (result.status !== 0) throw new Error(`np ${args.join(' ')} ended with ${result.status}: ${result.stderr}`);
    return result;
  }

  /** Starts np with no terminal and goes on. It is killed when the test ends. */
  start(args, env = {}) {
    const child = spawn(process.execPath, [NP, ...args], { cwd: this.root, env: { ...ENV, ...env } });
    const running = { child, output: '', exited: new Promise((resolve) => child.on('exit', resolve)) };
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        running.output += chunk;
      });
    }
    onTestFinished(() => child.kill('SIGKILL'));
    return running;
  }
}

export const SETTINGS = 'title = "Test blog"\nurl = "https://example.org"\n';

/** A blog of these files. It has `SETTINGS` unless `misc/site.toml` is among them. */
export function makeBlog(files = {}, options = {}) {
  const blog = new Blog(join(scratchFolder(options), 'My Blog'));
  for (const [file, content] of Object.entries({ 'misc/site.toml': SETTINGS, ...files })) blog.write(file, content);
  return blog;
}

/** A copy of a blog in test/fixtures. */
export function fixtureBlog(name, options = {}) {
  const blog = new Blog(join(scratchFolder(options), 'blog'));
  fs.cpSync(join(PROJECT, 'test/fixtures', name), blog.root, { recursive: true });
  return blog;
}

/** A copy of a blog that NoPress itself built. */
export const nopressBlog = (options) => fixtureBlog('nopress-blog', options);
