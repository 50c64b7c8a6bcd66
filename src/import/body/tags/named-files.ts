import { posix } from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { isInternal } from '../../../markup/html/urls.ts';
import type { ImportContext } from '../../context.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { isMissingFile } from '../urls.ts';

const byName = perSite(({ files }) => groupBy(files, (file) => [posix.basename(file).toLowerCase()]));

/** The site's files whose paths end so, in any case, as some templates look for them. */
function filesEndingIn(path: string, site: OldSite): string[] {
  const end = posix.join('/', path).toLowerCase();
  return (byName(site).get(posix.basename(end)) ?? []).filter((file) => `/${file}`.toLowerCase().endsWith(end));
}

/** A template often puts a folder before the name that it is given. Gives the whole path, if only one file fits. */
export function mediaUrl(written: string, context: ImportContext): string {
  const { site, post } = context;
  if (!isInternal(written) || !isMissingFile(written, context)) return written;
  const built = site.generator.addresses.outputFolders?.(site) ?? [];
  const files = filesEndingIn(written, site).filter((file) => !built.some((folder) => file.startsWith(`${folder}/`)));
  const names = [post.name, post.slug, post.name.replace(/^[\d-]{11}/, '')];
  const own = files.filter((file) => file.split('/').some((folder) => names.includes(folder)));
  // What lies in another post's folder may be a draft's.
  const shared = files.filter((file) => !/(?:^|\/)(?:_?drafts|_?posts?|content)\//.test(file));
  const [only, other] = own.length > 0 ? own : shared;
  return only && !other ? `/${only}` : written;
}
