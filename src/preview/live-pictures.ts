import type { Blog } from '../blog/blog.ts';
import type { Bodies } from '../build/convert/bodies.ts';
import { noteUsage } from '../build/pictures/clean-up.ts';
import { Pictures } from '../build/pictures/pictures.ts';
import type { BuildPlan } from '../build/plan.ts';
import type { Post } from '../post/post.ts';
import type { Generated } from '../site/output.ts';

const MOST_REMEMBERED = 5000;

/**
 * Makes the pictures of a preview's posts while the author types. No page waits for them: it shows a photo itself until
 * the copies are there. They go into the cache, where the rebuild finds them.
 */
export class LivePictures {
  /** What the pages made so far refer to, by address. */
  readonly outputs = new Map<string, Generated>();
  /** Is called when a photo that no browser could show has been converted. */
  onConverted: () => void = () => undefined;
  private readonly closing = new AbortController();

  constructor(private readonly bodies: Bodies) {}

  /** The posts have been converted. */
  start(blog: Blog, plan: BuildPlan, posts: Post[]): Pictures {
    const pictures = new Pictures(blog, plan, this.bodies);
    const illustrated = posts.filter((post) => pictures.hasAny(post));
    if (illustrated.length === 0) return pictures;
    noteUsage(blog, this.bodies, illustrated);
    const countConverted = () => illustrated.reduce((sum, post) => sum + pictures.convertedPhotosOf(post), 0);
    let converted = countConverted();
    const tellOfConverted = () => {
      const before = converted;
      converted = countConverted();
      if (converted > before && !this.closing.signal.aborted) this.onConverted();
      return undefined;
    };
    pictures
      .update(illustrated, tellOfConverted, this.closing.signal)
      .then(() => {
        tellOfConverted();
        blog.cache.saveLasting();
      })
      .catch(() => undefined);
    return pictures;
  }

  remember(outputs: Generated[]): void {
    for (const output of outputs) {
      this.outputs.delete(output.address);
      this.outputs.set(output.address, output);
      if (this.outputs.size > MOST_REMEMBERED) this.outputs.delete(this.outputs.keys().next().value ?? '');
    }
  }

  close(): void {
    this.closing.abort();
  }
}
