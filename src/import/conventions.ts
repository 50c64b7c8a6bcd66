// What the keys, tags and markers in an old site mean. Each generator adds its own to those that all have in common.
import type { Format } from '../post/formats.ts';
import type { TagRules } from './body/tag-calls.ts';
import type { Data, Syntax } from './read/data.ts';

/** The names that several generators share, by what they stand for. A key is a dotted path in lower case. */
const COMMON_NAMES = {
  // Keys of the old site's settings.
  siteUrl: ['url', 'baseurl', 'base_url'],
  contentFolder: ['source'],
  staticFolder: [],
  defaultLanguage: [],
  /** The language that its pages say they are in. */
  language: ['language', 'lang', 'locale'],
  /** If this is on, even the default language has a folder in addresses. */
  languageInAddress: [],
  asciidocAttributes: ['asciidoctor.attributes', 'asciidoc.attributes', 'asciidoc_attributes'],
  /** Not keys but values: the title or description that a new site comes with. */
  sampleText: [],

  // Keys of front matter.
  published: ['date', 'published_at', 'publishdate', 'pubdate', 'published', 'revdate', 'created', 'create'],
  modified: ['updated', 'lastmod', 'modified', 'last_modified_at', 'modified_date', 'last_updated', 'last-updated'],
  /** A post is held back until this date, whatever its own. */
  embargo: [],
  aliases: ['aliases', 'alias'],
  /** The document only sends its reader elsewhere. */
  redirect: [],
  /** If this is on, readers could not see the post. */
  hidden: ['private'],
  /** If this is on in a folder's `_index`, all in that folder are drafts. Only the first name counts. */
  sectionDraft: [],
  /** Gives the text that ends a post's excerpt. The settings may have it too. */
  excerptSeparator: [],
  /** The folder that comes before the path of each of the post's images. */
  mediaFolder: [],
  /** Only the old generator had a use for these. */
  dropped: ['slug', 'layout', 'type', 'status', 'password'],

  // The first word of a name in an AsciiDoc or Org header.
  /** Stands before a key of front matter, as in `:page-tags:`. */
  attributePrefix: ['page'],
  /** Starts the attributes that are meant for the old site's pages and tools. */
  toolAttribute: ['env', 'site', 'page'],
  orgKeywordPrefix: [],
  /** Not a prefix but a whole comment, which only marks where the header is. */
  orgHeaderMarker: [],

  /** Folders at the site's root that have no documents. */
  siteFolder: 'theme themes layout layouts templates public vendor resources target build output'.split(' '),
  /** Starts a link that names a source file, from the content folder. */
  sourceLinkPrefix: [],
  /** Template variables that stand for the site's root. */
  rootVariable: [],
  /** Template tags that give an address with its first slash. */
  rootedTag: ['link'],
} satisfies Record<string, string[]>;

export type Names = Record<keyof typeof COMMON_NAMES, string[]>;

/** The pattern's group is the data, which `complete` makes valid in its syntax. */
export type FrontMatterSyntax = [pattern: RegExp, syntax: Syntax, complete?: (text: string) => string];

/** The values of a permalink's `:tokens`. One that is there with no value cannot be worked out. */
export type Tokens = Record<string, string | undefined>;

interface Rules {
  /** Addresses of the site that no single key gives. */
  siteUrls(config: Data): string[];
  /** The content folders of single languages. */
  languageFolders(config: Data): { folder: string; language: string }[];
  /** Whether its feed plainly had each post's whole text. */
  hasFullFeed(config: Data): boolean;
  /** Kinds of document that have a folder `_name` of their own. */
  collections(config: Data): string[];

  frontMatter: FrontMatterSyntax[];
  /** Front matter that the settings give to the document at this path. */
  defaults(config: Data, path: string): Data;
  /** Besides those in `tags` and `categories`. */
  tags(data: Data): string[];
  /** What kept the post from readers, worded to follow "its". */
  withheldBy(data: Data): string | undefined;
  /** The key that kept it out of lists and feeds, though it had its page. */
  unlistedBy(data: Data): string | undefined;

  /** The permalink of a document in a collection. */
  collectionPermalink(config: Data, path: string, isPage: boolean): string | undefined;
  /** Besides `:year` to `:second`, which are given. */
  dateTokens(date: { year: string; month: string; day: string; dayOfYear: string }): Tokens;
  /** For a token that a post's front matter lacks. */
  tokenDefault(config: Data, token: string): string | undefined;

  /** Whole lines that end the excerpt. */
  readMore: { format: Format; line: RegExp }[];
  templateTags: TagRules[];
  /** Whether a post has asked that its template tags be left as text. */
  disablesTags(data: Data): boolean;
}

export interface Conventions extends Partial<Rules> {
  /** These are tried before the common names. */
  names?: Partial<Names>;
  /** These are tried after them. */
  fallbackNames?: Partial<Names>;
}

export type MergedConventions = Rules & { names: Names };

/** Of two that have an answer, the earlier is taken. */
export function mergeConventions(all: Conventions[]): MergedConventions {
  const gather = <T>(itemsOf: (each: Conventions) => T[] | undefined) => all.flatMap((each) => itemsOf(each) ?? []);
  const first = (answerOf: (each: Conventions) => string | undefined) => all.map(answerOf).find(Boolean);
  const merge = <T>(tableOf: (each: Conventions) => Record<string, T> | undefined): Record<string, T> =>
    Object.assign({}, ...all.map(tableOf).reverse());

  const names: Names = { ...COMMON_NAMES };
  for (const meaning of Object.keys(names) as (keyof Names)[]) {
    const [before, after] = [gather((each) => each.names?.[meaning]), gather((each) => each.fallbackNames?.[meaning])];
    names[meaning] = [...before, ...names[meaning], ...after];
  }
  return {
    names,
    siteUrls: (config) => gather((each) => each.siteUrls?.(config)),
    languageFolders: (config) => gather((each) => each.languageFolders?.(config)),
    hasFullFeed: (config) => all.some((each) => each.hasFullFeed?.(config)),
    collections: (config) => gather((each) => each.collections?.(config)),
    frontMatter: gather((each) => each.frontMatter),
    defaults: (config, path) => merge((each) => each.defaults?.(config, path)),
    tags: (data) => gather((each) => each.tags?.(data)),
    withheldBy: (data) => first((each) => each.withheldBy?.(data)),
    unlistedBy: (data) => first((each) => each.unlistedBy?.(data)),
    collectionPermalink: (config, path, isPage) => first((each) => each.collectionPermalink?.(config, path, isPage)),
    dateTokens: (date) => merge((each) => each.dateTokens?.(date)),
    tokenDefault: (config, token) => first((each) => each.tokenDefault?.(config, token)),
    readMore: gather((each) => each.readMore),
    templateTags: gather((each) => each.templateTags),
    disablesTags: (data) => all.some((each) => each.disablesTags?.(data)),
  };
}

/** The source of a pattern that matches any one of these texts, and nothing if there are none. */
export const anyOf = (texts: string[]) => `(?:${texts.map((text) => text.replace(/\W/g, '\\$&')).join('|') || '(?!)'})`;
