// The text of a label: its line breaks, entities and emphasis.
import he from 'he';
import type { Label, Run } from '../label.ts';
import { unquoted, unsupported } from './statements.ts';

const BREAK = /<\/?br ?\/?>|\n/i;
const EMPHASIS = /<(\/?)(b|strong|i|em|u|code|small)>/i;
const STYLE_OF: Record<string, 'bold' | 'italic' | 'underline'> = {
  b: 'bold',
  strong: 'bold',
  i: 'italic',
  em: 'italic',
  u: 'underline',
};
const OTHER_TAGS = 'a|b|i|img|svg|su[bp]|s|del|strike|mark|kbd|pre|span|font|center|div|p|h[1-6r]|[uo]l|li|table';
const OTHER_HTML = new RegExp(`<(${OTHER_TAGS})(?: [^<>=]*=[^<>]*| ?/)?>`);

/** Mermaid writes `#quot;` and `#9829;` for what HTML spells with `&`. */
function decoded(text: string): string {
  return text.replace(/(?:&#?|#)\w+;/g, (entity) => {
    const html = entity.replace(/^#(?=\D)/, '&').replace(/^#/, '&#');
    const character = he.decode(html, { isAttributeValue: true });
    return character === html ? entity : character;
  });
}

function linesOf(text: string): string[] {
  if (/\$\$.+\$\$/s.test(text)) throw unsupported('math in a label');
  return text.split(BREAK).map((line) => line.trim());
}

/** For the places where Mermaid knows no markup but `<br>`. */
export const readPlainLabel = (text: string): Label => linesOf(text.trim()).map((line) => [{ text: decoded(line) }]);

export const markdownToHtml = (text: string) =>
  text
    .replace(/\*\*(?=\S)(.+?)\*\*/gs, '<b>$1</b>')
    .replace(/(?<![\p{L}\p{N}])__(?=\S)(.+?)__(?![\p{L}\p{N}])/gsu, '<b>$1</b>')
    .replace(/\*(?=\S)([^*]+)(?<=\S)\*/g, '<i>$1</i>')
    .replace(/(?<![\p{L}\p{N}])_(?=\S)([^_]+)_(?![\p{L}\p{N}])/gu, '<i>$1</i>');

export function readLabel(source: string): Label {
  const markdown = /^"`(.*)`"$/s.exec(source.trim())?.[1];
  const text = (markdown === undefined ? unquoted(source) : markdownToHtml(markdown)).trim().replaceAll('\\n', '\n');
  if (/\bfa[bklrs]?:fa-/.test(text)) throw unsupported('icons');
  const style: Omit<Run, 'text'> = {};
  return linesOf(text.replace(/(<br ?\/?>)\n/gi, '$1')).map((line) => {
    const parts = line.split(EMPHASIS);
    const runs: Run[] = [];
    for (let index = 0; index < parts.length; index += 3) {
      const [words = '', slash, tag = ''] = parts.slice(index, index + 3);
      const other = OTHER_HTML.exec(words);
      if (other) throw unsupported(`the HTML element <${other[1]}> in a label`);
      if (words) runs.push({ ...style, text: decoded(words) });
      const changed = STYLE_OF[tag.toLowerCase()];
      if (changed) style[changed] = !slash;
    }
    return runs;
  });
}
