import { lineAt, type Problem } from '../../../base/problem.ts';
import { replaceInProse } from '../../body/code-ranges.ts';
import type { SourceReader } from '../../generator.ts';
import { readDocumentHeader } from '../../read/front-matter.ts';
import { perSite } from '../../read/per-site.ts';
import type { OldSite } from '../../read/site.ts';
import { Modules } from '../modules.ts';
import { parseScript } from '../values/syntax.ts';
import { withTypes } from '../values/value.ts';
import { parseMdx } from './parse.ts';
import { translateDocument } from './translate.ts';

const FIRST_IMPORTS = /^(?:\s*import .*["'];?\n)+/;
const COMMENT = /\{\s*\/\*[\s\S]*?\*\/\s*\}/g;

const modulesOf = perSite(({ root }: OldSite) => new Modules(root));

const shortened = (typed: string) => typed.replace(/\s+/g, ' ').replace(/(?<=^.{69}).{2,}/, '…');

export const readMdx: SourceReader = (site, file, whole) => {
  const { data, bodyAt } = readDocumentHeader(whole, file, 'md', site);
  const [header, text] = [whole.slice(0, bodyAt), whole.slice(bodyAt)];
  const notes: Problem[] = [];
  const note = (at: number, cause: string) => notes.push({ file, line: lineAt(whole, bodyAt + at), cause });
  const { tree, faults } = parseMdx(text);
  if (!tree) {
    note(faults[0] ?? 0, 'this is not valid MDX, so it was read as Markdown and its components stay as typed');
    return {
      text: header + replaceInProse(text.replace(FIRST_IMPORTS, ''), 'md', COMMENT, () => ''),
      format: 'md',
      notes,
    };
  }
  for (const at of faults) note(at, `this "${text[at]}" is not valid MDX, and stays as typed`);

  const script = tree.children.flatMap((node) => (node.type === 'mdxjsEsm' ? node.value : [])).join('\n');
  const { scope } = modulesOf(site).inline(parseScript(script), file, { frontmatter: withTypes(data) });
  const unread = (at: number, typed: string) =>
    note(at, `${shortened(typed)} cannot be read without running it, and stays as text`);
  return { text: header + translateDocument(tree, { text, scope, unread }), format: 'md', notes };
};
