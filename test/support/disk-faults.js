import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const half = (bytes) => Buffer.from(bytes).subarray(0, Buffer.byteLength(bytes) >> 1);
const { readFileSync, writeFileSync, statSync, readdirSync, rmSync } = fs;

function removeOneFile(path) {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const name of readdirSync(path).slice(0, 1)) rmSync(`${path}/${name}`, { recursive: true });
}

/** Each call that changes the disk: which of its arguments it changes, and what it leaves if cut short. */
const CALLS = {
  writeFileSync: { changes: [0], grows: true, tear: (path, bytes) => writeFileSync(path, half(bytes)) },
  appendFileSync: { changes: [0], grows: true },
  copyFileSync: { changes: [1], grows: true, tear: (from, to) => writeFileSync(to, half(readFileSync(from))) },
  cpSync: { changes: [1], grows: true },
  mkdirSync: { changes: [0], grows: true },
  symlinkSync: { changes: [1], grows: true },
  linkSync: { changes: [1], grows: true },
  renameSync: { changes: [0, 1] },
  rmSync: { changes: [0], tear: removeOneFile, idle: (path) => !isThere(path) },
  rmdirSync: { changes: [0] },
  unlinkSync: { changes: [0] },
  chmodSync: { changes: [0] },
  chownSync: { changes: [0] },
  fsyncSync: { changes: [] },
};

function isThere(path) {
  try {
    return fs.lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}

export const diskError = (code, { name, paths }) =>
  Object.assign(new Error(`${code}: injected, ${name} '${paths[0]}'`), { code });

/**
 * Hands `intercept` every call that would change something below `root`, as `{name, paths, grows, run, tear}`.
 * Returns the function that ends this.
 */
export function watchDisk(root, intercept) {
  const real = { ...Object.fromEntries(Object.keys(CALLS).map((name) => [name, fs[name]])), openSync: fs.openSync };
  const opened = new Map();
  let inside = false;
  fs.openSync = (path, ...rest) => {
    const descriptor = real.openSync(path, ...rest);
    opened.set(descriptor, path);
    return descriptor;
  };
  for (const [name, { changes, grows = false, tear, idle }] of Object.entries(CALLS)) {
    fs[name] = (...args) => {
      const run = () => real[name](...args);
      const paths = (name === 'fsyncSync' ? [opened.get(args[0])] : changes.map((at) => args[at])).map(String);
      if (inside || !paths.some((path) => path.startsWith(root)) || idle?.(...args)) return run();
      const cutShort = () => {
        try {
          tear?.(...args);
        } catch {
          // The call would have failed before it changed anything.
        }
      };
      inside = true;
      try {
        return intercept({ name, paths, grows, run, tear: cutShort });
      } finally {
        inside = false;
      }
    };
  }
  syncBuiltinESMExports();
  return () => {
    Object.assign(fs, real);
    syncBuiltinESMExports();
  };
}
