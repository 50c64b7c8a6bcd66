// A folder, here or on another machine. Everything is done with rsync, since a host may allow nothing else.

import { accessSync, constants, lstatSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { EXIT, Refusal } from '../../base/problem.ts';
import { pathExists, unlessMissing } from '../../blog/disk.ts';
import { foldersOf, parentOf } from '../../post/address.ts';
import { type Effects, type ProgramExit, temporaryFolder } from '../programs.ts';
import { RECORD } from '../record.ts';
import { makeFolder, type Snapshot, writeReadable } from '../snapshot.ts';
import type { Changes, Fetched, Host, Listing } from './host.ts';
import {
  parseListing,
  patternFor,
  patternForAllIn,
  type Rsync,
  rsyncFor,
  SOME_FILES_FAILED,
  unescaped,
} from './rsync.ts';

/**
 * By checksum: a page's time says nothing after a fresh clone, and a corrected typo can keep both size and second.
 * A folder gets its mode only if it is named itself.
 */
const SENDING = ['--copy-links', '--checksum', '--perms', '--no-implied-dirs', '--out-format=%i %n'];
const SENT = /^[<>]f(\S*) +(.*)$/;
const BYTES_SO_FAR = /^ *([\d,.]+) +\d+%/;

/** A target's place, the folders above its own, and its own name. */
const PARTS = /^(rsync:\/\/[^/]*\/[^/]+\/|[^/]*::[^/]+\/|[^/]+:|)(.*\/)?([^/]+)\/$/;
const NOT_REACHED = /^ssh:|Permission denied \(|Host key verification|@ERROR: (?!chdir)|failed to connect/m;

export class RsyncHost implements Host {
  private readonly rsync: Rsync;
  private readonly target: string;
  private isMissing = false;

  constructor(
    readonly name: string,
    private readonly snapshot: Snapshot,
    private readonly effects: Effects,
  ) {
    this.target = name.endsWith(':') ? `${name}./` : name;
    this.rsync = rsyncFor(name, effects);
  }

  isStandard = (name: string) => /^(?:CNAME|cgi-bin|lost\+found)$/.test(name);

  async list(folders: string[]): Promise<Listing> {
    const patterns = ['/*', ...[...new Set([...foldersOf(folders), ...folders])].map(patternForAllIn)];
    const ending = await this.rsync.attempt({ flags: ['--list-only'], from: this.target, patterns });
    const listing = parseListing(ending.output.toString());
    // Someone else's folder that cannot be read is no reason to stop.
    if (listing.delete('.') && [0, ...SOME_FILES_FAILED].includes(ending.status ?? -1)) return listing;
    await this.refuseUnlessMissing(ending);
    this.isMissing = true;
    return new Map();
  }

  /** np makes the target's own folder, but none above it: that would more likely be a mistyped path. */
  private async refuseUnlessMissing(ending: ProgramExit): Promise<void> {
    const [, place = '', above = '', name] = PARTS.exec(this.target) ?? [];
    if (!name || NOT_REACHED.test(ending.errors)) throw this.rsync.failure(ending);
    const parent = place + (above || './');
    const { output, errors } = await this.rsync.attempt({
      flags: ['--list-only'],
      from: parent,
      patterns: [patternFor(name)],
    });
    const listing = parseListing(output.toString());
    if (listing.has('.') && !listing.has(name)) return;
    if (listing.get(name)?.kind === 'file') throw this.refusal('it is not a folder. Name another');
    if (listing.has('.') || !/No such file|Not a directory/.test(errors)) throw this.rsync.failure(ending);
    throw this.refusal(`there is no folder ${parent}. Make it, or correct "deploy" in the settings`);
  }

  private refusal = (reason: string) => new Refusal(`Cannot deploy to ${this.name}: ${reason}`);

  async fetch(files: string[]): Promise<Map<string, Fetched>> {
    const to = `${temporaryFolder()}/`;
    // Not by --files-from, with which the daemon of rsync 3.5 reads from its module's root and not from the folder.
    const patterns = [...[...foldersOf(files)].map((folder) => `${folder}/`), ...files].map(patternFor);
    const ending = await this.rsync.attempt({ flags: ['--times'], from: this.target, to, patterns });
    const fetched = new Map<string, Fetched>();
    for (const address of files) {
      const stats = unlessMissing(() => lstatSync(to + address));
      if (stats?.isFile()) fetched.set(address, { bytes: () => readFileSync(to + address), time: stats.mtimeMs });
    }
    const lacksRecord = files.includes(RECORD) && !fetched.has(RECORD);
    if (lacksRecord || ![0, ...SOME_FILES_FAILED].includes(ending.status ?? -1)) throw this.rsync.failure(ending);
    return fetched;
  }

  async compare(files: string[]): Promise<Map<string, 'new' | 'changed'>> {
    if (this.isMissing) return new Map(files.map((address) => [address, 'new']));
    const from = `${this.snapshot.folder}/`;
    const output = await this.rsync.run({ flags: [...SENDING, '--dry-run'], from, to: this.target, files });
    const lines = output.split('\n').map((line) => SENT.exec(line));
    return new Map(
      lines.flatMap((line) => (line ? [[unescaped(line[2] ?? ''), line[1]?.includes('+') ? 'new' : 'changed']] : [])),
    );
  }

  async preflight({ cleared, prepared, batches, removed }: Changes): Promise<void> {
    if (!this.target.startsWith('/')) {
      if (this.isMissing) await this.makeTarget('--dry-run');
      return;
    }
    const touched = [RECORD, ...cleared, ...prepared, ...batches.flat(), ...removed];
    const folders = [...new Set(touched.map(parentOf))].map((folder) => join(this.target, folder));
    for (const folder of this.isMissing ? [dirname(this.target)] : folders.filter(pathExists)) {
      try {
        accessSync(folder, constants.W_OK);
      } catch {
        throw this.refusal(`${folder} cannot be written to. Check its owner and permissions`);
      }
    }
  }

  async apply(changes: Changes): Promise<void> {
    try {
      await this.transfer(changes);
    } catch (error) {
      if (!(error instanceof Refusal) || error.exitCode !== EXIT.failed) throw error;
      throw new Refusal(`${error.message}. Once that is mended, np deploy finishes the job`);
    }
  }

  private async transfer({ recordDuring, cleared, prepared, batches, removed, recordAfter }: Changes): Promise<void> {
    if (this.isMissing) await this.makeTarget();
    await this.sendRecord(recordDuring);
    await this.remove(cleared);
    const onOutput = this.progressOf(batches.flat());
    const [first = [], ...later] = batches;
    for (const files of [[...prepared, ...first], ...later].filter(({ length }) => length > 0)) {
      const from = `${this.snapshot.folder}/`;
      await this.rsync.run({ flags: [...SENDING, '--progress'], from, to: this.target, files, onOutput });
    }
    await this.remove(removed);
    await this.sendRecord(recordAfter);
  }

  private progressOf(files: string[]): (line: string) => void {
    const sizeOf = (address: string) => this.snapshot.files.get(address) ?? 0;
    const total = files.reduce((sum, address) => sum + sizeOf(address), 0) || 1;
    let [count, finished, current] = [0, 0, 0];
    return (line) => {
      const [name, bytes = '0'] = [SENT.exec(line)?.[2], BYTES_SO_FAR.exec(line)?.[1]];
      if (name) [count, finished, current] = [count + 1, finished + current, sizeOf(unescaped(name))];
      const percent = Math.floor((100 * (finished + Number(bytes.replace(/\D/g, '')))) / total);
      if (count > 0) this.effects.progress(`Sending: ${percent}%, file`, count, files.length);
    };
  }

  private async makeTarget(...flags: string[]): Promise<void> {
    const empty = join(temporaryFolder(), 'empty');
    makeFolder(empty);
    await this.rsync.run({ flags: ['--recursive', '--perms', ...flags], from: `${empty}/`, to: this.target });
  }

  private async sendRecord(text: string): Promise<void> {
    writeReadable(join(this.snapshot.folder, RECORD), text);
    await this.rsync.run({ flags: SENDING, from: `${this.snapshot.folder}/`, to: this.target, files: [RECORD] });
  }

  /** Mirrors bare folders, with every name shielded from deletion but these. */
  private async remove(addresses: string[]): Promise<void> {
    if (addresses.length === 0) return;
    const [from, going] = [`${temporaryFolder()}/`, new Set(addresses)];
    const staying = [...foldersOf(addresses)].map((folder) => `${folder}/`).filter((folder) => !going.has(folder));
    for (const folder of staying) makeFolder(from + folder);
    const patterns = [...staying, ...addresses].map(patternFor);
    await this.rsync.run({ flags: ['--delete', '--existing'], from, to: this.target, patterns });
  }
}
