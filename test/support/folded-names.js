// Makes a folder behave like a disk that ignores case and how accents are composed.
// Preloaded into np, it does so for the folder that FOLDED_NAMES gives.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { basename, dirname, join } from 'node:path';

const ON_ONE_PATH =
  'access appendFile chmod chown exists lstat mkdir open readdir readFile readlink rm rmdir stat statfs unlink writeFile';

/** Which of each call's arguments are paths. */
const PATHS = {
  ...Object.fromEntries(ON_ONE_PATH.split(' ').map((name) => [`${name}Sync`, [0]])),
  copyFileSync: [0, 1],
  cpSync: [0, 1],
  symlinkSync: [1],
};

const fold = (name) => name.toLowerCase().normalize('NFD');

/**
 * A Mac respells a file that is renamed to another spelling of itself. Linux, and so WSL, does nothing.
 * Returns the function that ends this.
 */
export function foldNames(root, { respells }) {
  const names = [...Object.keys(PATHS), 'renameSync', 'realpathSync'];
  const real = Object.fromEntries(names.map((name) => [name, fs[name]]));

  function stored(path) {
    if (typeof path !== 'string' || !path.startsWith(`${root}/`)) return path;
    const [folder, name] = [stored(dirname(path)), basename(path)];
    const listed = real.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? real.readdirSync(folder) : [];
    return join(folder, listed.find((other) => fold(other) === fold(name)) ?? name, path.endsWith('/') ? '/' : '');
  }

  for (const [name, paths] of Object.entries(PATHS)) {
    fs[name] = (...args) => real[name](...args.map((arg, at) => (paths.includes(at) ? stored(arg) : arg)));
  }
  fs.renameSync = (from, to) => {
    const isRespelled = respells && stored(from) === stored(to);
    real.renameSync(stored(from), isRespelled ? join(stored(dirname(to)), basename(to)) : stored(to));
  };
  // Node's own realpath keeps the spelling that it is given.
  fs.realpathSync = (path) => {
    const found = real.realpathSync(stored(path));
    return found === stored(path) ? path : found;
  };
  fs.realpathSync.native = (path) => real.realpathSync.native(stored(path));
  syncBuiltinESMExports();
  return () => {
    Object.assign(fs, real);
    syncBuiltinESMExports();
  };
}

if (process.env.FOLDED_NAMES) {
  const { root, ...options } = JSON.parse(process.env.FOLDED_NAMES);
  foldNames(root, options);
}
