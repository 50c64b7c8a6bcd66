// Warns of the lines of prose that Asciidoctor takes for markup and does not print.

import type { Conversion } from '../conversion.ts';
import { isDiagram } from '../pictures/diagrams.ts';
import { isBlockDelimiter, isDelimiter, regionsOf } from './regions.ts';
import type { Line } from './source-lines.ts';

type Loss = [cause: string, fix: string];

const TITLE = /^\.\.?[^\s.]/;
const ATTRIBUTE_LIST = /^\[[\p{L}\p{N}_.#%{,"'].*\]$/u;
const ATTRIBUTE_ENTRY = /^:(!?\w[^:]*):(?:[ \t]+(.*))?$/;
const INDEX_TERM = /^(?=\S)[^`+]*?(?<![\\(])\({3}[^()]+\){3}/;
const HEADING = /^(?:={1,6}|#{1,6})[ \t]+\S/;
const TAKES_NO_TITLE = /^(?:'{3,}|<{3,}|\+{4,})$/;
const STYLES = new Set(
  (
    'abstract acknowledgments appendix arabic asciimath bibliography caution checklist circle colophon comment ' +
    'decimal dedication disc discrete example float glossary horizontal important index inline latexmath lead ' +
    'listing literal loweralpha lowergreek lowerroman no-bullet none normal note open partintro pass preface qanda ' +
    'quote sidebar source square stem tip unnumbered unstyled upperalpha upperroman verse warning'
  ).split(' '),
);
const ABOUT_THE_POST = /-|_|^(?:authors?|copyright|description|doctitle|keywords|revremark|summary|tags|title)$/;
const AS_TEXT = 'If it is text, start the line with {empty}';

/** The lines without comments. Those of a listing, a table or a conditional part all stand as a delimiter. */
function proseOf(lines: Line[]): Line[] {
  const regions = regionsOf(lines);
  let conditions = 0;
  return lines.flatMap(({ text: typed, number }, at) => {
    const text = typed.trimEnd();
    if (regions[at] === 'comment') return [];
    if (regions[at] === 'underline') return { text: '', number };
    if (/^(?:ifn?def::.*\[\]|ifeval::\[.*\])$/.test(text)) conditions++;
    const isUnread = regions[at] !== 'prose' || conditions > 0;
    if (/^endif::.*\[\]$/.test(text)) conditions--;
    return { text: isUnread && !isDelimiter(text) ? '----' : text, number };
  });
}

export function warnOfLostText(lines: Line[], { source, settings, snippets, warn }: Conversion): void {
  const prose = proseOf(lines);
  const report = ({ number }: Line, [cause, fix]: Loss) => warn({ file: source.file, line: number, cause, fix });
  const bodyAt = checkHeader(prose, report);
  const references = new Set([...source.text.matchAll(/(?:\{|def::)([\w-]+)/g)].map(([, name]) => name?.toLowerCase()));
  const footnotes = new Map<string, string>();
  const open: string[] = [];
  let title: Line | undefined;
  let startsBlock = true;
  let hasBegun = false;
  const loseTitle = () => {
    if (title)
      report(title, ['This line is read as the title of a block that is not there, and is not shown', AS_TEXT]);
  };

  for (const [at, line] of prose.entries()) {
    if (at < bodyAt) continue;
    const { text } = line;
    const entry = startsBlock ? ATTRIBUTE_ENTRY.exec(text) : null;
    if (ATTRIBUTE_LIST.test(text)) {
      const style = /[\w+-]+/.exec(text)?.[0] ?? '';
      if (isProse(text, prose[at + 1]?.text ?? '') && !isDiagram(style, settings) && !snippets.has(style)) {
        report(line, [`${text} is read as the style of a block, and is not shown`, AS_TEXT]);
      }
      if (text.startsWith('[comment')) title = undefined;
      startsBlock = true;
    } else if (startsBlock && TITLE.test(text)) {
      loseTitle();
      title = line;
    } else if (entry) {
      const [, name = '', value = ''] = entry;
      const isUsed = ABOUT_THE_POST.test(name) || references.has(name.toLowerCase());
      if (hasBegun && !isUsed && /\S\s+\S/.test(value)) {
        report(line, [`This line sets the attribute ${name}, which nothing uses, and is not shown`, AS_TEXT]);
      }
    } else if (!text || /^\[\[.*\]\]$/.test(text) || (startsBlock && HEADING.test(text))) startsBlock = true;
    else {
      const closes = isBlockDelimiter(text) && open.at(-1) === text;
      if (closes) open.pop();
      else if (isBlockDelimiter(text)) open.push(text);
      if (closes || TAKES_NO_TITLE.test(text)) loseTitle();
      title = undefined;
      hasBegun = true;
      startsBlock = isDelimiter(text) || text === '+' || TAKES_NO_TITLE.test(text) || /^\w+::\S*\[.*\]$/.test(text);
    }
    if (INDEX_TERM.test(text)) {
      report(line, [
        'Words in three brackets are read as an index term, and are not shown',
        'If they are text, write \\(((',
      ]);
    }
    for (const loss of repeatedFootnotes(text, footnotes)) report(line, loss);
  }
  loseTitle();
}

/** Whether a line in brackets is words, and not a style, role or option for the block below it. */
function isProse(text: string, next: string): boolean {
  const style = /^\[([^,#.%=\]]*)(=)?/.exec(text);
  const name = style?.[1]?.trim() ?? '';
  if (!name || name.includes('{') || (style?.[2] && !name.includes(' '))) return false;
  if (STYLES.has(name.replace(/["']/g, '').toLowerCase())) return false;
  return !/^[a-z][\w-]*$/.test(name) || !(isDelimiter(next) || /^(?:[[.*=-]|\w+::)/.test(next));
}

function* repeatedFootnotes(text: string, known: Map<string, string>): Generator<Loss> {
  if (!text.includes('footnote:')) return;
  for (const [, id = '', note = ''] of text.matchAll(/(?<![\\`+])footnote:([\w-]+)\[([^[\]]+)/g)) {
    if (!known.has(id)) known.set(id, note);
    else if (known.get(id) !== note) {
      yield [`The footnote ${id} is defined twice, and this text is left out`, 'Give it another id'];
    }
  }
}

/** The two lines below `= Title` are its author and revision, whatever they say. Returns where the body starts. */
function checkHeader(prose: Line[], report: (line: Line, loss: Loss) => void): number {
  const titleAt = prose.findIndex(({ text }) => text && !ATTRIBUTE_ENTRY.test(text) && !/^\[\[.*\]\]$/.test(text));
  if (!/^[=#][ \t]+\S/.test(prose[titleAt]?.text ?? '')) return 0;
  const fix = 'Leave a blank line below the title';
  let at = titleAt + 1;
  let read = 0;
  for (let line = prose[at]; line?.text && read < 2; line = prose[++at]) {
    if (ATTRIBUTE_ENTRY.test(line.text) || prose[at - 1]?.text.endsWith(' \\') || isDelimiter(line.text)) continue;
    const isAuthor = read++ === 0;
    if (isAuthor ? isSentence(line.text) : !/\d|\{/.test(line.text)) {
      report(line, [`This line is read as the post's ${isAuthor ? 'author' : 'revision'}, and is not shown`, fix]);
    }
  }
  return at;
}

/** Names have capitals, but for a particle or a handle. */
function isSentence(text: string): boolean {
  const words = text.replace(/<[^<>]*>/g, '').split(/[\s;,]+/);
  return (
    words.filter((word) => /^\p{Ll}{4}/u.test(word)).length > 1 || /\p{Ll}{3}[.!?:]$|[。！？]|^[=*.-]+ /u.test(text)
  );
}
