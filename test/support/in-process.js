import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join, relative } from 'node:path';
import { Refusal } from '../../src/base/problem.ts';
import { claimPost } from '../../src/blog/changes/sessions.ts';
import { dispatch } from '../../src/cli/dispatcher.ts';
import { Blog, makeBlog, scratchFolder } from './blog.js';
import { watchDisk } from './disk-faults.js';

/** Thrown by every disk call of a run that counts as killed. */
export class Killed extends Error {}

/**
 * Runs a command in this process, which is ten times as fast as starting one.
 * `intercept` gets each call that changes the disk. Flushes are skipped, as only a power cut would show them.
 */
export async function runHere(blog, args, intercept = ({ run }) => run()) {
  const result = { status: 0, stdout: '', stderr: '' };
  const { writeSync } = fs;
  fs.writeSync = (descriptor, bytes, ...rest) => {
    if (descriptor > 2) return writeSync(descriptor, bytes, ...rest);
    result[descriptor === 1 ? 'stdout' : 'stderr'] += bytes;
    return bytes.length;
  };
  const stop = watchDisk(blog.root, (call) => intercept(call.name === 'fsyncSync' ? { ...call, run() {} } : call));
  try {
    await dispatch(['--dir', blog.root, ...args]);
    result.status = process.exitCode ?? 0;
  } catch (error) {
    if (!(error instanceof Refusal || error instanceof Killed || error.code)) throw error;
    result.status = error.exitCode ?? 1;
    result.stderr += `np: ${error.message}\n`;
  } finally {
    process.exitCode = undefined;
    fs.writeSync = writeSync;
    stop();
    syncBuiltinESMExports();
  }
  return result;
}

/** A blog whose commands run in this process, and so must be awaited. */
export class QuickBlog extends Blog {
  run = (...args) => runHere(this, args);

  async np(...args) {
    const result = await this.run(...args);
    if (result.status !== 0) throw new Error(`np ${args.join(' ')} ended with ${result.status}: ${result.stderr}`);
    return result;
  }

  /** The options that give a post this text. */
  body(text) {
    const path = join(this.root, '../body.txt');
    fs.writeFileSync(path, text);
    return ['--body', path];
  }
}

export const quickBlog = (files, options) => new QuickBlog(makeBlog(files, options).root);

export async function builtBlog(files) {
  const blog = quickBlog(files);
  await blog.np('r');
  return blog;
}

/** All that is below a folder, empty folders included: a file's bytes, with its mode if `modes`, or a link's target. */
export function treeOf(folder, { skip = /^$/, modes = false } = {}) {
  const tree = {};
  const visit = (path) => {
    const entries = fs.readdirSync(path, { withFileTypes: true });
    if (entries.length === 0) tree[`${relative(folder, path)}/`] = 'empty folder';
    for (const entry of entries) {
      const full = `${path}/${entry.name}`;
      const name = full.slice(folder.length + 1);
      if (skip.test(name)) continue;
      if (entry.isDirectory()) visit(full);
      else if (entry.isSymbolicLink()) tree[name] = `link to ${fs.readlinkSync(full)}`;
      else tree[name] = (modes ? `${fs.statSync(full).mode.toString(8)} ` : '') + fs.readFileSync(full, 'latin1');
    }
  };
  if (fs.existsSync(folder)) visit(folder);
  return tree;
}

const NOT_SOURCES = /^(?:\.np|published\/docroot)$/;

/** The author's files with their modes and links. An empty folder for a format is of no account. */
export function sourcesOf(blog) {
  const entries = Object.entries(treeOf(blog.root, { skip: NOT_SOURCES, modes: true }));
  return Object.fromEntries(entries.filter(([name]) => !/^(?:drafts|published)\/(?:\w+\/)?$/.test(name)));
}

export const siteOf = (blog) => treeOf(blog.path('published/docroot'));

const UNFINISHED = '.np/unfinished';

/** The site that these sources and unfinished edits give with no cache and no docroot to start from. */
export async function cleanBuild(blog, authorsFiles = {}) {
  const copy = new QuickBlog(scratchFolder({ lasting: true }));
  try {
    const filter = (path) => !NOT_SOURCES.test(relative(blog.root, path));
    fs.cpSync(blog.root, copy.root, { recursive: true, verbatimSymlinks: true, filter });
    if (blog.has(UNFINISHED)) fs.cpSync(blog.path(UNFINISHED), copy.path(UNFINISHED), { recursive: true });
    for (const [address, content] of Object.entries(authorsFiles)) copy.write(`published/docroot/${address}`, content);
    await copy.np('r');
    return siteOf(copy);
  } finally {
    fs.rmSync(copy.root, { recursive: true });
  }
}

/** Leaves the blog as an edit session does that is killed after a save. The next command clears up. */
export function killEdit(blog, file, title, text) {
  const claim = claimPost(blog.root, file, title, fs.readFileSync(blog.path(file)));
  blog.write(`${claim.folder}/claim.json`, JSON.stringify({ ...claim, holder: 'gone' })).write(file, text);
}

/** A Markdown source with the header that np writes. */
export function markdown(title, { tags = 'Tea', date = '2024-03-01', body = `About ${title}.`, more = '' } = {}) {
  return `---\ntitle: ${title}\ntags: [${tags}]\npublished: ${date}\n${more}---\n\n${body}\n`;
}

export const svg = (width) => `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="10"></svg>\n`;
