// Writes a starter: a template that shows what the calls of one snippet give it.
import { MEDIA_EXTENSIONS } from '../../markup/pictures/sources.ts';
import { extensionOf } from '../../post/formats.ts';
import { PLACEHOLDER } from './old-templates.ts';

/** What is known of all the calls of one snippet. */
export interface Usage {
  /** By argument. Those with no name are `1`, `2` and so on. */
  values: Map<string, Value[]>;
  hasContent: boolean;
  /** Some call has content of several lines. */
  hasBlocks: boolean;
  /** Some call stands within a sentence. */
  isInline: boolean;
  /** Its content and arguments were not for readers. */
  isHidden: boolean;
  /** The old template's file. */
  template?: string;
  /** The old template in Mustache's spelling, if it has only text and arguments. */
  html?: string;
  /** Where the old template led on another host, with placeholders. */
  address?: string;
}

export interface Value {
  text: string;
  /** It leads to a file, a post or another host. */
  isAddress: boolean;
}

type Role = 'image' | 'link' | 'text' | 'unshown';

const STYLE_KEY =
  /^(?:.*[-_])?(?:class(?:es|name)?|style|width|height|size|align|float|position|colou?r|theme|layout|loading|target|rel|icon|variant|ratio|columns|cols|w|h|dir(?:ection)?|tag|type|lang(?:uage)?|autoplay|zoom)$/i;
const SECRET_KEY = /pass(?:word|phrase)|secret|token|api[-_]?key/i;
const IMAGE_KEY =
  /^(?:img|image|photo|pic(?:ture)?|cover|thumb(?:nail)?|avatar|poster|logo)(?:[-_]?(?:url|src|path|\d+))?$/i;
const LABEL_KEYS = ['title', 'text', 'name', 'label', 'content'];

export const isMedia = (url: string) => MEDIA_EXTENSIONS.includes(extensionOf(url.replace(/[?#].*/, '')));

const STYLE_VALUE = /^(?:true|false|left|right|center|\d+(?:px|%|r?em)|#[\da-f]{3,8}|(?:[a-z-]+: ?[^;:]+; ?)+)$/i;

function roleOf(key: string, values: Value[]): Role {
  if (SECRET_KEY.test(key) || values.every(({ text }) => STYLE_VALUE.test(text))) return 'unshown';
  if (key === 'id' && values.every(({ text }) => /^\d+$/.test(text))) return 'unshown';
  if (!values.every(({ isAddress }) => isAddress)) return STYLE_KEY.test(key) ? 'unshown' : 'text';
  if (/^(?:href|link)$/i.test(key)) return 'link';
  return IMAGE_KEY.test(key) ||
    (values.every(({ text }) => isMedia(text) || /^https?:/.test(text)) && values.some(({ text }) => isMedia(text)))
    ? 'image'
    : 'link';
}

const ifGiven = (key: string, html: string) => `{{#${key}}}${html}{{/${key}}}`;
const keysIn = (template: string) => [...template.matchAll(PLACEHOLDER)].map(([, key = '']) => key);
const isSpan = ({ isInline, hasBlocks }: Usage) => isInline && !hasBlocks;

/** Whether the old template's text can have these values. A path that np has mended takes no folder before it. */
function fits(template: string, { values, hasContent }: Usage): boolean {
  const afterPrefix = [...template.matchAll(/(?:\b(?:src|href)=["']|^https:)[^"'{]+([^"']*)/g)];
  const isWhole = (key: string) => values.get(key)?.some(({ isAddress }) => isAddress);
  const isKnown = (key: string) => values.has(key) || (key === 'content' && hasContent);
  return keysIn(template).every(isKnown) && !afterPrefix.some(([, rest = '']) => keysIn(rest).some(isWhole));
}

function shownParts(usage: Usage): string[] {
  const address = usage.address && fits(usage.address, usage) ? usage.address : '';
  const keys = (role: Role) =>
    [...usage.values].flatMap(([key, all]) => (roleOf(key, all) === role && !keysIn(address).includes(key) ? key : []));
  const [links, texts] = [keys('link'), keys('text')];
  // Of a pair for light and dark pages, one is enough.
  const images = keys('image').filter((key, _, all) => !/dark/i.test(key) || all.every((each) => /dark/i.test(each)));
  const altOf = (key: string) => [key.replace(/(?:src|url|path)?$/i, 'alt'), 'alt'].find((alt) => texts.includes(alt));
  const labels = [...(usage.hasContent && !usage.hasBlocks ? ['content'] : []), ...texts];
  const label = address || links.length > 0 ? LABEL_KEYS.find((key) => labels.includes(key)) : undefined;
  const block = (html: string) => (isSpan(usage) ? html : `<p>${html}</p>`);
  const labelled = (url: string) =>
    block(`<a href="${url}">${label ? `{{${label}}}{{^${label}}}${url}{{/${label}}}` : url}</a>`);
  const link = (key: string, at: number) => {
    if (address || at > 0 || !label) return ifGiven(key, block(`<a href="{{${key}}}">{{${key}}}</a>`));
    return `${ifGiven(key, labelled(`{{${key}}}`))}{{^${key}}}${ifGiven(label, block(`{{${label}}}`))}{{/${key}}}`;
  };
  const rest = texts.filter((key) => ![...images.map(altOf), label, 'content'].includes(key));
  // Words with no name are often one sentence.
  const words = rest.filter((key) => /^\d/.test(key)).map((key) => `{{${key}}}`);
  const named = rest.filter((key) => !/^\d/.test(key));
  return [
    ...images.map((key) => ifGiven(key, `<img src="{{${key}}}" alt="${altOf(key) ? `{{${altOf(key)}}}` : ''}">`)),
    ...(address ? [labelled(address)] : []),
    ...links.map(link),
    ...(words.length > 0 ? [block(words.join(' '))] : []),
    ...named.map((key) => ifGiven(key, block(key === 'title' ? '<strong>{{title}}</strong>' : `{{${key}}}`))),
    ...((usage.hasContent || texts.includes('content')) && label !== 'content' ? ['{{content}}'] : []),
  ];
}

/** What readers get of a call. It is empty if there is nothing to show. */
export function shownBy(name: string, usage: Usage): string {
  const { html, hasContent, isHidden } = usage;
  if (isHidden) return '';
  if (html && fits(html, usage) && (!hasContent || keysIn(html).includes('content'))) return html;
  const parts = shownParts(usage);
  const classes = `class="${name.replaceAll('/', '-')}-snippet"`;
  if (parts.length === 0) return '';
  return isSpan(usage)
    ? `<span ${classes}>${parts.join(' ')}</span>`
    : `<div ${classes}>\n  ${parts.join('\n  ')}\n</div>`;
}

export function starterText(name: string, usage: Usage): string {
  const { values, template, hasContent } = usage;
  const shown = shownBy(name, usage);
  const unshown = [...values.keys(), ...(hasContent ? ['content'] : [])].filter((key) => !keysIn(shown).includes(key));
  const origin = template
    ? `The old template is ${template.replace(/[{}\n]/g, '_')}`
    : "Its old template was not among the site's files";
  const lines = [
    `{{! A starter from np import, yours to change. ${origin} }}`,
    // np warns of an argument that a snippet does not name. A tag alone on its line prints nothing.
    ...(unshown.length > 0 ? ['{{! Given by some calls, and not shown: }}'] : []),
    ...unshown.flatMap((key) => [`{{#${key}}}`, `{{/${key}}}`]),
    ...(shown ? [shown] : []),
  ];
  return `${lines.join('\n')}\n`;
}
