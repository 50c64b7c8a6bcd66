import { type Handlers, orgToHast } from 'uniorg-rehype/lib/org-to-hast.js';
import { CUT } from '../body.ts';
import { checkbox } from '../checkbox.ts';
import { contentsList } from '../contents.ts';
import type { Conversion } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { Typesetter } from '../math/typesetter.ts';
import { isDiagram } from '../pictures/diagrams.ts';
import { MEDIA_EXTENSIONS } from '../pictures/sources.ts';
import { blocks } from './blocks.ts';
import { drawDiagrams } from './diagrams.ts';
import { Footnotes } from './footnotes.ts';
import { links } from './links.ts';
import { listingsOf } from './listings.ts';
import { warnOfLostText } from './lost-text.ts';
import { htmlOf, raw } from './nodes.ts';
import { type Heading, outlineOf } from './outline.ts';
import { correctTree } from './parser-fixes.ts';
import { dropPrivateParts } from './private-parts.ts';
import { Settings } from './settings.ts';
import { withCallsMarked, withoutPadding } from './snippets.ts';
import { exportsOf } from './source-blocks.ts';
import { type Node, nodesIn, OrgText } from './tree.ts';

const ALL_LEVELS = 6;

export async function toHtml(conversion: Conversion): Promise<string> {
  const org = new OrgText({ ...conversion, source: { ...conversion.source, text: withCallsMarked(conversion) } });
  const { root } = org;
  correctTree(org);
  const settings = new Settings(org, conversion);
  const everyHeading = outlineOf(root.children);
  const exports = exportsOf(org, settings, (language) => isDiagram(language, conversion.settings));
  dropPrivateParts(org, settings, exports);
  warnOfLostText(org);
  const headings = outlineOf(root.children);

  const levels =
    /^(?:t|\d+)$/.exec(settings.option('toc') ?? '')?.[0] ??
    settings.valuesOf('INCLUDE_TOC').find((value) => /^yes\b/i.test(value));
  if (levels && settings.valuesOf('TOC').length === 0) {
    root.children.unshift({ type: 'keyword', key: 'TOC', value: `headlines ${levels}`, affiliated: {} });
  }
  const footnotes = new Footnotes(org);
  const listings = listingsOf(org);
  const handlers = {
    ...structure(conversion, org, headings, settings),
    ...blocks(conversion, org, listings, await drawDiagrams(exports.diagrams, org, conversion)),
    ...links(conversion, org, { headings, everyHeading, listings }),
    ...math(conversion, org),
    ...footnotes.handlers(),
  };
  return withoutPadding(
    htmlOf(orgToHast(root, { handlers, imageFilenameExtensions: MEDIA_EXTENSIONS }).children) + footnotes.section(),
  );
}

function structure({ snippets, source }: Conversion, org: OrgText, headings: Heading[], settings: Settings): Handlers {
  const byHeadline = new Map(headings.map((heading) => [heading.headline, heading]));
  const rawHtml = (html: string, node: Node, below = 0) => raw(snippets.markIn(html, org.placeOf(node, below)));
  return {
    headline(headline) {
      const { depth = 1, id } = byHeadline.get(headline) ?? {};
      const keyword = settings.option('todo') !== 'nil' && headline.todoKeyword;
      const state = keyword ? [this.h(null, 'span', { className: ['todo-keyword', keyword] }, keyword), ' '] : [];
      const title = this.toHast(headline.children, headline);
      return this.h(headline, `h${Math.min(depth + 1, 6)}`, { id }, [...state, ...title]);
    },
    keyword(node) {
      const { key, value } = node;
      if (key === 'HTML') return rawHtml(`${value}\n`, node);
      if (key !== 'TOC' || !/^headlines\b/i.test(value)) return null;
      const titleOf = ({ headline }: Heading) => {
        const words = headline.children.filter(({ type }) => type !== 'footnote-reference');
        return htmlOf(this.toHast(words, headline)).replace(/<\/?a\b[^>]*>/g, '');
      };
      return raw(contentsList(headings, Number(/\d+/.exec(value)?.[0] ?? ALL_LEVELS), titleOf, source.words));
    },
    'export-snippet': (node) => (node.backEnd === 'html' ? rawHtml(node.value, node) : []),
    'export-block': (node) => (node.backend === 'html' ? rawHtml(node.value, node, 1) : []),
    // The read-more line is the only comment left in the tree.
    comment: () => raw(CUT),
    'list-item'(item) {
      const value = /^[-+*]/.test(item.bullet) ? undefined : counterOf(item.counter);
      if ((!item.checkbox && value === undefined) || item.children[0]?.type === 'list-item-tag') return null;
      const box = item.checkbox ? [raw(`${checkbox(item.checkbox === 'on', source.words)} `)] : [];
      return this.h(item, item.checkbox ? 'li.task-list-item' : 'li', { value: value?.toString() }, [
        ...box,
        ...this.toHast(item.children, item),
      ]);
    },
  };
}

/** The number that `[@5]`, `[@start:5]` or `[@e]` gives an item. */
function counterOf(counter: string | null): number | undefined {
  const [, number, letter] = /(?:(\d+)|([a-z]))\]?\s*$/i.exec(counter ?? '') ?? [];
  return letter ? Number.parseInt(letter, 36) - 9 : number ? Number(number) : undefined;
}

function math(conversion: Conversion, org: OrgText): Handlers {
  const formulas = () =>
    nodesIn(org.root).flatMap((node) =>
      node.type === 'latex-environment' || node.type === 'latex-fragment' ? node.value : [],
    );
  const typesetter = new Typesetter(conversion, () => formulas().join('\n'));
  const render = (text: string, display: boolean, node: Node) =>
    typesetter.render({ text, display }, () => org.placeOf(node));
  return {
    'latex-environment': (node) => raw(`<div class="stemblock">${render(node.value, true, node)}</div>`),
    'latex-fragment'(node) {
      const { value, contents } = node;
      // Org takes any backslash and word for LaTeX, as in C:\Users.
      if (!/^(?:\$|\\[([])/.test(value)) return raw(escapeHtml(value));
      return raw(render(contents, /^(?:\$\$|\\\[)/.test(value), node));
    },
  };
}
