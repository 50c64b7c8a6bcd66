// Many feed readers drop MathML's tags and keep their text, so that a half reads "12" and x squared "x2". The signs
// that such a reader needs go into annotations, which one that knows MathML does not show.
import { walkElements } from '../html/elements.ts';
import { Splices } from '../html/splices.ts';
import { attributeOf, type Tag } from '../html/tags.ts';

interface Operand {
  html: string;
  text: string;
}

/** What comes before each child of an element. */
const SIGNS = new Map(
  Object.entries({
    mfrac: ['', '/'],
    msup: ['', '^'],
    msub: ['', '_'],
    msubsup: ['', '_', '^'],
    munder: ['', '_'],
    munderover: ['', '_', '^'],
    mroot: ['', '^(1/'],
  }),
);
const NEEDS_NO_BRACKETS = /^(?:[\d.]+|.)$/u;
/** A prime or a brace says by itself where it stands. */
const MARK = /^[′″‴°⏟‾]+$/;

const sign = (text: string) => text && `<semantics><mrow></mrow><annotation>${text}</annotation></semantics>`;

/** The signs before and after the child at `index`. */
function signsAround(parent: Tag, { text }: Operand, index: number): [string, string] {
  const [opening, closing] = NEEDS_NO_BRACKETS.test(text) ? ['', ''] : ['(', ')'];
  const before = SIGNS.get(parent.name)?.[index] ?? '';
  if (parent.name === 'mfrac') {
    // A binomial is a fraction with no bar.
    if (/^0(?:px|em)?$/.test(attributeOf(parent, 'linethickness') ?? '')) return [index > 0 ? ', ' : '', ''];
    return index > 0 ? [before + opening, `${closing} `] : [` ${opening}`, closing];
  }
  if (parent.name === 'mroot') return index > 0 ? [before, ')'] : [opening, closing];
  if (index === 0 || !text || MARK.test(text)) return ['', ''];
  return [before + opening, closing];
}

/** An element's content with its signs. `rest` is the start of what follows it. */
function contentOf(tag: Tag, children: Operand[], rest: string): string {
  const written = children.map(({ html }) => html).join('');
  const text = children.map((child) => child.text).join('');
  if (tag.name === 'msqrt')
    return NEEDS_NO_BRACKETS.test(text) ? sign('√') + written : sign('√(') + written + sign(')');
  if (!SIGNS.has(tag.name)) return written;
  const signed = children.map((child, index) => {
    const [before, after] = signsAround(tag, child, index);
    // Or a script would run into the letter after it.
    const gap = before && index === children.length - 1 && /^<m[in][ >]/.test(rest) ? ' ' : '';
    return before || after ? `<mrow>${sign(before)}${child.html}${sign(after + gap)}</mrow>` : child.html;
  });
  return signed.join('');
}

/** Rows are told apart by a semicolon, which has to stand in a cell. */
const afterCell = (rest: string) => (rest.startsWith('</mtr><mtr') ? '; ' : rest.startsWith('<mtd') ? ' ' : '');

export function withPlainSigns(html: string): string {
  if (!/<math[\s>]/i.test(html)) return html;
  const output = new Splices(html);
  const levels: Operand[][] = [];
  walkElements(html, {
    enter(tag) {
      if (levels.length > 0 || tag.name === 'math') levels.push([]);
    },
    text(start, end, open) {
      const text = html.slice(start, end);
      if (text.trim() || !SIGNS.has(open.at(-1)?.name ?? '')) levels.at(-1)?.push({ html: text, text: text.trim() });
    },
    leave(tag, start, end) {
      const children = levels.pop();
      if (!children) return;
      const rest = html.slice(end, end + '</mtr><mtr'.length);
      const separator = tag.name === 'mtd' ? sign(afterCell(rest)) : '';
      const written =
        html.slice(tag.start, tag.end) + contentOf(tag, children, rest) + separator + html.slice(start, end);
      const parent = levels.at(-1);
      if (parent) parent.push({ html: written, text: children.map(({ text }) => text).join('') });
      else output.replace(tag.start, end, written);
    },
  });
  return output.toString();
}
