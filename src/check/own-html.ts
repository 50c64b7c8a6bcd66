// The HTML that the author writes outside the posts.

import type { Catalog } from '../blog/catalog/catalog.ts';
import type { StaticFile } from '../post/post.ts';
import type { Theme, ThemeFile } from '../site/theme.ts';

/** The templates in the blog's own misc/. */
export function ownTemplates({ templates, nopress }: Theme): ThemeFile[] {
  const parts = Object.entries(nopress ?? {}).map(([name, text]) => ({ file: `misc/${name}.html`, text }));
  return [...templates.values(), ...parts].filter(({ file }) => file.startsWith('misc/'));
}

/** The complete documents among the pages, which go into the site as they are. */
export function documentsIn({ files }: Catalog): StaticFile[] {
  return files.filter(({ address, owner }) => !owner && address.endsWith('.html'));
}
