import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Blog, DOCROOT, pathIn } from '../blog/blog.ts';
import { readCatalog } from '../blog/catalog/catalog.ts';
import { placeOf, slugIn } from '../blog/catalog/listing.ts';
import { applyChange } from '../blog/changes/change.ts';
import { canRedirect, refuseTakenSlug, reviseSteps } from '../blog/changes/post-changes.ts';
import { notedTitle, noteTitle } from '../blog/changes/session-notes.ts';
import { refuseIfInSession } from '../blog/changes/sessions.ts';
import type { Step } from '../blog/changes/steps.ts';
import { finishSteps, shownTextOf } from '../blog/changes/unfinished.ts';
import { pathExists } from '../blog/disk.ts';
import { refuseOversized } from '../blog/source.ts';
import type { RebuildResult } from '../build/rebuild.ts';
import { type BodyFile, withBodyFile } from '../post/body-file.ts';
import type { Stamp } from '../post/dates.ts';
import { isWaiting } from '../post/post.ts';
import { absoluteUrl } from '../site/links.ts';
import { type Revision, revise } from './revision.ts';
import type { SessionUi } from './ui.ts';

/** The post that a session is for. */
export interface Edit {
  file: string;
  title: string;
  /** What a new post starts as. */
  newText?: string;
}

/** The answers to the closing questions. */
export interface Answers {
  publish: boolean;
  minor: boolean;
  at?: Stamp;
}

export const EMPTY_QUESTION = 'There is no text below the header. Publish it anyway?';

/** The post as an edit finds it, null for a new one, and the text that it starts from. The caller holds the lock. */
export function initialText(
  blog: Blog,
  edit: Edit,
  body: BodyFile | undefined,
): { before: Buffer | null; text: Buffer } {
  const { file, newText } = edit;
  refuseIfInSession(blog.root, [file]);
  if (newText !== undefined) refuseTakenSlug(blog, slugIn(file), ['drafts', 'published']);
  const found = newText === undefined ? readFileSync(pathIn(blog.root, file)) : Buffer.from(newText);
  const text = body === undefined ? found : withBodyFile(found, file, body, newText !== undefined);
  return { before: newText === undefined ? found : null, text };
}

export const oldTitleOf = ({ root }: Blog, { file, title }: Edit) => notedTitle(root, file) ?? title;

function printAddress({ root, settings }: Blog, file: string, isDraft: boolean, ui: SessionUi): void {
  const address = `${slugIn(file)}.html`;
  const page = join(root, DOCROOT, address);
  if (isDraft) ui.print(join(root, file));
  else ui.print(settings.url ? absoluteUrl(settings, address) : page);
  // The address works only once the site is deployed.
  if (ui.isInteractive && settings.url && !isDraft && pathExists(page)) ui.tell(`On disk: ${page}`);
}

function newsOf({ header, to, published }: Revision, changed: boolean): string {
  const title = `"${header.title}"`;
  if (published && isWaiting({ ...header, place: 'published' }, Date.now())) {
    return `${title} is waiting until ${header.published?.stamp}. The first np r after that puts it in the site.`;
  }
  if (published) return `Published ${title}${header.unlisted ? ', unlisted: only its address leads to it' : ''}.`;
  if (header.draft) return `${title} is marked as a draft, and stays out of the site until np p publishes it.`;
  if (!changed) return `${title} is unchanged.`;
  return placeOf(to) === 'drafts' ? `Saved ${title} as a draft.` : `Saved ${title}.`;
}

/** Makes all of an edit's steps one change, which one undo takes back. The caller holds the lock. */
export function commit(blog: Blog, edit: Edit, revision: Revision, steps: Step[], ui: SessionUi): void {
  const verb = revision.published ? 'publish' : edit.newText === undefined ? 'edit' : 'write';
  const finishing = finishSteps(blog.root, edit.file);
  const changed = finishing.length > 0 || steps.some(({ file }) => file === edit.file);
  const label = `${verb} "${revision.header.title}"`;
  if (changed || steps.length > 0)
    applyChange(blog.root, { label, steps: [...steps, ...finishing], keep: changed ? undefined : 'nothing' });
  noteTitle(blog.root, edit.file, undefined);
  if (revision.renamed) {
    const fate = canRedirect(slugIn(edit.file), slugIn(revision.to)) ? 'redirects' : 'differs only in case, so is gone';
    const redirects = placeOf(edit.file) === 'published' ? ` The old address ${fate}.` : '';
    ui.tell(`Renamed ${slugIn(edit.file)} to ${slugIn(revision.to)}.${redirects}`);
  }
  ui.tell(newsOf(revision, changed));
}

/** Rebuilds, unless the post is a draft, and prints where it now is. The caller holds the lock. */
export async function rebuildForPost(blog: Blog, file: string, ui: SessionUi): Promise<RebuildResult | undefined> {
  const rebuilt = placeOf(file) === 'drafts' ? undefined : await ui.rebuild(blog, file);
  printAddress(blog, file, !rebuilt || rebuilt.catalog.headers.get(file)?.header.draft === true, ui);
  return rebuilt;
}

/** An edit with no editor and no questions, as one change. The caller holds the lock. */
export async function commitWithoutEditor(
  blog: Blog,
  edit: Edit,
  answers: Answers,
  ui: SessionUi,
  body?: BodyFile,
): Promise<void> {
  const { file } = edit;
  const { before, text } = initialText(blog, edit, body);
  refuseOversized(text.length, file);
  const stamp = !answers.minor && !(shownTextOf(blog.root, file) ?? before)?.equals(text);
  const revision = revise(blog, file, text, { ...answers, stamp, oldTitle: oldTitleOf(blog, edit) });
  const { bytes, to } = revision;
  const steps: Step[] = before ? [] : [{ kind: 'write', file, before, after: bytes }];
  commit(blog, edit, revision, [...steps, ...reviseSteps(blog.root, file, before ?? bytes, bytes, to)], ui);

  const known = (await rebuildForPost(blog, to, ui)) ?? {
    catalog: await readCatalog(blog),
  };
  const { checkPost } = await import('../check/check.ts');
  for (const finding of await checkPost(blog, to, known)) ui.warn(finding);
}
