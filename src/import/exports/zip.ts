import { createWriteStream, mkdirSync, statfsSync, statSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { crc32 } from 'node:zlib';
import { type Entry, getFileNameLowLevel, openPromise, type ZipFile } from 'yauzl';
import { type Problem, problemIn, Refusal } from '../../base/problem.ts';
import { errorCode } from '../../blog/disk.ts';
import { leadsOut } from '../../post/address.ts';
import { pathBelow } from '../read/files.ts';
import type { Progress } from '../source.ts';

const GIGABYTE = 1024 ** 3;
/** Any zip may unpack to the first size, and a large one to so many times its own, up to the last. */
const LIMIT = { always: GIGABYTE, ratio: 100, most: 20 * GIGABYTE, files: 200_000 };
const LONGEST_LINK = 4096;
const IF_TRUSTED = 'If you trust it, unpack it yourself and import the folder';

const gigabytes = (bytes: number) => `${Number((bytes / GIGABYTE).toFixed(2))} GB`;
const isLink = ({ externalFileAttributes }: Entry) => ((externalFileAttributes >>> 16) & 0o170000) === 0o120000;
const isOutside = (path: string) => /^\/|^[a-z]:|\0/i.test(path) || leadsOut(posix.normalize(path));

/** Many programs write names in UTF-8 and do not say so. */
function nameOf({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  const isUtf8 = Buffer.from(fileNameRaw.toString()).equals(fileNameRaw);
  return getFileNameLowLevel(generalPurposeBitFlag | (isUtf8 ? 0x800 : 0), fileNameRaw, extraFields, false);
}

/** All is checked before anything is written. The library holds each file to the size that the zip gives for it. */
async function checkedEntries(zip: ZipFile, path: string, folder: string): Promise<Map<string, Entry>> {
  const refusal = (cause: string, fix = IF_TRUSTED) => new Refusal({ file: path, cause, fix });
  if (zip.entryCount > LIMIT.files) throw refusal(`this zip has more than the limit of ${LIMIT.files} files`);
  const entries = new Map<string, Entry>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    const shown = JSON.stringify(name);
    if (isOutside(name) || name.split('/').includes('..')) throw refusal(`${shown} would unpack outside its folder`);
    if (entry.isEncrypted()) throw refusal('this zip has a password', 'Unpack it yourself and import the folder');
    if (isLink(entry)) {
      const target = entry.uncompressedSize > LONGEST_LINK ? '/' : await text(await zip.openReadStreamPromise(entry));
      if (target.startsWith('/') || isOutside(posix.join(posix.dirname(name), target)))
        throw refusal(`${shown} is a link that leads outside its folder`);
    }
    size += entry.uncompressedSize;
    // Of two files with one name the later is taken, as by other programs.
    if (!name.endsWith('/') && !name.startsWith('__MACOSX/')) entries.set(posix.normalize(name), entry);
  }
  const limit = Math.min(LIMIT.most, Math.max(LIMIT.always, statSync(path).size * LIMIT.ratio));
  if (size > limit)
    throw refusal(`this zip unpacks to ${gigabytes(size)}, past the limit of ${gigabytes(limit)} for one of its size`);
  const { bavail, bsize } = statfsSync(folder);
  if (size > bavail * bsize)
    throw refusal(`there is no room to unpack its ${gigabytes(size)}`, 'Set TMPDIR to a folder on a larger disk');
  return entries;
}

async function unpackFile(zip: ZipFile, entry: Entry, to: string): Promise<void> {
  async function* checked(chunks: AsyncIterable<Buffer>) {
    let sum = 0;
    for await (const chunk of chunks) {
      sum = crc32(chunk, sum);
      yield chunk;
    }
    if (sum !== entry.crc32) throw new Error(`${nameOf(entry)} has a wrong checksum`);
  }
  mkdirSync(dirname(to), { recursive: true });
  await pipeline(await zip.openReadStreamPromise(entry), checked, createWriteStream(to, { flags: 'wx' }));
}

/** The one folder that holds all else, or nothing. */
function topFolderOf(names: string[]): string {
  const [top = '', ...others] = new Set(
    names.filter((name) => !/^\.[^/]*$/.test(name)).map((name) => /^[^/]+(?=\/)/.exec(name)?.[0]),
  );
  return others.length === 0 ? top : '';
}

/** Makes only folders and plain files. The notes name the files that are left out, from the `top` folder. */
export async function unpackZip(
  path: string,
  folder: string,
  progress: Progress,
): Promise<{ top: string; notes: Problem[] }> {
  const notes: Problem[] = [];
  let zip: ZipFile | undefined;
  mkdirSync(folder, { recursive: true });
  try {
    zip = await openPromise(path, { autoClose: false, decodeStrings: false });
    const entries = await checkedEntries(zip, path, folder);
    const top = topFolderOf([...entries.keys()]);
    for (const [index, [name, entry]] of [...entries].entries()) {
      const file = pathBelow(top, name) ?? name;
      try {
        if (isLink(entry)) notes.push({ file, cause: 'this is a link, and np unpacks none' });
        else await unpackFile(zip, entry, join(folder, name));
      } catch (error) {
        if (!/^E(?:EXIST|NOTDIR|ISDIR|NAMETOOLONG)$/.test(errorCode(error) ?? '')) throw error;
        notes.push({ file, cause: 'this is left out, as its name is taken or too long on this disk' });
      }
      await progress('Unpacking', index + 1, entries.size);
    }
    return { top, notes };
  } catch (error) {
    if (error instanceof Refusal || errorCode(error)?.startsWith('E')) throw error;
    const cause = `this zip is damaged (${problemIn(path, error).cause.replace(/\.\s.*|\.$/s, '')})`;
    throw new Refusal({ file: path, cause, fix: 'Download or make it again' });
  } finally {
    zip?.close();
  }
}
