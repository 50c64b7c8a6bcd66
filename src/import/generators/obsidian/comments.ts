// To Obsidian any `%%` outside code starts a comment. np takes some for arithmetic, and would show what follows.
import markdownIt from 'markdown-it';
import { withoutPercentComments } from '../../../markup/markdown/percent-comments.ts';
import { matchesInProse, type Range } from '../../body/code-ranges.ts';

const markdown = markdownIt({ html: true });

/** One that never ends takes the rest of the note. */
export function commentsIn(text: string): Range[] {
  return [...matchesInProse(text, 'md', /(?<!\\)%%[\s\S]*?(?:%%|$)/g)].map(({ 0: comment, index }) => [
    index,
    index + comment.length,
  ]);
}

export function withoutComments(text: string): string {
  return commentsIn(text).reduceRight((rest, [start, end]) => rest.slice(0, start) + rest.slice(end), text);
}

/** Whether np keeps from readers just what Obsidian did. */
export function areCommentsSafe(text: string): boolean {
  if (!text.includes('%%')) return true;
  const words = (shown: string) => shown.replace(/[\s>]+/g, '');
  return words(withoutPercentComments(text, markdown.parse(text, {}), () => {}).text) === words(withoutComments(text));
}
