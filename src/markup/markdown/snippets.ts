// Finds the calls of snippets where Markdown has prose. They become marks, which are expanded in the HTML.

import type { MarkdownIt, StateBlock, StateInline } from 'markdown-it';
import { hasEndTag, tagAt } from '../snippets/tags.ts';
import { environmentOf, placeFinder } from './environment.ts';
import { indentOf, startOf } from './lines.ts';

const MOST_LINES = 50;

export function snippetCalls(markdown: MarkdownIt): void {
  markdown.inline.ruler.before('escape', 'snippet_inline', inlineCall);
  const alt = ['paragraph', 'reference', 'blockquote', 'list'];
  markdown.block.ruler.before('table', 'snippet_block', blockCall, { alt });
}

function inlineCall(state: StateInline, silent: boolean): boolean {
  const tag = state.src[state.pos] === '{' ? tagAt(state.src, state.pos) : undefined;
  if (!tag || state.pos + tag.typed.length > state.posMax) return false;
  if (!silent) {
    const { snippets } = environmentOf(state).conversion;
    state.push('html_inline', '', 0).content = snippets.mark(tag, placeFinder(state, tag.typed));
  }
  state.pos += tag.typed.length;
  return true;
}

/** A tag on lines of its own ends the paragraph or list above it, unless it may be a word of a wrapped sentence. */
function blockCall(state: StateBlock, first: number, limit: number, silent: boolean): boolean {
  const start = startOf(state, first);
  if (!state.src.startsWith('{{', start) || indentOf(state, first) >= 4) return false;
  const text = state.getLines(first, Math.min(limit, first + MOST_LINES), state.blkIndent, true).trimStart();
  const tag = tagAt(text, 0);
  if (!tag || tag.kind === 'shown' || !/^[ \t]*(?:\n|$)/.test(text.slice(tag.typed.length))) return false;
  const { snippets, source } = environmentOf(state).conversion;
  const lines = tag.typed.split('\n').length;
  const isKnown = snippets.has(tag.name);
  if (lines === 1 && !(isKnown && (tag.kind === 'end' || hasEndTag(tag, state.src, start)))) return false;
  if (silent) return true;
  state.line = first + lines;
  const mark = snippets.mark(tag, () => ({ file: source.file, line: source.firstLine + first }));
  const content = isKnown ? `${mark}\n` : `<p>${mark}</p>\n`;
  Object.assign(state.push('html_block', '', 0), { content, map: [first, state.line] });
  return true;
}
