import { type OldList, postsAmong, TARGETS, withPages } from '../addresses/lists.ts';
import type { SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { isOff, isOn, textAt } from '../read/data.ts';
import { textIfThere } from '../read/files.ts';
import { LAYOUTS } from '../read/folders.ts';
import { tagsOf } from '../read/metadata.ts';
import { ownAddressesOf } from '../read/permalinks.ts';
import type { OldSite } from '../read/site.ts';

/** Lines of `key=value`, with no fence above them and one of tildes below. */
const HEADER = /^\s*((?:[\w.-]+[ \t]*=.*\n)+)\s*~{6}[ \t]*(?:\n|$)/;

function lists(site: OldSite, entries: Entry[]): OldList[] {
  const { config } = site;
  const posts = postsAmong(entries);
  const tagFolder = `/${textAt(config, 'tag.path') ?? 'tags'}/`;
  const tags = isOff(config, 'render.tags') ? [] : [...new Set(entries.flatMap((entry) => tagsOf(site, entry)))];
  const spelled = (tag: string) => (isOn(config, 'tag.sanitize') ? tag.replaceAll(' ', '-') : tag);
  const size = isOn(config, 'index.paginate') ? Number(textAt(config, 'index.posts_per_page') ?? 10) : 0;
  return [
    { address: `/${textAt(config, 'feed.file') ?? 'feed.xml'}`, target: TARGETS.feed },
    { address: `/${textAt(config, 'archive.file') ?? 'archive.html'}`, target: TARGETS.archive },
    { address: tagFolder, target: TARGETS.tags },
    ...withPages({ address: '/', target: TARGETS.home }, posts.length, size, (page) => `/${page}/`),
    ...tags.map((tag) => ({ address: `${tagFolder}${spelled(tag)}.html`, target: TARGETS.tag(tag) })),
  ];
}

/** The feed's template that a new site starts with has an id with no host. */
function feedId(site: OldSite, entry: Entry): string | undefined {
  const template = ['ftl', 'gsp', 'tpl', 'thyme', 'jade', 'pebble'].map((extension) =>
    textIfThere(site.root, `templates/feed.${extension}`),
  );
  const isBare = !entry.isPage && /<guid[^>]*>\s*\$\{post\.uri\}\s*</.test(template.join(''));
  return isBare ? ownAddressesOf(site, entry)[0]?.slice(1) : undefined;
}

/** FreeMarker's directives go, and so do the values that are empty at home. */
function homePage({ root, config }: OldSite): string {
  const templates = ['header', 'menu'].map((name) => textIfThere(root, `templates/${name}.ftl`) ?? '');
  const setting = (tag: string, name: string) =>
    textAt(config, name, name.replaceAll('_', '.')) ?? (name === 'feed_file' ? 'feed.xml' : tag);
  return templates
    .join('')
    .replace(/\$\{config\.(\w+)\}/g, setting)
    .replace(/<#--.*?-->|<\/?#[^>]*>|\$\{content\.(?:title|rootpath)[^}]*\}/gs, '');
}

export const jbake: SiteGenerator = {
  name: 'JBake',
  recognise: {
    configFiles: ['jbake.properties'],
    inPost: /^:jbake-[\w-]+:|^status=(?:published|draft)/m,
    layout: LAYOUTS.markdownInContent,
  },
  settings: { contentFolder: 'content', staticFolders: ['assets'], homePage },
  conventions: { names: { sampleText: ['JBake', 'JBake Bootstrap Template'] } },
  addresses: {
    permalink: '/:file.html',
    permalinkFor({ config }, { path }) {
      const prefix = isOn(config, 'uri.noextension') && textAt(config, 'uri.noextension.prefix');
      return prefix && `/${path}`.startsWith(prefix) ? '/:file/' : undefined;
    },
    lists,
    feedId,
    outputFolders: () => ['output', 'build/jbake', 'target/website'],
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
