// uniorg's tree, with the text that it was parsed from.
import { parse } from 'uniorg-parse/lib/parser.js';
import type { Handlers } from 'uniorg-rehype/lib/org-to-hast.js';
import type { Conversion, Place } from '../conversion.ts';
import type { OrgNode } from './nodes.ts';

export type Node = OrgNode<keyof Handlers>;

export const childrenOf = (node: Node): Node[] => ('children' in node ? (node.children as Node[]) : []);
export const startOf = (node: Node): number => node.position?.start.offset ?? 0;
export const endOf = (node: Node): number => node.position?.end.offset ?? 0;

export function setChildren(node: Node, children: Node[]): void {
  if ('children' in node) Object.assign(node, { children });
}

/** `node` and all below it, in the order of the text. */
export function nodesIn(node: Node, found: Node[] = []): Node[] {
  found.push(node);
  for (const child of childrenOf(node)) nodesIn(child, found);
  return found;
}

/** A `#+key: value` line. */
export interface Keyword {
  /** In capitals. */
  key: string;
  value: string;
}

export function keywordOn(line: string): Keyword | undefined {
  const [, key, value = ''] = /^[ \t]*#\+-?([^\s:[]+)(?:\[.*?\])?:(.*)/.exec(line) ?? [];
  return key ? { key: key.toUpperCase(), value: value.trim() } : undefined;
}

const AFFILIATED = /^(?:CAPTION|HEADERS?|NAME|PLOT|RESULTS?|ATTR_.*)$/;

export class OrgText {
  readonly text: string;
  readonly root: OrgNode<'org-data'>;
  readonly #conversion: Conversion;
  readonly #lines: string[];

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
    this.text = withHeadingsKept(withWholeFootnotes(conversion.source.text));
    this.#lines = this.text.split('\n');
    const scripts = /^#\+options:(?:.*\s)?\^:(t|nil)\b/im.exec(this.text)?.[1];
    this.root = parse(this.text, {
      // Org's own default turns the tail of every snake_case word into a subscript.
      useSubSuperscripts: scripts ? scripts === 't' : '{}',
      // The parser makes a regular expression of these, which would find TODO in "TODOs".
      todoKeywords: [String.raw`(?:TODO|DONE)(?!\S)`],
      trackPosition: true,
    });
  }

  /** The line on which a node starts, or the one that many lines further down. */
  lineOf(node: Node, below = 0): string {
    return this.#lines[(node.position?.start.line ?? 0) - 1 + below] ?? '';
  }

  linesOf(node: Node): string[] {
    return this.text.slice(startOf(node), endOf(node)).split('\n');
  }

  /** The keywords that belong to an element, nearest first. The parser forgets those of a table. */
  keywordsAbove(node: Node): Keyword[] {
    const keywords: Keyword[] = [];
    if (/^(?:section|headline)$/.test(node.type) || (node.type === 'keyword' && AFFILIATED.test(node.key))) return [];
    for (;;) {
      const keyword = keywordOn(this.lineOf(node, -1 - keywords.length));
      if (!keyword || !AFFILIATED.test(keyword.key)) return keywords;
      keywords.push(keyword);
    }
  }

  /** The values of a block's `#+header:` lines. */
  headersOf(block: Node): string[] {
    return this.keywordsAbove(block).flatMap(({ key, value }) => (key.startsWith('HEADER') ? value : []));
  }

  placeOf(node: Node, below = 0): Place {
    const { file, firstLine } = this.#conversion.source;
    return { file, line: firstLine + (node.position?.start.line ?? 1) - 1 + below };
  }

  warn(node: Node, cause: string, fix: string, below = 0): void {
    this.#conversion.warn({ ...this.placeOf(node, below), cause, fix });
  }
}

const LISTING = String.raw`^[ \t]*#\+begin_(src|example|export)\b.*?^[ \t]*#\+end_\1`;
const BOLD_LINE = new RegExp(String.raw`${LISTING}|^\*(?=[^*\s])`, 'gims');
const ABOVE_HEADING = String.raw`^[ \t]*#\+(?=(?:caption|header|name|result|attr_)[^\n]*\n\*+ )`;

/** The parser ends a footnote at any line that starts with a star, also at one that starts in bold. */
function withWholeFootnotes(text: string): string {
  return text.replace(/^\[fn:[\w-]+\].*/ms, (notes) =>
    notes.replace(BOLD_LINE, (found, block) => (block ? found : ' *')),
  );
}

/** Right below an empty `#+RESULTS:` the parser reads a heading as text, unless the keyword is spelled `#+-RESULTS:`. */
function withHeadingsKept(text: string): string {
  if (!new RegExp(ABOVE_HEADING, 'im').test(text)) return text;
  return text.replace(new RegExp(`${LISTING}|${ABOVE_HEADING}`, 'gims'), (found, block) => (block ? found : '#+-'));
}
