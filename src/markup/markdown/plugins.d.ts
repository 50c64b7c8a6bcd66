declare module 'markdown-it-footnote' {
  export default function footnotes(markdown: import('markdown-it').MarkdownIt): void;
}

declare module 'markdown-it-mark' {
  export default function mark(markdown: import('markdown-it').MarkdownIt): void;
}

declare module 'markdown-it-deflist' {
  export default function deflist(markdown: import('markdown-it').MarkdownIt): void;
}

declare module 'markdown-it-emoji/lib/data/full.mjs' {
  const byName: Record<string, string>;
  export default byName;
}
