// The whole site is an output too. While it is up to date, a rebuild need not even plan it.
import { hashOf } from '../base/hash.ts';
import { DOCROOT, PAGES } from '../blog/blog.ts';
import { signatureOf } from '../blog/cache/file-hashes.ts';
import { statIfThere, TEMPORARY } from '../blog/disk.ts';
import { readTheme } from '../blog/theme-files.ts';
import { HOST_FILE, REDIRECTS_FILE } from '../site/redirects/lines.ts';
import { MANIFEST } from './docroot/manifest.ts';
import { isAsWritten } from './docroot/output-records.ts';
import type { BuildContext } from './update.ts';

const statIn = ({ blog }: BuildContext, address: string) => statIfThere(`${blog.root}/${DOCROOT}/${address}`);

const tableOf = ({ blog }: BuildContext) => blog.cache.table<{ shown: number }>('site');

/** Stands for all that the plan is made from, and for the files that it has led to. */
function siteKey(context: BuildContext): string {
  const { blog, catalog, due, bodies, records } = context;
  const { theme, assets } = readTheme(blog.root);
  const unrecorded = [MANIFEST, TEMPORARY, ...records.leftToAuthor.all().map(([address]) => address)].map((address) => {
    const stats = statIn(context, address);
    return [address, stats && signatureOf(stats)];
  });
  const ofTheme = [theme, [...theme.templates], assets, assets.map(({ copyOf }) => catalog.hashes.of(copyOf))];
  const redirects = [REDIRECTS_FILE, `${PAGES}/${HOST_FILE}`].map((file) => catalog.hashes.of(file));
  let key = JSON.stringify([blog.settings, ofTheme, catalog.files, unrecorded, redirects]);
  for (const post of due) key += `${post.file}\0${post.hash}${bodies.conversionOf(post)?.version}`;
  for (const row of records.files.all()) key += row[0] + row[1];
  return hashOf(key + records.folderModes.all().join());
}

function areOutputsUpToDate(context: BuildContext): boolean {
  const { catalog, records } = context;
  try {
    return (
      records.files.every((record, address, key) => {
        return isAsWritten(record, statIn(context, address)) && (!record[1] || catalog.hashes.of(record[1]) === key);
      }) && records.folderModes.every((mode, address) => statIn(context, address)?.mode === mode)
    );
  } catch {
    return false;
  }
}

/** Undefined unless the docroot is what a faultless rebuild made of these very sources. */
export function upToDateSite(context: BuildContext): { shown: number } | undefined {
  const site = tableOf(context).get(DOCROOT, siteKey(context));
  return site && areOutputsUpToDate(context) ? site : undefined;
}

/** With no site, the next rebuild plans whatever it finds. */
export function recordSite(context: BuildContext, site: { shown: number } | undefined): void {
  if (site) tableOf(context).set(DOCROOT, siteKey(context), site);
  else tableOf(context).delete(DOCROOT);
}
