// A feed reader loads no stylesheet, and strips classes and form controls. What those told has to be in the markup.
import { escapeHtml } from './html/characters.ts';
import { walkElements } from './html/elements.ts';
import { Splices } from './html/splices.ts';
import { attributeOf, changedTag, hasClass, type Tag } from './html/tags.ts';

/** What stands in the place of an element's two tags. */
type Rewrite = [opening: string, closing: string];

const BOXES = ['callout', 'admonitionblock', 'sidebarblock', 'exampleblock', 'special-block'];
const [DONE, TO_DO] = ['☑', '☐'];
const ICONS = { 'fa-check-square-o': DONE, 'fa-square-o': TO_DO, caret: '›' };
const SPANS = { 'line-through': 's', underline: 'u' };

const byClass = (tag: Tag, table: Record<string, string>) =>
  Object.entries(table).find(([name]) => hasClass(tag, name))?.[1];

/** Asciidoctor sets an admonition as a table of two cells, and with an icon font only an attribute names its kind. */
function inAdmonition(tag: Tag, open: readonly Tag[]): Rewrite | undefined {
  const box = open.findLastIndex((each) => hasClass(each, 'admonitionblock') && !hasClass(each, 'callout'));
  if (box === -1) return undefined;
  const path = [...open.slice(box + 1), tag].map(({ name }) => name).join(' ');
  if (path === 'table' || path === 'table tr') return ['', ''];
  if (path === 'table tr td') return ['<div>', '</div>'];
  const kind = path === 'table tr td i' && /\bicon-/.test(attributeOf(tag, 'class') ?? '') && attributeOf(tag, 'title');
  return kind ? [`<strong>${escapeHtml(kind)}`, '</strong>'] : undefined;
}

/** A photo has the size of its original, which only the theme's styles hold to the width of the text. */
function atColumnWidth(html: string, tag: Tag): string | undefined {
  const column = Number(/ 100vw, (\d+)px$/.exec(attributeOf(tag, 'sizes') ?? '')?.[1]);
  const [width, height] = [Number(attributeOf(tag, 'width')), Number(attributeOf(tag, 'height'))];
  if (!(width > column && height > 0)) return undefined;
  const size = { width: String(column), height: String(Math.max(1, Math.round((height * column) / width))) };
  return changedTag(html, tag, new Map(Object.entries(size)));
}

function rewriteOf(html: string, tag: Tag, open: readonly Tag[]): Rewrite | undefined {
  const written = html.slice(tag.start, tag.end);
  const renamed = (name: string): Rewrite => [`<${name}${written.slice(1 + tag.name.length)}`, `</${name}>`];
  const replaced = (text: string | undefined): Rewrite | undefined => (text ? [text, ''] : undefined);
  switch (tag.name) {
    case 'div':
      if (BOXES.some((name) => hasClass(tag, name))) return renamed('blockquote');
      return hasClass(tag, 'title') ? [`${written}<strong>`, '</strong></div>'] : undefined;
    case 'span': {
      const isOwnParagraph = hasClass(tag, 'katex-display') && open.at(-1)?.name === 'div';
      const name = isOwnParagraph ? 'p' : byClass(tag, SPANS);
      return name ? renamed(name) : undefined;
    }
    case 'input':
      if (attributeOf(tag, 'type') !== 'checkbox' || attributeOf(tag, 'disabled') === undefined) return undefined;
      return replaced(attributeOf(tag, 'checked') === undefined ? TO_DO : DONE);
    case 'img':
      return replaced(atColumnWidth(html, tag));
    case 'i':
      return (hasClass(tag, 'fa') && replaced(byClass(tag, ICONS))) || inAdmonition(tag, open);
    case 'table':
    case 'tr':
    case 'td':
      return inAdmonition(tag, open);
    default:
      return undefined;
  }
}

export function forUnstyledReading(html: string): string {
  const output = new Splices(html);
  const closings = new Map<Tag, string>();
  walkElements(html, {
    enter(tag, open) {
      const rewrite = rewriteOf(html, tag, open);
      if (!rewrite) return;
      output.replace(tag.start, tag.end, rewrite[0]);
      closings.set(tag, rewrite[1]);
    },
    leave(tag, start, end) {
      const closing = closings.get(tag);
      if (closing !== undefined) return output.replace(start, end, closing);
      if (!hasClass(tag, 'code-line')) return;
      // The text refers to a line by its label. Newsboat drops a line end that closes an element's text.
      const label = attributeOf(tag, 'data-label');
      const lineEnd = html[start - 1] === '\n' ? '\n' : '';
      const shown = label ? `  (${escapeHtml(label)})` : '';
      output.replace(start - lineEnd.length, end, shown + html.slice(start, end) + lineEnd);
    },
  });
  return output.toString();
}
