// HTML becomes Markdown where nothing is lost by it, and stays HTML where something would be.
import type { RootContent } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { type Options, toMarkdown } from 'mdast-util-to-markdown';
import { Cleaner, type ElementRule } from './clean/clean.ts';
import { withinDepth } from './clean/flow.ts';
import { takeFootnotes } from './clean/footnotes.ts';
import { element, findAll, is, type Node, parse } from './tree.ts';
import { BlockWriter } from './write/blocks.ts';
import { FootnoteInHtml } from './write/raw.ts';

export interface Converted {
  markdown: string;
  /** What was left out or is in doubt, each said once. */
  notes: string[];
}

const STYLE: Options = {
  bullet: '-',
  rule: '*',
  fences: true,
  listItemIndent: 'one',
  extensions: [gfmToMarkdown({ tablePipeAlign: false })],
};
/** Of blocks. It is well within what np's parser takes. */
const DEPTH = 40;
const NESTING_TAG = /<\/?(?!(?:p|br|a|img|pre|h\d|script|style)\b)[a-z][^<>]*>/gi;
const TEX = /(?:\$\$|\\[([])[^$]{0,200}?\\[a-z]{2}|\$[^$\s]{0,40}\\[a-z]{2}[^$]{0,200}\$/;

function showsTex(blocks: Node[]): boolean {
  const paragraphs = findAll(blocks, (node) => is(node, 'p'));
  return paragraphs.some(({ children }) => children.some((node) => node.type === 'text' && TEX.test(node.value)));
}

function convert(html: string, rule: ElementRule | undefined, takesFootnotes: boolean): Converted {
  const root = element('div', {}, parse(html));
  const footnotes = takesFootnotes ? takeFootnotes(root) : [];
  const cleaner = new Cleaner([root, ...footnotes.flat()], rule);
  const [body = [], ...notes] = [root.children, ...footnotes].map((nodes) => withinDepth(cleaner.blocks(nodes), DEPTH));
  if (showsTex(body)) cleaner.notes.add('what looks like a TeX formula was kept as text');
  const writer = new BlockWriter();
  const children: RootContent[] = writer.all(body);
  for (const [at, note] of notes.entries())
    children.push({ type: 'footnoteDefinition', identifier: String(at + 1), children: writer.all(note) });
  return { markdown: toMarkdown({ type: 'root', children }, STYLE), notes: [...cleaner.notes] };
}

/** `rule` reads the markup of one editor. */
export function convertHtml(html: string, rule?: ElementRule, { footnotes = true } = {}): Converted {
  try {
    return convert(html, rule, footnotes);
  } catch (error) {
    if (error instanceof FootnoteInHtml) return convert(html, rule, false);
    if (!(error instanceof RangeError)) throw error;
    const flat = html.replace(NESTING_TAG, (tag) => (/^<\/?(?:div|li|tr|blockquote)\b/i.test(tag) ? '<p>' : ' '));
    const { markdown, notes } = convert(flat, rule, false);
    return {
      markdown,
      notes: [...notes, 'the HTML is nested too deeply, so only its text, links and images were kept'],
    };
  }
}

export const htmlToMarkdown = (html: string): string => convertHtml(html).markdown;
