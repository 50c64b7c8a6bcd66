// Obsidian's `%%comments%%`. They are cut from the text before it is parsed, so that nothing in them can show anywhere.
import type { Token } from 'markdown-it';
import { lineAt } from '../../base/problem.ts';
import { after, before, readsAsProse } from '../../post/text/percent-marks.ts';
import type { Shortened } from '../conversion.ts';
import type { Range } from '../html/tags.ts';
import type { Warn } from './environment.ts';

const IN_PARAGRAPH = String.raw`(?:[^\n]|\n(?![ \t>]*\n))`;
const CODE_SPAN = String.raw`(?<!\x60)(?<ticks>\x60+)(?!\x60)${IN_PARAGRAPH}{1,2000}?(?<!\x60)\k<ticks>(?!\x60)`;
const CODE_ELEMENT = /^<(pre|code|kbd|samp|tt|script|style|textarea)[\s>]/;
const TAG_OR_CALL = String.raw`<[a-z][\w-]*\s[^<>\n]*>|\{\{<[^\n]{0,2000}?>\}\}`;
/** An escape, code or a tag, in which `%%` is not markup. */
const LITERAL = new RegExp([String.raw`\\[^]`, CODE_SPAN, TAG_OR_CALL].join('|'), 'iy');
const NEXT_SIGN = /[\\`<{]|%%/g;
const VERBATIM_BLOCKS = new Set(['fence', 'code_block', 'math_block']);

/** Where each `%%` is that stands outside code. */
function marksIn(text: string, blocks: Token[]): number[] {
  const lineStarts = [0, ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const offsetOf = (line = 0) => lineStarts[line] ?? text.length;
  const code = blocks.filter(({ type }) => VERBATIM_BLOCKS.has(type)).reverse();
  const marks: number[] = [];
  const unclosed = new Set<string>();
  NEXT_SIGN.lastIndex = 0;
  for (let sign = NEXT_SIGN.exec(text); sign; sign = NEXT_SIGN.exec(text)) {
    while (code.length > 0 && offsetOf(code.at(-1)?.map?.[1]) <= sign.index) code.pop();
    const { type, map } = code.at(-1) ?? {};
    if (map && offsetOf(map[0]) <= sign.index) {
      NEXT_SIGN.lastIndex = offsetOf(map[1]);
      // The last lines of a long comment may be indented, and so look like code.
      const rest = text.slice(sign.index, NEXT_SIGN.lastIndex).trimEnd();
      if (type === 'code_block' && marks.length % 2 === 1 && rest.endsWith('%%'))
        marks.push(sign.index + rest.length - 2);
    } else if (sign[0] === '%%') marks.push(sign.index);
    else {
      LITERAL.lastIndex = sign.index;
      const element = CODE_ELEMENT.exec(text.slice(sign.index, sign.index + 12))?.[1];
      const end = element && !unclosed.has(element) ? text.indexOf(`</${element}>`, sign.index) : -1;
      if (element && end === -1) unclosed.add(element);
      if (end !== -1) NEXT_SIGN.lastIndex = end;
      else if (LITERAL.test(text)) NEXT_SIGN.lastIndex = LITERAL.lastIndex;
    }
  }
  return marks;
}

const startsLine = (text: string, at: number) => /^[\s>]*$/.test(before(text, at));

/** As in `%%time` and `%%i`, which start a word and so end no comment. */
const startsWord = (text: string, at: number) => /\s/.test(text.charAt(at - 1)) && /^\w/.test(after(text, at));

const areInOneParagraph = (text: string, from: number, to: number) => !/\n[ \t>]*\n/.test(text.slice(from, to));

/** The index of the mark that ends a comment which the one at `index` starts, or -1 if that is not a comment's start. */
function closerOf(text: string, marks: number[], index: number): number {
  const [at = 0, next] = marks.slice(index, index + 2);
  if (next === undefined) return -1;
  const isNear = areInOneParagraph(text, at, next);
  if (!readsAsProse(text, at)) {
    if (/^\w/.test(after(text, at)) && startsWord(text, next)) return -1;
    if (isNear) return index + 1;
    // Over several paragraphs, the sums in the comment or after a stray mark must not end it.
    const isCloser = (mark: number) => !after(text, mark).trim() || !readsAsProse(text, mark);
    const closer = marks.findIndex((mark, other) => other > index && isCloser(mark));
    if (closer === -1 || startsLine(text, at)) return closer;
    // Nor must a stray mark take the start of a later comment for its end.
    const there = marks.slice(closer, closer + 50).filter((mark) => areInOneParagraph(text, marks[closer] ?? 0, mark));
    return there.filter(isCloser).length % 2 === 1 ? closer : -1;
  }
  // `in 2024%% check %%` is a comment after all, unless the next two marks make one between them.
  if (!isNear || readsAsProse(text, next)) return -1;
  const third = marks[index + 2];
  const isNextAnOpener =
    third !== undefined && areInOneParagraph(text, next, third) && /\s/.test(text.charAt(next - 1));
  return isNextAnOpener || startsWord(text, next) ? -1 : index + 1;
}

function commentsIn(text: string, marks: number[], warn: Warn): Range[] {
  const comments: Range[] = [];
  for (let index = 0; index < marks.length; index++) {
    const start = marks[index] ?? 0;
    const closer = closerOf(text, marks, index);
    if (closer !== -1) {
      comments.push({ start, end: (marks[closer] ?? 0) + 2 });
      index = closer;
    } else if (startsLine(text, start) && !/^\S/.test(after(text, start))) {
      const cause = 'This comment has no end, so the rest of the post is left out';
      warn(lineAt(text, start) - 1, cause, 'End it with %%, or write its first % as \\%');
      return [...comments, { start, end: text.length }];
    } else if (!readsAsProse(text, start)) {
      warn(
        lineAt(text, start) - 1,
        'This %% has no partner, so what follows is shown',
        'End it with %%, or write \\%%',
        true,
      );
    }
  }
  return comments;
}

/** A comment takes along the lines that it fills, or else one of the spaces around it. */
function widened(text: string, { start, end }: Range): Range {
  const lineEnd = /^[ \t]*(?:\n|$)/.exec(text.slice(end, end + 200))?.[0];
  const margin = before(text, start);
  if (startsLine(text, start)) {
    if (lineEnd !== undefined) return { start: start - margin.length, end: end + lineEnd.length };
    return { start, end: end + after(text, end - 2).search(/\S|$/) };
  }
  const isBetweenSpaces = lineEnd !== undefined || /[\s.,;:!?)<]/.test(text.charAt(end));
  return { start: isBetweenSpaces ? start - (margin.length - margin.trimEnd().length) : start, end };
}

/** `blocks` is the text as the parser reads it with its comments. */
export function withoutPercentComments(text: string, blocks: Token[], warn: Warn): Shortened {
  let kept = '';
  let [copied, line] = [0, 0];
  const lines = [0];
  const keepUpTo = (end: number) => {
    const part = text.slice(copied, Math.max(copied, end));
    for (const _ of part.matchAll(/\n/g)) lines.push(++line);
    kept += part;
  };
  for (const comment of commentsIn(text, marksIn(text, blocks), warn)) {
    const { start, end } = widened(text, comment);
    keepUpTo(start);
    line += text.slice(Math.max(copied, start), end).split('\n').length - 1;
    if (kept === '' || kept.endsWith('\n')) lines[lines.length - 1] = line;
    copied = end;
  }
  keepUpTo(text.length);
  return { text: kept, lines };
}
