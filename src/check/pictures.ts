import type { Problem } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import type { Bodies } from '../build/convert/bodies.ts';
import { Pictures } from '../build/pictures/pictures.ts';
import { PictureStore } from '../build/pictures/store.ts';
import type { BuildPlan } from '../build/plan.ts';
import type { Progress } from '../build/progress.ts';
import type { Post } from '../post/post.ts';

/** Only decoding tells that a photo is damaged within. The copies made on the way are there for the next rebuild. */
export async function undecodablePhotos(
  blog: Blog,
  plan: BuildPlan,
  bodies: Bodies,
  posts: Post[],
  progress: Progress,
): Promise<Problem[]> {
  const pictures = new Pictures(blog, plan, bodies);
  await PictureStore.of(blog.cache).update(
    posts.flatMap((post) => pictures.photoJobsOf(post)),
    progress,
  );
  return posts.flatMap((post) => pictures.problemsOf(post).map(({ problem }) => problem));
}
