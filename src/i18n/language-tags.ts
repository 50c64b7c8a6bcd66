/** Withdrawn codes that are still in use, and codes that are written as another language is. */
const ALIASES = new Map(Object.entries({ iw: 'he', in: 'id', ji: 'yi', mo: 'ro', no: 'nb', nn: 'nb', cmn: 'zh' }));
const TRADITIONAL = ['hant', 'tw', 'hk', 'mo', 'yue'];
const REGION = /^[a-z]{2}$/;

/** In lower case, with hyphens. */
export const plainTag = (tag: string) => tag.toLowerCase().replaceAll('_', '-');

export const isSameTag = (a: string, b: string) => a.toLowerCase() === b.toLowerCase();

/** A tag without what makes no difference to np's words: `de` for `de_AT`, `zh-hant` for `zh-TW`, `pt-pt` for `pt-AO`. */
export function writtenLanguageOf(tag: string): string {
  // A single letter starts an extension, whose parts can look like regions.
  const subtags = plainTag(tag)
    .replace(/-\w-.*/, '')
    .split('-');
  const [first = '', ...rest] = subtags;
  const language = ALIASES.get(first) ?? first;
  if (language === 'zh' || language === 'yue') {
    return !rest.includes('hans') && subtags.some((subtag) => TRADITIONAL.includes(subtag)) ? 'zh-hant' : 'zh-hans';
  }
  return language === 'pt' && rest.some((subtag) => REGION.test(subtag) && subtag !== 'br') ? 'pt-pt' : language;
}
