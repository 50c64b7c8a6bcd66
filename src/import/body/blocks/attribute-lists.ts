// kramdown's `{: .class key="value"}`, which other engines have taken up. Most only style their element for the old
// theme, and go. Those that make a box, name a listing or size an image are kept in np's forms.
import { Splices } from '../../../markup/html/splices.ts';
import type { ImportContext } from '../../context.ts';
import { codeRangesIn, matchesInProse, type Range, rangeAt, replaceInProse } from '../code-ranges.ts';
import { fenceOptions, WRITERS } from '../markup-writers.ts';
import { namedArgument, tagCallOf } from '../tag-calls.ts';
import { calloutAround, kindNamed } from './callouts.ts';
import { dedented, indented, lineBefore } from './placement.ts';

const ITEMS = String.raw` *(?:[.#]\w|[\w-]+ *=)[^{}\n]*`;
/** An editor may have wrapped it. */
const LIST = new RegExp(String.raw`(?<![{\\])\{:(?!:)\n?(${ITEMS}(?:\n *(?:[.#]\w|[\w-]+=)[^{}\n]*)?)\}(\n)?`, 'g');
/** On a line of its own, some engines take it with no colon. */
const LIST_LINE = new RegExp(
  String.raw`^([ \t]*)(?:> ?)?\{(?::(?!:)|(?= *\.[a-z][\w-]*[ }]))(${ITEMS})\}[ \t]*$`,
  'gm',
);
const ITEM = String.raw`(?:[.#][a-z][\w-]*|[a-z][\w-]*=(?:"[^"\n]*"|'[^'\n]*'|[\w%.-]+))`;
/** They do so after a link and at a heading's end too. An anchor alone is np's own way. */
const BARE_LIST = new RegExp(
  String.raw`\{(?<=\]\([^\n()]*\)\{)(?= *${ITEM}(?: +${ITEM})* *\})|\{(?<=^#{1,6} .* \{)(?! *#[\w-]+ *\})(?= *${ITEM}(?: +${ITEM})* *\} *$)`,
  'gim',
);
const SIZED_IMAGE = new RegExp(String.raw`!\[([^[\]\n]*)\]\(([^\s()]+)\)\{:?(${ITEMS})\}`, 'g');
const BOX_CLASS =
  /^(?:(?:prompt|notice|box|alert|block|callout|bs-callout|admonition|message)-{1,2})?([a-z]+?)(-title)?$/;
const PLAIN_BOX = /^(?:notice|alert|callout|admonition|message)$/;
const COLOUR = /^(?:red|green|blue|yellow|orange|purple|gr[ae]y|light|dark|default|primary|secondary)$/;

function boxIn(list: string): { kind: string; hasTitle: boolean } | undefined {
  const classes = [...list.matchAll(/(?<![\w"'])\.([\w-]+)|class="([^"]*)"/g)].flatMap(
    ([, one, all]) => one ?? all?.split(' ') ?? [],
  );
  for (const name of classes.filter((each) => !PLAIN_BOX.test(each) && !COLOUR.test(each))) {
    const [, word, title] = BOX_CLASS.exec(name) ?? [];
    const kind = kindNamed(word);
    if (kind) return { kind, hasTitle: title !== undefined };
  }
  return classes.some((name) => PLAIN_BOX.test(name)) ? { kind: 'note', hasTitle: false } : undefined;
}

/** The lines that a list belongs to: those right above it, or else those right below. */
function blockBeside(text: string, [start, end]: Range, indent: string, code: Range[]): Range {
  const isPart = (line: string) => line.trim() && line.startsWith(indent) && !/^\s*(?:#{1,6} |\{:|<!--)/.test(line);
  let [from, to] = [start, end];
  while (from > 0 && isPart(lineBefore(text, from - 1))) {
    const isQuoted = (at: number) => /^\s*>/.test(text.slice(at, at + 100));
    const above = from - 1 - lineBefore(text, from - 1).length;
    if (from < start && isQuoted(from) && !isQuoted(above)) break;
    from = Math.min(above, rangeAt(code, above)?.[0] ?? above);
  }
  if (from < start) return [from, start - 1];
  for (let line = ''; to < text.length; to += line.length + 1) {
    line = /.*/.exec(text.slice(to + 1))?.[0] ?? '';
    if (!isPart(line) && !rangeAt(code, to + 1)) break;
  }
  return [Math.min(end + 1, to), to];
}

function asCallout(block: string, { kind, hasTitle }: { kind: string; hasTitle: boolean }): string {
  const content = block.startsWith('>') ? block.replace(/^> ?/gm, '') : block;
  const [heading = '', title] = (hasTitle ? /^(.+)\n\s*\n/ : /^#{4,6} +(.+)\n+/).exec(content) ?? [];
  return calloutAround(content.slice(heading.length), { kind, title }, 'md');
}

function asListing(block: string, list: string): string | undefined {
  const [, fence, info = ''] = /^(`{3,}|~{3,})(.*)/.exec(block) ?? [];
  const title = namedArgument(tagCallOf('', list), 'file', 'title', 'data-file', 'data-title');
  const language = info.trim() || (/\.language-([\w+#-]+)/.exec(list)?.[1] ?? (title ? 'text' : ''));
  return fence && block.replace(/.*/, () => fence + language + fenceOptions({ title }, ''));
}

function withBlocksStyled(text: string): string {
  const output = new Splices(text);
  let [code, done]: [Range[] | undefined, number] = [undefined, 0];
  for (const { 0: line, 1: indent = '', 2: list = '', index } of matchesInProse(text, 'md', LIST_LINE)) {
    if (index < done) continue;
    code ??= codeRangesIn(text, 'md');
    const [from, to] = blockBeside(text, [index, index + line.length], indent, code);
    const block = dedented(`\n${text.slice(from, to)}`);
    const box = boxIn(list);
    const written = block && from >= done ? (asListing(block, list) ?? (box && asCallout(block, box))) : undefined;
    const id = /(?:^|\s)#[\w-]+/.exec(list)?.[0].trim();
    const [start, end] = written
      ? [Math.min(from, index), Math.max(to, index + line.length)]
      : [index, index + line.length];
    const margin = /^[ \t]*/.exec(text.slice(from, from + 100))?.[0] ?? '';
    const anchor = id ? `\n${margin}{: ${id}}` : '';
    output.replace(start, end, written ? margin + indented(written, margin) + anchor : line.replace(/\{:?/, '{:'));
    done = end;
  }
  return output.toString();
}

function sizedImage({ 1: alt, 2: src = '', 3: list = '' }: RegExpExecArray): string {
  const width = namedArgument(tagCallOf('', list), 'width', 'w');
  return width ? WRITERS.html.image({ src, alt, width }) : `![${alt}](${src}){:${list}}`;
}

export function translateAttributeLists(text: string, { post }: ImportContext): string {
  if (post.format !== 'md') return text;
  const marked = replaceInProse(withBlocksStyled(text), 'md', BARE_LIST, () => '{:');
  const styled = replaceInProse(marked, 'md', SIZED_IMAGE, sizedImage);
  return replaceInProse(styled, 'md', LIST, ({ 1: list = '', 2: lineEnd = '', index }) => {
    const before = lineBefore(styled, index);
    const id = /(?:^|\s)#([\w-]+)/.exec(list)?.[1];
    if (!id) return before ? lineEnd : '';
    return (before.startsWith('#') ? `{#${id}}` : `<span id="${id}"></span>`) + lineEnd;
  });
}
