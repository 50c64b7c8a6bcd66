import { parse } from 'uniorg-parse/lib/parser.js';
import type { Handlers } from 'uniorg-rehype/lib/org-to-hast.js';
import { highlight } from '../code/highlight.ts';
import { codeBlock, hintAtUnknownLanguage, textBlock } from '../code/listing.ts';
import type { Conversion } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { isDiagram } from '../pictures/diagrams.ts';
import type { Listings } from './listings.ts';
import { type Exporter, type Hast, idOfName, type OrgNode, raw } from './nodes.ts';
import type { Node, OrgText } from './tree.ts';

type Words = OrgNode<'paragraph'>['children'];

/** `diagrams` has the image of each source block that has been drawn. */
export function blocks(
  conversion: Conversion,
  org: OrgText,
  { byBlock }: Listings,
  diagrams: Map<Node, string>,
): Handlers {
  const plain = new WeakSet<object>();
  /** Exports a node in uniorg's own way, from within its handler. */
  const usual = (exporter: Exporter, node: OrgNode<'table' | 'paragraph'>) => {
    plain.add(node);
    return [exporter.toHast(node, null) ?? []].flat();
  };
  return {
    'src-block'(block) {
      if (diagrams.has(block)) return figure(this, block, [raw(`<p>${diagrams.get(block)}</p>`)]);
      const listing = byBlock.get(block) ?? { code: block.value };
      const { code, language } = listing;
      if (!isDiagram(language, conversion.settings))
        hintAtUnknownLanguage(conversion, language, () => org.placeOf(block));
      return figure(this, block, [raw(codeBlock(highlight(code, language), listing))], true);
    },
    'example-block'(block) {
      const listing = byBlock.get(block) ?? { code: block.value };
      return figure(this, block, [raw(textBlock(escapeHtml(listing.code), listing, 'example'))], true);
    },
    table(table) {
      if (plain.has(table) || table.tableType !== 'org') return null;
      // uniorg takes a rule above the first row for the end of an empty head, and one below the last for a head's.
      const { children: rows } = table;
      if (isWidthsRow(rows[0])) rows.shift();
      while (rows[0]?.rowType === 'rule') rows.shift();
      while (rows.at(-1)?.rowType === 'rule') rows.pop();
      const described = Object.assign(table, { affiliated: affiliatedOf(table, org) });
      return figure(this, described, usual(this, table));
    },
    paragraph(paragraph) {
      const { CAPTION, NAME } = paragraph.affiliated;
      return plain.has(paragraph) || !(CAPTION || NAME) ? null : figure(this, paragraph, usual(this, paragraph));
    },
  };
}

/** uniorg reads a table's `#+caption:`, `#+name:` and `#+attr_html:` and then forgets them. */
function affiliatedOf(table: Node, org: OrgText): OrgNode<'paragraph'>['affiliated'] {
  const lines = org.keywordsAbove(table).map((_, above) => org.lineOf(table, -1 - above));
  const last = parse([...lines.reverse(), 'table'].join('\n'), { useSubSuperscripts: '{}' }).children.at(-1);
  return last?.type === 'paragraph' ? last.affiliated : {};
}

/** Adds a block's `#+caption:` and `#+name:`, which uniorg leaves out. A listing's caption is its title, above it. */
function figure(
  exporter: Exporter,
  block: Pick<OrgNode<'paragraph'>, 'affiliated'>,
  content: Hast[],
  isListing = false,
): Hast[] {
  const { CAPTION, NAME } = block.affiliated;
  const id = typeof NAME === 'string' ? idOfName(NAME) : undefined;
  if (!CAPTION) return id ? [exporter.h(null, 'div', { id }, content)] : content;
  // A caption that also has a short form comes as a pair.
  const lines = (CAPTION as (Words | [Words, string])[]).map((line) =>
    Array.isArray(line[0]) ? line[0] : (line as Words),
  );
  const words = lines.flatMap((line, index) => [...(index ? [raw(' ')] : []), ...exporter.toHast(line, null)]);
  const caption = exporter.h(null, 'figcaption', {}, words);
  if (isListing) return [exporter.h(null, 'figure.listing', { id }, [caption, ...content])];
  return [exporter.h(null, 'figure', { id }, [...content, caption])];
}

/** A row of only `<l>` or `<10>` is for Emacs, which sizes the columns by it. */
function isWidthsRow(row: OrgNode<'table-row'> | undefined): boolean {
  const parts = row?.children.flatMap((cell) => cell.children) ?? [];
  return parts.length > 0 && parts.every((part) => part.type === 'text' && /^<[lrc]?\d*>$/.test(part.value));
}
