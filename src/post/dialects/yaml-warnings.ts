// Finds the words of a title, tags or summary that YAML takes for its own syntax, and so drops.

import { lineAt, type Problem } from '../../base/problem.ts';
import { KEYS } from '../keys.ts';
import { type Field, linesOf } from './dialect.ts';

const SHOWN_KEYS: readonly string[] = [...KEYS.title, ...KEYS.tags, ...KEYS.summary];

/** `#12` and `#tea` start a comment. One that is written `# like this` is taken to be meant. */
const HASH_WORD = /(?<=\s)#(?:[^\s#]| \d).*/;
const SURE_COMMENT = /^\s*#|["\]]\s+#/;
/** `&` starts an anchor and `!` a tag. */
const MARKED_WORD = /(?<=[\s[,])(?:&|!(?!!))\S*/;

/** The field's lines with its values blanked, so that only what YAML has dropped is left to find. */
function withoutValues(text: string, field: Field, end: number): string {
  let [blanked, at] = ['', field.lineStart];
  for (const value of field.items ?? [field]) {
    const spelling = text.slice(value.start, value.end);
    if (!spelling) continue;
    blanked += text.slice(at, value.start) + spelling.replace(/[^\r\n]/g, /^["']/.test(spelling) ? '"' : 'x');
    at = value.end;
  }
  return blanked + text.slice(at, end);
}

/** `end` is where the next field starts. */
export function droppedWords(text: string, field: Field, end: number, file: string): Problem[] {
  const { key, lineStart } = field;
  if (!SHOWN_KEYS.includes(key)) return [];
  return [...linesOf(withoutValues(text, field, end))].flatMap((line) => {
    const [beforeComment = ''] = line.text.split('#', 1);
    const found = MARKED_WORD.exec(beforeComment) ?? (SURE_COMMENT.test(line.text) ? null : HASH_WORD.exec(line.text));
    if (!found) return [];
    const cause = `YAML leaves "${found[0].trim()}" out of the ${key}`;
    const fix = key.endsWith('tags')
      ? `Write them as ${key}: [one, two], with quotes around one that has #, & or !`
      : `Put the whole ${key} in quotes`;
    return [{ file, line: lineAt(text, lineStart + line.start), cause, fix }];
  });
}
