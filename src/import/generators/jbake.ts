import type { SiteGenerator } from '../generator.ts';
import { isOn, textAt } from '../read/data.ts';
import { LAYOUTS } from '../read/folders.ts';

/** Lines of `key=value`, with no fence above them and one of tildes below. */
const HEADER = /^\s*((?:[\w.-]+[ \t]*=.*\n)+)\s*~{6}[ \t]*(?:\n|$)/;

export const jbake: SiteGenerator = {
  name: 'JBake',
  recognise: {
    configFiles: ['jbake.properties'],
    inPost: /^:jbake-[\w-]+:|^status=(?:published|draft)/m,
    layout: LAYOUTS.markdownInContent,
  },
  settings: { contentFolder: 'content', staticFolders: ['assets'] },
  addresses: {
    permalink: '/:file.html',
    permalinkFor({ config }, { path }) {
      const prefix = isOn(config, 'uri.noextension') && textAt(config, 'uri.noextension.prefix');
      return prefix && `/${path}`.startsWith(prefix) ? '/:file/' : undefined;
    },
  },
  body: {
    hasLenientMarkdown: true,
    breaksLines: ({ config }) => /(?<!-)HARDWRAPS/.test(textAt(config, 'markdown.extensions') ?? 'HARDWRAPS'),
  },
  everywhere: {
    names: { attributePrefix: ['jbake'], toolAttribute: ['jbake'] },
    fallbackNames: { siteUrl: ['site.host'], contentFolder: ['content.folder'], staticFolder: ['asset.folder'] },
    frontMatter: [[HEADER, 'properties']],
  },
};
