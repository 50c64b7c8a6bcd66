// An export has no URL of its site, but its links and pictures may show one.
import type { Remark } from '../../exports/format.ts';
import { mostFrequent } from '../../exports/most-frequent.ts';
import type { Tables } from './tables.ts';

/** Any site may have an `/about/`, and a post of the same name as one here. */
const FEWEST_POSTS = 3;

function linkedOrigin({ posts, links }: Tables): string | undefined {
  const slugs = new Set(posts.map(({ slug }) => slug));
  const own = new Map(links.flatMap(({ origin, slug }) => (slugs.has(slug) ? [[`${origin}/${slug}`, origin]] : [])));
  const origin = mostFrequent([...own.values()]);
  return [...own.values()].filter((each) => each === origin).length >= FEWEST_POSTS ? origin : undefined;
}

function picturesOrigin({ imageRoots, hasPlaceholder }: Tables): string | undefined {
  const root = hasPlaceholder ? undefined : mostFrequent(imageRoots);
  return root && /^https?:\/\/[^/@]+(?:\/[\w/-]*)?$/.test(root) ? root : undefined;
}

/** URLs below `roots` are the site's own. Its files may be asked of the `hosts`, and `url` is there only if it is sure. */
export function originOf(tables: Tables): { url?: string; roots: string[]; hosts: string[]; notes: Remark[] } {
  const [linked, pictures] = [linkedOrigin(tables), picturesOrigin(tables)];
  // Beside placeholders, an address that is spelt out is not the one that Ghost had last.
  const url = tables.hasPlaceholder ? undefined : linked;
  const known = (...all: (string | undefined)[]) => [...new Set(all.flatMap((each) => each ?? []))];
  const notes: Remark[] = [];
  const fix = "If that is still the site's address, set it as url";
  if (url) notes.push({ cause: `np takes ${url} for the old site, as its posts link to each other there` });
  else if (linked) notes.push({ cause: `its posts link to each other at ${linked}, and now to their new pages`, fix });
  if (pictures && pictures !== linked)
    notes.push({
      cause: `np takes the files at ${pictures} for the site's own, as most of its pictures are there`,
      fix: linked ? undefined : fix,
    });
  return { url, roots: known(pictures, linked), hosts: known(pictures, url), notes };
}
