import { dashedWords } from '../../post/slug.ts';
import { pathArgument, type TagCall, tagCallOf } from '../body/tag-calls.ts';
import type { Tokens } from '../conventions.ts';
import type { SiteGenerator } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { type Data, isOn, itemsIn, tableAt, textAt, textsIn } from '../read/data.ts';
import { LAYOUTS } from '../read/folders.ts';
import type { OldSite } from '../read/site.ts';
import { hugo } from './hugo/index.ts';

const PERMALINK = '/:sections/:slug/';
const TOML_LINES = String.raw`^\s*\+\+\+\n(?:(?!\+\+\+).*\n)*?`;
const OWN_KEY = String.raw`\[(?:extra|taxonomies)\]|(?:path|template|sort_by) *=`;
const SOURCE_LINK = String.raw`\]\(@\/`;

function tokens({ config }: OldSite, entry: Entry, name: string): Tokens {
  const slug = textAt(entry.data, 'slug') ?? name;
  const isKept = /^(?:safe|off)$/.test(textAt(config, 'slugify.paths') ?? '');
  // Zola spells other scripts in Latin letters, from tables that np does not have.
  if (!isKept && /[^ -~]/.test(dashedWords(slug))) return { slug: undefined };
  const written = isOn(config, 'slugify.paths_keep_dates') && slug === name ? entry.name : slug;
  return { slug: isKept ? written : dashedWords(written) };
}

function taxonomyTerms(data: Data): string[] {
  const taxonomies = Object.entries(tableAt(data, 'taxonomies')).filter(([name]) => !/^author/i.test(name));
  return taxonomies.flatMap(([, terms]) => textsIn(terms).flatMap(itemsIn));
}

/** `{{ name(a="b") }}`, or `{% name() %}` with a body. */
function parseShortcode(tag: string): TagCall | undefined {
  const [, opening, name, typed = ''] = /^\{([{%])-?\s*(\w+)\((.*)\)\s*-?[%}]\}$/s.exec(tag) ?? [];
  return name ? tagCallOf(name, typed, opening === '%' ? String.raw`\{%-?\s*end\s*-?%\}` : undefined) : undefined;
}

export const zola: SiteGenerator = {
  name: 'Zola',
  recognise: {
    configFiles: ['zola.toml', 'config.toml'],
    ownsConfig: (text) => /^\s*base_url\s*=/m.test(text),
    inPost: new RegExp(`${TOML_LINES}(?:${OWN_KEY})|${SOURCE_LINK}`),
    layout: LAYOUTS.markdownInContent,
  },
  settings: {
    contentFolder: 'content',
    staticFolders: ['static'],
    themeFolders: hugo.settings?.themeFolders,
    languages: hugo.settings?.languages,
  },
  content: { publishesUnderscoreFolders: true },
  addresses: {
    permalink: PERMALINK,
    pagePermalink: PERMALINK,
    tokens,
    frontMatterKeys: ['url', 'path'],
    fromFrontMatter: (address) => `${address}/`,
  },
  conventions: { names: { sectionDraft: ['draft'] } },
  everywhere: {
    names: { defaultLanguage: ['default_language'], dropped: ['taxonomies', 'template'], sourceLinkPrefix: ['@/'] },
    fallbackNames: { modified: ['extra.updated'] },
    tags: taxonomyTerms,
    templateTags: [{ parse: parseShortcode, single: [[/^get_url$/, pathArgument]] }],
  },
};
