import { readFileSync, statSync } from 'node:fs';
import { Refusal } from '../base/problem.ts';

const MEGABYTE = 1024 * 1024;
export const MAX_SOURCE_BYTES = 8 * MEGABYTE;

export function refuseOversized(size: number, file: string): void {
  if (size <= MAX_SOURCE_BYTES) return;
  throw new Refusal({
    file,
    cause: `the file is larger than the limit of ${MAX_SOURCE_BYTES / MEGABYTE} MB for a post`,
    fix: "Split it, or move its data into files in the post's folder",
  });
}

export function readSource(path: string, file: string): Buffer {
  refuseOversized(statSync(path).size, file);
  return readFileSync(path);
}
