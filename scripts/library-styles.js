// The stylesheets and fonts that a site serves for formulas and icons, each with its licence.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const LIBRARIES = {
  math: { css: 'node_modules/katex/dist/katex.min.css', licence: 'node_modules/katex/LICENSE' },
  // Font Awesome names its licences in the comment that opens its stylesheet.
  icons: { css: 'node_modules/font-awesome/css/font-awesome.min.css' },
};

export function writeLibraryStyles(assets) {
  for (const [name, { css, licence }] of Object.entries(LIBRARIES)) {
    const folder = join(assets, name);
    mkdirSync(folder, { recursive: true });
    // Every current browser reads WOFF2, so the other formats are left out.
    const text = readFileSync(css, 'utf8').replace(/(?<=@font-face\{[^}]*)src:[^;}]*;?/g, (sources) => {
      const font = /url\('?([^)'?]+\.woff2)/.exec(sources)?.[1];
      if (!font) return '';
      copyFileSync(join(dirname(css), font), join(folder, basename(font)));
      return `src:url(${basename(font)}) format("woff2");`;
    });
    const notice = licence ? `/*! ${readFileSync(licence, 'utf8').trim()} */\n` : '';
    writeFileSync(join(folder, `${name}.css`), notice + text);
  }
}
