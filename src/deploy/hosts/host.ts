// What a deploy needs of the place that it goes to, whether rsync or git reaches it.

import { parentOf } from '../../post/address.ts';

export interface Entry {
  /** A link is `other`, wherever it leads. */
  kind: 'file' | 'folder' | 'other';
  mode: number;
  size: number;
  /** When it was written, in milliseconds but to the second. Zero where the host keeps no times. */
  time: number;
}

/** By address. */
export type Listing = Map<string, Entry>;

export interface Fetched {
  bytes(): Buffer;
  /** As exact as the host keeps it. */
  time: number;
}

/** What to do at a host, in this order. Among what is removed, a folder's address ends with a slash. */
export interface Changes {
  /** Names every file that can be np's at any moment of the deploy. */
  recordDuring: string;
  /** Removed ahead of the rest, as the site needs their names. */
  cleared: string[];
  /** Folders to make, and files and folders to make readable. */
  prepared: string[];
  /** Each batch arrives whole before the next starts. */
  batches: string[][];
  removed: string[];
  recordAfter: string;
}

export interface Host {
  /** As it is named in a message. */
  name: string;
  /** Whether a name at the top is one that a host of this kind can have before it has a site. */
  isStandard(name: string): boolean;
  /** At least what is at the top and directly in these folders. No link is followed. */
  list(folders: string[]): Promise<Listing>;
  /** A file that cannot be read is left out. */
  fetch(addresses: string[]): Promise<Map<string, Fetched>>;
  /** Those of these files of the site that the host lacks, or has with other bytes. */
  compare(addresses: string[]): Promise<Map<string, 'new' | 'changed'>>;
  /** Refuses what `apply` would fail at, as far as that can be told without writing. */
  preflight(changes: Changes, isDryRun: boolean): Promise<void>;
  apply(changes: Changes): Promise<void>;
}

/** What has been seen of a host. It looks into a folder only when asked to, as a host may hold anything. */
export class HostTree {
  readonly entries: Listing = new Map();
  readonly entered = new Set<string>();
  private readonly fetched = new Map<string, Fetched>();

  constructor(private readonly host: Host) {}

  isFile = (address: string) => this.entries.get(address)?.kind === 'file';

  addressesOf(kind: Entry['kind']): string[] {
    return [...this.entries].filter(([, entry]) => entry.kind === kind).map(([address]) => address);
  }

  async enter(folders: string[]): Promise<void> {
    for (const folder of folders) this.entered.add(folder);
    for (const [address, entry] of await this.host.list(folders)) {
      const parent = parentOf(address);
      if (!parent || this.entered.has(parent)) this.entries.set(address, entry);
    }
  }

  /** Goes down a level at a time, into the folders that `matters` picks. */
  async walk(matters: (folder: string) => boolean): Promise<void> {
    const next = this.addressesOf('folder').filter((folder) => !this.entered.has(folder) && matters(folder));
    if (next.length === 0) return;
    await this.enter(next);
    await this.walk(matters);
  }

  /** Fetches files for `bytesOf`, `textOf` and `timeOf`. */
  async load(addresses: string[]): Promise<void> {
    const lacking = addresses.filter((address) => this.isFile(address) && !this.fetched.has(address));
    if (lacking.length === 0) return;
    for (const [address, file] of await this.host.fetch(lacking)) this.fetched.set(address, file);
  }

  bytesOf = (address: string) => this.fetched.get(address)?.bytes();

  textOf = (address: string) => this.bytesOf(address)?.toString() ?? '';

  timeOf = (address: string) => (this.fetched.get(address) ?? this.entries.get(address))?.time ?? 0;
}
