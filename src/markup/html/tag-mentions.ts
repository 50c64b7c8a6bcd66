// Tells a tag that a sentence names, as in `the <title> element` or `Vec<String>`, from one that is meant as markup.
import { END_OPTIONAL, RAW_TEXT } from './names.ts';
import type { Range, Tag } from './tags.ts';

const CONTEXT = 24;
const WORD = String.raw`[\p{L}\p{N}]`;
const WORD_BEFORE = new RegExp(`${WORD}[,:]? ?$`, 'u');
const WORDS_AFTER = new RegExp(`^(?: +${WORD}|[.,:;?!](?:\\s|<|$))`, 'u');
const CONTENT_AFTER = new RegExp(`^(?:${WORD}|<\\w)`, 'u');
const ONLY_WORDS = /^[\p{L}\p{N}\s,.…]+$/u;
/** As in `<noscript> and </noscript>`. */
const BETWEEN_TAGS = new RegExp(`^(?: ${WORD}+ | ?(?:\\.{3}|…) ?)$`, 'u');
/** The attributes that mean something with no value. Any other, as in `<your name>`, is a word. */
const SWITCH = /^(?:allowfullscreen|async|autoplay|checked|controls|defer|disabled|hidden|loop|muted|open|data-.*)$/;

/** What stands next to a tag. */
export function contextOf(html: string, { start, end }: Range) {
  const before = html.slice(Math.max(0, start - CONTEXT), start);
  const after = html.slice(end, end + CONTEXT);
  return {
    startsLine: /(?:^|\n)$/.test(before),
    afterSpace: before.endsWith(' '),
    afterText: /[^\s>] *$/.test(before),
    afterWord: WORD_BEFORE.test(before),
    beforeWords: WORDS_AFTER.test(after),
    beforeContent: CONTENT_AFTER.test(after),
    beforeEndTag: after.startsWith('</'),
    isCalledATag: /^ (?:tag|element)s?\b/.test(after),
  };
}

export const isBare = (tag: Tag): boolean => tag.attributes.every(({ raw }) => raw === '');

/** For an element that hides nothing and has no end tag: `List<Data>` is one, `some <b>bold` and `a <br> b` are not. */
export function isMention(html: string, tag: Tag): boolean {
  if (!isBare(tag)) return false;
  const { name, attributes } = tag;
  const { afterText, afterWord, beforeWords, beforeContent, isCalledATag } = contextOf(html, tag);
  if (attributes.length > 0) return attributes.some(({ name }) => !SWITCH.test(name)) && (afterWord || beforeWords);
  if (/^(?:br|hr|wbr)$/.test(name) || (END_OPTIONAL.has(name) && name !== 'option')) return isCalledATag;
  return afterWord ? !beforeContent : isCalledATag || (afterText && beforeWords);
}

/** For an element that hides its content: its end tag is a later element's, or is only named too. */
export function isClosedMention(html: string, tag: Tag, content: string, parent: string | undefined): boolean {
  if (!isBare(tag) || !content) return false;
  const { name } = tag;
  const { afterText, beforeWords } = contextOf(html, tag);
  if (afterText && BETWEEN_TAGS.test(content)) return true;
  if (!RAW_TEXT.has(name)) return false;
  if (beforeWords && new RegExp(`${afterText ? '[\\s>]' : '\\s'}(?:<|&lt;)${name}[\\s>]`, 'i').test(content))
    return true;
  if (!afterText) return false;
  if (name === 'title' || ((name === 'script' || name === 'style') && ONLY_WORDS.test(content))) return true;
  const firstOfParent = parent && /^\w+$/.test(parent) && new RegExp(`</?${parent}[\\s>]`, 'i').exec(content)?.[0];
  return Boolean(firstOfParent && firstOfParent[1] === '/');
}
