// What changes in the plain words of a paragraph: `:emoji:` and, if the settings ask for it, quotes and dashes.
import type { MarkdownIt, StateCore } from 'markdown-it';
import type { Conversion } from '../../conversion.ts';
import { quotesOf, withDashes } from '../../text/typography.ts';
import { environmentOf } from '../environment.ts';
import { proseIn } from './prose.ts';

/** A run of names that is no part of a time, a path or a longer word, as in `10:100:20` and `std::a::b`. */
const EMOJI = /(?<![a-zA-Z\d:/\\=])(?::[\w+-]+:)+(?![a-zA-Z\d:/\\])/g;

const NAME = /:[\w+-]+:/;

let emoji: Record<string, string> | undefined;

/** Gets ready for one post. The parser must run before any other post's turn. */
export function setQuotes(markdown: MarkdownIt, { source, settings }: Conversion): void {
  markdown.set({ typographer: settings.markdown.smart, quotes: quotesOf(source.words.language) });
}

export async function loadEmojiFor(text: string): Promise<void> {
  if (!emoji && NAME.test(text)) emoji = (await import('markdown-it-emoji/lib/data/full.mjs')).default;
}

/** It takes the place of markdown-it's replacements, which also make © of `(c)` and cut `!!!!` short. */
export function typography(markdown: MarkdownIt): void {
  markdown.core.ruler.at('replacements', replace);
}

const withEmoji = (text: string) =>
  text.replace(EMOJI, (run) =>
    run.replace(/:([^:]+):/g, (typed, name) => (emoji && Object.hasOwn(emoji, name) && emoji[name]) || typed),
  );

function replace(state: StateCore): void {
  const { smart } = environmentOf(state).conversion.settings.markdown;
  for (const { children, content } of state.tokens) {
    if (!children) continue;
    const hasEmoji = NAME.test(content);
    if (!hasEmoji && !(smart && /["']|--/.test(content))) continue;
    const prose = new Set(proseIn(children, true));
    for (const token of children) {
      if (prose.has(token)) {
        if (hasEmoji) token.content = withEmoji(token.content);
        if (smart && token.content.includes('--')) token.content = withDashes(token.content);
      } else if (token.type === 'text') token.type = 'text_special';
    }
  }
}
