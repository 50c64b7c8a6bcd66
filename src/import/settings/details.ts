// What the old site says of itself: its name, address, language, author, description and menu.
import { oneLine } from '../../base/encoding.ts';
import { siteUrl } from '../../blog/settings/validation.ts';
import { decodeText } from '../../markup/html/characters.ts';
import { languageTag } from '../../post/language-tag.ts';
import type { SiteDetails } from '../generator.ts';
import type { Entry } from '../read/classify.ts';
import { type Data, isData, tableAt, textAt, textsIn, valueAt } from '../read/data.ts';
import type { OldSite } from '../read/site.ts';
import { settingsInPage } from './home-page.ts';
import { menuAmong } from './old-menu.ts';

/** Where generators and themes have their authors keep such keys. */
const TABLES = ['params', 'extra', 'site', 'blog'];
const TITLE_KEYS = ['title', 'site.title', 'blog.title', 'site_title', 'sitename', 'site_name', 'site.name', 'name'];
const AUTHOR_KEYS = `author authors site.author blog.author author_name authorname site_author owner social.name
  default_author myname`.split(/\s+/);
const DESCRIPTION_KEYS = `description site.description blog.description site_description subtitle site.subtitle tagline
  slogan homesubtitle`.split(/\s+/);

/** What starters come with. */
const SAMPLE_TEXT =
  /^(?:(?:john|jane) doe|your[ _](?:full[ _])?name|your (?:awesome|site) title|write an awesome description .*|blank)$/i;
const TEMPLATE_TAG = /\{\{.*\}\}|\{%.*%\}|\$\{.*\}/;
const EMAIL = /[<(]?(?:mailto:)?[^\s<>()@,]+@[^\s<>()@,]+\.[a-z]{2,}[>)]?/gi;
const INLINE_TAG = /<\/?(?:a|b|i|p|em|strong|span|small|code)(?:\s[^<>]*)?>/gi;

const THIS_MACHINE = String.raw`[^.]+|.*\.(?:localhost|local)|(?:0|10|127|192\.168|172\.(?:1[6-9]|2\d|3[01]))(?:\.\d+)+`;
const SAMPLE_NAME = '(?:your|my)-?(?:site|domain|website|blog)|your-?(?:user)?name|username|examplesite';
const SAMPLE_HOST = String.raw`(?:www\.)?(?:example|${SAMPLE_NAME})\.(?:com|org|net|git(?:hub|lab)\.io)`;
const NO_PUBLIC_HOST = new RegExp(`^(?:${THIS_MACHINE}|${SAMPLE_HOST})$`);

/** Whether readers could have gone there, as they could not to `localhost` or a starter's `example.org`. */
export const isPublicUrl = (url: URL) => !NO_PUBLIC_HOST.test(url.hostname);

export function publicUrlOf({ url }: OldSite): string | undefined {
  const parsed = URL.parse(url);
  const isUsable = parsed && /^https?:$/.test(parsed.protocol) && !parsed.username && isPublicUrl(parsed);
  return isUsable ? siteUrl(url)?.replace(/\/$/, '') : undefined;
}

/** The key of the main language among `languages`, in lower case. */
export function mainLanguageOf({ config, conventions }: OldSite): string {
  const keys = Object.keys(tableAt(config, 'languages'));
  const only = keys.length === 1 && textAt(config, 'baseurl') ? keys[0] : undefined;
  return (textAt(config, ...conventions.names.defaultLanguage) ?? only ?? 'en').toLowerCase();
}

/** `zh_cn.UTF-8` as `zh-CN`. Undefined for what names no language, such as `default`. */
function canonicalTag(written: string | undefined): string | undefined {
  const tag = languageTag(written?.replace(/\.utf-?8$/i, '') ?? '');
  try {
    return tag && Intl.getCanonicalLocales(tag)[0];
  } catch {
    return undefined;
  }
}

/** The tables in which the settings may describe the site, the main language's first. */
function tablesOf(site: OldSite): Data[] {
  const outer = [tableAt(site.config, `languages.${mainLanguageOf(site)}`), site.config];
  return outer.flatMap((table) => [table, ...TABLES.map((name) => tableAt(table, name))]);
}

function languageOf(site: OldSite): string | undefined {
  const { names } = site.conventions;
  const ofContent = canonicalTag(textAt(site.config, ...names.defaultLanguage));
  const ofPages = tablesOf(site)
    .map((table) => canonicalTag(textAt(table, ...names.language, 'site.language', 'site.locale')))
    .find(Boolean);
  // Many sites set the language of their content, and leave the other at a template's "en-us".
  return ofContent && ofContent.split('-')[0] !== ofPages?.split('-')[0] ? ofContent : ofPages;
}

/** One person or several, each as a name or as a table with one. */
function namesIn(value: unknown): string[] {
  if (Array.isArray(value)) return value.flatMap(namesIn);
  return isData(value) ? textsIn(textAt(value, 'name', 'display_name', 'fullname')) : textsIn(value);
}

/** Of `Ann <ann@…>` and of `ann@… (Ann)`, the name. */
const withoutEmail = (author: string) =>
  author
    .replace(EMAIL, '')
    .replace(/^[\s,]+|[\s,]+$|\s+(?=,)/g, '')
    .replace(/^\((.*)\)$/, '$1');

const isName = (author: string) => author !== '' && !/^https?:/.test(author);

/** Themes put a description into the page as HTML. A lone `<b>` is more likely a word. */
function withoutMarkup(text: string): string {
  const spaced = text.replace(/\s*<br\s*\/?>\s*/gi, ' ');
  return (/<\/\w+>/.test(text) ? spaced.replace(INLINE_TAG, '') : spaced).replace(/\[([^\]]+)\]\([^\s)]+\)/g, '$1');
}

const withEntitiesDecoded = (text: string) => text.replace(/&#?\w+;/g, decodeText);

/** From the keys that generators and themes have in common. An earlier table comes first. */
export function detailsAmong(tables: Data[]): SiteDetails {
  const first = (keys: string[], textOf: (value: unknown) => string | undefined) =>
    keys
      .flatMap((key) => tables.map((table) => textOf(valueAt(table, key)) ?? ''))
      .map(withEntitiesDecoded)
      .find((text) => text && !SAMPLE_TEXT.test(oneLine(text)) && !TEMPLATE_TAG.test(text));
  const asText = (value: unknown) => (/^(?:true|false)$/.test(String(value)) ? undefined : textsIn(value)[0]);
  return {
    title: first(TITLE_KEYS, asText),
    author: first(AUTHOR_KEYS, (value) => asText(namesIn(value).map(withoutEmail).filter(isName).join(', '))),
    description: first(DESCRIPTION_KEYS, (value) => withoutMarkup(asText(value) ?? '')),
    menu: menuAmong(tables),
  };
}

/** The generator's own answers, then those of the common keys, then those of the home page. */
export function detailsOf(site: OldSite, entries: Entry[], builtHome?: string): SiteDetails & { language?: string } {
  const { details, homePage } = site.generator.settings ?? {};
  const page = settingsInPage(builtHome ?? homePage?.(site) ?? '');
  const all = [details?.(site, entries) ?? {}, detailsAmong(tablesOf(site)), detailsAmong([page])];
  const samples = site.conventions.names.sampleText.map((text) => text.toLowerCase());
  const first = (textOf: (details: SiteDetails) => string | undefined) =>
    all
      .map((details) => oneLine(textOf(details) ?? ''))
      .find((text) => text && !SAMPLE_TEXT.test(text) && !samples.includes(text.toLowerCase()));
  return {
    title: first(({ title }) => title),
    author: first(({ author = '' }) => withoutEmail(author)),
    description: first(({ description }) => description),
    language: languageOf(site) ?? canonicalTag(textAt(page, 'language')),
    menu: all.find(({ menu }) => menu?.length)?.menu,
  };
}
