// Bundles src/ into dist/: one small entry, and chunks that load only when a command or a format needs them.
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'rolldown';

rmSync('dist', { recursive: true, force: true });
await build({
  input: { np: 'src/cli/main.ts' },
  platform: 'node',
  output: { dir: 'dist', format: 'esm' },
});
chmodSync('dist/np.js', 0o755);
