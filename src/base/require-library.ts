import { createRequire } from 'node:module';

/** Loads a library that is not bundled, at once and on first use. The bundle's own `require` has the compile cache. */
export const requireLibrary: (name: string) => unknown =
  typeof require === 'function' ? require : createRequire(import.meta.url);
