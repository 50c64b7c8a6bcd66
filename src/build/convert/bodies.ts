import { hashOf } from '../../base/hash.ts';
import { once } from '../../base/once.ts';
import { type Problem, Refusal } from '../../base/problem.ts';
import type { Blog } from '../../blog/blog.ts';
import type { Catalog } from '../../blog/catalog/catalog.ts';
import type { Body } from '../../markup/body.ts';
import { extensionOf } from '../../post/formats.ts';
import type { Post } from '../../post/post.ts';
import {
  type Conversion,
  dropBody,
  type Progress,
  readConversions,
  storedBody,
  writeConversions,
} from './conversions.ts';
import type { Task, TaskResult } from './converter.ts';

const MOST_IN_MEMORY = 1500;
const SMALL_BATCH = 20;

/** The converted text of each post: from memory, from the cache, or converted when neither is current. */
export class Bodies {
  /** Why each source failed that was last tried in vain. Its last good body, if any, is still served. */
  readonly failures = new Map<string, Problem>();
  /** The sources converted since this was made. */
  readonly converted = new Set<string>();
  private readonly conversions: Map<string, Conversion>;
  private readonly inMemory = new Map<string, Body>();
  private tools: ReturnType<Bodies['toolsFor']>;

  /** `store` lets it write the cache. A preview does not, and a rebuild does so under the lock. */
  constructor(
    blog: Blog,
    catalog: Catalog,
    readonly store: boolean,
  ) {
    this.conversions = readConversions(blog.root);
    this.tools = this.toolsFor(blog, catalog);
  }

  private toolsFor(blog: Blog, catalog: Catalog) {
    const { math, asciidoc, converters } = blog.settings;
    const builtIn = hashOf(JSON.stringify([math, asciidoc, Object.keys(converters)]));
    const hasCommands = Object.keys(converters).length > 0;
    return {
      blog,
      catalog,
      settingsFor: (file: string) => (hasCommands ? builtIn + (converters[extensionOf(file)] ?? '') : builtIn),
      converter: once(async () => (await import('./converter.ts')).converterFor(blog, catalog.hashes, this.store)),
    };
  }

  /** Goes on with the blog as it is now. */
  follow(blog: Blog, catalog: Catalog): void {
    this.tools = this.toolsFor(blog, catalog);
  }

  conversionOf(post: Post): Conversion | undefined {
    return this.conversions.get(post.file);
  }

  isCurrent(post: Post): boolean {
    const conversion = this.conversions.get(post.file);
    if (conversion?.hash !== post.hash || conversion.settings !== this.tools.settingsFor(post.file)) return false;
    for (const file in conversion.dependencies) {
      if (this.tools.catalog.hashes.of(file) !== conversion.dependencies[file]) return false;
    }
    return true;
  }

  private remember(file: string, body: Body): Body {
    if (this.inMemory.size >= MOST_IN_MEMORY) this.inMemory.delete(this.inMemory.keys().next().value ?? '');
    this.inMemory.set(file, body);
    return body;
  }

  private accept(outcome: TaskResult, settings: string): void {
    const { file } = outcome;
    if ('problem' in outcome) {
      this.failures.set(file, outcome.problem);
      return;
    }
    this.failures.delete(file);
    this.inMemory.delete(file);
    this.converted.add(file);
    this.conversions.set(file, { ...outcome.conversion, settings });
    if (outcome.body) this.remember(file, outcome.body);
  }

  private taskOf({ file, title }: Post): Task {
    return { file, title, path: this.tools.catalog.pathOf(file) };
  }

  private async convert(post: Post): Promise<void> {
    const { converter, settingsFor } = this.tools;
    this.accept(await (await converter())(this.taskOf(post)), settingsFor(post.file));
  }

  /** Converts those posts whose text, includes, images or settings have changed; with `all`, every one. */
  async update(posts: Post[], all = false, progress?: Progress): Promise<void> {
    const stale = new Map<string, Post>();
    for (const post of posts) {
      if (!post.problem && (all || !this.isCurrent(post))) stale.set(post.file, post);
      else this.failures.delete(post.file);
    }
    const total = stale.size;
    if (this.store && total > SMALL_BATCH) {
      const { convertBatch } = await import('./batch.ts');
      const { blog, converter, settingsFor } = this.tools;
      const tasks = [...stale.values()].map((post) => this.taskOf(post));
      for (const outcome of await convertBatch(blog, tasks, await converter(), progress)) {
        this.accept(outcome, settingsFor(outcome.file));
        stale.delete(outcome.file);
      }
    }
    for (const [index, post] of [...stale.values()].entries()) {
      await progress?.(total - stale.size + index, total);
      await this.convert(post);
    }
  }

  /** The post's last good body, if that can be had without converting. */
  lastGood({ file }: Post): Body | undefined {
    const remembered = this.inMemory.get(file);
    const conversion = this.conversions.get(file);
    if (remembered || !conversion) return remembered;
    const stored = storedBody(this.tools.blog.root, file, conversion);
    return stored && this.remember(file, stored);
  }

  /** The post's last good body. One that the cache has lost is converted again. */
  async of(post: Post): Promise<Body> {
    if (!this.lastGood(post) && !post.problem && !this.failures.has(post.file)) await this.convert(post);
    const body = this.lastGood(post);
    if (!body) throw new Refusal(post.problem ?? this.failures.get(post.file) ?? `${post.file} cannot be converted`);
    return body;
  }

  /** Writes the cache, without the sources that are gone. */
  save(): void {
    const { blog, catalog } = this.tools;
    const gone = [...this.conversions.keys()].filter((file) => !catalog.headers.has(file));
    for (const file of gone) {
      this.conversions.delete(file);
      dropBody(blog.root, file);
    }
    if (gone.length + this.converted.size > 0) writeConversions(blog.root, this.conversions);
  }
}
