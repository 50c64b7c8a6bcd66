// The JSON of Ghost's two editors, for a post that was exported without its HTML.
import { escapeHtml } from '../../../../markup/html/characters.ts';
import { tag } from '../../../html/tree.ts';
import { cardHtml, fieldsOf, listOf, type Note, stringOf } from './cards.ts';

/** By the bits of a Lexical text's `format`, the lowest first. */
const FORMATS = ['strong', 'em', 's', 'u', 'code', 'sub', 'sup', 'mark'];
const SECTION = { text: 1, image: 2, list: 3, card: 10 };

/** An aside is Ghost's second style of quotation. */
function tagNameOf(given: unknown, usual: string): string {
  if (given === 'aside') return 'blockquote';
  return /^[a-z][a-z\d]*$/.test(stringOf(given)) ? stringOf(given) : usual;
}

function lexicalNode(value: unknown, note: Note): string {
  const node = fieldsOf(value);
  const type = stringOf(node.type).replace(/^extended-/, '');
  if (type === 'linebreak') return '<br>';
  if (typeof node.text === 'string' && (type === 'text' || typeof node.format === 'number')) {
    const formats = FORMATS.filter((_, bit) => Number(node.format) & (1 << bit));
    return formats.reduceRight((html, name) => tag(name, {}, html), escapeHtml(node.text));
  }
  if (!Array.isArray(node.children)) return cardHtml(type, node, note);
  const content = node.children.map((child) => lexicalNode(child, note)).join('');
  switch (type) {
    case 'link':
    case 'autolink':
      return tag('a', { href: stringOf(node.url), title: stringOf(node.title) }, content);
    case 'heading':
      return tag(tagNameOf(node.tag, 'h2'), {}, content);
    case 'quote':
    case 'aside':
      return tag('blockquote', {}, content);
    case 'list':
      return tag(node.listType === 'number' ? 'ol' : 'ul', { start: String(node.start ?? '') }, content);
    case 'listitem':
      // A list within a list is stored as an item of its own.
      return fieldsOf(node.children[0]).type === 'list' ? content : tag('li', {}, content);
    default:
      return type === 'root' ? content : tag('p', {}, content);
  }
}

export const lexicalHtml = (json: string, note: Note) => lexicalNode(JSON.parse(json).root, note);

export function mobiledocHtml(json: string, note: Note): string {
  const { markups, atoms, cards, sections } = fieldsOf(JSON.parse(json));
  const entry = (list: unknown, index: unknown) => listOf(listOf(list)[Number(index)]);

  function textOf(markers: unknown): string {
    const open: string[] = [];
    let html = '';
    for (const [isAtom, opened, closed, value] of listOf(markers).map(listOf)) {
      for (const [given, attributes] of listOf(opened).map((index) => entry(markups, index))) {
        const [name, pairs] = [tagNameOf(given, 'span'), listOf(attributes)];
        html += tag(name, { href: pairs.includes('href') ? stringOf(pairs[pairs.indexOf('href') + 1]) : undefined });
        open.push(name);
      }
      const [atom, words] = isAtom ? entry(atoms, value) : ['', value];
      html += atom === 'soft-return' ? '<br>' : escapeHtml(stringOf(words));
      for (const name of open.splice(open.length - Number(closed)).reverse()) html += `</${name}>`;
    }
    return html;
  }

  function sectionOf([kind, first, second]: unknown[]): string {
    if (kind === SECTION.image) return cardHtml('image', { src: first }, note);
    if (kind === SECTION.text) return tag(tagNameOf(first, 'p'), {}, textOf(second));
    if (kind === SECTION.list)
      return tag(
        tagNameOf(first, 'ul'),
        {},
        listOf(second)
          .map((item) => tag('li', {}, textOf(item)))
          .join(''),
      );
    const [name, fields] = entry(cards, first);
    return cardHtml(stringOf(name), fieldsOf(fields), note);
  }

  return listOf(sections).map(listOf).map(sectionOf).join('');
}
