import { type Problem, problemIn } from '../base/problem.ts';
import { type Blog, pathIn } from '../blog/blog.ts';
import { type Catalog, postFrom, readCatalog } from '../blog/catalog/catalog.ts';
import { ownFolder } from '../blog/catalog/listing.ts';
import { parseHeader } from '../blog/catalog/parse-header.ts';
import { readSettings } from '../blog/settings/settings.ts';
import { selectAttachments } from '../build/attachments/selection.ts';
import { Bodies } from '../build/convert/bodies.ts';
import { planWithDrafts } from '../build/draft-plan.ts';
import { Parts, partsOf } from '../build/parts.ts';
import { type BuildPlan, pageRenderer } from '../build/plan.ts';
import type { Body } from '../markup/body.ts';
import type { Post } from '../post/post.ts';
import { isDue } from '../post/post.ts';
import type { Copied, Rendered } from '../site/output.ts';
import { LivePictures } from './live-pictures.ts';

export interface Scope {
  /** The one post that an edit session is for. */
  focus?: string;
  /** Whether all drafts and waiting posts are shown. */
  drafts?: boolean;
}

const NO_BODY: Body = { html: '', description: '', words: 0, minutes: 1, needs: [], warnings: [] };
const PAGES_REMEMBERED = 30;

/** The site in memory, kept in step with the disk. It writes nothing but the pictures that it makes, to the cache. */
export class LiveSite {
  private posts = new Map<string, Post>();
  private readonly bodies: Bodies;
  private readonly parts: Parts;
  private readonly lastGood = new Map<string, string>();
  /** Why the settings or the theme cannot be read now. The site is then as it last was. */
  private fault: Problem | undefined;
  readonly pictures: LivePictures;
  plan: BuildPlan;

  constructor(
    public blog: Blog,
    public catalog: Catalog,
    private readonly scope: Scope,
  ) {
    this.bodies = new Bodies(blog, catalog, false, this.isShown);
    this.parts = new Parts(blog, false);
    this.pictures = new LivePictures(this.bodies);
    this.plan = this.follow(blog, catalog);
  }

  private isPreviewed = (post: Post) =>
    post.file === this.scope.focus || (this.scope.drafts === true && !isDue(post, Date.now()));

  private isShown = (post: Post) => this.isPreviewed(post) || isDue(post, Date.now());

  private follow(blog: Blog, catalog: Catalog): BuildPlan {
    this.plan = planWithDrafts(blog, catalog, this.isPreviewed);
    this.blog = blog;
    this.catalog = catalog;
    this.bodies.follow(blog, catalog);
    this.posts = new Map(catalog.posts.map((post) => [post.file, post]));
    return this.plan;
  }

  /** The post or page that the site shows from this source. */
  postIn(file: string): Post | undefined {
    const post = this.posts.get(file);
    return post && this.isShown(post) ? post : undefined;
  }

  /** Looks at a file afresh. */
  hasChanged(file: string): boolean {
    const { hashes } = this.catalog;
    const before = hashes.seen.get(file);
    hashes.forget(file);
    return hashes.of(file) !== before || !before;
  }

  /** Takes in a change to a post's text alone, which moves nothing else and so costs the same in any size of blog. */
  private appliedTextChange(file: string): boolean {
    const [post, last] = [this.posts.get(file), this.catalog.headers.get(file)];
    const hash = this.catalog.hashes.of(file);
    if (!post || !last || !hash) return false;
    const source = { file, place: post.place, path: pathIn(this.blog.root, file) };
    const parsed = parseHeader(source, this.blog.settings.timezone, last);
    if (parsed.standalone || JSON.stringify(parsed.header) !== JSON.stringify(last.header)) return false;
    this.catalog.headers.set(file, parsed);
    this.posts.set(file, postFrom(file, post.place, hash, parsed));
    return true;
  }

  async applyChanges(files: string[]): Promise<void> {
    if (files.every((file) => this.appliedTextChange(file))) return;
    try {
      const blog = { ...this.blog, settings: await readSettings(this.blog.root) };
      const catalog = await readCatalog(blog);
      const { focus = '' } = this.scope;
      const lost = this.posts.has(focus) && !catalog.headers.has(focus);
      this.fault = lost ? { file: focus, cause: 'the file is gone', fix: 'Save it again' } : undefined;
      if (!lost) this.follow(blog, catalog);
    } catch (error) {
      this.fault = problemIn('misc', error);
    }
  }

  private currentOf = (post: Post) => this.posts.get(post.file) ?? post;

  /** Whether a rebuild would leave a copy out. The browser has been at the page that uses it, so that is converted. */
  async withholds({ address, copyOf }: Copied): Promise<boolean> {
    const { blog, catalog, bodies } = this;
    const copied = catalog.files.find(({ file }) => file === copyOf);
    const owner = this.postIn(copied?.owner ?? '');
    if (!owner) return false;
    await bodies.update([owner]);
    if (!copied?.target && bodies.conversionOf(owner)?.references?.includes(address)) return false;
    const shown = [...this.posts.keys()].flatMap((file) => this.postIn(file) ?? []);
    return (await selectAttachments({ blog, catalog, shown, bodies })).withheld.has(copyOf);
  }

  /** The files beyond the theme on which a page depends. */
  sourcesOf({ shows }: Rendered): string[] {
    return shows.flatMap((post) => [
      post.file,
      ownFolder(post.file),
      ...(this.bodies.conversionOf(post)?.inputs ?? []).filter((file) => !file.endsWith('/')),
    ]);
  }

  /** Starts on the pictures of the post that is being edited, whether or not a browser shows it. */
  async preparePictures(): Promise<void> {
    const post = this.posts.get(this.scope.focus ?? '');
    if (!post) return;
    await this.bodies.update([post]);
    this.pictures.start(this.blog, this.plan, [post]);
  }

  /** Makes a page as a rebuild would. What cannot be made is as it last was, with a note. */
  async render(output: Rendered): Promise<{ text: string | undefined; notes: Problem[] }> {
    const { address } = output;
    const shown = output.shows.map(this.currentOf);
    for (const file of this.sourcesOf(output)) if (!this.posts.has(file)) this.catalog.hashes.forget(file);
    await this.bodies.update([...shown, ...partsOf(output).flatMap((part) => part.shows.map(this.currentOf))]);
    const notes = this.notesFor(shown);
    const pictures = this.pictures.start(this.blog, this.plan, shown);
    try {
      const bodyOf = (post: Post) => pictures.bodyOf(this.currentOf(post)).catch(() => NO_BODY);
      const posts = { bodyOf, versionOf: (post: Post) => pictures.versionOf(post) };
      const text = await pageRenderer(this.blog, (part) => this.parts.textOf(part, this.plan, posts))(output, bodyOf);
      this.pictures.remember(shown.flatMap((post) => pictures.outputsOf(post)));
      this.lastGood.delete(address);
      this.lastGood.set(address, text);
      if (this.lastGood.size > PAGES_REMEMBERED) this.lastGood.delete(this.lastGood.keys().next().value ?? '');
    } catch (error) {
      notes.unshift(problemIn(output.origin, error));
    }
    return { text: this.lastGood.get(address), notes };
  }

  private notesFor(shown: Post[]): Problem[] {
    const { focus } = this.scope;
    const broken = focus
      ? [this.posts.get(focus)]
      : [...this.posts.values()].filter((post) => post.problem && this.postIn(post.file));
    const atHand = shown.filter((post) => shown.length === 1 || post.file === focus);
    return [
      this.fault,
      ...[...broken, ...shown].map((post) => post?.problem),
      ...shown.map((post) => this.bodies.failures.get(post.file)),
      ...atHand.flatMap((post) => this.bodies.lastGood(post)?.warnings ?? []),
      ...this.plan.problems,
    ].filter((note) => note !== undefined);
  }
}
