import type { Format } from '../../post/formats.ts';
import type { ImportContext } from '../context.ts';
import { textAt } from '../read/data.ts';
import { note } from '../read/document.ts';
import { matchesInProse, replaceInProse } from './code-ranges.ts';
import { asCommonMark } from './commonmark.ts';
import { WRITERS } from './markup-writers.ts';

const WORDS = '(?:(?:read[ _-]?)?more|break|cut|fold|excerpt(?:[ _.-]end)?|end[ _-]?(?:of[ _-])?excerpt|summary)';
const COMMENT = String.raw`<!--+\s*${WORDS}\s*-+->`;
const line = (...spellings: string[]) => String.raw`^(?:${spellings.join('|')})[ \t]*$`;

const READ_MORE: Record<Format, RegExp> = {
  md: new RegExp(String.raw`(?!<!--\s*more\s*-->)${COMMENT}|${line('READMORE')}`, 'gim'),
  html: new RegExp(String.raw`(?!<!--\s*more\s*-->)${COMMENT}`, 'gi'),
  adoc: new RegExp(
    line(
      COMMENT,
      String.raw`\+{3}\s*${COMMENT}\s*\+{3}`,
      String.raw`pass:\[${COMMENT}\]`,
      String.raw`\+{4}\n${COMMENT}\n\+{4}`,
      String.raw`\/\/\s*(?:read[ _-]?)?more`,
    ),
    'gim',
  ),
  org: new RegExp(
    line(COMMENT, '# more', String.raw`#\+hugo: more`, String.raw`#\+html: *${COMMENT}`, `@@html:${COMMENT}@@`),
    'gim',
  ),
};

const ATTRIBUTE_LIST = /(?<!\{)\{:(?!:)( *(?:[.#]\w|[\w-]+=)[^{}\n]*)\}(\n)?/g;
const CONTENTS_LIST = /(?:(?<=\n)\n)?^(?:(?:[-*+]|1\.) .*\n[ \t]*)?\{:(?:[^{}\n]* )?toc(?: [^{}\n]*)?\}.*\n{0,2}/gm;
/** How Hexo's themes name the panes of `{% tabs %}`, which now follow one another. */
const TAB = /^<!-- *tab ([^@\n]*?)(?:@.*)?-->[ \t]*$/gm;
const EXTENSION = /\{::\w+[^}\n]*\}/g;

function withReadMore(text: string, { site, post }: ImportContext): string {
  const { format, data } = post;
  const { readMore } = WRITERS[format];
  const marked = replaceInProse(text, format, READ_MORE[format], () => readMore);
  const separator = textAt(data, 'excerpt_separator') ?? textAt(site.config, 'excerpt_separator');
  if (!separator || /^<!--\s*more\s*-->$/.test(separator)) return marked;
  let isCut = marked.includes(readMore);
  return replaceInProse(marked, format, new RegExp(separator.replace(/\W/g, '\\$&'), 'g'), () => {
    if (isCut) return undefined;
    isCut = true;
    return readMore;
  });
}

/** An attribute list styles its element with the old theme's classes, and would now be printed. */
function withoutKramdown(text: string, { post }: ImportContext): string {
  const plain = replaceInProse(text, 'md', CONTENTS_LIST, ({ index }) => `${index > 0 ? '\n' : ''}[TOC]\n\n`);
  for (const [typed] of matchesInProse(plain, 'md', EXTENSION)) {
    note(post, typed, `${typed} is not understood, and stays as text`);
  }
  return replaceInProse(plain, 'md', ATTRIBUTE_LIST, ({ 1: list = '', 2: lineEnd = '', index }) => {
    const before = plain.slice(plain.lastIndexOf('\n', index) + 1, index);
    const id = /(?:^|\s)#([\w-]+)/.exec(list)?.[1];
    if (!id) return before ? lineEnd : '';
    return (before.startsWith('#') ? `{#${id}}` : `<span id="${id}"></span>`) + lineEnd;
  });
}

const withTabsNamed = (text: string) =>
  replaceInProse(text, 'md', TAB, ([, name = '']) => (name.trim() ? `\n**${name.trim()}**\n` : undefined));

export function translateHabits(text: string, context: ImportContext): string {
  const cut = withReadMore(text, context);
  if (context.post.format !== 'md') return cut;
  if (context.site.kind === 'hexo') return asCommonMark(withTabsNamed(cut), context);
  return asCommonMark(context.site.kind === 'jekyll' ? withoutKramdown(cut, context) : cut, context);
}
