// Finds the post that a link names.
import { once } from '../../base/once.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import type { NamedPost } from '../../markup/body.ts';
import { formatOf, withoutExtension } from '../../post/formats.ts';
import { earlierNamesOf, foldedTitle } from '../../post/names.ts';
import { addressOf, byText, type Post } from '../../post/post.ts';
import { slugOf } from '../../post/slug.ts';

/** Plain data, as other threads get it too. */
export interface Linkable extends Pick<Post, 'file' | 'slug' | 'title' | 'aliases' | 'formerly' | 'orgIds'> {
  /** Where it is read from. */
  path: string;
  stamp: string;
  isShown: boolean;
}

export function linkablesOf(catalog: Catalog, isShown: (post: Post) => boolean): Linkable[] {
  return catalog.posts.map((post) => {
    const { file, slug, title, aliases, formerly, orgIds } = post;
    const stamp = post.published?.stamp ?? '~';
    return { file, slug, title, aliases, formerly, orgIds, stamp, path: catalog.pathOf(file), isShown: isShown(post) };
  });
}

/** The oldest post of a name comes first, so that a new one takes no link away. */
function indexOf(posts: () => Linkable[], namesOf: (post: Linkable) => string[]): (name: string) => Linkable[] {
  const byName = once(() => {
    const index = new Map<string, Linkable[]>();
    for (const post of posts())
      for (const name of namesOf(post)) if (!index.get(name)?.push(post)) index.set(name, [post]);
    return index;
  });
  return (name) =>
    byName()
      .get(name)
      ?.sort((a, b) => byText(a.stamp, b.stamp) || byText(a.file, b.file)) ?? [];
}

/** Costs nothing until it is asked. */
export class PostIndex {
  readonly posts: () => Linkable[];
  readonly #found = new Map<string, NamedPost | undefined>();
  readonly #byTitle;
  readonly #bySlug;
  readonly #byEarlierName;
  readonly #byOrgId;
  readonly #byFile;

  constructor(posts: () => Linkable[]) {
    this.posts = once(posts);
    this.#byTitle = indexOf(this.posts, ({ title }) => [foldedTitle(title)]);
    this.#bySlug = indexOf(this.posts, ({ slug }) => [slug.toLowerCase()]);
    this.#byEarlierName = indexOf(this.posts, earlierNamesOf);
    this.#byOrgId = indexOf(this.posts, ({ orgIds = [] }) => orgIds.map(([id]) => `id:${id}`));
    this.#byFile = indexOf(this.posts, ({ file }) => [file]);
  }

  inFile(file: string): Linkable | undefined {
    return this.#byFile(file)[0];
  }

  find(name: string): NamedPost | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#search(name));
    return this.#found.get(name);
  }

  /** What is in the site comes before any draft, so that no draft changes where a link leads. */
  #search(name: string): NamedPost | undefined {
    const titled = name.startsWith('id:') ? this.#byOrgId(name) : this.#byTitle(foldedTitle(name));
    const candidates = titled[0]?.isShown ? titled : [...titled, ...this.#looseMatches(name)];
    const post = candidates.find(({ isShown }) => isShown) ?? candidates[0];
    if (!post) return undefined;
    const isExact = titled.includes(post);
    return {
      file: post.file,
      title: post.title,
      address: post.isShown ? addressOf(post) : undefined,
      isExact,
      namesake: isExact ? titled.find((other) => other !== post && other.isShown)?.file : undefined,
      heading: post.orgIds?.find(([id]) => `id:${id}` === name)?.[1],
    };
  }

  /** Numbers alone, as in `[[1, 2]]`, name no post but by its very title. */
  #looseMatches(name: string): Linkable[] {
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
