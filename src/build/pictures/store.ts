import { availableParallelism } from 'node:os';
import { elapsed } from '../../base/clock.ts';
import { createLimiter } from '../../base/queue.ts';
import type { Cache } from '../../blog/cache/cache.ts';
import { hashOfBytes } from '../../blog/cache/file-hashes.ts';
import type { Progress } from '../progress.ts';
import { fileName, PICTURES, type PictureRecord, pictureTable } from './tables.ts';

/** The making of one picture's files. */
export interface Job<T> {
  name: string;
  /** Stands for all else that they are made from. */
  key: string;
  /** About how many bytes the work takes. */
  memory(): number;
  /** Throws only where another try may succeed. */
  run(): Promise<{ files: Buffer[]; result?: T }>;
}

const MEMORY = 600e6;
/** A kill loses at most this much work. */
const SAVE_EVERY_MS = 2000;

const stores = new WeakMap<Cache, PictureStore>();

/** Does each job once. A preview and the rebuild that follows it share a store, and so the jobs that are under way. */
export class PictureStore {
  /** Why each job failed that was last tried in vain. */
  readonly failures = new Map<string, string>();
  /** The names of the jobs that have been done since the last clean-up. */
  readonly made = new Set<string>();
  private readonly running = new Map<string, Promise<Buffer[]>>();
  private readonly limited = createLimiter(availableParallelism(), MEMORY);
  private lastSave = elapsed();

  private constructor(private readonly cache: Cache) {}

  static of(cache: Cache): PictureStore {
    const store = stores.get(cache) ?? new PictureStore(cache);
    stores.set(cache, store);
    return store;
  }

  recordOf<T>({ name, key }: Job<T>): PictureRecord<T> | undefined {
    return pictureTable<T>(this.cache).get(name, key);
  }

  private run<T>(job: Job<T>): Promise<Buffer[]> {
    const { name, key } = job;
    const id = `${name}\n${key}`;
    const running =
      this.running.get(id) ??
      this.limited(job.memory(), async () => {
        const { files, result } = await job.run();
        for (const [index, bytes] of files.entries()) this.cache.files(PICTURES).write(fileName(name, index), bytes);
        const hashes = files.map(hashOfBytes);
        pictureTable(this.cache).set(name, key, result === undefined ? [hashes] : [hashes, result]);
        this.made.add(name);
        this.failures.delete(name);
        return files;
      }).finally(() => this.running.delete(id));
    this.running.set(id, running);
    return running;
  }

  /** Does the jobs that are stale, on all cores. Once `until` is aborted, no further one starts. */
  async update(jobs: Job<unknown>[], progress?: Progress, until?: AbortSignal): Promise<void> {
    const stale = [...new Map(jobs.filter((job) => !this.recordOf(job)).map((job) => [job.name, job])).values()];
    if (stale.length === 0) return;
    const waiting = stale.values();
    let done = 0;
    this.lastSave = elapsed();
    const work = async () => {
      for (const job of waiting) {
        await progress?.(done, stale.length);
        if (until?.aborted) return;
        if (!this.recordOf(job)) await this.run(job).catch((error) => this.failures.set(job.name, error.message));
        done++;
        if (elapsed() - this.lastSave < SAVE_EVERY_MS) continue;
        this.lastSave = elapsed();
        this.cache.saveLasting();
      }
    };
    await Promise.all(Array.from({ length: availableParallelism() }, work));
  }

  /** One of a job's files. If the cache has lost it, the job is done again. */
  async read<T>(job: Job<T>, index: number, hash: string): Promise<Buffer | undefined> {
    return this.cache.files(PICTURES).read(fileName(job.name, index), hash) ?? (await this.run(job))[index];
  }
}
