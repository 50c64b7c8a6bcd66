import { dirname, join } from 'node:path';
import { type Blog, DOCROOT } from '../../blog/blog.ts';
import { hashOfFile } from '../../blog/cache/file-hashes.ts';
import { isWithin, readIfThere, realPath, statIfThere } from '../../blog/disk.ts';
import { THEME_FOLDER } from '../../site/output.ts';
import {
  ANY,
  filesOfNoPress,
  loadManifest,
  looksMadeByNoPress,
  looksMadeByNp,
  type Owned,
  writeManifest,
} from './manifest.ts';
import { isAsWritten, type OutputRecords } from './output-records.ts';

/** Which files in a site's folder are np's to overwrite and remove. */
export class Ownership {
  private readonly owned: Owned;
  private readonly concealed: Set<string>;
  private readonly wasListed: boolean;
  private readonly fromNoPress: boolean;
  private readonly reachable = new Map<string, boolean>();
  private changed: boolean;

  constructor(
    { root, settings }: Blog,
    private readonly folder: string,
    { files }: OutputRecords,
  ) {
    const listed = loadManifest(folder, () => files.all().map(([address]) => address));
    this.concealed = listed?.concealed ?? new Set();
    this.wasListed = listed !== undefined;
    this.fromNoPress = !listed && folder === join(root, DOCROOT) && settings.nopressFeedId !== undefined;
    this.owned = listed?.owned ?? (this.fromNoPress ? filesOfNoPress(folder, settings.url) : new Map());
    this.changed = !listed?.isTidy;
  }

  /** Mends a list that was lost or damaged. The records are used up, so that each such file is looked at again. */
  recoverFrom({ files }: OutputRecords): void {
    for (const [address, , record] of files.all().filter((row) => !this.lists(row[0]))) {
      if (isAsWritten(record, statIfThere(`${this.folder}/${address}`))) this.claim(address);
      files.delete(address);
    }
  }

  addresses(): Iterable<string> {
    return this.owned.keys();
  }

  lists(address: string): boolean {
    return this.owned.has(address);
  }

  /** Empty for a file that is not listed, or is np's whatever it holds. */
  hashesOf(address: string): string[] {
    return this.owned.get(address) ?? ANY;
  }

  owns(address: string): boolean {
    const hashes = this.owned.get(address);
    return hashes !== undefined && (hashes.length === 0 || hashes.includes(hashOfFile(`${this.folder}/${address}`)));
  }

  /** Whether a page or feed that is not listed shows by its text that np or NoPress made it. */
  recognises(address: string): boolean {
    const textOf = (name: string) => readIfThere(`${this.folder}/${name}`)?.toString() ?? '';
    // A sitemap has no place for a mark, so the feed beside it speaks for it.
    const text = textOf(!this.wasListed && /^sitemap[^/]*\.xml$/.test(address) ? 'feed.xml' : address);
    return looksMadeByNp(text) || (this.fromNoPress && looksMadeByNoPress(text));
  }

  /** False if a link in the folder would lead the address out of it. The theme goes wherever `includes/` leads. */
  reaches(address: string): boolean {
    const parent = dirname(address);
    if (parent === '.' || address.startsWith(`${THEME_FOLDER}/`)) return true;
    const inside = this.reachable.get(parent) ?? isWithin(realPath(join(this.folder, parent)), realPath(this.folder));
    this.reachable.set(parent, inside);
    return inside;
  }

  /** With `hashes`, the file stays np's only while it has one of them. */
  claim(address: string, hashes = ANY): void {
    this.changed ||= this.owned.get(address)?.join() !== hashes.join();
    this.owned.set(address, hashes);
  }

  /** An address that the site no longer has stays concealed for as long as it is listed. */
  conceal(unlisted: Set<string>, isInSite: (address: string) => boolean): void {
    for (const address of this.concealed) {
      if (isInSite(address) && !unlisted.has(address)) this.changed = this.concealed.delete(address);
    }
    for (const address of unlisted) {
      this.changed ||= !this.concealed.has(address);
      this.concealed.add(address);
    }
  }

  release(address: string): void {
    if (this.owned.delete(address)) this.changed = true;
  }

  save(): void {
    if (this.changed) writeManifest(this.folder, this.owned, this.concealed);
    this.changed = false;
  }
}
