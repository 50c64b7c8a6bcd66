// Bundles src/ into dist/: one small entry, and chunks that load only when a command or a format needs them.
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { writeCardFont } from './card-font.js';
import { writeGrammars } from './grammars.js';
import { libraryPatches } from './library-patches.js';
import { writeLibraryStyles } from './library-styles.js';
import { recordCode } from './record-code.js';

/** Changes with the code and its dependencies, so that a cache made by another build is not trusted. */
function buildId() {
  const sources = readdirSync('src', { recursive: true }).filter((name) => /\.(?:ts|json)$/.test(name));
  const sum = createHash('sha1');
  for (const file of ['package.json', ...sources.sort().map((name) => `src/${name}`)]) sum.update(readFileSync(file));
  return sum.update(readFileSync('node_modules/.package-lock.json')).digest('hex');
}

rmSync('dist', { recursive: true, force: true });
await build({
  input: {
    np: 'src/cli/start.ts',
    main: 'src/cli/main.ts',
    worker: 'src/build/convert/worker.ts',
    'save-watcher': 'src/session/save-watcher.ts',
    'heic-worker': 'src/build/pictures/heic-worker.ts',
  },
  platform: 'node',
  plugins: libraryPatches,
  transform: { define: { 'process.env.NP_BUILD_ID': JSON.stringify(buildId()), 'import.meta.resolve': 'undefined' } },
  // Node starts CommonJS sooner than a module, and only CommonJS can be run from compiled code on Node 20.
  output: {
    dir: 'dist',
    format: 'cjs',
    dynamicImportInCjs: false,
    strict: true,
    // Names stay, so that a stack from --debug can be read.
    minify: { mangle: false, compress: false },
    comments: { legal: true, jsdoc: false, annotation: false },
  },
});
writeFileSync('dist/package.json', '{ "type": "commonjs", "imports": { "#grammars/*": "./grammars/*" } }\n');
await build({
  input: 'src/preview/browser/main.ts',
  platform: 'browser',
  output: { file: 'dist/assets/preview.js', format: 'esm', minify: true },
});
// Not a module, which a page on file:// could not load.
await build({
  input: 'src/search-page/main.ts',
  platform: 'browser',
  output: { file: 'dist/assets/search/search.js', format: 'iife', minify: true },
});
copyFileSync('src/search-page/search.css', 'dist/assets/search/search.css');
writeLibraryStyles('dist/assets');
writeCardFont('dist/assets/cards');
await writeGrammars('dist/grammars');
chmodSync('dist/np.js', 0o755);
recordCode('dist/np.js');
