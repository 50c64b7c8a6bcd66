import { EXIT, Refusal } from '../base/problem.ts';
import { type Blog, findRoot } from '../blog/blog.ts';
import { Cache } from '../blog/cache/cache.ts';
import { recoverIfNeeded } from '../blog/changes/under-lock.ts';
import { readSettings } from '../blog/settings/settings.ts';
import { formatNamed } from '../post/formats.ts';
import type { CommandName } from './command-table.ts';
import { tell } from './terminal/output.ts';

/** What a command was given. */
export interface Invocation {
  /** The command's first name, whichever was typed. */
  name: CommandName;
  /** All that was typed, options too. */
  args: string[];
  words: string[];
  /** The words as one text. */
  text: string;
  flag(name: string): boolean;
  value(name: string): string | undefined;
  /** Runs another command in this process. */
  dispatch(args: string[]): Promise<void>;
}

export const usageError = (reason: string) => new Refusal(reason, EXIT.usage);

export const namedBlog = (invocation: Invocation) => invocation.value('dir') || process.env.NP_DIR;

/** The blog that a command is for, with whatever a killed np left half done cleared up. */
export async function openBlog(invocation: Invocation): Promise<Blog> {
  const root = findRoot(namedBlog(invocation), process.cwd());
  await recoverIfNeeded(root, tell);
  return { root, settings: await readSettings(root), cache: new Cache(root) };
}

export function formatIn(invocation: Invocation, formats: string[]): string | undefined {
  const given = invocation.value('format');
  if (given === undefined || formats.includes(formatNamed(given))) return given && formatNamed(given);
  throw usageError(`--format cannot be "${given}". It is one of ${formats.join(', ')}`);
}

export function portIn(invocation: Invocation, blog: Blog): number {
  const given = invocation.value('port');
  if (given === undefined) return blog.settings.port;
  if (/^\d+$/.test(given) && Number(given) < 65_536) return Number(given);
  throw usageError(`--port cannot be "${given}". Give a number up to 65535`);
}
