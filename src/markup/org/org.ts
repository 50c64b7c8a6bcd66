import { parse } from 'uniorg-parse/lib/parser.js';
import { type Handlers, orgToHast } from 'uniorg-rehype/lib/org-to-hast.js';
import { CUT } from '../body.ts';
import { contentsList } from '../contents.ts';
import { type Conversion, placeOf } from '../conversion.ts';
import { escapeHtml } from '../html/characters.ts';
import { Typesetter } from '../math.ts';
import { taskBox } from '../tasks.ts';
import { blocks } from './blocks.ts';
import { Footnotes } from './footnotes.ts';
import { links } from './links.ts';
import { htmlOf, raw } from './nodes.ts';
import { type Heading, outlineOf } from './outline.ts';

const ALL_LEVELS = 6;

export function toHtml(conversion: Conversion): string {
  const { text } = conversion.source;
  const options = [...text.matchAll(/^#\+options:(.*)$/gim)].map(([, line]) => line).join(' ');
  const scripts = /(?:^|\s)\^:(t|nil)\b/.exec(options)?.[1];
  // Org's own default turns the tail of every snake_case word into a subscript.
  const tree = parse(withWholeFootnotes(text), { useSubSuperscripts: scripts ? scripts === 't' : '{}' });
  const headings = outlineOf(tree.children);

  const levels = /(?:^|\s)toc:(t|\d+)\b/.exec(options)?.[1] ?? /^#\+include_toc:\s*yes\b/im.exec(text)?.[0];
  if (levels && !/^\s*#\+toc:/im.test(text)) {
    tree.children.unshift({ type: 'keyword', key: 'TOC', value: `headlines ${levels}`, affiliated: {} });
  }
  const handlers = {
    ...structure(conversion, headings),
    ...blocks(text),
    ...links(conversion, headings),
    ...math(conversion),
  };
  const footnotes = new Footnotes(conversion);
  const body = orgToHast(tree, { handlers: { ...handlers, ...footnotes.handlers() } });
  return htmlOf(body.children) + footnotes.section();
}

/** The parser ends a footnote at any line that starts with a star, also at one that starts in bold. */
function withWholeFootnotes(text: string): string {
  const boldLine = /^[ \t]*#\+begin_(src|example|export)\b.*?^[ \t]*#\+end_\1|^\*(?=[^*\s])/gims;
  return text.replace(/^\[fn:[\w-]+\].*/ms, (notes) =>
    notes.replace(boldLine, (found, block) => (block ? found : ' *')),
  );
}

function structure({ source, warn }: Conversion, headings: Heading[]): Handlers {
  const byHeadline = new Map(headings.map((heading) => [heading.headline, heading]));
  return {
    headline(headline) {
      const { depth = 1, id } = byHeadline.get(headline) ?? {};
      const { todoKeyword: keyword } = headline;
      const state = keyword ? [this.h(null, 'span', { className: ['todo-keyword', keyword] }, keyword), ' '] : [];
      const title = this.toHast(headline.children, headline);
      return this.h(headline, `h${Math.min(depth + 1, 6)}`, { id }, [...state, ...title]);
    },
    keyword({ key, value }) {
      if (key === 'INCLUDE') warn({ ...placeOf(source, value), cause: 'np does not follow #+include:' });
      if (key === 'HTML') return raw(`${value}\n`);
      if (key !== 'TOC' || !/^headlines\b/i.test(value)) return null;
      const titleOf = ({ headline }: Heading) => {
        const words = headline.children.filter(({ type }) => type !== 'footnote-reference');
        return htmlOf(this.toHast(words, headline)).replace(/<\/?a\b[^>]*>/g, '');
      };
      return raw(contentsList(headings, Number(/\d+/.exec(value)?.[0] ?? ALL_LEVELS), titleOf));
    },
    comment: ({ value }) => (/^\s*read ?more\s*$/im.test(value) ? raw(CUT) : null),
    'list-item'(item) {
      if (!item.checkbox || item.children[0]?.type === 'list-item-tag') return null;
      const box = raw(`${taskBox(item.checkbox === 'on')} `);
      return this.h(item, 'li.task-list-item', {}, [box, ...this.toHast(item.children, item)]);
    },
  };
}

function math(conversion: Conversion): Handlers {
  const typesetter = new Typesetter(conversion);
  const render = (text: string, display: boolean, typed: string) =>
    typesetter.render({ text, display }, () => placeOf(conversion.source, typed));
  return {
    'latex-environment': ({ value }) => raw(`<div class="stemblock">${render(value, true, value)}</div>`),
    'latex-fragment'({ value, contents }) {
      // Org takes any backslash and word for LaTeX, as in C:\Users.
      if (!/^(?:\$|\\[([])/.test(value)) return raw(escapeHtml(value));
      return raw(render(contents, /^(?:\$\$|\\\[)/.test(value), value));
    },
  };
}
