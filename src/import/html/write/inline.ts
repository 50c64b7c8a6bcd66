// Writes the words of one paragraph as plainly as np still reads them right.
import { asUrl, WRITERS } from '../../body/markup-writers.ts';
import { PHRASES } from '../clean/flow.ts';
import { attribute, type Element, findAll, hasOnly, is, type Node, OWN, textOf } from '../tree.ts';
import { DOUBTFUL, escaped } from './escapes.ts';
import { ownValue, startTag } from './raw.ts';
import { markOf, type Place, readBack } from './read-back.ts';

/** Some Markdown, and what np should read in it. */
type Written = [markdown: string, reading: string];

interface Choices {
  place: Place;
  escapes: RegExp[];
  /** The elements to write as tags, or in another form that holds next to any sign. */
  guarded: Set<Element>;
}

const DELIMITERS = new Map(
  Object.entries({ strong: ['**', 'strong'], em: ['*', 'em'], del: ['~~', 's'], mark: ['==', 'mark'] }),
);
const WRITABLE = new Set<string>([...PHRASES, 'br', 'img', OWN.call, OWN.formula, OWN.footnote, OWN.readMore]);
const PLAIN_URL = /^(?:[^\s()<>"']|\([^\s()<>"']*\))+$/;
/** The import takes Markdown's escapes out of what stands between two dollar signs. */
const ESCAPE_BETWEEN_DOLLARS = /(?<!\\)\$[^$\n]*\\[*_\\][^$\n]*\$/;
/** Each costs a reading of the whole paragraph. */
const MOST_TRIED = 40;
const HTML = markOf('html_inline');

const withoutEntities = (typed: string) => typed.replace(/&(?=#?\w+;)/g, '&amp;');

function destinationOf(node: Element, key: string): string {
  const given = attribute(node, key).replace(/[\t\r\n]/g, '');
  const url = (PLAIN_URL.test(given) ? given : asUrl(given)).replace(/[\\`|]|%(?=%)/g, encodeURIComponent);
  const title = withoutEntities(attribute(node, 'title').replace(/\s+/g, ' '))
    .replace(/["\\]|(?<=%)%/g, '\\$&')
    .replace(/\\\\(?=[([])/g, '&#92;');
  return `(${withoutEntities(url)}${title && ` "${title}"`})`;
}

function asMarkdown(node: Element, choices: Choices): Written | undefined {
  const { tagName, children } = node;
  const around = (open: string, close: string, type: string): Written => {
    const [markdown, reading] = written(children, choices, false);
    return [open + markdown + close, markOf(`${type}_open`) + reading + markOf(`${type}_close`)];
  };
  const [delimiter, type = ''] = DELIMITERS.get(tagName) ?? [];
  if (delimiter && hasOnly(node)) return around(delimiter, delimiter, type);
  if (tagName === 'a' && node.properties.href && hasOnly(node, 'href', 'title'))
    return around('[', `]${destinationOf(node, 'href')}`, 'link');
  if (tagName === 'img' && hasOnly(node, 'src', 'alt', 'title')) {
    const alt = attribute(node, 'alt');
    return [`![${escaped(alt, false, choices.escapes)}]${destinationOf(node, 'src')}`, markOf('image', alt)];
  }
  if (tagName === 'code' && hasOnly(node) && children.every(({ type }) => type === 'text'))
    return [WRITERS.md.code(textOf(node)), markOf('code_inline', textOf(node))];
  return tagName === 'br' && choices.place === 'p' ? ['\\\n', markOf('hardbreak')] : undefined;
}

function writtenElement(node: Element, choices: Choices): Written {
  const isGuarded = choices.guarded.has(node);
  const value = ownValue(node);
  switch (node.tagName) {
    case OWN.call:
      return [value, HTML];
    case OWN.readMore:
      return ['<!--more-->', HTML];
    case OWN.footnote:
      return [`[^${value}]`, markOf('footnote_ref')];
    case OWN.formula: {
      const tex = value.replace(/\s+/g, ' ');
      return [isGuarded ? `\\(${tex}\\)` : `$${tex}$`, markOf('math_inline', tex)];
    }
  }
  const plain = isGuarded ? undefined : asMarkdown(node, choices);
  if (plain) return plain;
  if (is(node, 'br', 'img')) return [startTag(node), HTML];
  const [markdown, reading] = written(node.children, choices, false);
  return [`${startTag(node)}${markdown}</${node.tagName}>`, HTML + reading + HTML];
}

function written(nodes: Node[], choices: Choices, startsLine: boolean): Written {
  let [markdown, reading] = ['', ''];
  let isAtStart = startsLine;
  for (const node of nodes) {
    let part: Written;
    if (node.type === 'element') part = writtenElement(node, choices);
    else {
      const value = 'value' in node ? node.value : '';
      // A colon would make a definition of the footnote mark that starts a paragraph.
      const words = escaped(value, isAtStart, choices.escapes);
      part = [/^\[\^\d+\]$/.test(markdown) ? words.replace(/^:/, '\\:') : words, value];
    }
    markdown += part[0];
    reading += part[1];
    isAtStart = part[0].endsWith('\n');
  }
  return [markdown, reading];
}

/** Undefined if Markdown cannot say it. `id` is one to give a heading. */
export function inlineMarkdown(nodes: Node[], place: Place, id?: string): string | undefined {
  const elements = findAll(nodes);
  if (elements.some(({ tagName }) => !WRITABLE.has(tagName))) return undefined;
  const hasFormula = elements.some((node) => is(node, OWN.formula));
  const results = new Map<string, boolean>();

  function attempt(escapes: RegExp[], guarded: Element[]): string | undefined {
    const [words, reading] = written(nodes, { place, escapes, guarded: new Set(guarded) }, true);
    const markdown = (place === 'th' ? words.replaceAll('|', '\\|') : words) + (id ? ` {#${id}}` : '');
    if (!results.has(markdown)) {
      const found = readBack(markdown, place);
      const isSafe = hasFormula || escapes.length === DOUBTFUL.length || !ESCAPE_BETWEEN_DOLLARS.test(markdown);
      results.set(markdown, isSafe && found?.reading === reading && (!id || found.id === id));
    }
    return results.get(markdown) ? markdown : undefined;
  }

  const plainest = attempt([], []);
  if (plainest !== undefined) return plainest;
  let guarded: Element[] = [];
  if (attempt(DOUBTFUL, guarded) === undefined) {
    guarded = elements;
    if (attempt(DOUBTFUL, guarded) === undefined) return undefined;
    const kinds = [...new Set(elements.map(({ tagName }) => tagName))];
    const groups = kinds.map((kind) => elements.filter(({ tagName }) => tagName === kind));
    guarded = fewest(groups, (kept) => attempt(DOUBTFUL, kept.flat()) !== undefined).flat();
    if (guarded.length <= MOST_TRIED) guarded = fewest(guarded, (kept) => attempt(DOUBTFUL, kept) !== undefined);
  }
  return attempt(
    fewest(DOUBTFUL, (kept) => attempt(kept, guarded) !== undefined),
    guarded,
  );
}

/** Leaves out each of `all` in turn that the rest can do without. */
function fewest<T>(all: T[], suffice: (kept: T[]) => boolean): T[] {
  return all.reduce((kept, item) => {
    const others = kept.filter((other) => other !== item);
    return suffice(others) ? others : kept;
  }, all);
}
