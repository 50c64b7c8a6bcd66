// The one file that holds the cache's records. A save appends a block, which counts whole or not at all:
//
//   checksum length
//   table <tab> version <tab> rows as JSON
//   table <tab> version <tab> rows as JSON
import { appendFileSync, writeFileSync } from 'node:fs';
import { hashOf } from '../../base/hash.ts';
import { ifPossible, readIfThere, replaceFile } from '../disk.ts';

/** Some rows of one table, which are parsed only if the table is used. */
export interface Section {
  table: string;
  version: string;
  json: Buffer;
}

export interface Log {
  /** Oldest first. */
  sections: Section[];
  /** How many bytes may be appended before it pays to write the log anew. None if it is missing or damaged. */
  room: number;
}

const [TAB, LINE_END] = [9, 10];

/** Appended blocks, which mostly outdate earlier rows, may take up a quarter of the first block's size and this. */
const LEAST_ROOM = 32 * 1024;

function sectionsIn(block: Buffer): Section[] {
  const sections: Section[] = [];
  for (let start = 0; start < block.length; ) {
    const [jsonStart, end] = [block.indexOf(TAB, block.indexOf(TAB, start) + 1) + 1, block.indexOf(LINE_END, start)];
    const [table = '', version = ''] = block.toString('utf8', start, jsonStart).split('\t');
    sections.push({ table, version, json: block.subarray(jsonStart, end) });
    start = end + 1;
  }
  return sections;
}

function blockOf(sections: Section[]): Buffer {
  const lineOf = ({ table, version, json }: Section) => [
    Buffer.from(`${table}\t${version}\t`),
    json,
    Buffer.of(LINE_END),
  ];
  const lines = Buffer.concat(sections.flatMap(lineOf));
  return Buffer.concat([Buffer.from(`${hashOf(lines)} ${lines.length}\n`), lines]);
}

/** Reads up to the first block that is damaged or cut short. */
export function readLog(path: string): Log {
  let bytes: Buffer = Buffer.alloc(0);
  ifPossible(() => {
    bytes = readIfThere(path) ?? bytes;
  });
  const log: Log = { sections: [], room: 0 };
  for (let start = 0; start < bytes.length; ) {
    const blockStart = bytes.indexOf(LINE_END, start) + 1;
    const [checksum, length] = bytes.toString('latin1', start, blockStart).split(' ');
    const block = bytes.subarray(blockStart, blockStart + Number(length));
    if (block.length === 0 || hashOf(block) !== checksum) return { ...log, room: 0 };
    log.room = start === 0 ? LEAST_ROOM + block.length / 4 : log.room - block.length;
    log.sections.push(...sectionsIn(block));
    start = blockStart + block.length;
  }
  return log;
}

export function appendToLog(path: string, sections: Section[]): void {
  appendFileSync(path, blockOf(sections));
}

export function rewriteLog(path: string, sections: Section[]): void {
  replaceFile(path, `${path}.new`, (temporary) => writeFileSync(temporary, blockOf(sections)));
}
