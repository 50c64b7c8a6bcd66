// What has to be done to a graph's text because Graphviz, built without fonts, would get it wrong.
import { DiagramError } from './drawing.ts';
import { emsOf } from './text-width.ts';

const PRIVATE_USE = { threeBytes: 0xe000, fourBytes: 0xf0000 };

/**
 * Graphviz takes each byte of a character beyond ASCII to be as wide as a space, so Chinese spills out of its boxes.
 * A character that needs more is swapped for an unused one of more bytes, and back in the SVG.
 */
export function withWideCharacters(text: string): { source: string; restore: (output: string) => string } {
  const next = { ...PRIVATE_USE };
  const standIns = new Map<string, string>();
  for (const character of new Set(text.match(/[^\0-\x7f]/gu))) {
    const bytes = Math.min(4, Math.ceil(emsOf(character) / 0.3));
    if (bytes <= Buffer.byteLength(character)) continue;
    const range = bytes === 4 ? 'fourBytes' : 'threeBytes';
    while (text.includes(String.fromCodePoint(next[range]))) next[range]++;
    standIns.set(character, String.fromCodePoint(next[range]++));
  }
  const originals = new Map([...standIns].map(([character, standIn]) => [standIn, character]));
  const swapped = (table: Map<string, string>) => (value: string) =>
    value.replace(/[^\0-\x7f]/gu, (character) => table.get(character) ?? character);
  return { source: swapped(standIns)(text), restore: swapped(originals) };
}

const STRING = String.raw`"(?:[^"\\]|\\[\s\S])*"`;
const COMMENT = String.raw`//.*|/\*[\s\S]*?\*/|^#.*`;

/** Graphviz reads the first graph and says nothing of what follows it. */
export function checkOneGraph(text: string): void {
  const token = new RegExp(`${STRING}|(${COMMENT})|\\S`, 'gmy');
  let [braces, angles, isOver] = [0, 0, false];
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    angles += character === '<' ? 1 : character === '>' && angles > 0 ? -1 : 0;
    token.lastIndex = index;
    const match = angles > 0 && !isOver ? null : token.exec(text);
    if (!match) continue;
    if (isOver && !match[1] && character !== ';') {
      const line = text.slice(0, index).split('\n').length;
      throw new DiagramError({
        cause: 'There is more after the end of the graph',
        fix: 'Give each graph a block',
        line,
      });
    }
    if (character === '{') braces++;
    if (character === '}') isOver = --braces === 0;
    index = token.lastIndex - 1;
  }
}
