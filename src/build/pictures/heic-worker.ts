// Decoding a HEIC blocks its thread for seconds, and the decoder gives its memory back only when that ends.
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type Decode from 'heic-decode';

const decode = createRequire(import.meta.url)('heic-decode') as typeof Decode;
decode({ buffer: workerData }).then(({ data, width, height }) => {
  parentPort?.postMessage({ data, width, height }, [data.buffer as ArrayBuffer]);
});
