import { parentPort, workerData } from 'node:worker_threads';
import { pathIn } from '../../blog/blog.ts';
import { FileHashes } from '../../blog/cache/file-hashes.ts';
import { type Batch, convertTasks } from './batch.ts';
import { converterFor } from './converter.ts';

const batch: Batch = workerData;
const hashes = new FileHashes((file) => pathIn(batch.blog.root, file), new Map());
convertTasks(batch, converterFor(batch.blog, hashes, true)).then((outcomes) => parentPort?.postMessage(outcomes));
