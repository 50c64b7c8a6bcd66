// What `np log`, `np diff` and `np restore` share: finding a post with its versions, and one version of it.
import { Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { postFrom, readCatalog } from '../../blog/catalog/catalog.ts';
import { placeOf } from '../../blog/catalog/listing.ts';
import { exactMatches } from '../../blog/catalog/title-search.ts';
import { keepVersions } from '../../blog/versions/keep.ts';
import { bytesOf, readVersions, type Version } from '../../blog/versions/log-file.ts';
import { logOf, orphans } from '../../blog/versions/logs.ts';
import { salvageHeader } from '../../post/header.ts';
import type { Post } from '../../post/post.ts';
import { choosePost, type PostQuery } from '../choose-post.ts';
import { type Invocation, usageError } from '../invocation.ts';

export interface PostVersions {
  title: string;
  /** Where the source is, or last was. */
  file: string;
  /** Set for a deleted post: what `logOf` takes. */
  deletedAs?: string;
  /** Oldest first. The last is the text as it is now. */
  versions: Version[];
}

/** Each has the name of its versions as its path, which tells two of one title apart. */
function deletedPosts({ root }: Blog): Map<Post, PostVersions> {
  const entries = orphans(root).flatMap(({ name, file }) => {
    const versions = readVersions(logOf(root, name));
    const last = versions.at(-1);
    if (!last) return [];
    const post = postFrom(file, placeOf(file), last.hash, { header: salvageHeader(bytesOf(last), file) });
    return [
      [
        { ...post, file: name },
        { title: post.title, file, deletedAs: name, versions },
      ] as const,
    ];
  });
  return new Map(entries);
}

export function versionsOf({ root }: Blog, { title, file }: Post): PostVersions {
  keepVersions(root, [file]);
  return { title, file, versions: readVersions(logOf(root, file)) };
}

/** A deleted post is found too, unless one that is still there has the very name. */
export async function chooseVersions(
  blog: Blog,
  invocation: Invocation,
  how: Pick<PostQuery, 'verb' | 'takesSole'>,
): Promise<PostVersions> {
  const query = invocation.text;
  const posts = invocation.flag('deleted') ? [] : (await readCatalog(blog)).posts;
  const deleted = exactMatches(posts, query).length > 0 ? undefined : deletedPosts(blog);
  if (invocation.flag('deleted') && !deleted?.size) throw new Refusal('np has no versions of a deleted post');
  const post = await choosePost(blog, { ...how, query, among: [...posts, ...(deleted?.keys() ?? [])] });
  return deleted?.get(post) ?? versionsOf(blog, post);
}

export function numberIn(invocation: Invocation, option: string): number | undefined {
  const given = invocation.value(option);
  if (given === undefined) return undefined;
  if (/^\d+$/.test(given)) return Number(given);
  throw usageError(`--${option} cannot be "${given}". Give the number of a version, as np log lists them`);
}

export function textOfVersion({ title, versions }: PostVersions, number: number | undefined): Buffer {
  const found = versions.find(({ version }) => version === number);
  if (!found) throw new Refusal(`"${title}" has no version ${number ?? 'yet'}. np log lists those that it has`);
  const bytes = bytesOf(found);
  if (!bytes) throw new Refusal(`Version ${number} of "${title}" is damaged on disk. Take another`);
  return bytes;
}
