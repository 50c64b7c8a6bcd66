import type { SiteGenerator } from '../generator.ts';

export const awestruct: SiteGenerator = {
  name: 'Awestruct',
  recognise: { configFiles: ['_config/site.yml'], inPost: /^:awestruct-[\w-]+:/m },
  settings: { imageFolder: 'images' },
  addresses: {
    permalink: '/:year/:month/:day/:name/',
    // The posts of `blog/` are below that name, unless the site's pipeline says otherwise.
    fromPattern: (address, _, { folders: [top = ''] }) =>
      /^(?:blog|news)$/.test(top) ? [`/${top}${address}`, address] : [address],
  },
  everywhere: {
    names: { siteUrl: ['profiles.production.base_url'], attributePrefix: ['awestruct'], toolAttribute: ['awestruct'] },
  },
};
