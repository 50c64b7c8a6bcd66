import { extensionOf } from '../../../post/formats.ts';
import { calloutAround, kindNamed } from '../../body/blocks/callouts.ts';
import { replaceInProse } from '../../body/code-ranges.ts';
import type { ImportContext } from '../../context.ts';
import type { SiteGenerator } from '../../generator.ts';
import { type Data, isOn, type Parsed, textAt } from '../../read/data.ts';
import { note } from '../../read/document.ts';
import { pathBelow, readConfig } from '../../read/files.ts';
import type { OldSite } from '../../read/site.ts';
import { SKIPPED } from '../../skip-reasons.ts';
import { translateVaultLinks } from './links.ts';
import { readNote, TAG } from './notes.ts';
import { BLOCK_ID } from './parts.ts';

const SETTINGS = {
  app: 'app.json',
  templates: 'templates.json',
  daily: 'daily-notes.json',
  templater: 'plugins/templater-obsidian/data.json',
};

const TAGS_ALONE = new RegExp(String.raw`^(?:[Tt]ags?:+ *)?(?:${TAG}[ \t,]*)+$\n?`, 'gmu');
const ADMONITION = /^(`{3,}|~{3,})ad-(\w+)[ \t]*\n((?:(?:title|collapse|icon|color):.*\n)*)((?:.*\n)*?)\1[ \t]*$/gm;
const QUERY = /^[ \t>]*```(dataview(?:js)?|query|tasks|base)[ \t]*$/m;

function readSettings(root: string, folder: string): Parsed {
  const files = Object.entries(SETTINGS).map(([key, file]) => [key, readConfig(root, folder + file).data]);
  return { data: Object.fromEntries(files) };
}

function isTemplate(config: Data, file: string): boolean {
  const given = (key: string) => textAt(config, key)?.replace(/^\/|\/$|\.md$/g, '') || [];
  const folders = ['templates.folder', 'templater.templates_folder'].flatMap(given);
  if (given('daily.template') === file.replace(/\.md$/, '')) return true;
  if (folders.length === 0) return /(?:^|\/)[\d\W_]*templates\//i.test(file);
  return folders.some((folder) => pathBelow(folder, file) !== undefined);
}

function skips({ config }: OldSite, file: string): string | undefined {
  if (isTemplate(config, file)) return 'a template';
  if (/\.(?:canvas|base|excalidraw(?:\.md)?)$/.test(file)) return 'np does not read canvases, bases or drawings';
  return extensionOf(file) === 'md' ? undefined : SKIPPED.unused;
}

/** The plugin Admonition writes a callout as a fence. */
const withAdmonitions = (text: string) =>
  text.replace(ADMONITION, (_, __, name: string, options: string, content: string) => {
    const title = /^title:(.*)/m.exec(options)?.[1];
    return calloutAround(content.trim(), { kind: kindNamed(name) ?? 'note', title }, 'md');
  });

function translate(text: string, context: ImportContext): string {
  const [query, language] = QUERY.exec(text) ?? [];
  if (query) note(context.post, query, `np does not run this "${language}" block, and shows it as code`);
  const linked = translateVaultLinks(withAdmonitions(text), context);
  return [TAGS_ALONE, BLOCK_ID].reduce((rest, marks) => replaceInProse(rest, 'md', marks, () => ''), linked);
}

export const obsidian: SiteGenerator = {
  name: 'Obsidian',
  recognise: { rootFolder: '.obsidian' },
  settings: { read: readSettings },
  content: {
    readers: { md: readNote },
    skips,
    kindOf: () => 'draft',
    isUnstructured: true,
    isPrivate: true,
    publishesUnderscoreFolders: true,
  },
  addresses: { of: () => [], ofFile: () => undefined, outputFolders: () => [] },
  body: { breaksLines: ({ config }) => !isOn(config, 'app.strictlinebreaks'), translate },
  conventions: { disablesTags: () => true },
};
