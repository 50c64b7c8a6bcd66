// Where an export is unpacked and converted. It has private posts, so only its owner may read it, and it never stays.
import { appendFileSync, closeSync, mkdtempSync, openSync, readSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ifPossible, removeAll } from '../../blog/disk.ts';

export async function withTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'np-import-')));
  const remove = () => ifPossible(() => removeAll(folder));
  // A signal ends np without unwinding it.
  process.once('exit', remove);
  try {
    return await use(folder);
  } finally {
    process.off('exit', remove);
    remove();
  }
}

/** Texts that wait in a file, as all of them may not fit in memory. */
export class TextStore {
  readonly #descriptor: number;
  #size = 0;

  constructor(path: string) {
    this.#descriptor = openSync(path, 'a+');
  }

  /** Gives the way to read the text again. */
  add(text: string): () => string {
    const [start, length] = [this.#size, Buffer.byteLength(text)];
    appendFileSync(this.#descriptor, text);
    this.#size += length;
    return () => {
      const bytes = Buffer.alloc(length);
      readSync(this.#descriptor, bytes, 0, length, start);
      return bytes.toString();
    };
  }

  close(): void {
    closeSync(this.#descriptor);
  }
}
