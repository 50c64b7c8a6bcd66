import type { Stats } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { statIfThere } from '../../blog/disk.ts';
import { isIgnored } from '../../blog/ignored-files.ts';

/** A file's times come from a clock that may lag by this much. */
const TICK_MS = 20;
/** chokidar looks at a path before it watches it, and misses a save in between. This is ample for that gap. */
const STARTING_MS = 2000;

/**
 * Watches files, and folders with all that is below them, through links and replacing saves.
 * chokidar goes deaf to a folder that is replaced, and to a file whose successor gets its inode; it is then restarted.
 */
export class TreeWatcher {
  private readonly followed = new Set<string>();
  /** Followed once, and gone for now. */
  private readonly missing = new Set<string>();
  private readonly seen = new Map<string, Stats>();
  /** What may have been removed or renamed since the last `repair`. */
  private readonly suspects = new Map<string, Stats>();
  /** When each path was found that chokidar may not be watching yet. */
  private readonly starting = new Map<string, number>();
  private watcher: FSWatcher;

  constructor(
    private readonly root: string,
    private readonly onChange: (file: string) => void,
    private readonly onFailure: () => void,
  ) {
    this.watcher = this.start(Date.now());
  }

  private start(since: number): FSWatcher {
    const watcher = watch([], { alwaysStat: true, atomic: false, ignored: (path) => isIgnored(basename(path)) });
    watcher.on('all', (event, path, stats) => {
      if (stats) this.seen.set(path, stats);
      if (event.startsWith('add')) this.starting.set(path, Date.now());
      // chokidar takes a moment to start on a path, so what it finds there counts as a change if it is that recent.
      if (!event.startsWith('add') || !stats || stats.ctimeMs >= since) this.onChange(relative(this.root, path));
    });
    watcher.on('raw', (event, name, details) => {
      const { watchedPath } = details as { watchedPath?: string };
      if (event !== 'rename' || !watchedPath || !name) return;
      this.suspect(join(watchedPath, name));
      if (name === basename(watchedPath)) this.suspect(watchedPath);
    });
    return watcher.on('error', this.onFailure);
  }

  private suspect(path: string): void {
    const stats = this.seen.get(path);
    if (!stats) return;
    this.suspects.set(path, stats);
    if (stats.isDirectory()) this.onChange(relative(this.root, path));
  }

  /** Passes over those that do not exist, and returns those that it has taken on. */
  follow(files: string[]): string[] {
    const fresh = files.filter((file) => !this.followed.has(file) && statIfThere(join(this.root, file)));
    for (const file of fresh) {
      this.followed.add(file);
      this.missing.delete(file);
    }
    if (fresh.length > 0) this.watcher.add(fresh.map((file) => join(this.root, file)));
    return fresh;
  }

  private reportMissedSaves(): void {
    for (const [path, found] of this.starting) {
      if (Date.now() - found > STARTING_MS) this.starting.delete(path);
      const stats = statIfThere(path);
      if (!stats || stats.ctimeMs === this.seen.get(path)?.ctimeMs) continue;
      this.seen.set(path, stats);
      this.onChange(relative(this.root, path));
    }
  }

  /** Watches anew what has been replaced or has come back. With `always`, all of it. */
  repair(always: boolean): void {
    this.reportMissedSaves();
    const isLost = ([path, was]: [string, Stats]) =>
      was.isDirectory() || (statIfThere(path)?.ino ?? was.ino) === was.ino;
    const lost = [...this.suspects].filter(isLost);
    this.suspects.clear();
    for (const [path] of lost) this.onChange(relative(this.root, path));
    if (always || lost.length > 0) this.restart();
    else for (const file of this.follow([...this.missing])) this.onChange(file);
  }

  private restart(): void {
    // Closing comes first, as two chokidars share their watch of a path.
    void this.watcher.close();
    for (const file of this.followed) this.missing.add(file);
    this.followed.clear();
    this.seen.clear();
    this.starting.clear();
    this.watcher = this.start(Date.now() - TICK_MS);
    this.follow([...this.missing]);
  }

  close(): Promise<void> {
    return this.watcher.close();
  }
}
