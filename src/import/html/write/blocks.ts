// Decides for each block of a clean tree whether Markdown can say all of it. If not, it stays HTML.
import type { AlignType, BlockContent, Heading, ListItem, PhrasingContent, TableRow } from 'mdast';
import { HeadingIds } from '../../../markup/headings.ts';
import { decodeAddress } from '../../../post/address.ts';
import { blocksOf } from '../clean/flow.ts';
import {
  attribute,
  type Element,
  element,
  elementsIn,
  findAll,
  hasOnly,
  is,
  isHeading,
  type Node,
  OWN,
  onlyElement,
  snippetCall,
  text,
  textOf,
} from '../tree.ts';
import { inlineMarkdown } from './inline.ts';
import { rawBlock, startTag } from './raw.ts';

/** Their tags stay, and their content is Markdown. */
const CONTAINERS = ['div', 'details', 'aside', 'figure', 'blockquote'];
const CALLOUT = /^(\[![a-z]+\][+-]?) ?(.*)/s;
const LARGEST_START = 999_999;

/** Text that is written already, and that the serialiser has only to indent. */
const verbatim = (value: string) => ({ type: 'html', value }) as const;
const paragraph = (value: string): BlockContent => ({ type: 'paragraph', children: [verbatim(value)] });

function wordsIn(block: Element): Node[] | undefined {
  const [first, second] = block.children;
  if (!first) return [];
  return is(first, 'p') && hasOnly(first) && !second ? first.children : undefined;
}

function fenceOf(pre: Element): BlockContent | undefined {
  const [code, other] = pre.children;
  const isPlain = is(code, 'code') && !other && code.children.every(({ type }) => type === 'text');
  if (!isPlain || !hasOnly(pre, 'dataTitle', 'dataLine', 'dataStart')) return undefined;
  const [title, lines, start] = ['dataTitle', 'dataLine', 'dataStart'].map((key) => attribute(pre, key));
  const meta = [
    title && `title="${title.replace(/\s+/g, ' ').replaceAll('"', '”')}"`,
    lines && `{${lines.replace(/[^\d,-]/g, '')}}`,
    start && `showLineNumbers${Number(start) > 1 ? `=${Number(start)}` : ''}`,
  ].filter(Boolean);
  const lang = attribute(code, 'className').replace('language-', '') || (meta.length > 0 ? 'text' : undefined);
  return { type: 'code', lang, meta: meta.join(' '), value: textOf(code) };
}

/** An image with a title that is alone in its paragraph is np's figure. */
function captionedImage(figure: Element): Element | undefined {
  const [shown, caption, other] = figure.children;
  if (!is(shown, 'p') || !is(caption, 'figcaption') || other || !hasOnly(figure) || !hasOnly(shown)) return undefined;
  const outer = onlyElement(shown.children);
  const image = is(outer, 'a') ? onlyElement(outer.children) : outer;
  const words = wordsIn(caption);
  if (!outer || !is(image, 'img') || !words?.every(({ type }) => type === 'text')) return undefined;
  const titled = element('img', { ...image.properties, title: textOf(caption) });
  return element('p', {}, [outer === image ? titled : { ...outer, children: [titled] }]);
}

function tableOf(table: Element): BlockContent | undefined {
  const parts = findAll([table], (node) => is(node, 'table', 'caption', 'thead', 'tbody', 'tfoot', 'tr'));
  if (parts.slice(1).some((part) => is(part, 'table', 'caption', 'tfoot')) || !parts.every((part) => hasOnly(part)))
    return undefined;
  const rows = parts.filter((part) => is(part, 'tr')).map(({ children }) => elementsIn(children));
  const [head = []] = rows;
  const headRows = parts.find((part) => is(part, 'thead'))?.children.length ?? 0;
  if (head.length === 0 || headRows > 1 || (headRows === 0 && !head.every((cell) => is(cell, 'th')))) return undefined;
  const styles = (rows[1] ?? head).map((cell) => attribute(cell, 'style'));
  if (!styles.every((style) => /^(?:text-align: \w+)?$/.test(style))) return undefined;
  const children: TableRow[] = [];
  for (const row of rows) {
    const cells = row.map((cell, column) => {
      const isAligned = attribute(cell, 'style') === styles[column] || (row === head && hasOnly(cell));
      const words = isAligned && hasOnly(cell, 'style') && (row === head || is(cell, 'td')) && wordsIn(cell);
      return words ? inlineMarkdown(words, 'th') : undefined;
    });
    if (row.length !== head.length || !cells.every((cell) => cell !== undefined)) return undefined;
    children.push({
      type: 'tableRow',
      children: cells.map((cell) => ({ type: 'tableCell', children: [verbatim(cell)] })),
    });
  }
  const align = styles.map((style) => (style.split(' ')[1] ?? null) as AlignType);
  return { type: 'table', align, children };
}

/** Only such a list may follow a paragraph with no empty line between them. */
const canInterrupt = (block: BlockContent | undefined) =>
  block?.type === 'list' && (block.start ?? 1) === 1 && block.children[0]?.children[0]?.type === 'paragraph';

export class BlockWriter {
  /** The ids that np will give the headings so far. */
  readonly #headingIds = new Set<string>();

  all(blocks: Node[]): BlockContent[] {
    return blocksOf(blocks).flatMap((block) => this.#asMarkdown(block) ?? this.#asHtml(block));
  }

  #asHtml(block: Element): BlockContent[] {
    const isOneImage = block.tagName === 'figure' && block.children.length === 2 && is(block.children[0], 'p');
    if (!CONTAINERS.includes(block.tagName) || isOneImage) return [verbatim(rawBlock(block))];
    return [verbatim(startTag(block)), ...this.all(block.children), verbatim(`</${block.tagName}>`)];
  }

  #asMarkdown(block: Element): BlockContent | BlockContent[] | undefined {
    if (isHeading(block)) return this.#heading(block);
    switch (block.tagName) {
      case 'p': {
        const markdown = hasOnly(block) ? inlineMarkdown(block.children, 'p') : undefined;
        return markdown === undefined ? undefined : paragraph(markdown);
      }
      case 'ul':
      case 'ol':
        return this.#list(block);
      case 'blockquote':
        return this.#quote(block);
      case 'details':
        return this.#fold(block);
      case 'pre':
        return fenceOf(block);
      case 'table':
        return tableOf(block);
      case 'hr':
        return block.properties.id ? undefined : { type: 'thematicBreak' };
      case 'figure': {
        const image = captionedImage(block);
        return image && this.all([image]);
      }
      case OWN.displayedFormula:
        return verbatim(`$$\n${attribute(block, 'value').replace(/\n\s*\n/g, '\n')}\n$$`);
      default:
        return undefined;
    }
  }

  #heading(heading: Element): Heading | undefined {
    const own = new HeadingIds([]).next(textOf(heading).replaceAll('\n', ''));
    const id = attribute(heading, 'id');
    const isImplied = decodeAddress(id) === own && !this.#headingIds.has(own);
    this.#headingIds.add(own);
    const markdown = hasOnly(heading, 'id') ? inlineMarkdown(heading.children, 'h2', isImplied ? '' : id) : undefined;
    const children: PhrasingContent[] = [verbatim(markdown ?? '')];
    return markdown ? { type: 'heading', depth: Number(heading.tagName[1]) as Heading['depth'], children } : undefined;
  }

  #quote(quote: Element): BlockContent | undefined {
    const [, kind, title] = CALLOUT.exec(attribute(quote, 'dataCallout')) ?? [];
    if (!kind && !hasOnly(quote)) return undefined;
    const children = this.all(quote.children);
    if (!kind) return { type: 'blockquote', children };
    const opening = [kind, title && inlineMarkdown([text(title)], 'p')].filter(Boolean).join(' ');
    const [first] = children;
    if (first?.type === 'paragraph') first.children = [verbatim(`${opening}\n${textIn(first.children)}`)];
    else children.unshift(paragraph(opening));
    return { type: 'blockquote', children };
  }

  #fold(fold: Element): BlockContent[] | undefined {
    const [summary, ...content] = fold.children;
    const words = is(summary, 'summary') && hasOnly(summary) && wordsIn(summary);
    if (!words || !hasOnly(fold, 'open') || !words.every(({ type }) => type === 'text')) return undefined;
    if (/%%|\}\}|\\|\$.*\$/.test(textOf(summary))) return undefined;
    const values = { summary: textOf(summary), open: fold.properties.open ? 'true' : undefined };
    return [verbatim(snippetCall('details', values)), ...this.all(content), verbatim('{{< /details >}}')];
  }

  #list(list: Element): BlockContent | undefined {
    const items = elementsIn(list.children);
    const start = Number(list.properties.start ?? 1);
    const isCountable = Number.isInteger(start) && start >= 0 && start <= LARGEST_START;
    if (!hasOnly(list, 'start') || !isCountable || !items.every((item) => is(item, 'li') && hasOnly(item)))
      return undefined;
    const children = items.map((item): ListItem => {
      const blocks = this.all(item.children);
      const [first, second, third] = blocks;
      const isTight = !second || (first?.type === 'paragraph' && canInterrupt(second) && !third);
      return { type: 'listItem', spread: !isTight, children: blocks };
    });
    const ordered = list.tagName === 'ol';
    return { type: 'list', ordered, start, spread: children.some(({ spread }) => spread), children };
  }
}

const textIn = ([first]: PhrasingContent[]) => (first?.type === 'html' ? first.value : '');
