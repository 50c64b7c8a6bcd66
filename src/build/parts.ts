import { hashOf } from '../base/hash.ts';
import type { Blog } from '../blog/blog.ts';
import { type ResultFiles, Table } from '../blog/cache/table.ts';
import type { Body } from '../markup/body.ts';
import type { Post } from '../post/post.ts';
import type { Part } from '../site/output.ts';
import { type BuildPlan, keyOfPage, renderOutput } from './plan.ts';

const PARTS = 'parts';

interface Posts {
  versionOf(post: Post): string;
  bodyOf(post: Post): Promise<Body>;
}

/** The text of each part of an output: from the cache, or rendered when that is stale. */
export class Parts {
  /** The hash of each one's text. */
  private readonly hashes: Table<string>;
  private readonly files: ResultFiles;
  private readonly inMemory = new Table<string>('');

  /** `store` lets it write to the cache. A preview does not, as what it renders may never be published. */
  constructor(
    { cache }: Blog,
    private readonly store: boolean,
  ) {
    this.hashes = cache.table(PARTS);
    this.files = cache.files(PARTS);
  }

  private known(name: string, key: string): string | undefined {
    const hash = this.hashes.get(name, key);
    return this.inMemory.get(name, key) ?? (hash && this.files.read(name, hash)?.toString());
  }

  private keep(name: string, key: string, text: string): void {
    const bytes = Buffer.from(text);
    this.files.write(name, bytes);
    this.hashes.set(name, key, hashOf(bytes));
  }

  async textOf(part: Part, plan: BuildPlan, posts: Posts): Promise<string> {
    const key = keyOfPage(part, plan, posts);
    const known = this.known(part.name, key);
    if (known !== undefined) return known;
    const text = await renderOutput(
      part,
      (post) => posts.bodyOf(post),
      (inner) => this.textOf(inner, plan, posts),
    );
    if (this.store) this.keep(part.name, key, text);
    else this.inMemory.set(part.name, key, text);
    return text;
  }

  /** Takes the parts that the site no longer has out of the cache. */
  dropOthers({ outputs }: BuildPlan): void {
    if (this.hashes.size === 0) return;
    const wanted = new Set<string>();
    for (const output of outputs.values())
      if ('parts' in output) for (const { name } of partsOf(output)) wanted.add(name);
    for (const name of this.hashes.keepOnly((name) => wanted.has(name))) this.files.remove(name);
  }
}

/** At any depth. */
export const partsOf = ({ parts = [] }: Pick<Part, 'parts'>): Part[] =>
  parts.flatMap((part) => [part, ...partsOf(part)]);
