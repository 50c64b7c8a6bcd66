// The comments that Asciidoctor would print.
import type { AbstractBlock, Document } from '@asciidoctor/core';
import { regionsOf } from './regions.ts';
import type { Line } from './source-lines.ts';

/** In a table it knows only line comments, and makes cells of a block comment's text. */
export function withoutTableComments(lines: Line[], warnOfOpen: (line: number) => void): Line[] {
  if (!lines.some(({ text }) => text.startsWith('////'))) return lines;
  const regions = regionsOf(lines);
  let opening: Line | undefined;
  return lines.filter((line, at) => {
    if (regions[at] === 'comment in table') {
      opening = opening?.text.trimEnd() === line.text.trimEnd() ? undefined : (opening ?? line);
      return false;
    }
    if (opening) warnOfOpen(opening.number);
    opening = undefined;
    return true;
  });
}

/** It honours `[comment]` only on a paragraph or an open block, and prints a list, a listing or a section. */
export function dropCommentedBlocks(document: Document): void {
  const isComment = (block: AbstractBlock) => block.style === 'comment' || block.attributes[1] === 'comment';
  const commented = document.findBy({ traverseDocuments: true }).filter(isComment);
  // A cross-reference would print the title of what it leads to.
  const refs = document.getRefs() as Record<string, unknown>;
  for (const { id } of commented.flatMap((block) => block.findBy())) if (id) delete refs[id];
  for (const parent of new Set(commented.map((block) => block.getParent() as AbstractBlock))) {
    parent.blocks = parent.blocks.filter((block) => !isComment(block));
  }
}

export function textWithoutComments(lines: Line[]): string {
  const regions = regionsOf(lines);
  return lines.flatMap(({ text }, at) => (regions[at]?.startsWith('comment') ? [] : text)).join('\n');
}
