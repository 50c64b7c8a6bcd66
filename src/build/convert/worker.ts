import { parentPort, workerData } from 'node:worker_threads';
import { pathIn } from '../../blog/blog.ts';
import { Cache } from '../../blog/cache/cache.ts';
import { FileHashes } from '../../blog/cache/file-hashes.ts';
import { type Batch, convertTasks, type WorkerResult } from './batch.ts';
import { BodyInputs } from './conversion.ts';
import { converterFor } from './converter.ts';
import { PostIndex } from './post-index.ts';

const batch: Batch = workerData;
const blog = { ...batch.blog, cache: new Cache(batch.blog.root) };
const posts = new PostIndex(() => batch.posts);
const hashes = new FileHashes(blog.cache, (file) => posts.inFile(file)?.path ?? pathIn(blog.root, file));
const inputs = new BodyInputs(blog, hashes, posts);
convertTasks(batch, converterFor(blog, inputs, true)).then((results) => {
  parentPort?.postMessage({ results, rows: blog.cache.takeLastingRows() } satisfies WorkerResult);
});
