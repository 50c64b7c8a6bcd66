import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

export const CHROMIUM = process.env.CHROMIUM ?? findProgram('chromium', 'chromium-browser', 'google-chrome');

export async function launchChromium() {
  const { chromium } = await import('playwright-core');
  const offline = ['background-networking', 'component-update', 'sync', 'quic'].map((name) => `--disable-${name}`);
  return chromium.launch({ executablePath: CHROMIUM, args: [...offline, '--no-first-run'] });
}
