// Decides for each block of a clean tree whether Markdown can say all of it. If not, it stays HTML.
import type { BlockContent, Heading, ListItem, PhrasingContent } from 'mdast';
import { HeadingIds } from '../../../markup/headings.ts';
import { decodeAddress } from '../../../post/address.ts';
import { blocksOf } from '../clean/flow.ts';
import {
  attribute,
  type Element,
  elementsIn,
  hasOnly,
  is,
  isHeading,
  type Node,
  OWN,
  snippetCall,
  text,
  textOf,
} from '../tree.ts';
import { inlineMarkdown } from './inline.ts';
import {
  captionedImage,
  captionedLink,
  definitionsOf,
  fenceOf,
  paragraph,
  tableOf,
  verbatim,
  wordsIn,
} from './leaves.ts';
import { ownValue, rawBlock, startTag } from './raw.ts';

/** Their tags stay, and their content is Markdown. */
const CONTAINERS = ['div', 'details', 'aside', 'figure', 'blockquote'];
const CALLOUT = /^(\[![a-z]+\][+-]?) ?(.*)/s;
const LARGEST_START = 999_999;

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
      case 'dl':
        return definitionsOf(block);
      case 'table':
        return tableOf(block);
      case 'hr':
        return block.properties.id ? undefined : { type: 'thematicBreak' };
      case 'figure': {
        const image = captionedImage(block);
        const parts = image ? [image] : captionedLink(block);
        return parts && this.all(parts);
      }
      case OWN.displayedFormula:
        return verbatim(`$$\n${ownValue(block).replace(/\n\s*\n/g, '\n')}\n$$`);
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
      // An item of a tight list has no paragraph that np could make a figure of.
      const blocks = blocksOf(item.children).flatMap((block) =>
        block.tagName === 'figure' ? this.#asHtml(block) : this.all([block]),
      );
      const [first, second, third] = blocks;
      const isTight = !second || (first?.type === 'paragraph' && canInterrupt(second) && !third);
      return { type: 'listItem', spread: !isTight, children: blocks };
    });
    const ordered = list.tagName === 'ol';
    return { type: 'list', ordered, start, spread: children.some(({ spread }) => spread), children };
  }
}

const textIn = ([first]: PhrasingContent[]) => (first?.type === 'html' ? first.value : '');
