import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { folded } from '../../base/folded.ts';
import { Refusal } from '../../base/problem.ts';
import { aliasAddress, encodeAddress } from '../../post/address.ts';
import type { Stamp } from '../../post/dates.ts';
import { YES } from '../../post/draft-mark.ts';
import { editHeader, type HeaderEdits, newHeader } from '../../post/edit-header.ts';
import { extensionOf } from '../../post/formats.ts';
import { type Header, splitSource } from '../../post/header.ts';
import type { Post, Tree } from '../../post/post.ts';
import { fieldFor } from '../../post/scan.ts';
import { UNTAGGED } from '../../post/tags.ts';
import { type Blog, PAGES } from '../blog.ts';
import { isSource, ownFolder, slugIn, sourceFolders } from '../catalog/listing.ts';
import { namesIn, pathExists, realPath, statIfThere } from '../disk.ts';
import { areOneFile } from '../spelling.ts';
import { spelledOnDisk } from '../walk.ts';
import { linkAt, type Step } from './steps.ts';
import { finishSteps } from './unfinished.ts';

/** The path of a post in a tree under a slug, in the format and folder it has now. */
export function fileIn(tree: Tree, file: string, slug?: string): string {
  const [, folder, name] = file.split('/');
  return `${tree}/${folder}/${slug === undefined ? name : `${slug}.${extensionOf(file)}`}`;
}

/** The source in one of `folders`, other than `self`, that has this slug. Case is ignored, as some disks do. */
function sourceWithSlug(blog: Blog, folders: string[], slug: string, self?: string): string | undefined {
  const wanted = slug.toLowerCase();
  // A name in plain lower case is spelled as its slug, which rules thousands of them out at little cost.
  const mayMatch = (name: string) => name.startsWith(wanted) || /[^a-z\d.-]/.test(name);
  for (const folder of folders) {
    const name = namesIn(join(blog.root, folder)).find(
      (name) =>
        mayMatch(name) && isSource(blog, name) && slugIn(name).toLowerCase() === wanted && `${folder}/${name}` !== self,
    );
    if (name) return `${folder}/${name}`;
  }
  return undefined;
}

/** A new name must be free everywhere; a post that keeps its name needs it free only in the tree it goes to. */
export function refuseTakenSlug(blog: Blog, slug: string, trees: Tree[], self?: string): void {
  const folders = trees.flatMap((tree) => sourceFolders(blog, tree));
  const other = sourceWithSlug(blog, trees.includes('published') ? [...folders, PAGES] : folders, slug, self);
  if (other) throw new Refusal(`The name "${slug}" is taken by ${other}. Give one of them another title`);
}

export function draftText(file: string, title: string, tags: string[], now: Stamp): string {
  return `${newHeader(file, { title, tags: tags.length > 0 ? tags : [UNTAGGED], published: 'draft', modified: now })}\n`;
}

/** A link that is moved must be pointed anew to lead to the same file, which may itself be moving with the post. */
function relinkSteps(root: string, from: string, to: string): Step[] {
  const was = linkAt(join(root, from));
  if (was === undefined) return [];
  const [oldPlace, newPlace] = [realPath(dirname(join(root, from))), realPath(dirname(join(root, to)))];
  const oldFolder = join(oldPlace, basename(ownFolder(from)), sep);
  let leadsTo = resolve(oldPlace, was);
  if (leadsTo.startsWith(oldFolder)) leadsTo = join(newPlace, basename(ownFolder(to)), leadsTo.slice(oldFolder.length));
  if (resolve(newPlace, was) === leadsTo) return [];
  return [{ kind: 'link', file: to, was, target: relative(newPlace, leadsTo) }];
}

function withOwnFolder(root: string, file: string): string[] {
  const folder = spelledOnDisk(join(root, ownFolder(file)));
  const hasFolder = !file.startsWith(`${PAGES}/`) && statIfThere(folder)?.isDirectory();
  return hasFolder ? [file, relative(root, folder)] : [file];
}

/** Rewrites a post's header and moves it, with its own folder, to `to`. */
export function reviseSteps(root: string, file: string, before: Buffer, after: Buffer, to = file): Step[] {
  const steps: Step[] = after.equals(before) ? [] : [{ kind: 'write', file, before, after }];
  if (to === file) return steps;
  for (const from of withOwnFolder(root, file)) {
    const target = from === file ? to : ownFolder(to);
    const isTaken = pathExists(join(root, target)) && !areOneFile(join(root, from), join(root, target));
    if (isTaken) throw new Refusal(`${target} is in the way. Move or remove it first`);
    steps.push({ kind: 'move', file: from, to: target }, ...relinkSteps(root, from, target));
  }
  return steps;
}

export function deleteSteps(root: string, file: string): Step[] {
  const removals = withOwnFolder(root, file).map((path): Step => ({ kind: 'remove', file: path }));
  return [...removals, ...finishSteps(root, file)];
}

/** A draft that already has a `published` date, as an imported one may, keeps its dates unless `at` is given. */
export function publishEdits(bytes: Buffer, file: string, header: Header, now: Stamp, at?: Stamp): HeaderEdits {
  const { fields } = splitSource(bytes, file);
  const isDated = header.published && fieldFor(fields, 'published')?.key === 'published';
  return {
    title: fieldFor(fields, 'title') || !file.endsWith('.adoc') ? undefined : header.title,
    ...(isDated && !at ? {} : { published: at ?? now, modified: at ?? now }),
    draft: YES.test(fieldFor(fields, 'draft')?.value ?? '') ? 'false' : undefined,
  };
}

/** A site cannot have two addresses that differ only in case. */
export const canRedirect = (oldSlug: string, newSlug: string) => folded(oldSlug) !== folded(newSlug);

/** The old address redirects and the feed id stays. An alias for the new address would be a loop, so it goes. */
export function redirectEdits(blog: Blog, header: Header, oldSlug: string, newSlug: string): HeaderEdits {
  const old = encodeAddress(`${oldSlug}.html`);
  const others = (header.aliases ?? []).filter(
    (alias) => aliasAddress(alias) !== `${newSlug}.html` && aliasAddress(alias) !== `${oldSlug}.html`,
  );
  const readable = /[,%]/.test(oldSlug) ? old : `${oldSlug}.html`;
  const aliases = canRedirect(oldSlug, newSlug) ? [...others, readable] : header.aliases && others;
  return { id: header.id ?? (blog.settings.id_url || blog.settings.url) + old, aliases };
}

export function unpublishSteps(blog: Blog, post: Post, bytes: Buffer): Step[] {
  refuseTakenSlug(blog, post.slug, ['drafts']);
  const after = editHeader(bytes, post.file, { published: 'draft' });
  return [
    ...reviseSteps(blog.root, post.file, bytes, after, fileIn('drafts', post.file)),
    ...finishSteps(blog.root, post.file),
  ];
}
