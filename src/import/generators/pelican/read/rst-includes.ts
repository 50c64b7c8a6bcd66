// pandoc may read no file, so those that a document names are put into its text, if they are within the site.
import { posix } from 'node:path';
import { lineAt, type Problem } from '../../../../base/problem.ts';
import { textIfThere } from '../../../read/files.ts';
import type { OldSite } from '../../../read/site.ts';

const NAMES = 'include|literalinclude|code-include|raw|csv-table';
const DIRECTIVE = new RegExp(String.raw`^([ \t]*)\.\. +(${NAMES})::(.*)((?:\n\1[ \t]+:[\w-]+:.*)*)`, 'gm');
const FILE_OPTION = /\n[ \t]+:(?:file|url):(.*)/;
/** Files that include each other would have no end. */
const MAX_INCLUDES = 100;

const indentedBy = (indent: string, text: string) => text.replace(/^(?=.)/gm, indent);

export function withIncludes(site: OldSite, file: string, text: string, notes: Problem[], used = { count: 0 }): string {
  return text.replace(
    DIRECTIVE,
    (typed, indent: string, name: string, argument: string, options: string, at: number) => {
      const isInclude = name.includes('include');
      const path = (isInclude ? argument : FILE_OPTION.exec(options)?.[1])?.trim();
      if (!path) return typed;
      const included = posix.join(posix.dirname(file), path);
      const isWhole = !/:(?:start|end|lines)[\w-]*:/.test(options);
      const isAllowed = isWhole && site.canCopy(included) && ++used.count <= MAX_INCLUDES;
      const content = isAllowed ? textIfThere(site.root, included) : undefined;
      if (content === undefined) {
        const cause = `${path} ${isWhole ? 'is no text within the site' : 'is included only in part'}, so it was left out`;
        notes.push({ file, line: lineAt(text, at), cause, fix: 'Paste its text into the post' });
        return '';
      }
      const [isCode, language = ''] = /:(?:code|literal|lexer|language):(.*)/.exec(options) ?? [];
      if (name === 'include' && !isCode)
        return `${indentedBy(indent, withIncludes(site, included, content, notes, used))}\n`;
      const opening = isInclude ? `${indent}.. code::${language}` : typed.replace(FILE_OPTION, '');
      return `${opening}\n\n${indentedBy(`${indent}   `, content)}\n`;
    },
  );
}
