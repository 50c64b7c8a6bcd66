import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { escapeHtml } from '../../markup/html/characters.ts';
import { extensionOf } from '../../post/formats.ts';
import { replaceInProse } from '../body/code-ranges.ts';
import { imageTag, listingTag, quoteTag, referencedAddress, referenceTag } from '../body/common-tags.ts';
import { asUrl, WRITERS } from '../body/markup-writers.ts';
import { pathArgument, type TagCall, type TagRules } from '../body/tag-calls.ts';
import type { ImportContext } from '../context.ts';
import type { FrontMatterSyntax, Tokens } from '../conventions.ts';
import type { SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { isOff, isOn, tableAt, textAt, unquoted } from '../read/data.ts';
import { DATE_IN_NAME } from '../read/dates.ts';
import { textIfThere } from '../read/files.ts';
import { belowPosts, LAYOUTS, UNDERSCORED_POSTS } from '../read/folders.ts';
import { categoriesOf, withheldByNameOrExclude } from '../read/metadata.ts';
import { replaceWithDashes } from '../read/permalinks.ts';
import type { OldSite } from '../read/site.ts';

const OWN_SETTING = /^(?:source_dir|new_post_name|post_asset_folder|permalink_defaults|public_dir):|hexo\.io/m;
const DATED_NAME = /(?:^|\/)_posts\/(?:.*\/)?\d{4}-\d\d?-\d\d?-[^/]+$/;
/** How themes name the panes of `{% tabs %}`, which now follow one another. */
const TAB = /^<!-- *tab ([^@\n]*?)(?:@.*)?-->[ \t]*$/gm;

const HAS_TITLE_OR_DATE = String.raw`(?=[a-z_])(?=(?:.+\n)*?(?:title|date):)`;
const YAML_LINES = String.raw`[a-z_]+:.*\n(?:(?:[\w-]+:.*|[-#\t ].*)?\n)*?`;
/** Neither needs an opening fence. */
const FRONT_MATTER: FrontMatterSyntax[] = [
  [/^\s*(?:;;;\s+)?("\w+"\s*:(?:.*\n)+?);{3,}[ \t]*(?:\n|$)/, 'json', (text) => `{${text}}`],
  [new RegExp(String.raw`^\s*${HAS_TITLE_OR_DATE}(${YAML_LINES})-{3,}[ \t]*(?:\n|$)`), 'yaml'],
];

/** A site may leave every setting at its default. Octopress has the same folders, but names them. */
function ownsConfig(text: string, paths: string[]): boolean {
  return OWN_SETTING.test(text) || (!/^source:/m.test(text) && paths.some((path) => path.startsWith('source/_')));
}

/** The others that have a `_posts` need a date in each name. */
function claim(paths: string[]): 'certain' | 'likely' | undefined {
  if (paths.filter((path) => DATED_NAME.test(path)).length * 2 <= paths.length) return 'certain';
  return paths[0]?.includes('source/_posts/') ? 'likely' : undefined;
}

const slugize = (text: string) => replaceWithDashes(text, /[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g);

function tokens(site: OldSite, entry: Entry, name: string): Tokens {
  const isDated = textAt(site.config, 'new_post_name')?.includes(':year');
  const path = belowPosts(entry.path);
  const title = isDated ? path.replace(DATE_IN_NAME, '').replace(/^\d{4}\/(?:\d\d\/){0,2}/, '') : path;
  const map = tableAt(site.config, 'category_map');
  const categories = categoriesOf(site, entry).map((each) => slugize(textAt(map, each.toLowerCase()) ?? each));
  const seconds = Date.parse(entry.published ?? '') / 1000;
  return {
    title,
    name: isDated ? name : entry.name,
    post_title: slugize(entry.title).toLowerCase(),
    category: categories.join('/') || (textAt(site.config, 'default_category') ?? 'uncategorized'),
    hash: createHash('sha1').update(`${title}${seconds}`).digest('hex').slice(0, 12),
  };
}

/** The first word is a title, which is often a file's name. */
function codeblock(call: TagCall, context: ImportContext, code: string): string {
  return listingTag(call, context, code, extensionOf(call.words[0] ?? ''));
}

function includeCode(call: TagCall, context: ImportContext): string | undefined {
  const { contents, config, root } = context.site;
  const path = call.words.findLast((word) => !word.includes(':')) ?? '';
  const file = posix.join(contents[0]?.folder ?? '', textAt(config, 'code_dir') ?? 'downloads/code', path);
  const code = context.site.canCopy(file) && !/\b(?:from|to):/.test(call.typed) ? textIfThere(root, file) : undefined;
  if (code !== undefined) context.attachments.skipped.set(file, 'its text is now in the post that showed it');
  return code && codeblock({ ...call, words: [path] }, context, code);
}

function postLink({ words: [name = '', ...text] }: TagCall, context: ImportContext): string | undefined {
  const address = referencedAddress(name, context);
  const title = context.linkIndex.named(name.replace(/#.*/, ''), context.post)?.title;
  const label = text.filter((word) => !/^(?:true|false)$/.test(word)).join(' ');
  return address && WRITERS[context.post.format].link(address, label || (title ?? name));
}

function assetLink({ words: [file, ...text] }: TagCall, { post }: ImportContext): string | undefined {
  return file && WRITERS[post.format].link(file, text.join(' ') || file);
}

/** NexT and Fluid write `primary @text`, and Butterfly `text colour`. */
function label({ typed, words }: TagCall, { post }: ImportContext): string | undefined {
  if (post.format !== 'md') return undefined;
  const text = /@(.+)/.exec(typed)?.[1]?.trim() ?? words[0];
  return text && `<mark>${escapeHtml(text)}</mark>`;
}

function button({ typed, named }: TagCall, { post }: ImportContext): string | undefined {
  const [url, text] = typed.split(',').map((part) => unquoted(part).replace(/^<|>$/g, ''));
  return url && named.size === 0 && typed.includes(',') ? WRITERS[post.format].link(url, text || url) : undefined;
}

/** Hexo's own, and those of its usual themes. */
const TAGS: TagRules = {
  verbatim: [[/^codeblock$/, codeblock]],
  wrapping: [
    [/^(?:pullquote|centerquote|cq)$/, quoteTag],
    [/^(?:grouppicture|gp)$/, () => ['<div>', '</div>']],
  ],
  single: [
    [/^post_path$/, referenceTag],
    [/^post_link$/, postLink],
    [/^asset_img$/, imageTag],
    [/^asset_path$/, ({ words }) => asUrl(words.join(' '))],
    [/^asset_link$/, assetLink],
    [/^url_for$/, pathArgument],
    [/^include_code$/, includeCode],
    [/^label$/, label],
    [/^(?:button|btn)$/, button],
  ],
  references: /^post_\w+$/,
};

function withTabsNamed(text: string, { post }: ImportContext): string {
  if (post.format !== 'md') return text;
  return replaceInProse(text, 'md', TAB, ([, name = '']) => (name.trim() ? `\n**${name.trim()}**\n` : undefined));
}

function breaksLines({ root, config }: OldSite): boolean {
  const usesPandoc = textIfThere(root, 'package.json')?.includes('"hexo-renderer-pandoc"');
  if (usesPandoc) return /\+hard_line_breaks/.test(JSON.stringify(config));
  return !['marked', 'kramed', 'markdown.render', 'markdown_it_plus'].some((key) => isOff(config, `${key}.breaks`));
}

export const hexo: SiteGenerator = {
  name: 'Hexo',
  recognise: {
    configFiles: ['_config.yml'],
    ownsConfig,
    inPost: /^abbrlink:|\{% *(?:asset_img|post_link) |^(?<![\s\S])title:/m,
    layout: LAYOUTS.underscoredPosts,
    claim,
  },
  settings: {
    contentFolder: 'source',
    // Some authors put images straight into the output folder, which Hexo does not empty.
    themeFolders: (config) => [`themes/${textAt(config, 'theme') ?? 'landscape'}/source`, 'public'],
  },
  content: { postsFolder: UNDERSCORED_POSTS, withheldBy: withheldByNameOrExclude },
  addresses: {
    permalink: '/:year/:month/:day/:title/',
    permalinkKey: 'permalink',
    pagePermalink: '/:file.html',
    tokens,
    frontMatterKeys: ['permalink'],
  },
  body: {
    runsTemplates: true,
    hasTagsInEveryFormat: true,
    hasLenientMarkdown: true,
    breaksLines,
    translate: withTabsNamed,
    findsFilesByName: true,
  },
  everywhere: {
    names: { contentFolder: ['source_dir'], siteFolder: ['scaffolds'], rootVariable: ['config.root', 'config.url'] },
    hasFullFeed: (config) => isOn(config, 'feed.content'),
    frontMatter: FRONT_MATTER,
    tokenDefault: (config, token) => textAt(config, `permalink_defaults.${token}`),
    templateTags: [TAGS],
    disablesTags: (data) => isOn(data, 'disablenunjucks'),
  },
};
