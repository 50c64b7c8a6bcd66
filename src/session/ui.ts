import type { Problem } from '../base/problem.ts';
import type { Blog } from '../blog/blog.ts';
import type { RebuildResult } from '../build/rebuild.ts';

export const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

export type Signal = keyof typeof SIGNALS;

export type SignalHandler = (signal: Signal) => void;

/** A session's dealings with the person at the terminal. */
export interface SessionUi {
  /** False in a script. */
  isInteractive: boolean;
  print(result: string): void;
  tell(news: string): void;
  warn(problem: Problem): void;
  /** Enter means the first key. Ctrl+C throws. */
  askKey<Key extends string>(question: string, legend: string, keys: Key[]): Promise<Key>;
  /** False if the wait ended in another way. */
  waitForCtrlC(ready: () => void, until: AbortSignal): Promise<boolean>;
  onSignal(handler: SignalHandler): void;
  exitBy(signal: Signal): never;
  /** Rebuilds and reports, but for the warnings about the source `checked`. */
  rebuild(blog: Blog, checked: string): Promise<RebuildResult>;
}
