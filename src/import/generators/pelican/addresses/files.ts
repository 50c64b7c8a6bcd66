// Where Pelican served the files that it only copied.

import { posix } from 'node:path';
import { extensionOf } from '../../../../post/formats.ts';
import { type Data, tableAt, textAt } from '../../../read/data.ts';
import { textIfThere } from '../../../read/files.ts';
import { perSite } from '../../../read/per-site.ts';
import type { OldSite } from '../../../read/site.ts';
import { contentPath, extraMetadata, isStatic, roleOf } from '../settings/paths.ts';
import { filledSetting } from './patterns.ts';

const linkedFiles = perSite(() => new Map<string, string | undefined>());

/** A file that a post links to is served wherever it lies. The first post to attach it moves it to `address`. */
export function recordLinkedFile(site: OldSite, file: string, address: string | undefined): void {
  const linked = linkedFiles(site);
  linked.set(file, linked.get(file) ?? address);
}

/** The source of a post stays private, even if it could not be imported. */
export function isSource(site: OldSite, file: string): boolean {
  if (/^(?:nbdata|ipynb-meta)$/.test(extensionOf(file))) return true;
  if (!roleOf(site, file)) return false;
  return (
    !/^html?$/.test(extensionOf(file)) || /<meta name=["']?(?:date|status)/i.test(textIfThere(site.root, file) ?? '')
  );
}

export const domainFiles = (config: Data, contentFolder: string) =>
  Object.entries(tableAt(config, 'extra_path_metadata'))
    .filter(([, extra]) => textAt(extra, 'save_as', 'path') === 'CNAME')
    .map(([path]) => posix.join(contentFolder, path));

export function fileAddress(site: OldSite, file: string): string | undefined {
  const [path, linked] = [contentPath(site, file), linkedFiles(site)];
  if (path === undefined || !(isStatic(site, path) || linked.has(file)) || isSource(site, file)) return undefined;
  const extra = extraMetadata(site, path);
  const text = (name: string) => (name === 'path' ? (textAt(extra, 'path') ?? path) : textAt(extra, name));
  const address = textAt(extra, 'save_as') ?? linked.get(file) ?? filledSetting(site, 'STATIC_SAVE_AS', { text });
  return address && posix.join('/', address);
}
