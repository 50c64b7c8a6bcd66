// Finds the old site's template for a tag, and reads from it what can be told without running it.
import { withoutExtension } from '../../post/formats.ts';
import { renderMarkdown } from '../body/markup-writers.ts';
import { anyOf } from '../conventions.ts';
import { sourceFormatOf, textIfThere } from '../read/files.ts';
import type { OldSite } from '../read/site.ts';

const TEMPLATE_FOLDER = /^(?:.*?\/)??(?:_?shortcodes|_?includes|components)\/(.+)$/;
const PLUGIN = /(?:^|\/)(?:_?plugins|scripts)\/.*\.(?:rb|[cm]?js)$|^\.?\w+\.config\.[cm]?js$/;
const LONGEST_TEXT = 20_000;
const LEFT_OUT = /<!--[\s\S]*?-->|<(script|style|noscript)\b[\s\S]*?<\/\1\s*>/gi;
/** Template code, and what would run in a reader's browser or may hold a key. */
const NOT_PLAIN =
  /\{[{%#]|<[%?]|<!--|<(?:script|style|form|input|iframe|object|embed|canvas)\b|[\s"'/]on\w+\s*=|javascript:|^---\n/i;

/** The site's own comes before a theme's. `name` may have its extension. */
export function findTemplate(name: string, { files, root, canCopy }: OldSite): string | undefined {
  const wanted = name.toLowerCase();
  const isNamed = (path = '') => path === wanted || withoutExtension(path) === wanted;
  const registers = new RegExp(String.raw`(?:register(?:_tag)?|Shortcode)[\s(]+["':]${anyOf([name])}\b`, 'i');
  const named = files.filter((file) => isNamed(TEMPLATE_FOLDER.exec(file)?.[1]?.toLowerCase()) && canCopy(file));
  return (
    named.find((file) => !file.startsWith('themes/')) ??
    named[0] ??
    files.find((file) => PLUGIN.test(file) && registers.test(textIfThere(root, file) ?? ''))
  );
}

/** The ways in which template languages print an argument, with a filter that changes no word. */
const ARGUMENT = String.raw`\$?\.Get +"?([\w-]+)"?|index +\.Params +(\d+)|\$?\.(Inner)(?:Deindent)?|(?:include\.)?([a-z_][\w-]*)`;
const FILTER = String.raw`\| *(?:markdownify|markdown|safe\w*|escape|relative_url|relURL|absURL|strip|trim|[$.]+Page\.RenderString) *`;
const OUTPUT = new RegExp(String.raw`\{\{-? *(?:${ARGUMENT}) *(?:${FILTER})*-?\}\}`, 'g');
export const PLACEHOLDER = /\{\{([\w-]+)\}\}/g;

/** Spells the arguments that a template prints as Mustache does. */
export const withPlaceholders = (text: string) =>
  text.replace(OUTPUT, (_, got?: string, indexed?: string, inner?: string, named?: string) => {
    const key = got ?? indexed ?? named?.toLowerCase() ?? '';
    return `{{${inner || named === 'body' ? 'content' : /^\d+$/.test(key) ? Number(key) + 1 : key}}}`;
  });

/** The HTML of a template that is only text and placeholders, without its scripts and comments. */
export function plainHtmlOf(file: string, text: string): string | undefined {
  const format = /\.(?:txt|liquid|njk)$|\/[^./]+$/.test(file) ? 'html' : sourceFormatOf(file);
  const kept = text.replace(LEFT_OUT, '').trim();
  const fixed = kept.replace(PLACEHOLDER, '');
  // With its script gone, a template may have only an empty frame left.
  const needsScript = /<script\b/i.test(text) && fixed !== kept;
  if (!kept || kept.length > LONGEST_TEXT || NOT_PLAIN.test(fixed) || needsScript) return undefined;
  if (format === 'html' && kept.startsWith('<')) return kept;
  if ((format !== 'md' && format !== 'html') || fixed !== kept) return undefined;
  // It may stand within a sentence.
  return renderMarkdown(kept)
    .trim()
    .replace(/^<p>((?:(?!<p>)[\s\S])*)<\/p>$/, '$1');
}

const REMOTE_ADDRESS = /\b(?:src|href)=["']?(?:https?:)?(\/\/[\w.-]+\/(?:[^\s"'<>{}?]|\?|\{\{[\w-]+\}\})*)/g;

/** The address on another host that a template made of its arguments, as that of an embedded player. */
export function remoteAddressIn(text: string): string | undefined {
  const addresses = [...text.replace(/<!--[\s\S]*?-->/g, '').matchAll(REMOTE_ADDRESS)].map(([, url = '']) => url);
  // What follows the arguments is options, and may be a key.
  const address = addresses.map((url) => /^.*?\}\}[^?&]*/.exec(url)?.[0]).find(Boolean);
  return address && !/key|token|secret/i.test(address) ? `https:${address.replace(/\.js$/, '')}` : undefined;
}

const CONTENT = /\.Inner|\bbody\b|\bcontent\b|<slot|children/;

/** Whether a template kept what it enclosed from readers, always or on some condition of the build. */
export function hidesContent(file: string, text: string): boolean {
  if (!TEMPLATE_FOLDER.test(file) || sourceFormatOf(file) === undefined) return false;
  const printed = text.replace(/\{\{-?\s*(?:if\s+\.Inner|\/\*)[\s\S]*?\}\}|<!--[\s\S]*?-->/g, '');
  const isPassedOn = /\bpartial|\binclude\b/.test(printed);
  return !(CONTENT.test(printed) || isPassedOn) || /\bif\s+false\b|IsServer|IsDevelopment|BuildDrafts/.test(text);
}

/** Whether it showed what it enclosed as code, or gave that to a script. */
export const showsCode = (text: string) =>
  /<pre\b|<script\b[^<]*\{\{content\}\}|\bhighlight\b[^}]*\.Inner|\.Inner[^}]*\bhighlight\b|\.Highlight\b/.test(text) &&
  !/markdown|RenderString/i.test(text);
