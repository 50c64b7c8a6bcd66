// What the blog's settings gain from the old site's: its time zone, its language, its kind of feed and its AsciiDoc attributes.

import { join } from 'node:path';
import { decode, encode, oneLine } from '../base/encoding.ts';
import { unlessRefused } from '../base/problem.ts';
import { assignmentsOf } from '../base/toml.ts';
import type { Blog } from '../blog/blog.ts';
import type { Catalog } from '../blog/catalog/catalog.ts';
import type { Step } from '../blog/changes/steps.ts';
import { readIfThere } from '../blog/disk.ts';
import { SETTINGS_FILE, type Settings } from '../blog/settings/settings.ts';
import { checkedSettings } from '../blog/settings/validation.ts';
import { anyOf, type Names } from './conventions.ts';
import { type Attributes, expandAttributes } from './read/asciidoc-header.ts';
import { tableAt, textAt } from './read/data.ts';
import type { OldSite } from './read/site.ts';

/** These change how every document is converted, so in the settings they would change the blog's own posts too. */
const CHANGES_CONVERSION =
  /^(?:imagesdir|icons|id(?:prefix|separator)|sect\w+|toc(?:levels|-title)|experimental|stem|hardbreaks(?:-option)?|source-(?:language|indent)|tabsize|[\w-]+-(?:caption|label|refsig)|hide-uri-scheme|xrefstyle|compat-mode|attribute-missing|table-\w+|leveloffset|doctype)$/;
const LIBRARIES = ['pygments', 'rouge', 'coderay', 'highlightjs', 'prettify', 'iconfont'];
const PAGE_SETUP =
  /^(?:source-highlighter|toc|(?:no|show)title|style(?:sheet|sdir)|(?:link|copy)css|docinfo.*|data-uri|backend|safe|outfilesuffix|allow-uri-read)$/;

/** Whether an attribute is about the old site's pages and tools. */
function isForOldTools(attribute: string, { toolAttribute }: Names): boolean {
  return PAGE_SETUP.test(attribute) || new RegExp(`^${anyOf([...LIBRARIES, ...toolAttribute])}(?:-|$)`).test(attribute);
}

export interface MergedSettings {
  step?: Step;
  /** The keys that are added to the settings. */
  added: string[];
  /** Attributes that each post gets as lines of its own. */
  ofPosts: Attributes;
}

function settingsFile(root: string) {
  const before = readIfThere(join(root, SETTINGS_FILE)) ?? null;
  return { before, decoded: decode(before ?? Buffer.alloc(0), SETTINGS_FILE) };
}

/** `zh_cn` as `zh-CN`. Undefined for what names no language, such as `default`. */
function languageTag(written: string | undefined): string | undefined {
  const tag = written?.replace(/\.utf-?8$/i, '').replaceAll('_', '-') ?? '';
  try {
    return /^[a-z]{2,3}(?:-[a-z0-9]{2,8})*$/i.test(tag) ? Intl.getCanonicalLocales(tag)[0] : undefined;
  } catch {
    return undefined;
  }
}

function languageOf({ config, conventions: { names } }: OldSite): string | undefined {
  const key = textAt(config, ...names.defaultLanguage);
  const [ofContent, ofPages] = [
    key,
    textAt(tableAt(config, `languages.${key?.toLowerCase()}`), ...names.language) ?? textAt(config, ...names.language),
  ].map(languageTag);
  // Many sites set the language of their content, and leave the other at a template's "en-us".
  return ofContent && ofContent.split('-')[0] !== ofPages?.split('-')[0] ? ofContent : ofPages;
}

export type Adopted = Partial<Pick<Settings, 'timezone' | 'language' | 'excerpt' | 'feed'>>;

/** What a blog with no dated post takes on, where it has made no choice. In any other, posts would show differently. */
export function adoptedSettings(blog: Blog, catalog: Catalog, site: OldSite): Adopted {
  if (catalog.posts.some(({ published }) => published)) return {};
  const chosen = checkedSettings(settingsFile(blog.root).decoded.text, SETTINGS_FILE);
  const offered: Adopted = {
    timezone: site.timezone,
    language: languageOf(site),
    excerpt: 'auto',
    feed: site.conventions.hasFullFeed(site.config) ? 'full' : undefined,
  };
  const isNew = ([key, value]: [string, string | undefined]) =>
    value && !(key in chosen) && value !== blog.settings[key as keyof Adopted];
  return Object.fromEntries(Object.entries(offered).filter(isNew));
}

function withAttributes(toml: string, lines: string, lineEnd: string): string | undefined {
  const heading = assignmentsOf(toml).find(({ path, tokens }) => path === 'asciidoc' && tokens.length === 0);
  const ended = toml && !toml.endsWith('\n') ? toml + lineEnd : toml;
  const at = heading ? ended.indexOf('\n', heading.start) + 1 : ended.length;
  const edited = ended.slice(0, at) + (heading ? '' : `${lineEnd}[asciidoc]${lineEnd}`) + lines + ended.slice(at);
  // The author may have written the table in a way that takes no further lines.
  return unlessRefused(() => checkedSettings(edited, SETTINGS_FILE)) && edited;
}

/** Adds to the settings what they lack. No line of them is changed: a value that differs goes into the posts. */
export function mergeSettings(blog: Blog, given: Attributes, names: Names, adopted: Adopted): MergedSettings {
  const { before, decoded } = settingsFile(blog.root);
  const lineEnd = decoded.text.includes('\r\n') ? '\r\n' : '\n';
  const own = new Map(Object.entries(blog.settings.asciidoc).map(([name, value]) => [name.toLowerCase(), value]));
  const ofPosts: Attributes = new Map();
  for (const [name, value] of given) {
    const text = value && oneLine(expandAttributes(value, given));
    if (/^\w[\w-]*$/.test(name) && !isForOldTools(name, names) && own.get(name) !== (text ?? false))
      ofPosts.set(name, text);
  }
  const shared = [...ofPosts].filter(
    ([name, value]) => value !== undefined && !own.has(name) && !CHANGES_CONVERSION.test(name),
  );
  const lines = shared.map(([name, value]) => `${name} = ${JSON.stringify(value)}${lineEnd}`).join('');
  const edited = lines && withAttributes(decoded.text, lines, lineEnd);
  const added = edited ? shared.map(([name]) => name) : [];
  for (const name of added) ofPosts.delete(name);

  let text = edited || decoded.text;
  for (const [key, value] of Object.entries(adopted).reverse()) {
    const first = assignmentsOf(text)[0]?.start ?? 0;
    const at = first === 0 ? 0 : text.lastIndexOf('\n', first) + 1;
    text = `${text.slice(0, at)}${key} = ${JSON.stringify(value)}${lineEnd}${text.slice(at)}`;
    added.unshift(key);
  }
  if (added.length === 0) return { added, ofPosts };
  const after = encode({ ...decoded, text }, SETTINGS_FILE);
  return { added, ofPosts, step: { kind: 'write', file: SETTINGS_FILE, before, after } };
}
