// Finds the generators that np is compared with, and fetches those that systems rarely have.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CACHE = fileURLToPath(new URL('../node_modules/.cache', import.meta.url));

export const ELEVENTY_MODULES = join(CACHE, 'eleventy/node_modules');

/** The first of the commands that tells its version, or undefined. */
function firstInstalled(commands, versionFlag) {
  for (const command of commands) {
    const [program, ...args] = command;
    const { stdout } = spawnSync(program, [...args, versionFlag], { encoding: 'utf8' });
    const [version] = /\d+\.\d+\.\d+/.exec(stdout ?? '') ?? [];
    if (version) return { command, version };
  }
}

export const findPeers = () => ({
  Hugo: firstInstalled([['hugo']], 'version'),
  Zola: firstInstalled([['zola']], '--version'),
  Eleventy: firstInstalled([[process.execPath, join(ELEVENTY_MODULES, '@11ty/eleventy/cmd.cjs')]], '--version'),
});

function install(name, packages) {
  const prefix = join(CACHE, name);
  mkdirSync(prefix, { recursive: true });
  const flags = ['--prefix', prefix, '--ignore-scripts', '--no-audit', '--no-fund'];
  spawnSync('npm', ['install', ...flags, ...packages], { stdio: 'inherit' });
}

export function installPeers() {
  if (!findPeers().Eleventy) install('eleventy', ['@11ty/eleventy@3.1', 'eleventy-plugin-asciidoc@4']);
}
