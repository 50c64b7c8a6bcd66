// Plugins for the bundler that make libraries faster and change nothing that they do. They lean on a library's text,
// so each has to earn its place in the benchmark (docs/performance.md), and one that no longer fits fails the build.
const LAZY = '\0lazy:';

/** A plugin that makes each of `edits` in the one module whose path ends in `file`. */
export function patch(file, edits, hooks = {}) {
  let isApplied = false;
  const fail = (cause) => {
    throw new Error(`The patch of ${file} no longer fits: ${cause}. Adapt or remove it in scripts/library-patches.js`);
  };
  return {
    name: `patch ${file}`,
    ...hooks,
    transform(code, id) {
      if (!id.endsWith(file)) return null;
      isApplied = true;
      return edits.reduce((text, [pattern, replacement]) => {
        if (text.search(pattern) === -1) fail(`nothing matches ${pattern}`);
        return text.replace(pattern, replacement);
      }, code);
    },
    buildEnd(error) {
      if (!error && !isApplied) fail('the file is not in the bundle');
    },
  };
}

const ASSERTIONS = `
  const check = (holds, message) => { if (!holds) throw new Error(message); };
  const notStrictEqual = (a, b, message) => check(!Object.is(a, b), message);
  const strictEqual = (a, b, message) => check(Object.is(a, b), message);`;

/** yargs prepares for printing help as it loads, which takes longer than parsing. This puts that off. */
const lighterYargs = patch(
  'yargs/lib/platform-shims/esm.mjs',
  [
    [/^import cliui from '(cliui)'/m, "import cliui from 'lazy:$1'"],
    [/^import stringWidth from '(string-width)'/m, "import stringWidth from 'lazy:$1'"],
    // np gives the width of its help itself, and touching process.stdout loads all of Node's streams.
    [/stdColumns: .*/, 'stdColumns: null'],
    [/^import \{ notStrictEqual, strictEqual \}.*/m, ASSERTIONS],
  ],
  {
    async resolveId(name, importer) {
      return name.startsWith('lazy:') ? LAZY + (await this.resolve(name.slice('lazy:'.length), importer)).id : null;
    },
    load(id) {
      if (!id.startsWith(LAZY)) return null;
      const library = `require(${JSON.stringify(id.slice(LAZY.length))})`;
      return `export default (...args) => (${library}.default ?? ${library})(...args);`;
    },
  },
);

export const libraryPatches = [lighterYargs];
