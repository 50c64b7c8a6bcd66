// Which URLs are a site's own, and what its uploads are called.
import { posix } from 'node:path';
import type { ExportedSite, MediaRules } from '../../exports/format.ts';
import { addressOfPath, pathBelowUrl } from '../../exports/urls.ts';
import { type Item, metaOf } from './records.ts';

const UPLOADS = '/wp-content/uploads';
const UPLOADS_FOLDER = /\/wp-content\/uploads\/(?:sites\/\d+\/)?|\/(?:wp-content|uploads|files)\//;
/** Jetpack serves a site's pictures at `i0.wp.com/HOST/PATH`. */
const IMAGE_PROXY = /^(?:https?:)?\/\/i\d\.wp\.com\//i;
const HOSTED_SITE = /^https?:\/\/[\w-]+(?=\.wordpress\.com(?:\/|$))/i;
const HOSTED_FILES = /^https?:\/\/[\w-]+\.files\.wordpress\.com(?=\/)/i;
const SIZE = /-\d+x\d+(?=\.\w+$)/;
const FULL_SIZE = /-(?:scaled|rotated)(?=\.\w+$)/;

export const fileUrlOf = ({ fileUrl, guid }: Item) => fileUrl || guid;

/** `roots` are the site's own URLs, the main one first. */
export function urlRules(roots: string[], attachments: Item[]): Pick<ExportedSite, 'pathOf' | 'media'> {
  const urls = attachments.flatMap((item) => [fileUrlOf(item), item.guid]);
  const ofSite = roots.flatMap((root) => HOSTED_SITE.exec(root)?.map((name) => `${name}.files.wordpress.com`) ?? []);
  const hosted = [...new Set([...ofSite, ...urls.flatMap((each) => HOSTED_FILES.exec(each) ?? [])])];
  // The site's earlier domains, and a CDN, still stand in its posts.
  const elsewhere = urls.flatMap((each) =>
    each.includes(`${UPLOADS}/`) ? each.split(`${UPLOADS}/`, 1)[0] + UPLOADS : [],
  );
  const uploadRoots = [...new Set([...hosted, ...elsewhere])];

  function pathOf(given: string): string | undefined {
    const link = given.replace(IMAGE_PROXY, '//');
    const upload = () =>
      uploadRoots
        .map((root) => pathBelowUrl(root, link))
        .find(Boolean)
        ?.replace(/^/, UPLOADS);
    return (roots.length > 0 ? roots : ['']).map((root) => pathBelowUrl(root, link)).find(Boolean) ?? upload();
  }

  const uploaded = new Set(attachments.map((item) => addressOfPath(pathOf(fileUrlOf(item)) ?? '')));
  const originalsOf: MediaRules['originalsOf'] = (address) => {
    // An author's own name for a file may end in a size.
    const full = uploaded.has(address) ? address : address.replace(SIZE, '');
    const original = full.replace(FULL_SIZE, '');
    const { dir, name, ext } = posix.parse(original);
    return /^\.(?:png|jpe?g|gif|webp|avif)$/i.test(ext) ? [original, full, `${dir}/${name}-scaled${ext}`] : [address];
  };
  const origins = [...roots, ...hosted, ...hosted.map((each) => each.replace('.files.', '.'))];
  return { pathOf, media: { folder: UPLOADS_FOLDER, origins, originalsOf } };
}

/** None for `/?p=12`, as no static host can tell that from the home page. */
export function addressOf({ link }: Item, pathOf: ExportedSite['pathOf']): string | undefined {
  const path = pathOf(link) ?? URL.parse(link)?.href.replace(/^\w+:\/\/[^/]*/, '');
  return path && !path.includes('?') ? addressOfPath(path) : undefined;
}

/** Its own, then those of its earlier slugs and dates, which WordPress redirects. */
export function addressesOf(item: Item, pathOf: ExportedSite['pathOf']): string[] {
  const own = addressOf(item, pathOf);
  if (!own) return [];
  const slug = addressOfPath(item.slug);
  const at = item.slug ? own.lastIndexOf(slug) : -1;
  const renamed = (at === -1 ? [] : metaOf(item, '_wp_old_slug').filter(Boolean)).map(
    (old) => own.slice(0, at) + addressOfPath(old) + own.slice(at + slug.length),
  );
  const redated = metaOf(item, '_wp_old_date')
    .filter((day) => /^\d{4}-\d\d-\d\d$/.test(day))
    .map((day) =>
      own.replace(/(?<=\/)\d{4}(?:\/\d\d){0,2}(?=\/.)/, ({ length }) => day.replaceAll('-', '/').slice(0, length)),
    );
  return [...new Set([own, ...renamed, ...redated])];
}
