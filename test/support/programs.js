import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe } from 'vitest';

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

/** A `describe` for tests that need an outside program. Without it they are skipped, and named so. */
export function describeWith(program, path = findProgram(program)) {
  return (name, tests) => (path ? describe(name, tests) : describe.skip(`${name} (skipped: no ${program})`, tests));
}
