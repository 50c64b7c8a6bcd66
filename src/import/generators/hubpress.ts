import type { SiteGenerator } from '../generator.ts';
import { type Data, textAt } from '../read/data.ts';
import { LAYOUTS, UNDERSCORED_POSTS } from '../read/folders.ts';

/** The settings name a domain, or else the repository that GitHub Pages serves. */
function siteUrls(config: Data): string[] {
  const [domain, user, name] = ['cname', 'username', 'repositoryname'].map((key) => textAt(config, `meta.${key}`));
  if (domain) return [`https://${domain.replace(/^https?:\/\//, '')}`];
  if (!user || !name) return [];
  return [/\.github\.io$/i.test(name) ? `https://${name}` : `https://${user}.github.io/${name}`];
}

export const hubpress: SiteGenerator = {
  name: 'HubPress',
  recognise: {
    configFiles: ['hubpress/config.json'],
    inPost: /^:(?:hp-[\w-]+|published_at):/m,
    layout: LAYOUTS.underscoredPosts,
  },
  settings: { imageFolder: 'images' },
  content: { postsFolder: UNDERSCORED_POSTS },
  addresses: { permalink: '/:year/:month/:day/:name.html' },
  everywhere: { names: { attributePrefix: ['hp'] }, fallbackNames: { siteUrl: ['urls.site'] }, siteUrls },
};
