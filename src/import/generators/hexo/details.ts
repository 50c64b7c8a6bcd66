// Hexo's menu is a setting of its theme.
import type { SiteDetails } from '../../generator.ts';
import { tableAt, textAt } from '../../read/data.ts';
import { readConfig } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';
import { menuAmong } from '../../settings/old-menu.ts';

/** Themes look these up in their translations, so they are no text to show. */
const TRANSLATED = /^(?:home|archives?|tags?|categor(?:y|ies)|about|links?|search|rss)$/;

export function details({ root, config }: OldSite): SiteDetails {
  const theme = textAt(config, 'theme') ?? 'landscape';
  const files = [
    `_config.${theme}.yml`,
    `source/_data/${theme.replace(/^hexo-theme-/, '')}.yml`,
    `themes/${theme}/_config.yml`,
    `node_modules/hexo-theme-${theme}/_config.yml`,
  ];
  const menu = menuAmong([tableAt(config, 'theme_config'), ...files.map((file) => readConfig(root, file).data)]);
  return { menu: menu?.map((entry) => (TRANSLATED.test(entry.title ?? '') ? { ...entry, title: undefined } : entry)) };
}
