// Copies files into a post's folder, for np a and for the preview alike. The post's own text is never touched.
import { lstatSync, readFileSync } from 'node:fs';
import { join, posix, relative } from 'node:path';
import { folded } from '../../base/folded.ts';
import { Refusal } from '../../base/problem.ts';
import { attachmentLine } from '../../markup/attachment-line.ts';
import type { Post } from '../../post/post.ts';
import { type Blog, DOCROOT, PAGES } from '../blog.ts';
import { isSource, ownFolder, placeOf } from '../catalog/listing.ts';
import { namesIn, pathExists, statIfThere } from '../disk.ts';
import { isIgnored } from '../ignored-files.ts';
import { spelledOnDisk } from '../walk.ts';
import { numberedName, safeName, safeStem } from './attachment-names.ts';
import { applyChange } from './change.ts';
import type { Tell } from './lock/lock.ts';
import { liveClaims } from './sessions.ts';
import { linkAt, type Step } from './steps.ts';
import { underLock } from './under-lock.ts';

/** A post, or the claim of the session that edits it. */
export type Target = Pick<Post, 'file' | 'title'> & { holder?: string };

export interface GivenFile {
  name: string;
  bytes: Buffer;
}

export interface AttachedFile {
  /** From the blog's folder. */
  file: string;
  line: string;
  /** False if the folder had these bytes under this name already. */
  isNew: boolean;
}

export interface Attached {
  files: AttachedFile[];
  /** What the author must be told, such as that a file goes into the site unused. */
  notes: string[];
}

const isPage = (source: string) => placeOf(source) === 'pages';

/** Where a source's files go, and what its text calls that place. A page gets a folder that is named after it. */
function placeFor(root: string, source: string): { folder: string; prefix: string } {
  if (!isPage(source)) return { folder: relative(root, spelledOnDisk(join(root, ownFolder(source)))), prefix: '' };
  const { dir, name } = posix.parse(source);
  if (name === 'index') return { folder: dir, prefix: '' };
  const stem = safeStem(name);
  const folder = namesIn(join(root, dir)).find((other) => folded(other) === stem) ?? stem;
  return { folder: `${dir}/${folder}`, prefix: `${folder.normalize('NFC')}/` };
}

/** Through a link a file would land where it never goes out, or where it goes out with another post. */
function refuseUnfit(root: string, folder: string): void {
  const path = join(root, folder);
  if (linkAt(path) !== undefined) {
    throw new Refusal(`${folder} is a link, and np attaches nothing through one. Put a folder in its place`);
  }
  if (statIfThere(path)?.isDirectory() === false) throw new Refusal(`${folder} is in the way. Move or remove it first`);
}

/** Among the pages, a file with a source's extension would become one more page. */
function nameFor(blog: Blog, source: string, given: string): string {
  const name = safeName(given);
  if (!isPage(source) || !isSource(blog, name)) return name;
  return `${name}.${isSource(blog, `${name}.txt`) ? 'text' : 'txt'}`;
}

function holds(path: string, bytes: Buffer): boolean {
  const stats = lstatSync(path);
  return stats.isFile() && stats.size === bytes.length && readFileSync(path).equals(bytes);
}

function warningFor({ settings }: Blog, source: string, added: string[], isOpen: boolean): string | undefined {
  const unused = `${added.join(', ')} will go into the site even if no finished text uses ${added.length > 1 ? 'them' : 'it'}`;
  if (isPage(source)) return `${unused}, like all files in ${PAGES}/`;
  if (settings.attachments === 'all') {
    // An edit session names the unused files itself, when it is known which they are.
    return source.startsWith('drafts/') || isOpen ? undefined : `${unused}, as attachments is not set to "used"`;
  }
  const document = added.find((name) => /\.x?html?$/.test(name));
  return document && `a link to ${document} takes the post's whole folder into the site. Give it a subfolder`;
}

function copyIn(blog: Blog, { file: source, title, holder }: Target, given: GivenFile[]): Attached {
  const { root } = blog;
  const isOpen = liveClaims(root).some(({ file }) => file === source);
  if (holder && !isOpen) throw new Refusal(`The edit of "${title}" has ended meanwhile`);
  // While an editor saves, its file may be gone for a moment.
  if (!isOpen && !pathExists(join(root, source))) throw new Refusal(`${source} has been moved or removed meanwhile`);
  const { folder, prefix } = placeFor(root, source);
  refuseUnfit(root, folder);
  const present = namesIn(join(root, folder));
  const added = new Map<string, Buffer>();
  // A post's own file hides the site's of that name, which the post may be showing.
  const wouldHide = (name: string) =>
    !isPage(source) && [PAGES, DOCROOT].some((site) => pathExists(join(root, site, name)));

  function place(wanted: string, bytes: Buffer): string {
    for (let count = 1; ; count++) {
      const name = numberedName(wanted, count);
      const namesakes = present.filter((other) => folded(other) === name);
      const same = namesakes.find((other) => !isIgnored(other) && holds(join(root, folder, other), bytes));
      if (same) return same;
      if (namesakes.length > 0 || wouldHide(name) || added.get(name)?.equals(bytes) === false) continue;
      added.set(name, bytes);
      return name;
    }
  }

  const names = given.map(({ name, bytes }) => place(nameFor(blog, source, name), bytes));
  const steps = [...added].map(
    ([name, after]): Step => ({ kind: 'write', file: `${folder}/${name}`, before: null, after }),
  );
  const newNames = [...added.keys()];
  const what = added.size === 1 ? newNames.join() : `${added.size} files`;
  if (steps.length > 0) applyChange(root, { label: `attach ${what} to "${title}"`, steps });
  const warning = steps.length > 0 && warningFor(blog, source, newNames, isOpen);
  return {
    files: names.map((name) => ({
      file: `${folder}/${name}`,
      line: attachmentLine(source, prefix + name.normalize('NFC')),
      isNew: added.has(name),
    })),
    notes: warning ? [`Warning: ${warning}.`] : [],
  };
}

/** Makes one change of all the files, and overwrites nothing. Only news of a wait for the lock goes to `onWait`. */
export async function attach(blog: Blog, target: Target, given: GivenFile[], onWait?: Tell): Promise<Attached> {
  const recovered: string[] = [];
  const tell: Tell = (news) => (news.startsWith('Waiting') ? onWait?.(news) : recovered.push(news));
  const { files, notes } = await underLock(blog.root, tell, () => copyIn(blog, target, given));
  return { files, notes: [...recovered, ...notes] };
}
