import { dirname, join } from 'node:path';
import { pathExists, realPath } from '../../blog/disk.ts';

const MOST_COMMITS = 30;

const isInRepository = (folder: string): boolean =>
  pathExists(join(folder, '.git')) || (folder !== dirname(folder) && isInRepository(dirname(folder)));

/** Only plumbing that reads is run, and it may fetch nothing. Empty if git is missing or fails. */
function git(folder: string, args: string[], input = ''): Buffer {
  const { spawnSync } = process.getBuiltinModule('child_process');
  // In a hook these name the repository relative to another folder.
  const { GIT_DIR, GIT_WORK_TREE, ...inherited } = process.env;
  const env = { ...inherited, GIT_LITERAL_PATHSPECS: '1', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };
  const { status, stdout } = spawnSync('git', args, { cwd: folder, env, input, maxBuffer: 1 << 28, timeout: 10_000 });
  return status === 0 ? stdout : Buffer.alloc(0);
}

/** The files named, as each of the latest commits on any branch that changed the first of them has them. */
export function committedVersions(folder: string, files: [string, ...string[]]): (Buffer | undefined)[][] {
  if (!isInRepository(realPath(folder))) return [];
  const listed = git(folder, ['rev-list', '--all', '--full-history', `--max-count=${MOST_COMMITS}`, '--', files[0]]);
  const commits = listed.toString().split('\n').filter(Boolean);
  if (commits.length === 0) return [];
  const wanted = commits.flatMap((commit) => files.map((file) => `${commit}:./${file}\n`));
  const answer = git(folder, ['cat-file', '--batch'], wanted.join(''));
  let at = 0;
  const next = () => {
    const end = answer.indexOf('\n', at);
    if (end === -1) return undefined;
    const [, type, size] = /^[\da-f]+ (\w+) (\d+)$/.exec(answer.toString('latin1', at, end)) ?? [];
    at = end + 1 + (size ? Number(size) + 1 : 0);
    return type === 'blob' ? answer.subarray(end + 1, at - 1) : undefined;
  };
  return commits.map(() => files.map(next));
}
