import { setTimeout as sleep } from 'node:timers/promises';
import { elapsed } from '../../base/clock.ts';
import { once } from '../../base/once.ts';
import { pathIn } from '../../blog/blog.ts';
import { isTooNew, signatureOf } from '../../blog/cache/file-hashes.ts';
import { ifPossible, statIfThere } from '../../blog/disk.ts';
import { entriesOf, filesBelow } from '../../blog/walk.ts';

/** The least pause between two rounds. */
const PAUSE_MS = 200;
/** The most work at a stretch, which a request may have to wait for. */
const SLICE_MS = 5;
/** How many times as long as it has worked a round then rests. */
const REST = { urgent: 15, leisurely: 50 };
/** Work may only seem to have taken long, as when np was suspended. */
const LONGEST_REST_MS = 5000;

/** The pieces of work that look at each of some files once. */
type Round = Iterable<() => void>;

/**
 * Finds changes by looking. chokidar's polling looks at every file at a fixed pace, which 10,000 posts make too costly.
 * Here each kind of round takes a fixed share of the time, so a large blog delays only the news of posts not on show.
 */
export class Poller {
  private readonly signatures = new Map<string, string>();
  private readonly listings = new Map<string, Set<string>>();
  private readonly followed = new Set<string>();
  private readonly since = Date.now();
  private postFolders: string[] = [];
  private closed = false;

  /** Until `pollAll`, only `focus` is looked at. */
  constructor(
    private readonly root: string,
    private readonly onChange: (file: string) => void,
    focus?: string,
  ) {
    if (focus) void this.repeat(REST.urgent, () => [() => this.check(focus)]);
  }

  /** `followed` are files, or folders with all that is below them. They need not exist yet. */
  cover(postFolders: string[], followed: string[]): void {
    this.postFolders = postFolders;
    for (const file of followed) this.followed.add(file);
  }

  readonly pollAll = once(() => {
    void this.repeat(REST.urgent, () => this.onShow());
    void this.repeat(REST.leisurely, () => this.changedFolders());
    void this.repeat(REST.leisurely, () => this.allPosts());
  });

  close(): void {
    this.closed = true;
  }

  private *onShow(): Round {
    for (const place of this.followed) {
      yield () => this.listBelow(place);
      yield* this.checksIn(place);
    }
  }

  private *changedFolders(): Round {
    for (const folder of this.postFolders) yield () => this.hasChanged(folder) && this.listPosts(folder);
  }

  /** Lists each folder whatever its time says, as not every disk keeps a folder's time. */
  private *allPosts(): Round {
    for (const folder of this.postFolders) {
      yield () => this.listPosts(folder);
      yield* this.checksIn(folder);
    }
  }

  private *checksIn(place: string): Round {
    for (const file of this.listings.get(place) ?? []) yield () => this.check(file);
  }

  private async repeat(factor: number, round: () => Round): Promise<void> {
    let start = elapsed();
    async function rest(least: number): Promise<void> {
      const earned = Math.min((elapsed() - start) * factor, LONGEST_REST_MS);
      await sleep(Math.max(least, earned), undefined, { ref: false });
      start = elapsed();
    }
    for (await rest(0); !this.closed; await rest(PAUSE_MS)) {
      for (const work of round()) {
        if (this.closed) return;
        ifPossible(work);
        if (elapsed() - start > SLICE_MS) await rest(0);
      }
    }
  }

  private listPosts(folder: string): void {
    const names = entriesOf(pathIn(this.root, folder)).files.filter((name) => !name.startsWith('.'));
    this.noteListing(
      folder,
      names.map((name) => `${folder}/${name}`),
    );
  }

  private listBelow(place: string): void {
    const path = pathIn(this.root, place);
    const stats = statIfThere(path);
    const files = stats?.isDirectory() ? filesBelow(path).map((name) => `${place}/${name}`) : [];
    this.noteListing(place, stats?.isFile() ? [place] : files);
  }

  /** Reports the files that have come or gone. */
  private noteListing(place: string, files: string[]): void {
    const [before, now] = [this.listings.get(place), new Set(files)];
    this.listings.set(place, now);
    if (!before) return;
    for (const file of before) if (!now.has(file)) this.onChange(file);
    for (const file of now) if (!before.has(file)) this.onChange(file);
  }

  private check(file: string): void {
    if (this.hasChanged(file)) this.onChange(file);
  }

  /** What is seen for the first time has changed if it is newer than the polling. */
  private hasChanged(file: string): boolean {
    const stats = statIfThere(pathIn(this.root, file));
    // A file that could still change unseen is reported once more when that time is over.
    const now = stats ? `${signatureOf(stats)} ${isTooNew(stats)}` : '';
    const before = this.signatures.get(file);
    if (now === before) return false;
    this.signatures.set(file, now);
    return before !== undefined || (stats !== undefined && stats.ctimeMs >= this.since);
  }
}
