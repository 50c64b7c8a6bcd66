import { parentPort, workerData } from 'node:worker_threads';
import { pathIn } from '../../blog/blog.ts';
import { Cache } from '../../blog/cache/cache.ts';
import { FileHashes } from '../../blog/cache/file-hashes.ts';
import { convertTasks, type WorkerInput, type WorkerResult } from './batch.ts';
import { BodyInputs } from './conversion.ts';
import { converterFor } from './converter.ts';
import { PostIndex } from './post-index.ts';

const batch: WorkerInput = workerData;
const blog = { ...batch.blog, cache: new Cache(batch.blog.root) };
const pathOf = (file: string) => batch.paths.get(file) ?? pathIn(blog.root, file);
const posts = new PostIndex({ posts: batch.posts, isShown: ({ file }) => batch.shown.has(file), pathOf });
const hashes = new FileHashes(blog.cache, pathOf);
const inputs = new BodyInputs(blog, hashes, posts);
convertTasks(batch, converterFor(blog, inputs, true)).then((results) => {
  parentPort?.postMessage({ results, rows: blog.cache.takeLastingRows() } satisfies WorkerResult);
});
