// The file that holds one post's versions: a line of JSON for each, only ever added to or replaced whole.
import { appendFileSync, constants, writeFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { hashOf } from '../../base/hash.ts';
import type { Stamp } from '../../post/dates.ts';
import { flush, readIfThere, replaceFile, statIfThere, TEMPORARY } from '../disk.ts';

export interface Version {
  /** Counted from 1. A version keeps its number when others are dropped. */
  version: number;
  time: Stamp;
  /** Of the source's bytes. */
  hash: string;
  /** The hash of its wording. Saves that differ only in dates and addresses are one version. */
  wording: string;
  /** The bytes, as gzip in base64. A line leaves them out if an earlier line has them. */
  text: string;
}

export const packed = (bytes: Buffer) => gzipSync(bytes).toString('base64');

/** Undefined if they are damaged. */
export function bytesOf({ text, hash }: Version): Buffer | undefined {
  try {
    const bytes = gunzipSync(Buffer.from(text, 'base64'));
    return hashOf(bytes) === hash ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function parsed(line: string): Partial<Version> {
  try {
    return JSON.parse(line) ?? {};
  } catch {
    return {};
  }
}

/** Oldest first. A line that a kill has cut short is passed over, and one with the wording of the last amends that. */
export function readVersions(path: string): Version[] {
  const versions: Version[] = [];
  const texts = new Map<string, string>();
  for (const line of readIfThere(path)?.toString().split('\n') ?? []) {
    const { version = 0, time = '', hash = '', wording = '', text = texts.get(hash) } = parsed(line);
    const isWhole = [time, hash, wording, text].every((value) => value && typeof value === 'string');
    if (!isWhole || !Number.isInteger(version) || Number.isNaN(Date.parse(time))) continue;
    const read = { hash, wording, text: String(text) };
    texts.set(hash, read.text);
    const last = versions.at(-1);
    if (last?.wording === wording) Object.assign(last, read);
    // Two processes may have given one number to two texts.
    else versions.push({ version: Math.max(version, (last?.version ?? 0) + 1), time, ...read });
  }
  return versions;
}

/** Each starts with its line break, so that it does not run on from one that was cut short. */
function lineOf(version: Version, isStored: boolean): string {
  return `\n${JSON.stringify({ ...version, text: isStored ? undefined : version.text })}`;
}

const APPENDING = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND | constants.O_NOFOLLOW;

/** Takes no lock: a single write to the end of a file does not mix with another. A new file gets `mode`. */
export function appendVersion(path: string, version: Version, isStored: boolean, mode: number): void {
  // The types lack what Node documents: a flag may be a number.
  appendFileSync(path, lineOf(version, isStored), { flag: APPENDING as unknown as string, mode });
}

export function writeVersions(path: string, versions: Version[]): void {
  const lines = versions.map((version, at) =>
    lineOf(version, versions.findIndex(({ text }) => text === version.text) < at),
  );
  const temporary = path.replace(/[^/]*$/, `${TEMPORARY}-${process.pid}`);
  replaceFile(path, temporary, () => {
    writeFileSync(temporary, lines.join(''), { mode: statIfThere(path)?.mode });
    flush(temporary);
  });
}
