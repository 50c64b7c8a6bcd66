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
  const within = commented.flatMap((block) => block.findBy());
  for (const { id } of within) if (id) delete refs[id];
  dropFootnotesOfHeadings(document, within);
  for (const parent of new Set(commented.map((block) => block.getParent() as AbstractBlock))) {
    parent.blocks = parent.blocks.filter((block) => !isComment(block));
  }
}

/** A heading is substituted as it is parsed, for its id, so its footnotes are listed by now. They are in the order of the text. */
function dropFootnotesOfHeadings(document: Document, dropped: AbstractBlock[]): void {
  const { footnotes } = document.catalog as { footnotes: unknown[] };
  if (footnotes.length === 0) return;
  const headings = document.findBy().filter(({ context }) => context === 'section' || context === 'floating_title');
  const owners = headings.flatMap((heading) => {
    const defined = String(heading.title).match(/<sup class="footnote"/g) ?? [];
    return defined.map(() => heading);
  });
  // If they do not add up, one too many is left out rather than one too few.
  const isKept = (at: number) =>
    owners.length === footnotes.length
      ? !dropped.some((block) => block === owners[at])
      : !owners.some((owner) => dropped.includes(owner));
  footnotes.splice(0, Infinity, ...footnotes.filter((_, at) => isKept(at)));
}

export function textWithoutComments(lines: Line[]): string {
  const regions = regionsOf(lines);
  return lines.flatMap(({ text }, at) => (regions[at]?.startsWith('comment') ? [] : text)).join('\n');
}
