import { once } from '../../base/once.ts';
import { type Problem, Refusal } from '../../base/problem.ts';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import type { Body, Photo } from '../../markup/body.ts';
import { splitUrl } from '../../markup/html/urls.ts';
import { type ImageSet, withImageSets } from '../../markup/pictures/srcset.ts';
import { isHidden } from '../../post/address.ts';
import type { Post } from '../../post/post.ts';
import { linkTo } from '../../site/links.ts';
import type { Generated } from '../../site/output.ts';
import type { Bodies } from '../convert/bodies.ts';
import type { BuildPlan } from '../plan.ts';
import type { Progress } from '../progress.ts';
import { cardAddress, copyAddress, diagramAddress } from './addresses.ts';
import { columnWidth } from './column.ts';
import { imageSetOf, urlToShare } from './image-sets.ts';
import { cardJobs, photoJob } from './jobs.ts';
import { type Job, PictureStore } from './store.ts';

export interface PictureProblem {
  problem: Problem;
  job: string;
  /** The image itself is at fault, so another try would not help. */
  isLasting: boolean;
}

/** The pictures that np makes for the posts of one plan. A post is shown with those that have been made so far. */
export class Pictures {
  private readonly store: PictureStore;
  private readonly column = once(() => columnWidth(this.blog.root, this.plan));
  private readonly cardFor: ReturnType<typeof cardJobs> | undefined;
  private readonly shown = new WeakMap<Body, { version: string; body: Body }>();

  constructor(
    private readonly blog: Blog,
    private readonly plan: BuildPlan,
    private readonly bodies: Bodies,
  ) {
    this.store = PictureStore.of(blog.cache);
    // Without the site's address no page can name a picture to share.
    this.cardFor = blog.settings.cards && blog.settings.url ? cardJobs(blog) : undefined;
  }

  /** Only those whose own file goes out: a copy must not show what is held back. */
  private photosOf(post: Post): Photo[] {
    const photos = this.bodies.conversionOf(post)?.photos;
    if (!photos) return [];
    return photos.filter(({ address, file }) => {
      const output = this.plan.outputs.get(address);
      if (!output) return file.startsWith(`${DOCROOT}/`) && !isHidden(address);
      return 'copyOf' in output && output.copyOf.normalize('NFC') === file.normalize('NFC');
    });
  }

  private cardOf(post: Post): Job<undefined> | undefined {
    if (!this.cardFor || post.place === 'pages' || this.bodies.conversionOf(post)?.hasImage) return undefined;
    return this.cardFor(post.title);
  }

  /** Whether np makes anything for it. */
  hasAny(post: Post): boolean {
    const conversion = this.bodies.conversionOf(post);
    return Boolean(conversion?.photos ?? conversion?.diagrams ?? this.cardOf(post));
  }

  photoJobsOf(post: Post): Job<unknown>[] {
    return this.photosOf(post).map((photo) => photoJob(this.blog, photo));
  }

  jobsOf(post: Post): Job<unknown>[] {
    const card = this.cardOf(post);
    return card ? [...this.photoJobsOf(post), card] : this.photoJobsOf(post);
  }

  /** Makes what these posts lack. They have been converted. */
  update(posts: Post[], progress?: Progress, until?: AbortSignal): Promise<void> {
    return this.store.update(
      posts.flatMap((post) => this.jobsOf(post)),
      progress,
      until,
    );
  }

  /** How many of its photos that browsers do not show have copies by now. */
  convertedPhotosOf(post: Post): number {
    return this.photosOf(post).filter((photo) => this.store.recordOf(photoJob(this.blog, photo))?.[1]?.needsConverting)
      .length;
  }

  /** Stands for all that `bodyOf` gives. */
  versionOf(post: Post): string {
    const conversion = this.bodies.conversionOf(post);
    let version = String(conversion?.version);
    if (!conversion?.photos && !this.cardFor) return version;
    for (const job of this.jobsOf(post)) version += `${this.store.recordOf(job)?.[0]} `;
    return conversion?.photos ? version + this.column() : version;
  }

  private generated<T>(post: Post, job: Job<T>, index: number, hash: string, address: string): Generated {
    const bytes = async () => {
      const read = await this.store.read(job, index, hash).catch(() => undefined);
      if (!read) throw new Refusal({ file: post.file, cause: `${address} cannot be made`, fix: 'Run np r again' });
      return read;
    };
    return { address, origin: post.file, hash, bytes };
  }

  private copiesOf(post: Post, photo: Photo) {
    const job = photoJob(this.blog, photo);
    const [hashes = [], result] = this.store.recordOf(job) ?? [];
    const files = [...(result?.copies ?? []), ...(result?.full ? [result.full] : [])];
    const outputs = files.map(({ width, extension }, index) => {
      const hash = hashes[index] ?? '';
      return { width, ...this.generated(post, job, index, hash, copyAddress(photo.address, width, hash, extension)) };
    });
    return { result, outputs };
  }

  private cardOutputOf(post: Post): Generated | undefined {
    const job = this.cardOf(post);
    const hash = job && this.store.recordOf(job)?.[0][0];
    return job && hash ? this.generated(post, job, 0, hash, cardAddress(hash)) : undefined;
  }

  /** The files that `bodyOf` refers to. */
  outputsOf(post: Post): Generated[] {
    const outputs: Generated[] = this.photosOf(post).flatMap((photo) => this.copiesOf(post, photo).outputs);
    for (const [, hash] of this.bodies.conversionOf(post)?.diagrams ?? []) {
      const address = diagramAddress(hash);
      const bytes = async () => Buffer.from((await this.bodies.of(post)).diagrams?.[address] ?? '');
      outputs.push({ address, origin: post.file, hash, bytes });
    }
    const card = this.cardOutputOf(post);
    return card ? [...outputs, card] : outputs;
  }

  problemsOf(post: Post): PictureProblem[] {
    const problems: PictureProblem[] = [];
    const note = ({ name: job }: Job<unknown>, what: string, fault?: string) => {
      const failure = this.store.failures.get(job);
      const problem = fault
        ? { cause: `${what} cannot be decoded (${fault}), so it is shown as it is`, fix: 'Copy it in again' }
        : failure && { cause: `np could not work on ${what} (${failure})`, fix: 'The next np r tries again' };
      if (problem) problems.push({ problem: { file: post.file, ...problem }, job, isLasting: fault !== undefined });
    };
    for (const photo of this.photosOf(post)) {
      const job = photoJob(this.blog, photo);
      note(job, `the image ${photo.file}`, this.store.recordOf(job)?.[1]?.fault);
    }
    const card = this.store.failures.size > 0 && this.cardOf(post);
    if (card) note(card, 'the card');
    return problems;
  }

  /** The post with its photos shown through their copies, and with its card. */
  async bodyOf(post: Post): Promise<Body> {
    const plain = await this.bodies.of(post);
    if (!plain.photos && !this.cardFor) return plain;
    const [version, known] = [this.versionOf(post), this.shown.get(plain)];
    if (known?.version === version) return known.body;

    const sets = new Map<string, ImageSet>();
    const card = this.cardOutputOf(post);
    const body = { ...plain, ...(card && { image: linkTo(card.address) }) };
    for (const photo of this.photosOf(post)) {
      const { result, outputs } = this.copiesOf(post, photo);
      if (!result || outputs.length === 0) continue;
      const files = outputs.map(({ address, width }) => ({ url: linkTo(address), width }));
      const [url, set] = [linkTo(photo.address), imageSetOf(photo, result, files, this.blog.settings.images.widths)];
      sets.set(url, set);
      if (splitUrl(plain.image ?? '')[0] === url) body.image = urlToShare(photo, result, set);
    }
    if (sets.size > 0) {
      body.html = withImageSets(plain.html, sets, this.column(), plain.fullSizeLabel);
      body.cover &&= withImageSets(body.cover, sets, this.column(), plain.fullSizeLabel);
    }
    this.shown.set(plain, { version, body });
    return body;
  }
}
