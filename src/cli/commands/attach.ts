import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { ranking } from '../../blog/catalog/title-search.ts';
import { attach, type GivenFile, type Target } from '../../blog/changes/attach.ts';
import { liveClaims } from '../../blog/changes/sessions.ts';
import { errorCode, statIfThere } from '../../blog/disk.ts';
import { commentLine } from '../../markup/attachment-line.ts';
import { choosePost } from '../choose-post.ts';
import { type Invocation, openBlog, usageError } from '../invocation.ts';
import { hasTerminal, isatty, print, tell } from '../terminal/output.ts';

/** A change holds all of its files in memory. */
const MAX_BYTES = 1024 ** 3;

/** A title needs no quotes, so it runs on from `--to` up to the next option or file. */
function filesAndQuery(invocation: Invocation): { paths: string[]; query?: string } {
  const [paths, to] = [[...invocation.words], invocation.value('to')];
  if (to === undefined) return { paths };
  const args = invocation.args.flatMap((word) => (word.startsWith('--to=') ? ['--to', to] : word));
  const title = [to];
  for (const word of args.slice(args.indexOf('--to') + 2)) {
    if (paths.length === 1 || !paths.includes(word) || statIfThere(word)?.isFile()) break;
    title.push(...paths.splice(paths.lastIndexOf(word), 1));
  }
  return { paths, query: title.join(' ').trim() };
}

function readFiles(paths: string[]): GivenFile[] {
  let size = 0;
  return paths.map((path) => {
    const refusal = (reason: string) => new Refusal(`Cannot attach ${path}: ${reason}. Nothing was changed`);
    try {
      const stats = statSync(path);
      if (!stats.isFile()) throw refusal(stats.isDirectory() ? 'it is a folder, so name its files' : 'it is no file');
      size += stats.size;
      if (size > MAX_BYTES) throw refusal("np a takes up to 1 GB at a time, so copy it to the post's folder yourself");
      return { name: basename(path), bytes: readFileSync(path) };
    } catch (error) {
      const code = errorCode(error);
      if (!code) throw error;
      throw refusal(code === 'ENOENT' ? 'there is no such file' : `it cannot be read (${code})`);
    }
  });
}

/** A shell that was started from an editor keeps `NP_POST` after the session, so that alone does not count. */
async function editedPost({ root }: Blog): Promise<Target> {
  const claims = liveClaims(root);
  const meant = claims.length === 1 ? claims[0] : claims.find(({ file }) => file === process.env.NP_POST);
  if (meant) return meant;
  if (claims.length === 0) throw usageError('No post is being edited. Name one with --to');
  const nameOf = ({ title, file }: Target) => `"${title}" (${file})`;
  if (!hasTerminal()) {
    throw usageError(`Several posts are being edited: ${claims.map(nameOf).join(', ')}. Name one with --to`);
  }
  const { pick } = await import('../terminal/prompts.ts');
  return pick('Attach to which post?', await ranking(claims, nameOf), nameOf);
}

export async function run(invocation: Invocation): Promise<void> {
  const { paths, query } = filesAndQuery(invocation);
  if (paths.length === 0) throw usageError('Name the files to attach, as in np a shot.png');
  const blog = await openBlog(invocation);
  const given = readFiles(paths);
  const post = await (query === undefined ? editedPost(blog) : choosePost(blog, { query, verb: 'Attach to' }));

  // An editor reads standard error into the post too, so there np says only what it must, and that as a comment.
  const isWatched = isatty(2);
  const { files, notes } = await attach(blog, post, given, isWatched ? tell : undefined);
  if (isWatched) for (const { file, isNew } of files) tell(isNew ? `Copied to ${file}.` : `${file} is there already.`);
  for (const { line } of files) print(line);
  for (const note of notes) tell(isWatched ? note : commentLine(post.file, note));
}
