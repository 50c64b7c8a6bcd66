// Writes a starter: a template that shows what the calls of one snippet give it.
import { MEDIA_EXTENSIONS } from '../../markup/pictures/sources.ts';
import { extensionOf } from '../../post/formats.ts';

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
  /** The old template's own text, if that is all it has. */
  html?: string;
}

export interface Value {
  text: string;
  /** It leads to a file, a post or another host. */
  isAddress: boolean;
}

type Role = 'image' | 'link' | 'text' | 'unshown';

const STYLE_KEY =
  /^(?:.*[-_])?(?:class(?:es|name)?|style|width|height|size|align|float|position|colou?r|theme|layout|loading|target|rel|icon|variant|ratio|columns|cols|w|h)$/i;
const SECRET_KEY = /pass(?:word|phrase)|secret|token|api[-_]?key/i;
const IMAGE_KEY =
  /^(?:img|image|photo|pic(?:ture)?|cover|thumb(?:nail)?|avatar|poster|logo)(?:[-_]?(?:url|src|path|\d+))?$/i;
const LABEL_KEYS = ['title', 'text', 'name', 'label'];

export const isMedia = (url: string) => MEDIA_EXTENSIONS.includes(extensionOf(url.replace(/[?#].*/, '')));

function roleOf(key: string, values: Value[]): Role {
  if (SECRET_KEY.test(key) || values.every(({ text }) => /^(?:true|false|\d+(?:px|%|r?em))$/.test(text)))
    return 'unshown';
  if (!values.every(({ isAddress }) => isAddress)) return STYLE_KEY.test(key) ? 'unshown' : 'text';
  return IMAGE_KEY.test(key) ||
    (values.every(({ text }) => isMedia(text) || /^https?:/.test(text)) && values.some(({ text }) => isMedia(text)))
    ? 'image'
    : 'link';
}

const ifGiven = (key: string, html: string) => `{{#${key}}}${html}{{/${key}}}`;

function shownParts(usage: Usage, keys: (role: Role) => string[]): string[] {
  const [images, links, texts] = [keys('image'), keys('link'), keys('text')];
  const alt = images.length > 0 ? texts.find((key) => key === 'alt') : undefined;
  const label = links.length > 0 ? LABEL_KEYS.find((key) => texts.includes(key)) : undefined;
  const block = (html: string) => (usage.isInline && !usage.hasBlocks ? html : `<p>${html}</p>`);
  const link = (key: string, at: number) => {
    const text = label && at === 0 ? `{{${label}}}{{^${label}}}{{${key}}}{{/${label}}}` : `{{${key}}}`;
    const otherwise = label && at === 0 ? `{{^${key}}}${ifGiven(label, block(`{{${label}}}`))}{{/${key}}}` : '';
    return ifGiven(key, block(`<a href="{{${key}}}">${text}</a>`)) + otherwise;
  };
  const rest = texts.filter((key) => key !== alt && key !== label && key !== 'content');
  // Words with no name are often one sentence.
  const words = rest.filter((key) => /^\d/.test(key)).map((key) => `{{${key}}}`);
  const named = rest.filter((key) => !/^\d/.test(key));
  return [
    ...images.map((key) => ifGiven(key, `<img src="{{${key}}}" alt="${alt ? '{{alt}}' : ''}">`)),
    ...links.map(link),
    ...(words.length > 0 ? [block(words.join(' '))] : []),
    ...named.map((key) => ifGiven(key, block(key === 'title' ? '<strong>{{title}}</strong>' : `{{${key}}}`))),
    ...(usage.hasContent || texts.includes('content') ? [ifGiven('content', '{{content}}')] : []),
  ];
}

export function starterText(name: string, usage: Usage): string {
  const { values, template, html, isHidden } = usage;
  const isFixed = isHidden || (html !== undefined && !usage.hasContent);
  const keys = (role: Role) =>
    [...values].flatMap(([key, all]) => ((isFixed ? 'unshown' : roleOf(key, all)) === role ? key : []));
  const parts = isFixed ? [] : shownParts(usage, keys);
  const element = `class="${name.replaceAll('/', '-')}-snippet"`;
  const isSpan = usage.isInline && !usage.hasBlocks;
  const shown = isSpan
    ? `<span ${element}>${parts.join(' ')}</span>`
    : `<div ${element}>\n  ${parts.join('\n  ')}\n</div>`;
  const unshown = [...keys('unshown'), ...(isHidden ? ['content'] : [])];
  const origin = template
    ? `The old template is ${template.replace(/[{}\n]/g, '_')}`
    : "Its old template was not among the site's files";
  const lines = [
    `{{! A starter from np import, yours to change. ${origin} }}`,
    ...(unshown.length > 0
      ? [
          '{{! Given by some calls, and not shown: }}',
          ...unshown.flatMap((key) => [`{{#${key}}}`, `{{/${key}}}`].join('\n')),
        ]
      : []),
    ...(parts.length > 0 ? [shown] : isHidden || html === undefined ? [] : [html]),
  ];
  return `${lines.join('\n')}\n`;
}

export const showsNothing = (text: string) =>
  !text.replace(/\{\{[!#/].*\}\}/g, (tag) => (tag.includes('<') ? tag : '')).trim();
