import { type OldList, postsAmong, TARGETS } from '../addresses/lists.ts';
import type { SiteDetails, SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { textIfThere } from '../read/files.ts';
import { tagsOf } from '../read/metadata.ts';
import type { OldSite } from '../read/site.ts';

function lists(site: OldSite, entries: Entry[]): OldList[] {
  const tags = new Set(postsAmong(entries).flatMap((post) => tagsOf(site, post)));
  return [
    { address: '/index.xml', target: TARGETS.feed },
    { address: '/posts/', target: TARGETS.archive },
    ...[...tags].map((tag) => ({ address: `/tags/${tag}/`, target: TARGETS.tag(tag) })),
  ];
}

/** Its script has them as `[title]="…"`. */
function details({ root }: OldSite): SiteDetails {
  const pairs = (textIfThere(root, 'shite.sh') ?? '').matchAll(/^\s*\[(title|author|description)\]="([^"$`\\]*)"/gm);
  return Object.fromEntries([...pairs].map((pair) => pair.slice(1)));
}

export const shite: SiteGenerator = {
  name: 'shite',
  recognise: { inPost: /^#\s*SHITE_META/m },
  settings: { contentFolder: 'sources', details },
  content: { postsFolder: /^posts\//, splitsTagsAtSpaces: true },
  addresses: { permalink: '/:file.html', lists },
  body: { topAnchor: 'main' },
  everywhere: { names: { orgHeaderMarker: ['SHITE_META'] } },
};
