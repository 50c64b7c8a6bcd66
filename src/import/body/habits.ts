import type { Format } from '../../post/formats.ts';
import { textAt } from '../old/data.ts';
import { note } from '../old/document.ts';
import { replaceInProse } from './code.ts';
import type { Journey } from './journey.ts';
import { SPELLINGS } from './spelling.ts';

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
const CONTENTS_LIST = /^(?:(?:[-*]|1\.) .*\n[ \t]*)?\{:\s*toc\s*\}.*\n?/gm;
const EXTENSION = /\{::\w+[^}\n]*\}/g;

function withReadMore(text: string, { site, post }: Journey): string {
  const { format, data } = post;
  const { readMore } = SPELLINGS[format];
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
function withoutKramdown(text: string, { post }: Journey): string {
  const plain = replaceInProse(text, 'md', CONTENTS_LIST, () => {
    note(
      post,
      /\{:\s*toc/.exec(post.text)?.index ?? 0,
      'np makes no contents list in Markdown, so this one is left out',
    );
    return '';
  });
  replaceInProse(
    plain,
    'md',
    EXTENSION,
    ([typed]) => void note(post, typed, `${typed} is not understood, and stays as text`),
  );
  return replaceInProse(plain, 'md', ATTRIBUTE_LIST, ({ 1: list = '', 2: lineEnd = '', index }) => {
    const before = plain.slice(plain.lastIndexOf('\n', index) + 1, index);
    const id = /(?:^|\s)#([\w-]+)/.exec(list)?.[1];
    if (!id) return before ? lineEnd : '';
    return (before.startsWith('#') ? `{#${id}}` : `<span id="${id}"></span>`) + lineEnd;
  });
}

/** What older Markdown engines allowed, and CommonMark would print as it stands. */
function asCommonMark(text: string, { site }: Journey): string {
  const opened = replaceInProse(
    text,
    'md',
    /<\w+ [^<>]*markdown=["']?(?:1|block)[^<>]*>\n(?=.*\S)/g,
    ([tag]) => `${tag}\n`,
  );
  if (!site.generator.templates) return opened;
  return replaceInProse(opened, 'md', /^#{2,6}(?=[\p{L}\p{N}])/gmu, ([marks]) => `${marks} `);
}

export function translateHabits(text: string, journey: Journey): string {
  const cut = withReadMore(text, journey);
  if (journey.post.format !== 'md') return cut;
  return asCommonMark(journey.site.kind === 'jekyll' ? withoutKramdown(cut, journey) : cut, journey);
}
