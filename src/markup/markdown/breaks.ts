import type { Token } from 'markdown-it';

const REQUEST = /^<!--\s*breaks\s*-->\s*$/i;

const isDisplayed = (token?: Token) => token?.type === 'math_inline' && token.info === 'display';

/** After a first line of `<!--breaks-->`, a paragraph's lines end where they do in the source. */
export function withBreaks(tokens: Token[]): Token[] {
  const [first] = tokens;
  if (first?.type !== 'html_block' || !REQUEST.test(first.content)) return tokens;
  for (const { children } of tokens) {
    children?.forEach((child, index) => {
      const [before, after] = [children[index - 1], children[index + 1]];
      const isBroken =
        isDisplayed(before) || isDisplayed(after) || (before?.type === 'html_inline' && /^<br\b/i.test(before.content));
      if (child.type === 'softbreak' && !isBroken) child.type = 'hardbreak';
    });
  }
  return tokens.slice(1);
}
