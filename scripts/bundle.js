// Bundles src/ into dist/: one small entry, and chunks that load only when a command or a format needs them.
import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'rolldown';
import { writeLibraryStyles } from './library-styles.js';

/** Changes with the code and its dependencies, so that a cache made by another build is not trusted. */
function buildId() {
  const sources = readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'));
  const sum = createHash('sha1');
  for (const file of ['package.json', ...sources.sort().map((name) => `src/${name}`)]) sum.update(readFileSync(file));
  return sum.update(readFileSync('node_modules/.package-lock.json')).digest('hex');
}

rmSync('dist', { recursive: true, force: true });
await build({
  input: { np: 'src/cli/main.ts', worker: 'src/build/worker.ts' },
  platform: 'node',
  // These two find files of their own beside their code.
  external: ['open', 'send'],
  transform: { define: { 'process.env.NP_BUILD_ID': JSON.stringify(buildId()) } },
  output: { dir: 'dist', format: 'esm' },
});
await build({
  input: 'src/preview/browser/main.ts',
  platform: 'browser',
  output: { file: 'dist/assets/preview.js', format: 'esm', minify: true },
});
writeLibraryStyles('dist/assets');
chmodSync('dist/np.js', 0o755);
