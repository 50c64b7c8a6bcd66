// A branch of a git repository. The commit is made of the files' bytes with no work tree, so no ignore rule,
// attribute or line-end setting has a say in it.

import { join } from 'node:path';
import { Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { pathExists } from '../../blog/disk.ts';
import { NOPRESS_FEED_HEADER, SETTINGS_FILE } from '../../blog/settings/settings.ts';
import { FILE_MODE, FOLDER_MODE } from '../../build/docroot/permissions.ts';
import { FORMATS } from '../../post/formats.ts';
import type { Effects } from '../programs.ts';
import { RECORD } from '../record.ts';
import { type Snapshot, writeReadable } from '../snapshot.ts';
import type { GitTarget } from '../target.ts';
import { type Git, gitFor } from './git.ts';
import type { Changes, Fetched, Host, Listing } from './host.ts';

/** Without it GitHub Pages runs Jekyll, which drops files whose names start with `_` or a dot. */
const NO_JEKYLL = '.nojekyll';

const SIGNS_OF_SOURCES = [SETTINGS_FILE, NOPRESS_FEED_HEADER, ...FORMATS.map((format) => `published/${format}`)];
const TREE_LINE = /^(\d+) \w+ (\w+) +(\S+)\t(.*)$/s;
const NO_SUCH_BRANCH = /couldn't find remote ref/i;
const PUSHED_MEANWHILE = /\[rejected\]|cannot lock ref|failed to update ref|incorrect old value/;

const quoted = (path: string) => `"${path.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;

export class GitHost implements Host {
  readonly name: string;
  private readonly listing: Listing = new Map();
  private readonly objects = new Map<string, string>();
  /** Empty for a branch that is yet to be made. */
  private tip = '';

  private constructor(
    private readonly target: GitTarget,
    private readonly snapshot: Snapshot,
    private readonly git: Git,
  ) {
    this.name = target.name;
  }

  /** Fetches the branch, and adds `.nojekyll` to the site if both lack it. */
  static async open(blog: Blog, target: GitTarget, snapshot: Snapshot, effects: Effects): Promise<GitHost> {
    const host = new GitHost(target, snapshot, await gitFor(blog, target.url, effects));
    await host.readBranch();
    if (SIGNS_OF_SOURCES.some((address) => host.listing.has(address) && !pathExists(join(snapshot.folder, address)))) {
      throw host.refusal("that branch holds a blog's sources. Name a branch for the site alone, such as #gh-pages");
    }
    if (!snapshot.files.has(NO_JEKYLL)) {
      const there = host.listing.get(NO_JEKYLL)?.size ? await host.fetch([NO_JEKYLL]) : undefined;
      const bytes = there?.get(NO_JEKYLL)?.bytes() ?? Buffer.alloc(0);
      writeReadable(join(snapshot.folder, NO_JEKYLL), bytes);
      snapshot.files.set(NO_JEKYLL, bytes.length);
    }
    return host;
  }

  private refusal = (reason: string) => new Refusal(`Cannot deploy to ${this.name}: ${reason}`);

  private line = async (args: string[], input?: string) => (await this.git.run(args, input)).toString().trim();

  private async readBranch(): Promise<void> {
    const { git, target } = this;
    const ref = `refs/heads/${target.branch}`;
    if ((await git.attempt(['check-ref-format', ref])).status !== 0) {
      throw this.refusal('git allows no branch of that name. Write it like #gh-pages');
    }
    const fetched = await git.attempt(['fetch', '--progress', '--depth=1', '--no-tags', '--', target.url, ref]);
    if (fetched.status !== 0 && NO_SUCH_BRANCH.test(fetched.errors)) return;
    if (fetched.status !== 0) throw git.failure(fetched);
    this.tip = await this.line(['rev-parse', '--verify', 'FETCH_HEAD']);
    const lines = (await git.run(['ls-tree', '-r', '-t', '-l', '-z', this.tip])).toString().split('\0');
    for (const line of lines) {
      const [, mode = '', object = '', size, address] = TREE_LINE.exec(line) ?? [];
      if (!address) continue;
      const kind = mode.startsWith('100') ? 'file' : mode === '040000' ? 'folder' : 'other';
      this.listing.set(address, {
        kind,
        mode: kind === 'file' ? FILE_MODE : FOLDER_MODE,
        size: Number(size) || 0,
        time: 0,
      });
      this.objects.set(address, object);
    }
  }

  isStandard = (name: string) => /^(?:CNAME|(?:README|LICEN[CS]E|COPYING)(?:\.md|\.txt)?)$/i.test(name);

  list = async () => this.listing;

  async fetch(addresses: string[]): Promise<Map<string, Fetched>> {
    const input = addresses.map((address) => `${this.objects.get(address)}\n`).join('');
    const output = await this.git.run(['cat-file', '--batch'], input);
    let end = -1;
    return new Map(
      addresses.map((address) => {
        const start = output.indexOf('\n', end + 1) + 1;
        end = start + (this.listing.get(address)?.size ?? 0);
        const bytes = output.subarray(start, end);
        return [address, { bytes: () => bytes, time: 0 }];
      }),
    );
  }

  private async objectsFor(addresses: string[], ...flags: string[]): Promise<string[]> {
    const paths = addresses.map((address) => `${quoted(join(this.snapshot.folder, address))}\n`).join('');
    return (await this.line(['hash-object', ...flags, '--no-filters', '--stdin-paths'], paths)).split('\n');
  }

  async compare(addresses: string[]): Promise<Map<string, 'new' | 'changed'>> {
    const shared = addresses.filter((address) => this.objects.has(address));
    const objects = await this.objectsFor(shared);
    const same = new Set(shared.filter((address, index) => this.objects.get(address) === objects[index]));
    const differing = addresses.filter((address) => !same.has(address));
    return new Map(differing.map((address) => [address, this.objects.has(address) ? 'changed' : 'new']));
  }

  /** A real push fails whole, so it needs no trial, which might ask for a password once more. */
  async preflight(_changes: Changes, isDryRun: boolean): Promise<void> {
    await this.refuseCheckedOut();
    if (isDryRun) await this.push(this.tip ? `${this.tip}^{tree}` : await this.line(['mktree']), '--dry-run');
  }

  /** git refuses this too, but not in a dry run. */
  private async refuseCheckedOut(): Promise<void> {
    const { url, branch } = this.target;
    if (!url.startsWith('/') || !pathExists(join(url, '.git'))) return;
    const there = async (...args: string[]) =>
      (await this.git.attempt([`--git-dir=${join(url, '.git')}`, ...args])).output.toString().trim();
    const isAllowed = /^(?:updateInstead|ignore|warn|false)$/i.test(await there('config', 'receive.denyCurrentBranch'));
    if (isAllowed || (await there('symbolic-ref', 'HEAD')) !== `refs/heads/${branch}`) return;
    throw this.refusal('that branch is checked out there. Name another branch, or a bare repository');
  }

  async apply({ cleared, batches, removed, recordAfter }: Changes): Promise<void> {
    writeReadable(join(this.snapshot.folder, RECORD), recordAfter);
    const sent = [...batches.flat(), RECORD];
    const objects = await this.objectsFor(sent, '-w');
    const going = [...cleared, ...removed].filter((address) => !address.endsWith('/'));
    const entries = [
      ...going.map((address) => `0 ${this.objects.get(address)}\t${address}\0`),
      ...sent.map((address, index) => `100644 ${objects[index]}\t${address}\0`),
    ];
    if (this.tip) await this.git.run(['read-tree', this.tip]);
    await this.git.run(['update-index', '-z', '--index-info'], entries.join(''));
    await this.push(await this.line(['write-tree']));
  }

  private async push(tree: string, ...flags: string[]): Promise<void> {
    const { url, branch } = this.target;
    const commit = await this.line([
      'commit-tree',
      '-m',
      'Deploy the site',
      ...(this.tip ? ['-p', this.tip] : []),
      tree,
    ]);
    const args = ['push', '--progress', '--no-verify', ...flags, '--', url, `${commit}:refs/heads/${branch}`];
    const ending = await this.git.attempt(args);
    if (ending.status === 0) return;
    if (!PUSHED_MEANWHILE.test(ending.errors)) throw this.git.failure(ending);
    throw this.refusal('someone pushed to that branch meanwhile, and np never forces. Run np deploy again');
  }
}
