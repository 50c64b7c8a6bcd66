// reStructuredText becomes Markdown, through pandoc.
import type { Problem } from '../../../../base/problem.ts';
import type { SourceReader } from '../../../generator.ts';
import type { Data } from '../../../read/data.ts';
import { headerOf } from './metadata.ts';
import { mapNodes, type Node, pandoc, textOf } from './pandoc.ts';
import { withIncludes } from './rst-includes.ts';
import { inNpForms } from './rst-nodes.ts';

const MARKDOWN = 'commonmark+pipe_tables+footnotes+definition_lists+tex_math_dollars';
const RULE = String.raw`[!-/:-@[-\x60{-~]{2,}[ \t]*\n`;
const COMMENTS = String.raw`(?:\s*\n|\.\.(?: .*)?\n(?:[ \t]+\S.*\n)*)*`;
const TITLE = String.raw`(?:${RULE})?[ \t]*(\S.*)\n${RULE}\s*?`;
const FIELD = String.raw`[ \t]*:([\w -]+):(?=\s)(.*(?:\n+[ \t]+(?!:[\w -]+:\s)\S.*)*)\n+`;
/** A second title is a subtitle only if the fields come below it. */
const HEADER = new RegExp(String.raw`^(${COMMENTS})(?:${TITLE})?(?:(?:${TITLE})?((?:\n*${FIELD})+))?`);
const SUMMARY_END = /^\.\. +PELICAN_END_SUMMARY[ \t]*$/gm;

/** A title or summary with no markup needs no run of pandoc. */
function plainText(file: string, rst: string): string {
  if (!/[*`\\|]/.test(rst)) return rst;
  return textOf(JSON.parse(pandoc(file, rst.replace(/\s+/g, ' '), '-f', 'rst', '-t', 'json').output).blocks).trim();
}

/** pandoc finds no target whose name has an escaped underscore. */
function withPlainReferences(rst: string): string {
  const names = new Set(rst.match(/(?<=^\.\. _)[^`:\n]*\\_[^:\n]*(?=:)/gm));
  return rst.replace(/(?<=^\.\. _)[^`:\n]+(?=:)|(?<=`)[^`]+(?=`_)/gm, (name) =>
    names.has(name.replace(/\s+/g, ' ')) ? name.replaceAll('\\_', '_') : name,
  );
}

export const readRst: SourceReader = (site, file, saved) => {
  const text = `${saved}\n`;
  const [top = '', comments = '', title, subtitle, fields = ''] = HEADER.exec(text) ?? [];
  const header: Data = Object.fromEntries(
    [...fields.matchAll(new RegExp(FIELD, 'g'))].map(([, name = '', value = '']) => {
      const key = name.toLowerCase();
      const joined = value.trim().replace(/\s*\n\s*(?:[-*] )?/g, /^\s*[-*] /.test(value) ? ', ' : ' ');
      return [key, /^(?:summary|title)$/.test(key) ? plainText(file, joined) : joined.replace(/^[-*] |\\(?=\S)/g, '')];
    }),
  );
  if (title) header.title ??= plainText(file, title);
  if (subtitle) header.subtitle = subtitle;
  // With no fields it is no post, but a README or a part of one.
  if (!fields && !title) return { text: '', format: 'md' };

  const notes: Problem[] = [];
  const blank = '\n'.repeat(top.slice(comments.length).split('\n').length - 1);
  const whole = withIncludes(site, file, comments + blank + text.slice(top.length), notes);
  const read = pandoc(
    file,
    withPlainReferences(whole).replace(SUMMARY_END, '.. raw:: html\n\n   <!--more-->'),
    '-f',
    'rst',
    '-t',
    'json',
  );
  const tree: { blocks: Node[] } = JSON.parse(read.output);
  const tell = (cause: string) => notes.push({ file, cause });
  for (const warning of read.warnings) tell(`pandoc says: ${warning}`);
  const blocks = mapNodes(tree.blocks, (node) => inNpForms(node, tell));
  const { output } = pandoc(file, JSON.stringify({ ...tree, blocks }), '-f', 'json', '-t', MARKDOWN, '--wrap=preserve');
  // The source stays above the body, so that a note about a link finds its line there.
  return { text: `${text}\n${output}`, format: 'md', notes, header: headerOf(site, file, header, text.length) };
};
