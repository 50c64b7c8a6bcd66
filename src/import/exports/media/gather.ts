// Gets an export's files from where the author said, and words what is still missing.
import { join, posix } from 'node:path';
import { groupBy } from '../../../base/group-by.ts';
import { Refusal } from '../../../base/problem.ts';
import { PAGES } from '../../../blog/blog.ts';
import { readSettings, SETTINGS_FILE } from '../../../blog/settings/settings.ts';
import type { ConvertOptions } from '../convert.ts';
import { type ExportedSite, isPublic, type Remark } from '../format.ts';
import { Downloader } from './download.ts';
import type { Media } from './index.ts';

const EXAMPLES = 3;

const counted = ({ length }: string[]) => `${length} of the old site's files`;

function listed(addresses: string[]): string {
  const more = addresses.length > EXAMPLES ? ` and ${addresses.length - EXAMPLES} more` : '';
  return addresses.toSorted().slice(0, EXAMPLES).join(', ') + more;
}

/** An upload was open to readers if it belongs to no post, or to one that they could see. Gives the others. */
function offerUploads({ items, uploads }: ExportedSite, media: Media): string[] {
  const shown = new Set(items.filter(isPublic).map(({ id }) => id));
  return uploads
    .filter(({ url, parent }) => !media.offer(url, parent === undefined || shown.has(parent)))
    .flatMap(({ url }) => media.addressOf(url) ?? []);
}

/** One that a draft uses comes along with it, and is no loss. */
function unusedNotes(withheld: string[], media: Media): Remark[] {
  const uploads = withheld.filter((address) => !media.found.has(address) && !media.missing.has(address));
  const names = new Set(uploads.map((address) => posix.basename(address)));
  const files = [...uploads, ...media.unused().filter((file) => !names.has(posix.basename(file)))];
  const cause = `${counted(files)} may be private and no post uses them, so they stay behind: ${listed(files)}`;
  return files.length > 0 ? [{ cause, fix: `Copy those that readers need into ${PAGES}/` }] : [];
}

/** An export may not say where its site was. Most blogs move in at the same address. */
async function originsOf({ media }: ExportedSite, { given, blogRoot }: ConvertOptions): Promise<[string, ...string[]]> {
  const [main = (await readSettings(blogRoot)).url?.replace(/\/$/, ''), ...others] = media.origins;
  if (main && URL.canParse(main)) return [main, ...others];
  const fix = `Set url in ${SETTINGS_FILE} to the old site's address, or give --media its files`;
  throw new Refusal({ file: given, cause: 'this export does not say where to download from', fix });
}

function missingNotes({ missing }: Media, { media, isDryRun }: ConvertOptions): Remark[] {
  const again = isDryRun ? 'Import' : 'To bring them, np undo and import again';
  return [...groupBy([...missing], ([, reason = '']) => [reason])].map(([reason, files]) => {
    const addresses = files.map(([address]) => address);
    const what = reason ? `could not be fetched (${reason})` : `did not come${media ? ` from ${media}` : ' with it'}`;
    const cause = `${counted(addresses)} ${what}, and links to them stay as they were: ${listed(addresses)}`;
    return {
      cause,
      fix: `${again} with ${reason ? '--media DIR' : media ? '--download too' : '--media DIR or --download'}`,
    };
  });
}

export async function gatherMedia(site: ExportedSite, media: Media, options: ConvertOptions): Promise<Remark[]> {
  const withheld = offerUploads(site, media);
  media.findOnDisk();
  const notes = unusedNotes(withheld, media);
  if (!options.download || media.missing.size === 0) return [...missingNotes(media, options), ...notes];
  const origins = await originsOf(site, options);
  const [origin] = origins;
  if (site.media.origins.length === 0)
    notes.push({ cause: `this export does not say where its site was, so np takes the blog's url, ${origin}` });
  if (options.isDryRun)
    return [...notes, { cause: `${counted([...media.missing.keys()])} would be fetched from ${origin}` }];
  await media.download(new Downloader(origins), origin, join(options.temporary, 'downloads'), options.progress);
  return [...notes, ...missingNotes(media, options)];
}
