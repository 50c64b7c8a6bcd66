import type { Block } from '@asciidoctor/core';
import { highlight } from '../code/highlight.ts';
import { codeBlock, type Listing, lineNumberIn, linesIn } from '../code/listing.ts';
import { decodeText } from '../html/characters.ts';

const CALLOUTS = /(?:(?:<i class="conum"[^>]*><\/i><b>|<b class="conum">)\(\d+\)<\/b> ?)+$/;

/**
 * A syntax highlighter for Asciidoctor that colours a listing after its substitutions. In the usual order,
 * colouring splits `{attribute}` references before they are replaced.
 */
export const highlighter = {
  name: 'np',
  handlesHighlighting: () => false,
  async format(listing: Block, language: string | null, { nowrap }: { nowrap: boolean }): Promise<string> {
    const html = String(await listing.content());
    const name = language ?? undefined;
    return codeBlock(
      name ? coloured(html, name) : html,
      { language: name, ...linesOf(listing) },
      nowrap ? 'highlight nowrap' : 'highlight',
    );
  },
};

/** As in Asciidoctor, `highlight` counts from `start` only where the lines show their numbers. */
function linesOf(listing: Block): Pick<Listing, 'start' | 'isMarked'> {
  const { start: first, highlight: marked } = listing.attributes;
  const start = listing.hasOption('linenums') ? (lineNumberIn(String(first)) ?? 1) : undefined;
  return { start, isMarked: marked ? linesIn(String(marked), start) : undefined };
}

function coloured(html: string, language: string): string {
  if (!html.includes('<')) return highlight(decodeText(html), language);
  const lines = html.split('\n');
  const callouts = lines.map((line) => CALLOUTS.exec(line)?.[0] ?? '');
  const code = lines.map((line, at) => line.slice(0, line.length - (callouts[at]?.length ?? 0))).join('\n');
  // The author's own emphasis or links count for more than colours.
  if (code.includes('<')) return html;
  return highlight(decodeText(code), language)
    .split('\n')
    .map((line, at) => line + (callouts[at] ?? ''))
    .join('\n');
}
