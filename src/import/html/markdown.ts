// HTML becomes Markdown where nothing is lost by it, and stays HTML where something would be.
import type { RootContent } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { type Options, toMarkdown } from 'mdast-util-to-markdown';
import { Cleaner, type ElementRule } from './clean/clean.ts';
import { withinDepth } from './clean/flow.ts';
import { takeFootnotes } from './clean/footnotes.ts';
import { markFormulas } from './clean/formulas.ts';
import { element, parse } from './tree.ts';
import { BlockWriter } from './write/blocks.ts';
import { FootnoteInHtml } from './write/raw.ts';

export interface Converted {
  markdown: string;
  /** What was left out or is in doubt, each said once. */
  notes: string[];
}

export interface Reading {
  /** Reads the markup of one editor. */
  rule?: ElementRule;
  /** A script may have typeset TeX in the text. */
  findsTex?: boolean;
  /** Footnotes stay the links and the list that they are. */
  keepsFootnoteLinks?: boolean;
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

function convert(html: string, { rule, findsTex, keepsFootnoteLinks }: Reading): Converted {
  const root = element('div', {}, parse(html));
  const hasTex = findsTex && markFormulas(root);
  const footnotes = keepsFootnoteLinks ? [] : takeFootnotes(root);
  const cleaner = new Cleaner([root, ...footnotes.flat()], rule);
  if (hasTex) cleaner.notes.add('the TeX in its text became formulas');
  const [body = [], ...notes] = [root.children, ...footnotes].map((nodes) => withinDepth(cleaner.blocks(nodes), DEPTH));
  const writer = new BlockWriter();
  const children: RootContent[] = writer.all(body);
  for (const [at, note] of notes.entries())
    children.push({ type: 'footnoteDefinition', identifier: String(at + 1), children: writer.all(note) });
  return { markdown: toMarkdown({ type: 'root', children }, STYLE), notes: [...cleaner.notes] };
}

export function convertHtml(html: string, reading: Reading = {}): Converted {
  try {
    return convert(html, reading);
  } catch (error) {
    const plainer = { ...reading, keepsFootnoteLinks: true };
    if (error instanceof FootnoteInHtml) return convert(html, plainer);
    if (!(error instanceof RangeError)) throw error;
    const flat = html.replace(NESTING_TAG, (tag) => (/^<\/?(?:div|li|tr|blockquote)\b/i.test(tag) ? '<p>' : ' '));
    const { markdown, notes } = convert(flat, plainer);
    const note = 'the HTML is nested too deeply, so only its text, links and images were kept';
    return { markdown, notes: [...notes, note] };
  }
}

export const htmlToMarkdown = (html: string): string => convertHtml(html).markdown;
