// The words that Asciidoctor puts in a post, in the post's language.
import type { WordKey, Words } from '../../i18n/words.ts';

const ATTRIBUTES: Record<string, WordKey> = {
  'note-caption': 'note',
  'tip-caption': 'tip',
  'important-caption': 'important',
  'warning-caption': 'warning',
  'caution-caption': 'caution',
  'figure-caption': 'figure',
  'table-caption': 'table',
  'example-caption': 'example',
  'appendix-caption': 'appendix',
  'appendix-refsig': 'appendix',
  'part-refsig': 'part',
  'chapter-refsig': 'chapter',
  'section-refsig': 'section',
  'toc-title': 'contents',
};

const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/g;

export const asEntity = (character: string) => `&#${character.codePointAt(0)};`;

/** Asciidoctor prints a value unescaped, and reads macros in it where a post refers to the attribute. */
const asText = (text: string) => text.replace(ASCII_PUNCTUATION, asEntity);

export const labelAttributes = (words: Words) =>
  Object.fromEntries(Object.entries(ATTRIBUTES).map(([name, key]) => [name, asText(words.say(key))]));
