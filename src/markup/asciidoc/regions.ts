import type { Line } from './source-lines.ts';

/** What a line is part of, as far as delimiters tell. Asciidoctor keeps no record of the lines that it skips. */
export type Region = 'prose' | 'underline' | 'verbatim' | 'comment' | 'table' | 'comment in table';

const VERBATIM = /^(?:-{4,}|\.{4,}|\+{4,}|```(?!`))/;
const WHOLE_DELIMITER = /^(?:([-.+/])\1{3,}|```[^`]*|[|,:!]={3,})$/;
const STYLE = /^\[(comment|source|listing|literal|verse|pass|stem|latexmath|asciimath)?(?:[,#.%].*)?\]$/;

export const isBlockDelimiter = (text: string): boolean => /^(?:([=*_])\1{3,}|--)$/.test(text);

export const isDelimiter = (text: string): boolean => isBlockDelimiter(text) || WHOLE_DELIMITER.test(text);

export const isLineComment = (text: string): boolean => /^\/\/(?!\/)/.test(text);

function underlinesHeading(lines: Line[], at: number): boolean {
  const textOf = (above: number) => lines[at - above]?.text.trimEnd() ?? '';
  if (!/^([-=+])\1{3,}$/.test(textOf(0)) || Math.abs(textOf(0).length - textOf(1).length) > 1) return false;
  return /^[\p{L}\p{N}]/u.test(textOf(1)) && /^(?:\[.*\])?$/.test(textOf(2));
}

/** The region of each line. A delimiter belongs to the region that it opens or closes. */
export function regionsOf(lines: Line[]): Region[] {
  const open: { region: Region; end: string }[] = [];
  let style: string | undefined;
  return lines.map((line, at) => {
    const text = line.text.trimEnd();
    const inner = open.at(-1);
    const within = (region: Region, end: string) => {
      open.push({ region, end });
      return region;
    };
    const tableAt = open.findIndex(({ region, end }) => region === 'table' && end === text);
    if (inner && (text === inner.end || tableAt !== -1)) {
      open.length = tableAt === -1 ? open.length - 1 : tableAt;
      return tableAt === -1 ? inner.region : 'table';
    }
    if (inner && inner.region !== 'table') return inner.region;

    if (!inner && !style && underlinesHeading(lines, at)) return 'underline';
    const styled = style && (style === 'comment' ? 'comment' : 'verbatim');
    if (WHOLE_DELIMITER.test(text)) {
      style = undefined;
      if (text.startsWith('/')) return within(inner ? 'comment in table' : 'comment', text);
      if (VERBATIM.test(text)) return within(styled || 'verbatim', text.startsWith('`') ? '```' : text);
      return inner ? 'table' : within('table', text);
    }
    if (isLineComment(text)) return 'comment';
    if (inner) return 'table';
    if (/^\[.*\]$/.test(text)) style = STYLE.exec(text)?.[1] ?? style;
    else if (/^\.[^\s.]/.test(text)) return style === 'comment' ? 'comment' : 'prose';
    else if (styled && text) {
      style = undefined;
      return within(styled, isBlockDelimiter(text) ? text : '');
    }
    return 'prose';
  });
}
