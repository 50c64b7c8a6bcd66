// The work that a photo or a card takes. The libraries are loaded only when it is done.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { version as libheif } from '../../../node_modules/libheif-js/package.json' with { type: 'json' };
import { version as sharp } from '../../../node_modules/sharp/package.json' with { type: 'json' };
import { oneLine } from '../../base/encoding.ts';
import { hashOf } from '../../base/hash.ts';
import type { Blog } from '../../blog/blog.ts';
import { hashOfBytes } from '../../blog/cache/file-hashes.ts';
import { PACKAGE } from '../../blog/theme-files.ts';
import { spelledOnDisk } from '../../blog/walk.ts';
import type { Photo } from '../../markup/body.ts';
import { CARD_RENDERER, drawCard } from '../../pictures/card.ts';
import type { HeicDecoder } from '../../pictures/heic.ts';
import type { Copy } from '../../pictures/resize.ts';
import type { Job } from './store.ts';
import { cardName, imageTable, photoName } from './tables.ts';

/** Stands for `resizeImage` itself: raise it with any change to what that gives. */
const RECIPE = 1;

/** Rough bytes of memory a pixel. A JPEG is decoded at a fraction of its size, and a lossless WebP is costly to encode. */
const BYTES_A_PIXEL = { jpg: 6, other: 24 };
const USUAL_PIXELS = 12_000_000;

export interface PhotoResult {
  /** Of the original. */
  width: number;
  bytes: number;
  needsConverting?: boolean;
  /** Of the job's files. Those of `copies` come first. */
  copies: Omit<Copy, 'bytes'>[];
  full?: Omit<Copy, 'bytes'>;
  /** Why it cannot be decoded. */
  fault?: string;
}

const decodeHeic: HeicDecoder = async (bytes) => {
  const { Worker } = await import('node:worker_threads');
  // libheif prints its complaints, which must not reach np's own output.
  const worker = new Worker(join(PACKAGE, 'dist/heic-worker.js'), { workerData: bytes, stdout: true, stderr: true });
  const decoded = new Promise<{ data: Uint8ClampedArray; width: number; height: number }>((resolve, reject) => {
    worker.once('message', resolve).once('error', reject);
    worker.once('exit', () => reject(new Error('the decoder gave up')));
  });
  const { data, width, height } = await decoded.finally(() => worker.terminate());
  return { data: Buffer.from(data.buffer), width, height, channels: 4 };
};

const described = ({ width, extension }: Copy) => ({ width, extension });

export function photoJob({ root, cache, settings }: Blog, { file, hash }: Photo): Job<PhotoResult> {
  const { widths, quality, resize } = settings.images;
  return {
    name: photoName(hash),
    key: `${sharp} ${libheif} ${RECIPE} ${resize && `${widths} ${quality}`}`,
    memory() {
      const { size, frames = 1, type } = imageTable(cache).last(hash) ?? {};
      const pixels = size ? size.width * size.height * frames : USUAL_PIXELS;
      return pixels * (type === 'jpg' ? BYTES_A_PIXEL.jpg : BYTES_A_PIXEL.other);
    },
    async run() {
      const bytes = await readFile(spelledOnDisk(`${root}/${file}`));
      if (hashOfBytes(bytes) !== hash) throw new Error('it has changed since np looked at it');
      const info = (await import('../../pictures/inspect.ts')).inspectImage(bytes);
      const { needsConverting } = info;
      const original = { width: info.size?.width ?? 0, bytes: bytes.length, needsConverting };
      if (!resize && !needsConverting) return { files: [], result: { ...original, copies: [] } };
      const { resizeImage } = await import('../../pictures/resize.ts');
      // A library that cannot be loaded is no fault of the image's, and must not be remembered as one.
      (await import('../../pictures/sharp.ts')).loadSharp();
      try {
        const { copies, full } = await resizeImage(bytes, info, settings.images, decodeHeic);
        const files = [...copies, ...(full ? [full] : [])].map(({ bytes }) => bytes);
        return { files, result: { ...original, copies: copies.map(described), full: full && described(full) } };
      } catch (error) {
        const fault = oneLine(
          String((error as Error).message)
            .split('\n', 1)
            .join(''),
        ).slice(0, 100);
        if (/memory|alloc/i.test(fault)) throw error;
        return { files: [], result: { ...original, copies: [], fault } };
      }
    },
  };
}

/** Gives the job for each title. It has no file if the font cannot draw that. */
export function cardJobs({ settings }: Blog): (title: string) => Job<undefined> {
  const key = hashOf(`${CARD_RENDERER} ${settings.title}`);
  const memory = () => 0;
  return (title) => ({
    name: cardName(title),
    key,
    memory,
    async run() {
      const card = await drawCard(title, settings.title, join(PACKAGE, 'dist/assets/cards'));
      return { files: card ? [card] : [] };
    },
  });
}
