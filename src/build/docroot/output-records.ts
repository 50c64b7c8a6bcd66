import type { Stats } from 'node:fs';
import { hexHashOf } from '../../base/hash.ts';
import { readCache, writeCache } from '../../blog/cache/cache.ts';
import { signatureOf } from '../../blog/cache/file-hashes.ts';
import { statIfThere } from '../../blog/disk.ts';
import type { Settled } from '../settled.ts';

interface Saved {
  entries: [string, string][];
  left: [string, string][];
  folderModes: [string, number][];
  settled?: Settled;
}

/**
 * What np last put at each address of a folder. A receipt counts only while its file has the signature that it had
 * then, so no kill can make it a lie.
 */
export class OutputRecords {
  private readonly name: string;
  private readonly entries: Map<string, string>;
  /** The files that np has said it leaves to the author, with the hash that each had when last looked at. */
  private readonly left: Map<string, string>;
  /** The folders that hold np's files. */
  folderModes: Map<string, number>;
  private changed = false;
  settled: Settled | undefined;

  constructor(
    private readonly root: string,
    private readonly folder: string,
  ) {
    this.name = `outputs-${hexHashOf(folder)}`;
    const saved = readCache<Saved>(root, this.name);
    this.entries = new Map(saved?.entries);
    this.left = new Map(saved?.left);
    this.folderModes = new Map(saved?.folderModes);
    this.settled = saved?.settled;
  }

  addresses(): Iterable<string> {
    return this.entries.keys();
  }

  /** Whether the file is as np left it, and with `key`, also made from those inputs. */
  vouchFor(address: string, stats: Stats | undefined, key?: string): boolean {
    const entry = this.entries.get(address);
    if (!entry || !stats) return false;
    return key === undefined ? entry.endsWith(`\t${signatureOf(stats)}`) : entry === `${key}\t${signatureOf(stats)}`;
  }

  has(address: string): boolean {
    return this.entries.has(address);
  }

  vouchForAll(): boolean {
    const statOf = (address: string) => statIfThere(`${this.folder}/${address}`);
    try {
      return (
        [...this.addresses()].every((address) => this.vouchFor(address, statOf(address))) &&
        [...this.folderModes].every(([address, mode]) => statOf(address)?.mode === mode)
      );
    } catch {
      return false;
    }
  }

  settle(settled: Settled | undefined): void {
    this.changed ||= settled?.digest !== this.settled?.digest || settled?.foldersDigest !== this.settled?.foldersDigest;
    this.settled = settled;
  }

  wasMadeFrom(address: string, key: string): boolean {
    return this.entries.get(address)?.startsWith(`${key}\t`) === true;
  }

  note(address: string, stats: Stats, key: string): void {
    this.entries.set(address, `${key}\t${signatureOf(stats)}`);
    this.left.delete(address);
    this.changed = true;
  }

  noteFolders(modes: Map<string, number>): void {
    this.changed ||= [...modes].join() !== [...this.folderModes].join();
    this.folderModes = modes;
  }

  hashWhenLeft(address: string): string | undefined {
    return this.left.get(address);
  }

  noteLeft(address: string, hash: string): void {
    this.drop(address);
    this.changed ||= this.left.get(address) !== hash;
    this.left.set(address, hash);
  }

  drop(address: string): void {
    if (this.entries.delete(address)) this.changed = true;
  }

  save(): void {
    if (!this.changed) return;
    const { entries, left, folderModes, settled } = this;
    const saved: Saved = { entries: [...entries], left: [...left], folderModes: [...folderModes], settled };
    writeCache(this.root, this.name, saved);
  }
}
