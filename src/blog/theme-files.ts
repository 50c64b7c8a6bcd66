import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { plainText } from '../base/encoding.ts';
import { refuseConflict } from '../post/conflicts.ts';
import { withoutExtension } from '../post/formats.ts';
import type { Copied } from '../site/output.ts';
import { THEME_FOLDER } from '../site/output.ts';
import type { Theme } from '../site/theme.ts';
import { pathExists } from './disk.ts';
import { hasNoPressTemplates } from './settings/settings.ts';
import { filesBelow } from './walk.ts';

const packageAbove = (folder: string): string =>
  pathExists(join(folder, 'package.json')) || folder === dirname(folder) ? folder : packageAbove(dirname(folder));

/** np's own folder, whether this code runs from the bundle or from its source. */
export const PACKAGE = packageAbove(fileURLToPath(new URL('..', import.meta.url)));

const NOPRESS_PARTS = ['header_1', 'header_2', 'footer'] as const;
const ASSET = /\.(?:css|svg|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf)$/i;

/** The theme's own stylesheets, in the order they load. Any other in misc/ comes after them. */
const OWN_STYLES = ['style.css', 'code.css', 'markup.css'];

/** The packaged theme for a blog, as names in misc/ with the path of each. */
export function packagedTheme(root: string): Map<string, string> {
  const files = new Map<string, string>();
  for (const folder of hasNoPressTemplates(root) ? ['misc', 'misc/nopress'] : ['misc']) {
    for (const name of filesBelow(join(PACKAGE, folder))) {
      if (!/^nopress\/|^site\.toml$/.test(name)) files.set(name, join(PACKAGE, folder, name));
    }
  }
  return files;
}

/** A blog's misc/ over the packaged one: the templates, and the files that go into the site. */
export function readTheme(root: string): { theme: Theme; assets: Copied[] } {
  const files = packagedTheme(root);
  for (const name of filesBelow(join(root, 'misc'))) if (!name.startsWith('nopress/')) files.set(name, `misc/${name}`);

  const theme: Theme = { templates: new Map(), styles: [] };
  const assets: Copied[] = [];
  for (const [name, file] of files) {
    if (/^[^/.][^/]*\.html$/.test(name)) {
      const isPackaged = !file.startsWith('misc/');
      const text = plainText(readFileSync(isPackaged ? file : join(root, file)), file);
      if (!isPackaged) refuseConflict(text, file);
      theme.templates.set(withoutExtension(name), { file, text, isPackaged });
    } else if (ASSET.test(name)) {
      assets.push({ address: `${THEME_FOLDER}/${name}`, origin: `misc/${name}`, copyOf: file, yields: true });
    }
  }
  if (hasNoPressTemplates(root)) {
    const [header_1 = '', header_2 = '', footer = ''] = NOPRESS_PARTS.map((name) => theme.templates.get(name)?.text);
    theme.nopress = { header_1, header_2, footer };
    for (const name of NOPRESS_PARTS) theme.templates.delete(name);
  }

  const names = [...files.keys()].sort();
  const extraStyles = names.filter((name) => /^[^/]+\.css$/.test(name) && !OWN_STYLES.includes(name));
  theme.styles = [...OWN_STYLES, ...extraStyles].map((name) => `${THEME_FOLDER}/${name}`);
  const icon = names.find((name) => /^favicon\.(?:ico|png|svg)$/.test(name));
  theme.icon = icon && `${THEME_FOLDER}/${icon}`;
  return { theme, assets };
}
