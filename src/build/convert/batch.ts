import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { once } from '../../base/once.ts';
import type { Blog } from '../../blog/blog.ts';
import type { NewRows } from '../../blog/cache/cache.ts';
import type { Progress } from '../progress.ts';
import type { Task, TaskResult } from './converter.ts';
import type { PostIndex, SentPosts } from './post-index.ts';

/** A thread takes about as long to start and warm up as this many conversions. */
const TASKS_PER_THREAD = 120;
const MOST_THREADS = 6;

type Convert = (task: Task) => Promise<TaskResult>;

export interface Batch {
  blog: Omit<Blog, 'cache'>;
  tasks: Task[];
  /** The index of the next task that no thread has taken. */
  next: Int32Array;
}

export type WorkerInput = Batch & SentPosts;

export interface WorkerResult {
  results: TaskResult[];
  /** What it has learned of images and diagrams. */
  rows: NewRows;
}

/** Converts tasks until none is left. Bodies are not passed on: they are in the cache, and memory stays flat. */
export async function convertTasks(
  { tasks, next }: Batch,
  convert: Convert,
  progress?: Progress,
): Promise<TaskResult[]> {
  const results: TaskResult[] = [];
  for (;;) {
    const index = Atomics.add(next, 0, 1);
    const task = tasks[index];
    if (!task) return results;
    await progress?.(index, tasks.length);
    const result = await convert(task);
    results.push('body' in result ? { ...result, body: undefined } : result);
  }
}

/** Shares a large batch between this thread and others. Tasks that a failed thread took are left out. */
export async function convertBatch(
  { root, settings, cache }: Blog,
  tasks: Task[],
  index: PostIndex,
  loadConverter: () => Promise<Convert>,
  progress?: Progress,
): Promise<TaskResult[]> {
  const threads = Math.min(availableParallelism(), MOST_THREADS, Math.floor(tasks.length / TASKS_PER_THREAD));
  const batch: Batch = { blog: { root, settings }, tasks, next: new Int32Array(new SharedArrayBuffer(4)) };
  const input = once((): WorkerInput => ({ ...batch, ...index.toSend() }));
  const inWorker = () =>
    new Promise<TaskResult[]>((resolve) => {
      const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: input() });
      worker.once('error', () => resolve([]));
      worker.once('message', ({ results, rows }: WorkerResult) => {
        cache.addRows(rows);
        resolve(results);
      });
    });
  const others = Array.from({ length: Math.max(threads - 1, 0) }, inWorker);
  return (await Promise.all([convertTasks(batch, await loadConverter(), progress), ...others])).flat();
}
