import type { Token } from 'markdown-it';

/** The tokens of a paragraph that are plain words: no code, no address and, unless `withLinks`, no link's text. */
export function* proseIn(children: Token[], withLinks = false): Generator<Token> {
  let depth = 0;
  let isAutolink = false;
  for (const token of children) {
    const { type, content } = token;
    if (type === 'link_open' || type === 'link_close') {
      isAutolink = type === 'link_open' && token.info === 'auto';
      if (!withLinks) depth += token.nesting;
    } else if (type === 'html_inline') {
      const [, slash, name] = /^<(\/?)(a|code|kbd|samp|tt|pre|script|style|textarea)[\s>]/i.exec(content) ?? [];
      if (name && !(withLinks && name.length === 1)) depth = Math.max(0, depth + (slash ? -1 : 1));
    } else if (type === 'text' && depth === 0 && !isAutolink) yield token;
  }
}
