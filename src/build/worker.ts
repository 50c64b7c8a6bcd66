import { parentPort, workerData } from 'node:worker_threads';
import { pathIn } from '../blog/blog.ts';
import { Fingerprints } from '../blog/fingerprints.ts';
import { type Batch, workOn } from './batch.ts';
import { converterFor } from './converter.ts';

const batch: Batch = workerData;
const fingerprints = new Fingerprints((file) => pathIn(batch.blog.root, file), new Map());
workOn(batch, converterFor(batch.blog, fingerprints, true)).then((outcomes) => parentPort?.postMessage(outcomes));
