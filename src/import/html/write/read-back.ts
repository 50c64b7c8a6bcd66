// Asks np's own parser what it makes of a paragraph, so that no second account of its syntax has to be kept right.
import type { Token } from 'markdown-it';
import { Words } from '../../../i18n/words.ts';
import { DEFAULT_MATH_PATTERN, type FileResolver, type MarkupSettings } from '../../../markup/body.ts';
import type { Conversion } from '../../../markup/conversion.ts';
import { tokensOf, withoutPrivateText } from '../../../markup/markdown/markdown.ts';
import { Snippets } from '../../../markup/snippets/snippets.ts';
import { TitleLinks } from '../../../markup/title-links.ts';

/** Where words stand: in a paragraph, a heading or a table's cell. */
export type Place = 'p' | 'h2' | 'th';

const SETTINGS: MarkupSettings = {
  math: { pattern: DEFAULT_MATH_PATTERN, macros: {} },
  asciidoc: {},
  markdown: { smart: false },
  fences: {},
  words: {},
};

/** The blog in which most is markup: it has a post of every title and a file of every name. */
const FULL_BLOG: FileResolver = {
  include: (target) => ({ file: target, text: '' }),
  locate: (address) => ({ address }),
  draw: async () => ({ address: '', alt: '' }),
  findPost: (title) => ({ file: 'other.md', title, address: 'other.html', isExact: true }),
  headingsOf: async () => [],
  snippet: () => undefined,
};

const FRAMES: Record<Place, (markdown: string) => string> = {
  p: (markdown) => markdown,
  h2: (markdown) => `## ${markdown}`,
  th: (markdown) => `| ${markdown} |\n|-|`,
};

const words = new Words('en', {});
const ignore = () => {};

/** Stands for one piece of markup among the words of a reading. */
export const markOf = (type: string, content = '') => `\0${type} ${content}\0`;

function readingOf(token: Token): string {
  const { type, content, children } = token;
  if (type === 'text' || type === 'text_special') return content;
  if (type === 'image') return markOf(type, (children ?? []).map(readingOf).join(''));
  return markOf(type, type === 'code_inline' || type === 'math_inline' ? content : '');
}

function conversionOf(text: string): Conversion {
  const source = { file: 'post.md', text, firstLine: 1, title: '', address: 'post.html', words, blogLanguage: 'en' };
  const reports = { warn: ignore, hint: ignore, unlinked: ignore };
  const [links, snippets] = [new TitleLinks(source, FULL_BLOG, reports), new Snippets(FULL_BLOG, words, ignore)];
  return { source, settings: SETTINGS, resolver: FULL_BLOG, links, snippets, ...reports };
}

/** The text without its private comments. */
export const publicPartOf = (markdown: string) => withoutPrivateText(conversionOf(markdown))?.text ?? markdown;

/** The words and marks that np reads, and a heading's id. Nothing, if it reads other blocks than the one. */
export function readBack(markdown: string, place: Place): { reading: string; id?: string } | undefined {
  const notes = [...markdown.matchAll(/\[\^\d+\]/g)].map(([mark]) => `\n\n${mark}: note`);
  const text = `${FRAMES[place](markdown)}${[...new Set(notes)].join('')}\n`;
  const all = tokensOf(conversionOf(text));
  const end = all.findIndex(({ type }) => type === 'footnote_block_open');
  const tokens = all.slice(0, end === -1 ? undefined : end).filter(({ tag }) => !/^(?:table|thead|tr)$/.test(tag));
  const [opening, inline] = tokens;
  if (tokens.length !== 3 || opening?.tag !== place) return undefined;
  return { reading: (inline?.children ?? []).map(readingOf).join(''), id: opening.attrGet('id')?.toString() };
}
