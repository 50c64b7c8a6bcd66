// Finds what a name in a link means, as Obsidian does.
import { posix } from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import type { ImportContext } from '../../context.ts';
import type { ImportedPost } from '../../destinations.ts';
import { textsIn } from '../../read/data.ts';
import { isHidden, listFiles } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';

const keyOf = (name: string) => name.normalize('NFC').toLowerCase();

const indexes = new WeakMap<OldSite, { files: Map<string, string[]>; aliases: Map<string, ImportedPost[]> }>();

/** Of the whole vault, as the folder that was named may use files outside it. */
function indexOf({ site, linkIndex }: ImportContext) {
  const known = indexes.get(site);
  if (known) return known;
  const files = listFiles(site.root, '').filter((file) => !isHidden(file));
  const notes = files.flatMap((file) => linkIndex.atFile(file.normalize('NFC')) ?? []);
  const index = {
    files: groupBy(files, (file) => [keyOf(posix.basename(file))]),
    aliases: groupBy(notes, ({ data }) => textsIn(data.formerly).map(keyOf)),
  };
  indexes.set(site, index);
  return index;
}

/** A path from the note or from the vault's root, or else the nearest file whose path ends so. */
export function fileNamed(name: string, from: string, context: ImportContext): string | undefined {
  const folder = posix.dirname(from);
  const distance = (file: string) => Number(!file.startsWith(`${folder}/`)) * 100 + file.split('/').length;
  for (const path of [name, `${name}.md`].map(keyOf)) {
    const named = indexOf(context).files.get(posix.basename(path)) ?? [];
    const at = (base: string) => named.find((file) => `/${keyOf(file)}` === posix.join('/', keyOf(base), path));
    const ending = named.filter((file) => keyOf(file).endsWith(`/${path}`)).sort((a, b) => distance(a) - distance(b));
    const file = (path.startsWith('/') ? undefined : at(folder)) ?? at('') ?? ending[0];
    if (file) return file;
  }
  return undefined;
}

/** Undefined also for a note that does not come along. */
export function noteNamed(name: string, from: string, context: ImportContext): ImportedPost | undefined {
  const file = name ? fileNamed(name, from, context) : from;
  return file ? context.linkIndex.atFile(file.normalize('NFC')) : indexOf(context).aliases.get(keyOf(name))?.[0];
}
