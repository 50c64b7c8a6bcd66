// What the settings make of a file: an article, a page, a static file or nothing.
import picomatch from 'picomatch';
import { extensionOf, formatOf } from '../../../../post/formats.ts';
import { type Data, isData, textsIn } from '../../../read/data.ts';
import { pathBelow, tidyPath } from '../../../read/files.ts';
import type { OldSite } from '../../../read/site.ts';
import { COMPUTED } from './python-values.ts';
import { DEFAULTS, givenOrUsual, hasPlugin, setting } from './settings.ts';

export const MARKDOWN_EXTENSIONS = ['md', 'markdown', 'mkd', 'mdown'];

export const contentFolder = ({ contents }: OldSite) => contents[0]?.folder ?? '';

/** From the content folder, if it is in there. */
export const contentPath = (site: OldSite, file: string) => pathBelow(contentFolder(site), file);

const isAtOrBelow = (folder: string, path: string) => pathBelow(tidyPath(folder), `${path}/`) !== undefined;

/** How closely the folders of `kind` hold a path: the length of the deepest that does, or -1. */
function closenessTo(site: OldSite, kind: 'ARTICLE' | 'PAGE' | 'STATIC', path: string): number {
  const holding = (name: string) =>
    [setting(site, name) === COMPUTED ? DEFAULTS[name] : setting(site, name)]
      .flat()
      .flatMap((folder) => (typeof folder === 'string' && isAtOrBelow(folder, path) ? tidyPath(folder).length : []));
  const deepest = Math.max(-1, ...holding(`${kind}_PATHS`));
  return holding(`${kind}_EXCLUDES`).some((length) => length >= deepest) ? -1 : deepest;
}

function isIgnored(site: OldSite, path: string): boolean {
  const patterns = textsIn(setting(site, 'IGNORE_FILES'));
  return patterns.length > 0 && path.split('/').some((name) => picomatch.isMatch(name, patterns, { nonegate: true }));
}

/** Whether Pelican has a reader for such a file. */
function isSourceFormat(site: OldSite, file: string): boolean {
  const [extension, readers] = [extensionOf(file), givenOrUsual(site, 'READERS')];
  if (isData(readers) && readers[extension] === null) return false;
  if (extension === 'ipynb') return textsIn(site.config.MARKUP).includes('ipynb') || hasPlugin(site.config, /markup/);
  if (formatOf(file) === 'adoc') return hasPlugin(site.config, /asciidoc/);
  if (extension === 'org') return hasPlugin(site.config, /org/);
  return [...MARKDOWN_EXTENSIONS, 'rst', 'html', 'htm'].includes(extension);
}

export function roleOf(site: OldSite, file: string): 'article' | 'page' | undefined {
  const path = contentPath(site, file);
  if (path === undefined || !isSourceFormat(site, file) || isIgnored(site, path)) return undefined;
  const [page, article] = [closenessTo(site, 'PAGE', path), closenessTo(site, 'ARTICLE', path)];
  if (page >= 0 && page >= article) return 'page';
  const isAmongPages = textsIn(setting(site, 'PAGE_PATHS')).some(
    (folder) => tidyPath(folder).length > article && isAtOrBelow(folder, path),
  );
  return article >= 0 && !isAmongPages ? 'article' : undefined;
}

export function isStatic(site: OldSite, path: string): boolean {
  return closenessTo(site, 'STATIC', path) >= 0 && !isIgnored(site, path);
}

/** What `EXTRA_PATH_METADATA` says of a file and of the folders above it. */
export function extraMetadata(site: OldSite, path: string): Data {
  const given = setting(site, 'EXTRA_PATH_METADATA');
  const fitting = Object.entries(isData(given) ? given : {}).filter(([folder]) => isAtOrBelow(folder, path));
  return Object.assign({}, ...fitting.sort(([a], [b]) => a.length - b.length).map(([, data]) => data));
}
