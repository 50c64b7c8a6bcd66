// Plugins for the bundler that make two libraries faster and change nothing that they do.
const LAZY = '\0lazy:';

const ASSERTIONS = `
  const notStrictEqual = (a, b, ...rest) => Object.is(a, b) && require('node:assert').notStrictEqual(a, b, ...rest);
  const strictEqual = (a, b, ...rest) => Object.is(a, b) || require('node:assert').strictEqual(a, b, ...rest);`;

/** yargs prepares for printing help as it loads, which takes longer than parsing. This puts that off. */
const lighterYargs = {
  name: 'lighter-yargs',
  async resolveId(name, importer) {
    if (!/^(?:cliui|string-width)$/.test(name) || !importer?.includes('platform-shims')) return null;
    return LAZY + (await this.resolve(name, importer)).id;
  },
  load(id) {
    if (!id.startsWith(LAZY)) return null;
    const library = `require(${JSON.stringify(id.slice(LAZY.length))})`;
    return `export default (...args) => (${library}.default ?? ${library})(...args);`;
  },
  transform(code, id) {
    if (!id.includes('platform-shims')) return null;
    // np gives the width of its help itself, and touching process.stdout loads all of Node's streams.
    return code
      .replace(/stdColumns: .*/, 'stdColumns: null')
      .replace(/^import \{ notStrictEqual, strictEqual \}.*/m, ASSERTIONS);
  },
};

const FIELD = /_defineProperty\(\s*this,\s*(?:\/\*\*[\s\S]*?\*\/\s*)?"(\w+)",\s*(.*?)\s*\);$/gm;

/** markdown-it ships with each field of each token set through a helper that V8 cannot optimise. */
const plainFields = {
  name: 'plain-fields',
  transform: (code, id) => (id.endsWith('markdown-it.mjs') ? code.replace(FIELD, 'this.$1 = $2;') : null),
};

export const libraryPatches = [lighterYargs, plainFields];
