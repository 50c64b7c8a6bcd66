// The private text that the parser does not recognise, and that has to be found in the source.
import { childrenOf, endOf, type Node, nodesIn, type OrgText, setChildren, startOf } from './tree.ts';

const OPEN_COMMENT = /^[ \t]*#\+begin_comment\b/im;
const HIDING_ARGUMENTS = String.raw`\[[^[\]\n]*:exports +(?:none|results)\b[^[\]\n]*\]`;
const BRACED_CODE = String.raw`\{(?:[^{}\n]|\{[^{}\n]*\})*\}`;
const HIDDEN_INLINE_CODE = new RegExp(String.raw`\bsrc_[^\s[{]{1,30}${HIDING_ARGUMENTS}${BRACED_CODE}`, 'g');

/**
 * The parser lets a block or drawer that has no end run on to the end of the next. Warns of that, and tells whether
 * it took in a heading, which may be a private one.
 */
export function runsOverHeading(node: Node, org: OrgText): boolean {
  if (!/^(?:drawer|(?:comment|export|src)-block)$/.test(node.type)) return false;
  const [first = '', ...rest] = org.linesOf(node);
  const opening = first.trim().split(/\s/, 1)[0]?.toLowerCase() ?? '';
  const opens = (line: string) =>
    node.type === 'drawer'
      ? /^\*+ |^\s*:(?:PROPERTIES|LOGBOOK):/i.test(line)
      : line.trim().toLowerCase().startsWith(opening);
  if (!rest.some(opens)) return false;
  const fix = 'End it, or put a comma before the line in it that looks like markup';
  org.warn(node, `${opening} has no end of its own, and takes in what follows`, fix);
  return rest.some((line) => /^\*+ /.test(line));
}

/** A comment block with no end is parsed as text. It hides all up to the next heading instead. */
export function withoutOpenComment(children: Node[], org: OrgText): Node[] {
  for (const [at, child] of children.entries()) {
    const typed = child.type === 'paragraph' ? org.text.slice(startOf(child), endOf(child)) : '';
    const opening = typed.search(OPEN_COMMENT);
    if (opening === -1) continue;
    const cause = 'This comment has no end, so the text up to the next heading is left out';
    org.warn(child, cause, 'End it with #+end_comment', typed.slice(0, opening).split('\n').length - 1);
    cutOut(child, [[startOf(child) + opening, endOf(child)]], org.text);
    return [
      ...children.slice(0, opening ? at + 1 : at),
      ...children.slice(at).filter(({ type }) => type === 'section'),
    ];
  }
  return children;
}

/** The parser takes an inline source block for words. */
export function dropInlineCode(paragraph: Node, { text }: OrgText): void {
  const start = startOf(paragraph);
  const typed = text.slice(start, endOf(paragraph));
  if (!typed.includes(':exports')) return;
  const quoted = new Set(
    nodesIn(paragraph).flatMap((node) => (/^(?:code|verbatim)$/.test(node.type) ? startOf(node) + 1 : [])),
  );
  const blocks = [...typed.matchAll(HIDDEN_INLINE_CODE)].filter(({ index }) => !quoted.has(start + index));
  cutOut(
    paragraph,
    blocks.map(({ 0: block, index }) => [start + index, start + index + block.length]),
    text,
  );
}

/** Removes ranges of the text, which are in order, from the words of a paragraph. */
function cutOut(paragraph: Node, ranges: [start: number, end: number][], text: string): void {
  let next = 0;
  const kept = childrenOf(paragraph).filter((child) => {
    let [from, value] = [startOf(child), ''];
    while ((ranges[next]?.[1] ?? Infinity) <= from) next++;
    if (child.type !== 'text') return from < (ranges[next]?.[0] ?? Infinity);
    for (let at = next, range = ranges[at]; range && range[0] < endOf(child); range = ranges[++at]) {
      value += text.slice(from, range[0]);
      from = range[1];
    }
    child.value = value + text.slice(from, endOf(child));
    return true;
  });
  setChildren(paragraph, kept);
}
