// An edit of a published post or a page that was never finished stays in the source. The site goes on showing the
// earlier text, which is kept under `.np/unfinished/` at the source's own path until an edit of it is finished.
import { join } from 'node:path';
import type { Problem } from '../../base/problem.ts';
import { slugIn } from '../catalog/listing.ts';
import { pathExists, readIfThere } from '../disk.ts';
import { filesBelow } from '../walk.ts';
import type { Step } from './steps.ts';

const UNFINISHED = '.np/unfinished';

/** Where the text that the site shows of this source is kept, while an edit of it is unfinished. */
export const shownCopyOf = (file: string) => `${UNFINISHED}/${file}`;

export const isShownCopy = (file: string) => file.startsWith(`${UNFINISHED}/`);

/** Undefined unless an edit of the source is unfinished. */
export const shownTextOf = (root: string, file: string) => readIfThere(join(root, shownCopyOf(file)));

/** The sources with an unfinished edit. */
export const unfinishedEdits = (root: string) => filesBelow(join(root, UNFINISHED));

/** The step that lets the site follow the source again. */
export function finishSteps(root: string, file: string): Step[] {
  return pathExists(join(root, shownCopyOf(file))) ? [{ kind: 'remove', file: shownCopyOf(file) }] : [];
}

/** The step that keeps the site at `before`, unless it is being kept at a still earlier text. */
export function holdSteps(root: string, file: string, before: Buffer | null, saved: Buffer): Step[] {
  const shown = shownTextOf(root, file);
  if (shown) return shown.equals(saved) ? finishSteps(root, file) : [];
  if (!before || file.startsWith('drafts/')) return [];
  return [{ kind: 'write', file: shownCopyOf(file), before: null, after: before, like: file }];
}

/** Whether the source has been removed or put back by other means, so that there is nothing left to hold back. */
export function isObsolete(root: string, file: string): boolean {
  const [path, shown] = [join(root, file), shownTextOf(root, file)];
  return !pathExists(path) || (shown !== undefined && readIfThere(path)?.equals(shown) === true);
}

export function unfinishedNotice(file: string): Problem {
  const name = /^[\p{L}\p{N}][\p{L}\p{N}/._-]*$/u.test(slugIn(file)) ? ` ${slugIn(file)}` : '';
  const fix = `Finish it with np E${name}, or take it back with np undo`;
  return { file, cause: 'an edit is unfinished, so the site keeps the earlier text', fix };
}
