// npm runs `prepare` without the dev dependencies on a global install from git, so this fetches them if need be.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/rolldown')) {
  execSync('npm ci --include=dev --ignore-scripts --global=false --dry-run=false', { stdio: ['ignore', 2, 2] });
}
await import('./bundle.js');
