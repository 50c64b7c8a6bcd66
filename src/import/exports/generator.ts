// Tells the rest of the import what an export knows beyond the files that were made of it.
import { encodeAddress } from '../../post/address.ts';
import type { ImportContext } from '../context.ts';
import type { SiteGenerator } from '../generator.ts';
import { SKIPPED } from '../skip-reasons.ts';
import { adoptCalls } from '../snippets/calls.ts';
import type { ExportedSite } from './format.ts';
import type { ConvertedItem, SiteFolder } from './site-folder.ts';

/** Stands for the export where the import wants a file of settings. */
export const SETTINGS_NAME = 'export';

/** The only calls in a converted post are those that np wrote, as the author's own braces are escaped. */
function withStarters(text: string, context: ImportContext): string {
  const conventions = { ...context.site.conventions, disablesTags: () => false };
  return adoptCalls(text, { ...context, site: { ...context.site, conventions } });
}

export function generatorOf(
  name: string,
  site: ExportedSite,
  items: ConvertedItem[],
  folder: SiteFolder,
): SiteGenerator {
  const { url, title, author, description, language, timezone } = site;
  const byFile = new Map(items.map((item) => [item.file, item]));
  const root = URL.parse(url ?? '')?.pathname;
  return {
    name,
    recognise: {},
    settings: {
      read: () => ({ data: { url, root, language, timezone } }),
      details: () => ({ title, author, description, menu: folder.menu }),
    },
    content: {
      readers: {
        md: (_, file, text) => ({
          text,
          format: 'md',
          notes: byFile.get(file)?.notes.map((cause) => ({ file, cause })),
        }),
      },
      skips: (_, file) => (byFile.has(file) ? byFile.get(file)?.skipped : SKIPPED.unused),
      kindOf(_, { file }) {
        const item = byFile.get(file);
        return item?.isList ? 'list' : item?.isPage ? 'page' : 'post';
      },
      withheldBy: (_, { file }) => byFile.get(file)?.withheldBy,
    },
    addresses: {
      of: (_, { file }) => byFile.get(file)?.addresses.map(encodeAddress) ?? [],
      feedId: (_, { file }) => byFile.get(file)?.feedId,
      lists: () => [...site.lists, ...folder.redirects],
      ofFile: (_, file) => (folder.served.has(file) ? `/${file}` : undefined),
      outputFolders: () => [],
    },
    body: { remoteUrl: (path) => folder.remoteCovers.get(path), translate: withStarters },
    // No template engine ran over these posts, so braces in them are text.
    conventions: { disablesTags: () => true },
  };
}
