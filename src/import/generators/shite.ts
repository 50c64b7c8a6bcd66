import type { SiteGenerator } from '../generator.ts';

export const shite: SiteGenerator = {
  name: 'shite',
  recognise: { inPost: /^#\s*SHITE_META/m },
  settings: { contentFolder: 'sources' },
  content: { postsFolder: /^posts\//, splitsTagsAtSpaces: true },
  addresses: { permalink: '/:file.html' },
  body: { topAnchor: 'main' },
  everywhere: { names: { orgHeaderMarker: ['SHITE_META'] } },
};
