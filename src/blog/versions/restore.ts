import { join } from 'node:path';
import { hashOf } from '../../base/hash.ts';
import { Refusal, unlessRefused } from '../../base/problem.ts';
import { stampOf } from '../../post/dates.ts';
import { editHeader, havingKey, removeFields } from '../../post/edit-header.ts';
import { readHeader, splitSource } from '../../post/header.ts';
import { fieldFor } from '../../post/scan.ts';
import { withWording } from '../../post/text/wording.ts';
import type { Blog } from '../blog.ts';
import { ownFolder, placeOf, slugIn } from '../catalog/listing.ts';
import { pastChanges } from '../changes/history.ts';
import { fileIn, refuseTakenSlug } from '../changes/post-changes.ts';
import { keptName, type Step } from '../changes/steps.ts';
import { finishSteps } from '../changes/unfinished.ts';
import { pathExists, readIfThere } from '../disk.ts';
import { readSource } from '../source.ts';
import { bytesOf, type Version } from './log-file.ts';

/** `earlier` with the dates and addresses of the post: those of its newest text whose header can be read. */
function restoredText(
  { settings }: Blog,
  file: string,
  versions: Version[],
  earlier: Buffer,
  current?: Buffer,
): Buffer {
  const place = placeOf(file);
  const ifReadable = (bytes?: Buffer) =>
    bytes && unlessRefused(() => readHeader(bytes, file, place, settings.timezone)) && bytes;
  let base = ifReadable(current);
  for (const version of versions.toReversed()) base ??= ifReadable(bytesOf(version));
  return base ? withWording(base, earlier, file, place, settings.timezone) : earlier;
}

/** A post whose only date is `modified` was published then, and must stay so. */
function stamped({ settings }: Blog, bytes: Buffer, file: string): Buffer {
  const header = unlessRefused(() => readHeader(bytes, file, placeOf(file), settings.timezone));
  if (!header || placeOf(file) === 'pages') return bytes;
  const isDated = fieldFor(splitSource(bytes, file).fields, 'published');
  return editHeader(bytes, file, {
    published: isDated ? undefined : header.published?.stamp,
    modified: stampOf(Date.now()),
  });
}

export function restoreSteps(blog: Blog, file: string, versions: Version[], earlier: Buffer, minor: boolean): Step[] {
  const before = readSource(join(blog.root, file), file);
  const restored = restoredText(blog, file, versions, earlier, before);
  const finishing = finishSteps(blog.root, file);
  if (restored.equals(before)) return finishing;
  return [{ kind: 'write', file, before, after: minor ? restored : stamped(blog, restored, file) }, ...finishing];
}

/** Where the undo history has the folder that went with a deleted post, if it still does. */
function deletedFolder(root: string, file: string, hash: string | undefined): string | undefined {
  for (const { folder, steps } of pastChanges(root)) {
    const [source, own] = [file, ownFolder(file)].map((path) => {
      const at = steps.findIndex(
        (step) => step.kind === 'remove' && step.file.normalize('NFC') === path.normalize('NFC'),
      );
      return steps[at] && `${folder}/${keptName(steps[at], at)}`;
    });
    const text = source && readIfThere(join(root, source));
    if (text && hashOf(text) === hash && own && pathExists(join(root, own))) return own;
  }
  return undefined;
}

/** A deleted post comes back as a draft, with the date and the addresses that it had. */
export function undeleteSteps(blog: Blog, file: string, versions: Version[], earlier: Buffer): Step[] {
  const { root, settings } = blog;
  const place = placeOf(file);
  const to = place === 'pages' ? file : fileIn('drafts', file);
  refuseTakenSlug(blog, slugIn(file), ['drafts', 'published']);
  let after = restoredText(blog, file, versions, earlier);
  if (place === 'pages') after = editHeader(after, file, { draft: 'true' });
  if (place === 'published') {
    // Publishing keeps a draft's date only under this name.
    const { published } = readHeader(after, file, place, settings.timezone);
    after = editHeader(removeFields(after, file, havingKey(['published'])), file, { published: published?.stamp });
  }
  const folder = deletedFolder(root, file, versions.at(-1)?.hash);
  if (folder && pathExists(join(root, ownFolder(to))))
    throw new Refusal(`${ownFolder(to)} is in the way. Move or remove it first`);
  const folderSteps: Step[] = folder ? [{ kind: 'move', file: folder, to: ownFolder(to) }] : [];
  return [{ kind: 'write', file: to, before: null, after }, ...folderSteps];
}
