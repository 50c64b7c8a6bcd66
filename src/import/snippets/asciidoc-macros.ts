// The macros that an old site's extensions added to AsciiDoc.
import { isAsciidocName, macroTag } from '../../markup/asciidoc/snippets.ts';
import { replaceInProse } from '../body/code-ranges.ts';
import { COMMON_TAGS } from '../body/common-tags.ts';
import { handlerIn } from '../body/tag-calls.ts';
import type { ImportContext } from '../context.ts';
import { adoptedCall } from './calls.ts';

const BLOCK_MACRO = String.raw`^(?<block>[a-z][\w-]*)::(?<target>[^\s[]*)\[(?<list>.*)\][ \t]*$`;
/** Within a sentence only the well-known ones, as `note:a[1]` may be prose. */
const INLINE_MACRO = String.raw`(?<![\w/:.+\\-])(?<inline>emoji|gist|tweet|twitter):(?<word>[^\s:[]+)\[(?<words>[^\]\n]*)\]`;
const MACRO = new RegExp(`${BLOCK_MACRO}|${INLINE_MACRO}`, 'gm');

/** Gives each its link or its starter. */
export function adoptMacros(text: string, context: ImportContext): string {
  if (context.post.format !== 'adoc') return text;
  return replaceInProse(text, 'adoc', MACRO, ({ 0: typed, groups = {} }) => {
    const { block, inline = '', target, word = '', list, words = '' } = groups;
    const tag = macroTag(block ?? inline, target ?? word, list ?? words, typed);
    if (isAsciidocName(tag.name) || context.starters.isInBlog(tag.name)) return undefined;
    const call = { ...tag, words: tag.positional };
    const known = handlerIn([COMMON_TAGS], 'single', call)?.(call, context, '');
    if (known !== undefined) return block ? `${known}\n` : known;
    return adoptedCall({ tag, isAlone: block !== undefined }, '', context).trim();
  });
}
