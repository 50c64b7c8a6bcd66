// Gets the pictures and other files that an export only names, and tells the public ones from the private.
import { constants, copyFileSync, linkSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createLimiter } from '../../../base/queue.ts';
import { errorCode } from '../../../blog/disk.ts';
import { encodeAddress, isHidden, isSafeAddress } from '../../../post/address.ts';
import type { Progress } from '../../source.ts';
import type { ExportedSite } from '../format.ts';
import { addressOfPath } from '../urls.ts';
import type { Downloader } from './download.ts';
import { FOR_READERS, type MediaFolders } from './folders.ts';

const AT_A_TIME = 4;
/** A host runs these, and their source may have its secrets. */
const PROGRAM = /\.(?:php\d?|phtml|cgi|aspx?)$/i;

/** Puts a file in a second place, with no copy if the disk allows. False if no file can have that name. */
export function placeFile(from: string, to: string): boolean {
  try {
    mkdirSync(dirname(to), { recursive: true });
    try {
      linkSync(from, to);
    } catch {
      copyFileSync(from, to, constants.COPYFILE_EXCL | constants.COPYFILE_FICLONE);
    }
    return true;
  } catch (error) {
    if (errorCode(error) === 'ENOSPC' || !errorCode(error)) throw error;
    return false;
  }
}

export interface FoundFile {
  address: string;
  /** On the disk. */
  path: string;
}

export class Media {
  /** By the address that was asked for. It may be the original of a smaller copy that is lost. */
  readonly found = new Map<string, FoundFile>();
  /** By address, with the reason if a download failed. */
  readonly missing = new Map<string, string | undefined>();
  readonly #site: ExportedSite;
  readonly #folders: MediaFolders;
  /** By address, with a URL that led there. */
  readonly #wanted = new Map<string, string>();
  /** The originals of what readers saw, and of what only hidden posts use. */
  readonly #originals = { shown: new Set<string>(), hidden: new Set<string>() };
  readonly #public = new Set<string>();

  constructor(site: ExportedSite, folders: MediaFolders) {
    this.#site = site;
    this.#folders = folders;
  }

  /** Undefined unless the URL is that of one of the old site's files. */
  addressOf(url: string): string | undefined {
    const address = addressOfPath(this.#site.pathOf(url) ?? '');
    const isFile = FOR_READERS.test(address) || (this.#site.media.folder.test(address) && /\.\w+$/.test(address));
    return isFile && !PROGRAM.test(address) && isSafeAddress(address.slice(1)) && !isHidden(address)
      ? address
      : undefined;
  }

  #originalOf(address: string): string {
    return this.#site.media.originalsOf(address)[0] ?? address;
  }

  /** Records that a post uses a URL. The files of one that is `left` behind are only kept from going out. */
  use(url: string, by: 'shown' | 'hidden' | 'left'): void {
    const address = this.addressOf(url);
    if (!address) return;
    if (by !== 'left' && !this.#wanted.has(address)) this.#wanted.set(address, url);
    if (by === 'shown') this.#public.add(address);
    this.#originals[by === 'shown' ? by : 'hidden'].add(this.#originalOf(address));
  }

  /** Records an upload, once all posts' files are. False if it stays private, or is no picture or the like. */
  offer(url: string, isOpen: boolean): boolean {
    const address = this.addressOf(url);
    if (!address) return false;
    const original = this.#originalOf(address);
    const isShown = this.#originals.shown.has(original);
    if (!isShown && (!isOpen || this.#originals.hidden.has(original) || !FOR_READERS.test(address))) return false;
    this.use(url, 'shown');
    return true;
  }

  /** The files that go out, by address, with every size of a picture that the folders have. */
  publicFiles(): Map<string, string> {
    const { folder } = this.#site.media;
    const files = new Map<string, string>();
    for (const wanted of this.#public) {
      const found = this.found.get(wanted);
      if (found) files.set(found.address, found.path);
    }
    for (const original of this.#originals.shown) {
      for (const address of this.#folders.namesakesOf(original, folder)) {
        const path = this.#originalOf(address) === original && this.#folders.find(address, folder);
        if (path) files.set(address, path);
      }
    }
    return files;
  }

  /** The pictures and the like in the folders that do not come along. */
  unused(): string[] {
    return this.#folders.allBut(
      new Set([...this.publicFiles().values(), ...[...this.found.values()].map(({ path }) => path)]),
    );
  }

  isPublic(address: string): boolean {
    return this.#public.has(address);
  }

  #versionsOf(address: string): string[] {
    return [...new Set([address, ...this.#site.media.originalsOf(address)])];
  }

  findOnDisk(): void {
    for (const wanted of this.#wanted.keys()) {
      for (const address of this.#versionsOf(wanted)) {
        const path = !this.found.has(wanted) && this.#folders.find(address, this.#site.media.folder);
        if (path) this.found.set(wanted, { address, path });
      }
      if (!this.found.has(wanted)) this.missing.set(wanted, undefined);
    }
  }

  /** Fetches what is missing into `folder`. A file that was linked through another host is asked of `origin`. */
  async download(downloader: Downloader, origin: string, folder: string, progress: Progress): Promise<void> {
    const attempts = new Map<string, Promise<{ path: string; failure?: string }>>();
    const attempt = (address: string, url: URL) => {
      const path = join(folder, `${attempts.size}-${address.slice(address.lastIndexOf('.'))}`);
      const started = attempts.get(address) ?? downloader.save(url, path).then((failure) => ({ path, failure }));
      attempts.set(address, started);
      return started;
    };
    const fetchOne = async (wanted: string) => {
      // With a query, a host may give a smaller picture.
      const written = URL.parse(this.#wanted.get(wanted)?.replace(/[?#].*/s, '') ?? '');
      for (const address of this.#versionsOf(wanted)) {
        const isAsWritten = address === wanted && written && downloader.isOwn(written);
        const { path, failure } = await attempt(
          address,
          isAsWritten ? written : new URL(origin + encodeAddress(address)),
        );
        if (failure) {
          this.missing.set(wanted, this.missing.get(wanted) ?? failure);
          continue;
        }
        this.found.set(wanted, { address, path });
        this.missing.delete(wanted);
        return;
      }
    };
    const [inTurn, all] = [createLimiter(AT_A_TIME, 0), [...this.missing.keys()]];
    let done = 0;
    const jobs = all.map((wanted) =>
      inTurn(0, () => fetchOne(wanted).then(() => progress('Fetching', ++done, all.length))),
    );
    await Promise.all(jobs);
  }
}
