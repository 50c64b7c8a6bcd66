// Preloaded into np: at its exit, lists on standard error the code that it has loaded.
const fs = require('node:fs');

const read = new Set();
const { readFileSync } = fs;
fs.readFileSync = (path, ...rest) => {
  read.add(String(path));
  return readFileSync(path, ...rest);
};
process.on('exit', () => fs.writeSync(2, `Loaded: ${[...read, ...Object.keys(require.cache)].join('\t')}\n`));
