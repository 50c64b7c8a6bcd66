import { describe } from 'vitest';
import { findProgram } from './programs.js';

/** A `describe` for tests that need an outside program. Without it they are skipped, and named so. */
export function describeWith(program, path = findProgram(program)) {
  return (name, tests) => (path ? describe(name, tests) : describe.skip(`${name} (skipped: no ${program})`, tests));
}
