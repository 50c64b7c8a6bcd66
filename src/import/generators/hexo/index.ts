import type { FrontMatterSyntax } from '../../conventions.ts';
import type { SiteGenerator } from '../../generator.ts';
import { isOn, textAt, valueAt } from '../../read/data.ts';
import { pathBelow } from '../../read/files.ts';
import { LAYOUTS, UNDERSCORED_POSTS } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { isAmong } from '../../read/visibility.ts';
import { addresses } from './addresses.ts';
import { body, TAGS } from './body.ts';
import { details } from './details.ts';

const OWN_SETTING = /^(?:source_dir|new_post_name|post_asset_folder|permalink_defaults|public_dir):|hexo\.io/m;
const DATED_NAME = /(?:^|\/)_posts\/(?:.*\/)?\d{4}-\d\d?-\d\d?-[^/]+$/;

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

function excludedBy({ config, contents }: OldSite, file: string): string | undefined {
  const paths = [file, pathBelow(contents[0]?.folder ?? '', file) ?? file];
  return ['exclude', 'ignore'].find((key) => paths.some((path) => isAmong(valueAt(config, key), path)));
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
    details,
    contentFolder: 'source',
    // Some authors put images straight into the output folder, which Hexo does not empty.
    themeFolders: (config) => [`themes/${textAt(config, 'theme') ?? 'landscape'}/source`, 'public'],
  },
  content: {
    postsFolder: UNDERSCORED_POSTS,
    excludedBy,
    withheldBy: (_, { path }) => (/(?:^|\/)_[^/]*$/.test(path) ? 'name' : undefined),
  },
  addresses,
  body,
  conventions: { names: { sampleText: ['Hexo'] } },
  everywhere: {
    names: { contentFolder: ['source_dir'], siteFolder: ['scaffolds'], rootVariable: ['config.root', 'config.url'] },
    hasFullFeed: (config) => isOn(config, 'feed.content'),
    frontMatter: FRONT_MATTER,
    tokenDefault: (config, token) => textAt(config, `permalink_defaults.${token}`),
    templateTags: [TAGS],
    disablesTags: (data) => isOn(data, 'disablenunjucks'),
  },
};
