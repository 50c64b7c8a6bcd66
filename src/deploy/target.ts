// Reads from the settings where a deploy goes.

import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { Refusal } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import { SETTINGS_FILE } from '../blog/settings/settings.ts';
import { withoutCredentials } from './hosts/git.ts';
import { refuseOverlap } from './out-folder.ts';

export interface GitTarget {
  kind: 'git';
  /** With no password in it. */
  name: string;
  url: string;
  branch: string;
}

/** An rsync target's name is as rsync takes it. */
export type Target = GitTarget | { kind: 'rsync'; name: string } | { kind: 'command' };

const GIT_EXAMPLE = 'Write it like deploy = "git+git@github.com:me/blog.git#gh-pages"';

const badSetting = (cause: string, fix: string) => new Refusal({ file: SETTINGS_FILE, cause, fix });

/** rsync and git agree on this: a colon before the first slash means another machine. */
const isRemote = (place: string) => /^[^/]+:/.test(place);

const localPath = ({ root }: Blog, path: string) =>
  resolve(
    root,
    path.replace(/^~(?=\/|$)/, () => homedir()),
  );

function gitTarget(blog: Blog, text: string): GitTarget {
  const [, place, branch] = /^(.*)#([^#]+)$/.exec(text) ?? [];
  // What follows a # in a password is no branch, and must not be shown as one.
  if (!branch || /@.*\//.test(branch)) throw badSetting('"deploy" names no branch after a #', GIT_EXAMPLE);
  if (!place) throw badSetting('"deploy" names no repository before its #', GIT_EXAMPLE);
  if (place.startsWith('-') || branch.startsWith('-')) {
    throw badSetting('the repository or the branch in "deploy" starts with a dash', GIT_EXAMPLE);
  }
  const url = isRemote(place) ? place : localPath(blog, place);
  return { kind: 'git', name: `${withoutCredentials(url)}#${branch}`, url, branch };
}

export const hasDeploySetting = ({ settings }: Blog) => Boolean(settings.deploy || settings.deploy_command.trim());

/** Refuses a blog that is not set up for deploying. */
export function deployTarget(blog: Blog): Target {
  const { deploy, url } = blog.settings;
  const hasCommand = blog.settings.deploy_command.trim() !== '';
  if (deploy && hasCommand) throw badSetting('both "deploy" and "deploy_command" are set', 'Remove one of them');
  if (!hasDeploySetting(blog)) throw badSetting('"deploy" is not set', 'Add deploy = "user@host:/var/www/blog"');
  if (!url) throw badSetting('"url" is not set', 'Add url = "https://example.org"');
  if (hasCommand) return { kind: 'command' };
  if (deploy.startsWith('git+')) return gitTarget(blog, deploy.slice('git+'.length));
  if (/^(?:https?|ssh|git):\/\/|\.git(?:#.*)?$/.test(deploy)) {
    throw badSetting('"deploy" is no target for rsync, and a git repository needs git+ before it', GIT_EXAMPLE);
  }
  if (deploy.startsWith('-') && isRemote(deploy)) {
    throw badSetting('the host in "deploy" starts with a dash', 'Write it like deploy = "user@host:/var/www/blog"');
  }
  if (isRemote(deploy)) return { kind: 'rsync', name: deploy.endsWith(':') ? deploy : deploy.replace(/\/*$/, '/') };
  const folder = localPath(blog, deploy);
  refuseOverlap(blog, folder, 'deploy to');
  return { kind: 'rsync', name: `${folder}/` };
}
