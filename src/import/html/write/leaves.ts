// The blocks that hold no others in Markdown. Each function gives nothing where Markdown cannot say all of one.
import type { AlignType, BlockContent, TableRow } from 'mdast';
import {
  attribute,
  type Element,
  element,
  elementsIn,
  findAll,
  hasOnly,
  is,
  type Node,
  OWN,
  onlyElement,
  textOf,
} from '../tree.ts';
import { inlineMarkdown } from './inline.ts';

/** Text that is written already, and that the serialiser has only to indent. */
export const verbatim = (value: string) => ({ type: 'html', value }) as const;
export const paragraph = (value: string): BlockContent => ({ type: 'paragraph', children: [verbatim(value)] });

export function wordsIn(block: Element): Node[] | undefined {
  const [first, second] = block.children;
  if (!first) return [];
  return is(first, 'p') && hasOnly(first) && !second ? first.children : undefined;
}

export function fenceOf(pre: Element): BlockContent | undefined {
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
export function captionedImage(figure: Element): Element | undefined {
  const [shown, caption, other] = figure.children;
  if (!is(shown, 'p') || !is(caption, 'figcaption') || other || !hasOnly(figure) || !hasOnly(shown)) return undefined;
  const outer = onlyElement(shown.children);
  const image = is(outer, 'a') ? onlyElement(outer.children) : outer;
  const words = wordsIn(caption);
  if (!outer || !is(image, 'img') || !words?.every(({ type }) => type === 'text')) return undefined;
  const titled = element('img', { ...image.properties, title: textOf(caption) });
  return element('p', {}, [outer === image ? titled : { ...outer, children: [titled] }]);
}

export function tableOf(table: Element): BlockContent | undefined {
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

/** A link or a video's card needs no figure: its caption is the next paragraph. */
export function captionedLink({ children: [shown, caption, other] }: Element): Node[] | undefined {
  if (!is(shown, 'p') || !is(caption, 'figcaption') || other) return undefined;
  const only = onlyElement(shown.children);
  return is(only, 'a', OWN.call) && !findAll([only]).some((node) => is(node, 'img'))
    ? [shown, ...caption.children]
    : undefined;
}

/** Each term has one definition, and both are one line. */
export function definitionsOf(list: Element): BlockContent[] | undefined {
  const lines = elementsIn(list.children).map((part, at) => {
    const words = is(part, at % 2 === 0 ? 'dt' : 'dd') && hasOnly(part) && wordsIn(part);
    return (words && inlineMarkdown(words, 'p')) || '\n';
  });
  if (!hasOnly(list) || lines.length % 2 === 1 || lines.some((line) => line.includes('\n'))) return undefined;
  return lines.flatMap((line, at) => (at % 2 === 0 ? verbatim(`${line}\n: ${lines[at + 1]}`) : []));
}
