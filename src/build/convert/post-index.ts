// Finds the post that a link names.
import { groupBy } from '../../base/group-by.ts';
import { once } from '../../base/once.ts';
import type { NamedPost } from '../../markup/body.ts';
import { formatOf, withoutExtension } from '../../post/formats.ts';
import { earlierNamesOf, foldedTitle } from '../../post/names.ts';
import { addressOf, byText, type Post } from '../../post/post.ts';
import { slugOf } from '../../post/slug.ts';

/** The posts and pages that a link may name. */
export interface Linkable {
  posts: Post[];
  isShown(post: Post): boolean;
  /** Where a source is read from. */
  pathOf(file: string): string;
}

/** The same as plain data, for another thread. */
export interface SentPosts {
  posts: Post[];
  shown: Set<string>;
  paths: Map<string, string>;
}

const byAge = (a: Post, b: Post) =>
  byText(a.published?.stamp ?? '~', b.published?.stamp ?? '~') || byText(a.file, b.file);

/** The oldest post of a name comes first, so that a new one takes no link away. */
function indexOf(posts: Post[], namesOf: (post: Post) => string[]): (name: string) => Post[] {
  const byName = once(() => groupBy(posts, namesOf));
  return (name) => byName().get(name)?.sort(byAge) ?? [];
}

/** Costs nothing until it is asked. */
export class PostIndex {
  readonly #linkable: Linkable;
  readonly #found = new Map<string, NamedPost | undefined>();
  readonly #byTitle;
  readonly #bySlug;
  readonly #byEarlierName;
  readonly #byOrgId;
  readonly #byFile;

  constructor(linkable: Linkable) {
    const { posts } = linkable;
    this.#linkable = linkable;
    this.#byTitle = indexOf(posts, ({ title }) => [foldedTitle(title)]);
    this.#bySlug = indexOf(posts, ({ slug }) => [slug.toLowerCase()]);
    this.#byEarlierName = indexOf(posts, earlierNamesOf);
    this.#byOrgId = indexOf(posts, ({ orgIds = [] }) => orgIds.map(([id]) => `id:${id}`));
    this.#byFile = indexOf(posts, ({ file }) => [file]);
  }

  toSend(): SentPosts {
    const { posts, isShown, pathOf } = this.#linkable;
    const shown = new Set(posts.filter(isShown).map(({ file }) => file));
    return { posts, shown, paths: new Map(posts.map(({ file }) => [file, pathOf(file)])) };
  }

  /** What it takes to convert a source. */
  inFile(file: string): { file: string; path: string; title: string } | undefined {
    const [post] = this.#byFile(file);
    return post && { file, path: this.#linkable.pathOf(file), title: post.title };
  }

  find(name: string): NamedPost | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#search(name));
    return this.#found.get(name);
  }

  /** What is in the site comes before any draft, so that no draft changes where a link leads. */
  #search(name: string): NamedPost | undefined {
    // The address of an unlisted post is for its author to hand out.
    const isShown = (post: Post) => !post.unlisted && this.#linkable.isShown(post);
    const titled = name.startsWith('id:') ? this.#byOrgId(name) : this.#byTitle(foldedTitle(name));
    const candidates = titled.some(isShown) ? titled : [...titled, ...this.#looseMatches(name)];
    const post = candidates.find(isShown) ?? candidates[0];
    if (!post) return undefined;
    const isExact = titled.includes(post);
    return {
      file: post.file,
      title: post.title,
      address: isShown(post) ? addressOf(post) : undefined,
      isUnlisted: post.unlisted,
      isExact,
      namesake: isExact ? titled.find((other) => other !== post && isShown(other))?.file : undefined,
      heading: post.orgIds?.find(([id]) => `id:${id}` === name)?.[1],
    };
  }

  /** Numbers alone, as in `[[1, 2]]`, name no post but by its very title. */
  #looseMatches(name: string): Post[] {
    if (!/\p{L}/u.test(name) || name.startsWith('id:')) return [];
    const path = foldedTitle(formatOf(name) ? withoutExtension(name) : name).replace(/^[./]+/, '');
    const last = path.slice(path.lastIndexOf('/') + 1);
    return [path, last].flatMap((each) => [
      ...this.#bySlug(each),
      ...this.#bySlug(slugOf(each)),
      ...this.#byEarlierName(slugOf(each)),
    ]);
  }
}
