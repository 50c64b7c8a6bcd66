// The part of a note that a link names: the whole, a heading's section or a block.
import { lettersAndDigits } from '../../../base/folded.ts';
import { matchesInProse } from '../../body/code-ranges.ts';

const HEADING = /^(#{1,6})[ \t]+(.*)/gm;
export const BLOCK_ID = /(?:[ \t]+|^|(?<=\]\]))\^([a-zA-Z\d-]+)[ \t]*$/gm;

function sectionOf(text: string, heading: string): string | undefined {
  const headings = [...matchesInProse(text, 'md', HEADING)];
  // A link leaves out the signs that would end it.
  const at = headings.findIndex(([, , words = '']) => lettersAndDigits(words) === lettersAndDigits(heading));
  const [marks = '', index] = [headings[at]?.[1], headings[at]?.index];
  const next = headings.slice(at + 1).find(([, level = '']) => level.length <= marks.length);
  return index === undefined ? undefined : text.slice(index, next?.index);
}

/** An id ends a paragraph or a list's item, or stands below any other block. */
function blockOf(text: string, id: string): string | undefined {
  const mark = [...matchesInProse(text, 'md', BLOCK_ID)].find(([, each]) => each?.toLowerCase() === id.toLowerCase());
  if (!mark) return undefined;
  const above = text.slice(0, mark.index).trimEnd();
  const line = above.slice(above.lastIndexOf('\n') + 1);
  if (!mark[0].startsWith('^') && /^\s*(?:[-*+]|\d+[.)]) /.test(line)) return line.trim();
  const [fenced] = /^(`{3,}|~{3,}).*\n(?:(?!\1).*\n)*\1(?![\s\S])/m.exec(/[`~]{3}$/.test(line) ? above : '') ?? [];
  return fenced ?? above.split(/\n[ \t]*\n|^#{1,6} .*\n/m).at(-1);
}

/** `anchor` is what follows the last `#` of the link. */
export function partOf(text: string, anchor: string | undefined): string | undefined {
  if (!anchor) return text;
  return anchor.startsWith('^') ? blockOf(text, anchor.slice(1)) : sectionOf(text, anchor);
}
