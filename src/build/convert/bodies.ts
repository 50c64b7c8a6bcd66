import { once } from '../../base/once.ts';
import { type Problem, Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import { Table } from '../../blog/cache/table.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import type { Body } from '../../markup/body.ts';
import { isDue, type Post } from '../../post/post.ts';
import type { Progress } from '../progress.ts';
import { BODIES, BodyInputs, bodyFrom, type Conversion } from './conversion.ts';
import type { Task, TaskResult } from './converter.ts';
import { PostIndex } from './post-index.ts';

const MOST_IN_MEMORY = 1500;
const SMALL_BATCH = 20;

/** The converted text of each post: from memory, from the cache, or converted when neither is up to date. */
export class Bodies {
  /** Why each source failed that was last tried in vain. Its last good body, if any, is still served. */
  readonly failures = new Map<string, Problem>();
  /** The sources converted since this was made, with their warnings. */
  readonly converted = new Map<string, Problem[]>();
  private readonly cached: Table<Conversion>;
  /** Where new conversions go. */
  private readonly made: Table<Conversion>;
  private readonly inMemory = new Map<string, { version: string; body: Body }>();
  private tools: ReturnType<Bodies['toolsFor']>;

  /**
   * `store` lets it write to the cache. A preview does not, as what it converts may never be published. A link by title
   * leads only to a post that `isShown`.
   */
  constructor(
    blog: Blog,
    catalog: Catalog,
    private readonly store: boolean,
    private readonly isShown = (post: Post) => isDue(post, Date.now()),
  ) {
    this.cached = blog.cache.table(BODIES);
    this.made = store ? this.cached : new Table('');
    this.tools = this.toolsFor(blog, catalog);
  }

  private toolsFor(blog: Blog, catalog: Catalog) {
    const inputs = new BodyInputs(blog, catalog.hashes, new PostIndex({ ...catalog, isShown: this.isShown }));
    const converter = once(async () => (await import('./converter.ts')).converterFor(blog, inputs, this.store));
    return { blog, catalog, inputs, converter, files: blog.cache.files(BODIES) };
  }

  /** Goes on with the blog as it is now. */
  follow(blog: Blog, catalog: Catalog): void {
    this.tools = this.toolsFor(blog, catalog);
  }

  private tableOf(file: string): Table<Conversion> {
    return this.store || this.converted.has(file) ? this.made : this.cached;
  }

  conversionOf({ file }: Post): Conversion | undefined {
    return this.tableOf(file).last(file);
  }

  isUpToDate({ file, hash }: Post): boolean {
    const table = this.tableOf(file);
    return table.get(file, this.tools.inputs.keyOf(file, hash, table.last(file))) !== undefined;
  }

  private remember(file: string, { version }: Conversion, body: Body): Body {
    this.inMemory.delete(file);
    if (this.inMemory.size >= MOST_IN_MEMORY) this.inMemory.delete(this.inMemory.keys().next().value ?? '');
    this.inMemory.set(file, { version, body });
    return body;
  }

  private accept(result: TaskResult): void {
    const { file } = result;
    if ('problem' in result) {
      this.failures.set(file, result.problem);
      return;
    }
    this.failures.delete(file);
    this.converted.set(file, result.warnings);
    this.made.set(file, result.key, result.conversion);
    if (result.body) this.remember(file, result.conversion, result.body);
  }

  private taskOf({ file, title }: Post, redraws: boolean): Task {
    return { file, title, path: this.tools.catalog.pathOf(file), redraws };
  }

  private async convert(post: Post, redraws = false): Promise<void> {
    this.accept(await (await this.tools.converter())(this.taskOf(post, redraws)));
  }

  /** Converts those posts whose text, includes, images or settings have changed; with `all`, every one. */
  async update(posts: Post[], all = false, progress?: Progress): Promise<void> {
    const stale = new Map<string, Post>();
    for (const post of posts) {
      if (!post.problem && (all || !this.isUpToDate(post))) stale.set(post.file, post);
      else this.failures.delete(post.file);
    }
    const total = stale.size;
    if (this.store && total > SMALL_BATCH) {
      const { convertBatch } = await import('./batch.ts');
      const tasks = [...stale.values()].map((post) => this.taskOf(post, all));
      const { blog, inputs, converter } = this.tools;
      for (const result of await convertBatch(blog, tasks, inputs.posts, converter, progress)) {
        this.accept(result);
        stale.delete(result.file);
      }
    }
    for (const [index, post] of [...stale.values()].entries()) {
      await progress?.(total - stale.size + index, total);
      await this.convert(post, all);
    }
  }

  /** The post's last good body, if that can be had without converting. */
  lastGood(post: Post): Body | undefined {
    const [remembered, conversion] = [this.inMemory.get(post.file), this.conversionOf(post)];
    if (!conversion) return undefined;
    if (remembered?.version === conversion.version) return remembered.body;
    const bytes = this.tools.files.read(post.file, conversion.version);
    return bytes && this.remember(post.file, conversion, bodyFrom(bytes));
  }

  /** The post's last good body. One that the cache has lost is converted again. */
  async of(post: Post): Promise<Body> {
    if (!this.lastGood(post) && !post.problem && !this.failures.has(post.file)) await this.convert(post);
    const body = this.lastGood(post);
    if (!body) throw new Refusal(post.problem ?? this.failures.get(post.file) ?? `${post.file} cannot be converted`);
    return body;
  }

  /** Takes the sources that are gone out of the cache. */
  dropOthers(): void {
    const { catalog, files } = this.tools;
    for (const file of this.cached.keepOnly((file) => catalog.headers.has(file))) files.remove(file);
  }
}
