// The header of each of Pelican's formats.
import he from 'he';
import { Refusal } from '../../../../base/problem.ts';
import { withoutExtension } from '../../../../post/formats.ts';
import { renderMarkdown } from '../../../body/markup-writers.ts';
import type { SourceReader } from '../../../generator.ts';
import { type Data, parseData, textAt, textsIn } from '../../../read/data.ts';
import { textIfThere } from '../../../read/files.ts';
import type { OldSite } from '../../../read/site.ts';
import { SKIPPED } from '../../../skip-reasons.ts';
import { cellsIn } from '../body/notebook-cells.ts';
import { contentPath, MARKDOWN_EXTENSIONS, roleOf } from '../settings/paths.ts';
import { noteSetting } from '../settings/settings.ts';
import { headerOf } from './metadata.ts';
import { readRst } from './rst.ts';

const FIELD = String.raw` {0,3}([\w-]+):(?!\/\/)(.*(?:\n(?: {4}|\t)[ \t]*\S.*)*)(?:\n|$)`;
const FIELDS = new RegExp(String.raw`^\n*(?:${FIELD})+`);
const FENCED = /^\s*---[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;

function markdownHeader(text: string): { header: Data; length: number } {
  const [fenced, yaml = ''] = FENCED.exec(text) ?? [];
  if (fenced) return { header: parseData(yaml, 'yaml').data, length: fenced.length };
  const [typed = ''] = FIELDS.exec(text) ?? [];
  const fields = [...typed.matchAll(new RegExp(FIELD, 'g'))].map(([, name = '', value = '']) => {
    const lines = value.trim().split(/\s*\n\s*/);
    return [name.toLowerCase(), lines.join(/^(?:tags|authors|alias)$/i.test(name) ? ',' : ' ')];
  });
  // Of two fields with one name the first counts.
  return {
    header: { ...Object.fromEntries(fields), ...Object.fromEntries(fields.toReversed()) },
    length: typed.length,
  };
}

const plainText = (markdown: string) =>
  renderMarkdown(markdown)
    .replace(/<[^<>]*>/g, '')
    .trim();

function withPlainSummary(header: Data): Data {
  const summary = textAt(header, 'summary');
  return summary ? { ...header, summary: plainText(summary) } : header;
}

/** A plugin may read posts that Pelican would refuse. What such readers have in common is a title from the heading. */
function titleByPlugin(site: OldSite, body: string): string | undefined {
  const plugin = textsIn(site.config.PLUGINS).find((name) => /reader|title/i.test(name));
  const heading =
    plugin && /^\s*(?:#{1,2}[ \t]*([^\s#].*?)[ \t#]*|(\S.*)\n={3,}[ \t]*)(?:\n|$)/.exec(body)?.slice(1).join('');
  if (!heading) return undefined;
  noteSetting(
    site,
    'PLUGINS',
    `np does not run the plugin ${plugin}, and took a first heading for the title, and so the address, of a post with none`,
  );
  return plainText(heading);
}

const readMarkdown: SourceReader = (site, file, text) => {
  const { header, length } = markdownHeader(text);
  if (!textAt(header, 'title')) header.title = titleByPlugin(site, text.slice(length)) ?? '';
  return { text, format: 'md', header: headerOf(site, file, withPlainSummary(header), length) };
};

const attributeIn = (tag: string, name: string) =>
  new RegExp(String.raw`\s${name}\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))`, 'i').exec(tag)?.slice(1).join('');

const readHtml: SourceReader = (site, file, text) => {
  const [, head = '', body = ''] = /^(.*?<body\b[^<>]*>\n?)(.*?)(?:<\/body>|$)/is.exec(text) ?? [];
  const fields = [...head.matchAll(/<meta\s(?:"[^"]*"|'[^']*'|[^<>"'])*>/gi)].flatMap(([tag]) => {
    const name = attributeIn(tag, 'name')?.toLowerCase();
    return name ? [[name === 'keywords' ? 'tags' : name, he.decode(attributeIn(tag, 'contents?') ?? '')]] : [];
  });
  const header: Data = { ...Object.fromEntries(fields), title: /<title>(.*?)<\/title>/is.exec(head)?.[1] ?? '' };
  const isDated = header.date || header.status || /\d{4}-\d\d-\d\d/.test(file);
  // Such a file is a demonstration or the like, and may come along as it is.
  if (!header.title || (roleOf(site, file) !== 'page' && !isDated)) throw new Refusal({ file, cause: SKIPPED.bare });
  return { text: head + body, format: 'html', header: headerOf(site, file, header, head.length) };
};

/** Its header is in a file beside it, in its first cell as a list, or among its own metadata. */
const readNotebook: SourceReader = (site, file, text) => {
  const { cells, metadata } = cellsIn(text, file);
  const beside = ['nbdata', 'ipynb-meta']
    .map((end) => textIfThere(site.root, `${withoutExtension(file)}.${end}`))
    .find(Boolean);
  const inCell = markdownHeader(cells[0]?.source.replace(/^#+ +/, 'title: ').replace(/^[-*+] +/gm, '') ?? '').header;
  const isInCell = !beside && inCell.title && Object.keys(inCell).length > 1;
  const own = Object.entries(metadata).filter(([, value]) => typeof value === 'string');
  const header = beside ? markdownHeader(beside).header : isInCell ? inCell : Object.fromEntries(own);
  if (!textAt(header, 'title')) throw new Refusal({ file, cause: SKIPPED.bare });
  const range = /\d+ *, *\w+/.exec(textAt(header, 'subcells') ?? '')?.[0].replace(/ *, *(?:None)?/, ':');
  const tag = `{% notebook ${JSON.stringify(`/${contentPath(site, file)}`)} cells[${range ?? (isInCell ? '1:' : ':')}] %}\n`;
  return { text: tag, format: 'md', header: headerOf(site, file, withPlainSummary(header), 0) };
};

export const READERS: Record<string, SourceReader> = {
  ...Object.fromEntries(MARKDOWN_EXTENSIONS.map((extension) => [extension, readMarkdown])),
  html: readHtml,
  htm: readHtml,
  rst: readRst,
  ipynb: readNotebook,
};
