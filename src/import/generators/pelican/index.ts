import { extensionOf } from '../../../post/formats.ts';
import { replaceInProse } from '../../body/code-ranges.ts';
import type { ImportContext } from '../../context.ts';
import type { SiteGenerator } from '../../generator.ts';
import { textAt, valueAt } from '../../read/data.ts';
import type { Document } from '../../read/document.ts';
import { LAYOUTS } from '../../read/folders.ts';
import type { OldSite } from '../../read/site.ts';
import { SKIPPED } from '../../skip-reasons.ts';
import { domainFiles, fileAddress } from './addresses/files.ts';
import { lists } from './addresses/lists.ts';
import { addressesOf, feedId } from './addresses/posts.ts';
import { translateMarkedLinks } from './body/links.ts';
import { LIQUID_TAGS } from './body/liquid-tags.ts';
import { fromPythonMarkdown } from './body/python-markdown.ts';
import { details } from './details.ts';
import { READERS } from './read/readers.ts';
import { contentPath, isStatic, roleOf } from './settings/paths.ts';
import { CONFIG_FILES, hasFullFeed, readSettings } from './settings/settings.ts';

const hasField = (names: string) => String.raw`(?=(?:.+\n){0,30}?(?:${names}):)`;
/** With no line of dashes above or below it. */
const MARKDOWN_HEADER = String.raw`${hasField('title')}${hasField('date|slug')}(?:[\w-]+:.*\n(?: {4}.*\n)*)+[ \t]*(?:\n|$)`;
const RST_HEADER = String.raw`(?:.*\n){1,2}[#=*~-]{3,}\s*\n${hasField(':date|:slug')}:`;

function skips(site: OldSite, file: string): string | undefined {
  const path = contentPath(site, file);
  if (path === undefined || roleOf(site, file)) return undefined;
  const isWriting = /^(?:md|markdown|rst|adoc|org)$/.test(extensionOf(file)) && !isStatic(site, path);
  return isWriting ? "Pelican's settings leave it out" : SKIPPED.unused;
}

function kindOf(site: OldSite, { file, found, data, body }: Document): 'post' | 'page' | 'list' | undefined {
  if (!found) return undefined;
  if (roleOf(site, file) !== 'page') return 'post';
  const isTemplateOnly = !body.trim() && textAt(data, 'template');
  return isTemplateOnly || textAt(data, 'save_as') === '404.html' ? 'list' : 'page';
}

function withheldBy(site: OldSite, { file, data, format }: Document): string | undefined {
  const status = textAt(data, 'status');
  if (status && !/^(?:published|hidden)$/i.test(status)) return `status "${status}"`;
  if (valueAt(data, 'save_as') === '') return 'empty "save_as"';
  if (format !== 'md' || !site.configFile) return undefined;
  if (!textAt(data, 'title')) return 'lack of a title';
  return roleOf(site, file) === 'article' && !textAt(data, 'date') && !site.config.DEFAULT_DATE
    ? 'lack of a date'
    : undefined;
}

function translate(text: string, context: ImportContext): string {
  const { format } = context.post;
  const unmarked = replaceInProse(text, format, /<!-- PELICAN_BEGIN_SUMMARY -->\n?/g, () => '');
  const cut = replaceInProse(unmarked, format, /<!-- PELICAN_END_SUMMARY -->/g, () => '<!--more-->');
  // This tag works in a code sample too.
  const shown = cut.replace(/\{% literal /g, '{% ');
  return translateMarkedLinks(format === 'md' ? fromPythonMarkdown(shown) : shown, context);
}

export const pelican: SiteGenerator = {
  name: 'Pelican',
  recognise: {
    configFiles: CONFIG_FILES,
    ownsConfig: (text) =>
      !/^INSTALLED_APPS\b/m.test(text) && /^(?:SITENAME|SITEURL|PATH|ARTICLE_\w+) *=|pelican/m.test(text),
    inPost: new RegExp(`^(?:${MARKDOWN_HEADER}|${RST_HEADER})`, 'i'),
    layout: LAYOUTS.markdownInContent,
  },
  settings: { read: readSettings, details, domainFiles, contentFolder: 'content' },
  content: { readers: READERS, skips, kindOf, withheldBy, publishesUnderscoreFolders: true },
  addresses: {
    of: addressesOf,
    lists,
    feedId,
    ofFile: fileAddress,
    outputFolders: ({ config }) => [textAt(config, 'output_path')?.replace(/^\.\/|\/$/g, '') ?? 'output', 'docs'],
  },
  body: {
    hasLenientMarkdown: true,
    breaksLines: ({ config }) => /nl2br/.test(JSON.stringify([config.MARKDOWN, config.MD_EXTENSIONS])),
    translate,
  },
  conventions: {
    names: {
      siteUrl: ['siteurl'],
      contentFolder: ['path'],
      defaultLanguage: ['default_lang'],
      dropped: ['save_as', 'template', 'translation', 'subcells'],
    },
    hasFullFeed,
    templateTags: [LIQUID_TAGS],
  },
};
