import { parse } from 'uniorg-parse/lib/parser.js';
import { lineAt } from '../../base/problem.ts';
import type { Conversion } from '../conversion.ts';
import { Splices } from '../html/splices.ts';
import { MARK } from '../snippets/snippets.ts';
import { mayHoldTags, standsAlone, tagsIn } from '../snippets/tags.ts';
import { endOf, nodesIn, startOf } from './tree.ts';

const NO_PROSE = /^(?:(?:src|example|comment|export)-block|code|verbatim|fixed-width|comment|keyword|latex-\w+|link)$/;
/** Keeps a line of a long tag, so that the lines below keep their numbers. */
const FILLER = '\n\u0008';
/** Org sees emphasis only next to a space or a bracket. */
const PADDED_MARK = new RegExp(String.raw`\)(${MARK.source})(?:${FILLER})*\(`, 'g');

/** The text with a mark for each snippet's tag in its prose, as Org would find markup in the arguments. */
export function withCallsMarked({ source, snippets }: Conversion): string {
  const { file, text, firstLine } = source;
  if (!mayHoldTags(text)) return text;
  const skipped = nodesIn(parse(text, { trackPosition: true })).filter(({ type }) => NO_PROSE.test(type));
  let next = 0;
  // It is asked from left to right.
  const skips = (at: number) => {
    for (let node = skipped[next]; node; node = skipped[++next]) if (at < endOf(node)) return startOf(node) <= at;
    return false;
  };
  const output = new Splices(text);
  for (const [at, tag] of tagsIn(text, skips)) {
    const mark = snippets.mark(
      tag,
      () => ({ file, line: firstLine + lineAt(text, at) - 1 }),
      standsAlone(text, at, tag),
    );
    output.replace(at, at + tag.typed.length, `)${mark}${FILLER.repeat(tag.typed.split('\n').length - 1)}(`);
  }
  return output.toString();
}

export const withoutPadding = (html: string) => html.replace(PADDED_MARK, '$1');
