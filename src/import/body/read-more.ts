import type { Format } from '../../post/formats.ts';
import type { ImportContext } from '../context.ts';
import { textAt } from '../read/data.ts';
import { replaceInProse } from './code-ranges.ts';
import { WRITERS } from './markup-writers.ts';

const WORDS = '(?:(?:read[ _-]?)?more|break|cut|fold|excerpt(?:[ _.-]end)?|end[ _-]?(?:of[ _-])?excerpt|summary)';
const COMMENT = String.raw`<!--+\s*${WORDS}\s*-+->`;
const line = (...spellings: string[]) => String.raw`^(?:${spellings.join('|')})[ \t]*$`;

const OTHER_COMMENT = String.raw`(?!<!--\s*more\s*-->)${COMMENT}`;

const MARKERS: Record<Format, string> = {
  md: `${OTHER_COMMENT}|${line('READMORE')}`,
  html: OTHER_COMMENT,
  adoc: line(
    COMMENT,
    String.raw`\+{3}\s*${COMMENT}\s*\+{3}`,
    String.raw`pass:\[${COMMENT}\]`,
    String.raw`\+{4}\n${COMMENT}\n\+{4}`,
    String.raw`\/\/\s*(?:read[ _-]?)?more`,
  ),
  org: line(COMMENT, '# more', String.raw`#\+html: *${COMMENT}`, `@@html:${COMMENT}@@`),
};

/** Writes whatever ended a post's excerpt as the format's read-more line. */
export function translateReadMore(text: string, { site, post }: ImportContext): string {
  const { format, data } = post;
  const { readMore } = WRITERS[format];
  const further = site.conventions.readMore.flatMap((marker) =>
    marker.format === format ? line(marker.line.source) : [],
  );
  const markers = new RegExp([MARKERS[format], ...further].join('|'), 'gim');
  const marked = replaceInProse(text, format, markers, () => readMore);
  const keys = site.conventions.names.excerptSeparator;
  const separator = textAt(data, ...keys) ?? textAt(site.config, ...keys);
  if (!separator || /^<!--\s*more\s*-->$/.test(separator)) return marked;
  let isCut = marked.includes(readMore);
  return replaceInProse(marked, format, new RegExp(separator.replace(/\W/g, '\\$&'), 'g'), () => {
    if (isCut) return undefined;
    isCut = true;
    return readMore;
  });
}
