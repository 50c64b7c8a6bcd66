import { spawnSync } from 'node:child_process';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Blog, DOCROOT } from '../blog/blog.ts';
import { errorCode } from '../blog/disk.ts';
import { SETTINGS_FILE } from '../blog/settings.ts';
import { oneLine } from '../post/encoding.ts';
import { EXIT, Refusal } from '../post/problem.ts';
import { refuseOverlap } from './out-folder.ts';

export interface Transfer {
  sent: string[];
  deleted: string[];
}

/** Neither sent nor deleted: np's own bookkeeping, and a repository on either side. */
const EXCLUDED = ['/.np-*', '/.git'];

/** rsync's exit code after Ctrl+C. */
const INTERRUPTED = 20;

/** Where the docroot goes, as rsync takes it. Refuses a blog that is not set up for deploying. */
export function deployTarget(blog: Blog): string {
  const { deploy, url } = blog.settings;
  const lacking = (key: string, example: string) =>
    new Refusal({ file: SETTINGS_FILE, cause: `"${key}" is not set`, fix: `Add ${key} = "${example}"` });
  if (!deploy) throw lacking('deploy', 'user@host:/var/www/blog');
  if (!url) throw lacking('url', 'https://example.org');
  if (/^[^/]+:/.test(deploy)) return deploy.endsWith(':') ? deploy : deploy.replace(/\/*$/, '/');
  const folder = resolve(
    blog.root,
    deploy.replace(/^~(?=\/|$)/, () => homedir()),
  );
  refuseOverlap(blog, folder, 'deploy to');
  return `${folder}/`;
}

/** Runs rsync. With `deleting` false nothing at the target is removed, whatever is there. */
export function rsync(
  { root }: Blog,
  target: string,
  { dryRun, deleting }: { dryRun: boolean; deleting: boolean },
): Transfer {
  // By checksum: a page's time says nothing after a fresh clone, and a corrected typo can keep both size and second.
  const flags = ['--recursive', '--copy-links', '--checksum', '--compress', '--8-bit-output', '--out-format=%i %n'];
  if (deleting) flags.push('--delete-after');
  if (dryRun) flags.push('--dry-run');
  const { error, status, stdout, stderr } = spawnSync(
    'rsync',
    [...flags, ...EXCLUDED.map((name) => `--exclude=${name}`), '--', `${join(root, DOCROOT)}/`, target],
    { encoding: 'utf8', maxBuffer: 1 << 30, stdio: ['ignore', 'pipe', 'pipe'] },
  );
  if (errorCode(error) === 'ENOENT')
    throw new Refusal('np deploy needs rsync, which is not on the PATH. Install rsync');
  if (status === INTERRUPTED) throw new Refusal('rsync was stopped. Run np deploy again to finish', EXIT.cancelled);
  if (error || status !== 0)
    throw new Refusal(`rsync failed (exit code ${status}): ${oneLine(error?.message ?? stderr)}`);
  const named = (change: RegExp) => [...stdout.matchAll(change)].map(([, name = '']) => oneLine(name));
  return { sent: named(/^[<>]f\S* (.*)$/gm), deleted: named(/^\*deleting +(.*)$/gm) };
}
