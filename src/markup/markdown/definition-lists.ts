import type { MarkdownIt, StateBlock } from 'markdown-it';
import deflist from 'markdown-it-deflist';
import { lineOf, startOf } from './lines.ts';

/** The plugin also takes a line such as `~ 5 minutes` or a lone `:` for a definition, so it is asked only about `: words`. */
export function definitionLists(markdown: MarkdownIt): void {
  const { ruler } = markdown.block;
  const others = new Set(ruler.getRules(''));
  markdown.use(deflist);
  const rule = ruler.getRules('').find((each) => !others.has(each));
  if (!rule) throw new Error('markdown-it-deflist has added no rule');
  const guarded: typeof rule = (state, first, limit, silent) => {
    const line = silent ? first : first + (state.isEmpty(first + 1) ? 2 : 1);
    return isDefinition(state, line) && rule(state, first, limit, silent);
  };
  ruler.at('deflist', guarded, { alt: ['paragraph', 'reference', 'blockquote'] });
}

function isDefinition(state: StateBlock, line: number): boolean {
  return state.src[startOf(state, line)] === ':' && /^:\s+[^\s)]/.test(lineOf(state, line));
}
