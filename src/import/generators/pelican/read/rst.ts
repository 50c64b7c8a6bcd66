// reStructuredText becomes Markdown, through pandoc.
import { posix } from 'node:path';
import type { Problem } from '../../../../base/problem.ts';
import { lineAt } from '../../../../base/problem.ts';
import type { SourceReader } from '../../../generator.ts';
import type { Data } from '../../../read/data.ts';
import { textIfThere } from '../../../read/files.ts';
import type { OldSite } from '../../../read/site.ts';
import { withMetadata } from './metadata.ts';
import { mapNodes, type Node, pandoc, textOf } from './pandoc.ts';
import { inNpForms } from './rst-nodes.ts';

const MARKDOWN = 'commonmark+pipe_tables+footnotes+definition_lists+tex_math_dollars';
const RULE = String.raw`[!-/:-@[-\x60{-~]{2,}[ \t]*\n`;
const COMMENTS = String.raw`(?:\s*\n|\.\.(?: .*)?\n(?:[ \t]+\S.*\n)*)*`;
const TITLE = String.raw`(?:${RULE})?[ \t]*(\S.*)\n${RULE}\s*?`;
const FIELD = String.raw`[ \t]*:([\w -]+):(?=\s)(.*(?:\n+[ \t]+(?!:[\w -]+:\s)\S.*)*)\n+`;
/** A second title is a subtitle only if the fields come below it. */
const HEADER = new RegExp(String.raw`^(${COMMENTS})(?:${TITLE})?(?:(?:${TITLE})?((?:\n*${FIELD})+))?`);
const INCLUDE = /^([ \t]*)\.\. (include|literalinclude|code-include):: +(\S.*)((?:\n\1[ \t]+:[\w-]+:.*)*)/gm;
const SUMMARY_END = /^\.\. +PELICAN_END_SUMMARY[ \t]*$/gm;
const MAX_INCLUDES = 100;

/** pandoc may read no file, so those of the site are put in here. */
function withIncludes(site: OldSite, file: string, text: string, notes: Problem[], used = { count: 0 }): string {
  return text.replace(INCLUDE, (_, indent: string, name: string, path: string, options: string, at: number) => {
    const included = posix.join(posix.dirname(file), path.trim());
    const isWhole = !/:(?:start|end|lines)[\w-]*:/.test(options);
    const isAllowed = isWhole && site.canCopy(included) && ++used.count <= MAX_INCLUDES;
    const content = isAllowed ? textIfThere(site.root, included) : undefined;
    if (content === undefined) {
      const reason = isWhole ? 'is no text within the site' : 'is included only in part';
      const cause = `${path.trim()} ${reason}, so it was left out`;
      notes.push({ file, line: lineAt(text, at), cause, fix: 'Paste its text into the post' });
      return '';
    }
    const [isCode, language = ''] = /:(?:code|literal|lexer|language):(.*)/.exec(options) ?? [];
    const block =
      isCode || name !== 'include'
        ? `.. code::${language}\n\n${content.replace(/^/gm, '   ')}`
        : withIncludes(site, included, content, notes, used);
    return `${block.replace(/^/gm, indent)}\n`;
  });
}

/** A title or summary with no markup needs no run of pandoc. */
function plainText(file: string, rst: string): string {
  if (!/[*`\\|]/.test(rst)) return rst;
  return textOf(JSON.parse(pandoc(file, rst.replace(/\s+/g, ' '), '-f', 'rst', '-t', 'json').output).blocks).trim();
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
  const read = pandoc(file, whole.replace(SUMMARY_END, '.. raw:: html\n\n   <!--more-->'), '-f', 'rst', '-t', 'json');
  const tree: { blocks: Node[] } = JSON.parse(read.output);
  const tell = (cause: string) => notes.push({ file, cause });
  for (const warning of read.warnings) tell(`pandoc says: ${warning}`);
  const blocks = mapNodes(tree.blocks, (node) => inNpForms(node, tell));
  const { output } = pandoc(file, JSON.stringify({ ...tree, blocks }), '-f', 'json', '-t', MARKDOWN, '--wrap=preserve');
  return { text: withMetadata(site, file, header, `\n${output}`), format: 'md', notes };
};
