/** What sets one generator apart. Everything else is read in the same way for all. */
export interface Generator {
  name: string;
  /** Where its settings may be. */
  configs: string[];
  /** Tells its settings from another generator's file of the same name. */
  inConfig?: RegExp;
  /** Gives it away in a post, where there are no settings. */
  inPost?: RegExp;
  /** The folder of its documents. */
  content: string;
  /** Further folders that it copies to the site's root. */
  statics: string[];
  /** The usual address of a post. */
  permalink: string;
  /** A folder that has all of its posts. Without one, it does not tell posts from pages. */
  posts?: RegExp;
  /** Whether `tags: a b` is two tags. */
  spacedTags?: boolean;
  /** Whether it runs Liquid or Nunjucks over a post, so that any `{{ name }}` is an instruction. */
  templates?: boolean;
  /** Where an AsciiDoc image is looked for if the settings do not say. */
  images?: string;
  /** The AsciiDoc attributes that it sets unasked. */
  attributes?: [name: string, value: string][];
}

const HUGO_CONFIGS = ['hugo', 'config', 'config/_default/hugo', 'config/_default/config'].flatMap((name) =>
  ['toml', 'yaml', 'yml', 'json'].map((extension) => `${name}.${extension}`),
);
const UNDERSCORED = /(?:^|\/)_(?:posts|drafts)\//;

/** Of two that fit, the earlier is taken. */
export const GENERATORS = {
  hubpress: {
    name: 'HubPress',
    configs: ['hubpress/config.json'],
    inPost: /^:(?:hp-[\w-]+|published_at):/m,
    content: '',
    statics: [],
    permalink: '/:year/:month/:day/:name.html',
    posts: UNDERSCORED,
    images: 'images',
  },
  awestruct: {
    name: 'Awestruct',
    configs: ['_config/site.yml'],
    inPost: /^:awestruct-[\w-]+:/m,
    content: '',
    statics: [],
    permalink: '/:year/:month/:day/:name/',
    images: 'images',
  },
  jbake: {
    name: 'JBake',
    configs: ['jbake.properties'],
    inPost: /^:jbake-[\w-]+:|^status=(?:published|draft)/m,
    content: 'content',
    statics: ['assets'],
    permalink: '/:file.html',
  },
  shite: {
    name: 'shite',
    configs: [],
    inPost: /^#\s*SHITE_META/m,
    content: 'sources',
    statics: [],
    permalink: '/:file.html',
    posts: /^posts\//,
    spacedTags: true,
  },
  zola: {
    name: 'Zola',
    configs: ['zola.toml', 'config.toml'],
    inConfig: /^\s*base_url\s*=/m,
    inPost: /^\s*\+\+\+\n(?:(?!\+\+\+).*\n)*?(?:\[(?:extra|taxonomies)\]|(?:path|template|sort_by) *=)|\]\(@\//,
    content: 'content',
    statics: ['static'],
    permalink: '/:sections/:slug/',
  },
  hexo: {
    name: 'Hexo',
    configs: ['_config.yml'],
    inConfig: /^(?:source_dir|new_post_name|post_asset_folder|permalink_defaults|public_dir):|hexo\.io/m,
    inPost: /^abbrlink:|\{% *(?:asset_img|post_link) |^(?<![\s\S])title:/m,
    content: 'source',
    statics: [],
    permalink: '/:year/:month/:day/:title/',
    posts: UNDERSCORED,
    templates: true,
  },
  jekyll: {
    name: 'Jekyll',
    configs: ['_config.yml', '_config.yaml', '_config.toml'],
    inPost: /\{%-? *(?:highlight|post_url) |\{\{ *site\.baseurl|^layout: *post\b/m,
    content: '',
    statics: [],
    permalink: 'date',
    posts: UNDERSCORED,
    spacedTags: true,
    templates: true,
    attributes: [
      ['idprefix', ''],
      ['idseparator', '-'],
    ],
  },
  hugo: {
    name: 'Hugo',
    configs: HUGO_CONFIGS,
    inPost: /^\s*\+\+\+\n|\{\{[<%] /,
    content: 'content',
    statics: ['static', 'assets'],
    permalink: '/:sections/:slugorfilename/',
  },
  plain: { name: 'plain', configs: [], content: '', statics: ['static', 'assets'], permalink: '/:file.html' },
} satisfies Record<string, Generator>;

export type Kind = keyof typeof GENERATORS;

export const KINDS = Object.keys(GENERATORS) as Kind[];

/** A path as seen from the `_posts` or `_drafts` that it is in. */
export const belowPosts = (path: string) => path.replace(/^(?:.*\/)?_(?:posts|drafts)\//, '');

/** The names that people give a folder of posts. */
export const POSTS_FOLDER = /^_?(?:posts?|blogs?|articles?|drafts?|news|notes|essays|writings?)$/i;
