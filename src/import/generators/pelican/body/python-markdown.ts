// What Python-Markdown's usual extensions have, and CommonMark lacks.
import { linesIn } from '../../../../markup/code/listing.ts';
import { escapeHtml } from '../../../../markup/html/characters.ts';
import { indented } from '../../../body/blocks/placement.ts';
import { codeRangesIn, matchesInProse, rangeAt, replaceInProse } from '../../../body/code-ranges.ts';
import { WRITERS } from '../../../body/markup-writers.ts';
import { anyOf } from '../../../conventions.ts';

/** `:::python`, or `#!python` for numbered lines. */
const LANGUAGE = String.raw`(?<mark>::+|#!)(?<language>[\w#.+-]+)(?:[ \t]+hl_lines=["'](?<marked>[\d ]*)["'])?[ \t]*`;
const INDENTED = new RegExp(
  String.raw`^(?<margin>[ \t>]*?)(?: {4}|\t)${LANGUAGE}(?<code>(?:(?:\n[ \t>]*(?=\n))*\n(?:\k<margin>(?: {4}|\t)|[ ]*\t).*)+)`,
  'gm',
);
const FENCED = new RegExp(String.raw`^(?<opening>[ \t]*(?:\x60{3,}|~{3,}))[ \t]*[\w+#-]*\n[ \t]*${LANGUAGE}$`, 'gm');
const ABBREVIATION = /^\*\[([^\]\n]+)\] ?:[ \t]*(.*)\n?/gm;
/** Tags, addresses and formulas, in which a word is no abbreviation. */
const NO_PROSE = String.raw`<[^<>\n]*>|\]\([^)\n]*\)|!?\[[^\]\n]*\]|\w+:\/\/\S+|\{\{<.*?>\}\}|\$[^$\n]+\$`;

function withLanguagesNamed(text: string): string {
  const samples = codeRangesIn(text, 'md');
  const fenced = text.replace(INDENTED, (typed: string, ...rest) => {
    const { margin, mark, language, marked = '', code } = rest.at(-1);
    const at: number = rest.at(-3);
    // Further down in a sample, such a line is only shown.
    if ((rangeAt(samples, at)?.[0] ?? at) < at) return typed;
    const indent = new RegExp(String.raw`^(?:${margin}(?: {4}|\t)|[ ]*\t|[ \t>]*$)`, 'gm');
    const lines = code.replace(indent, '').replace(/^\n+/, '').trimEnd();
    const options = { start: mark === '#!' ? 1 : undefined, isMarked: linesIn(marked) };
    return margin + indented(WRITERS.md.listing(lines, language.toLowerCase(), options), margin);
  });
  const fences = codeRangesIn(fenced, 'md');
  return fenced.replace(FENCED, (typed: string, ...rest) => {
    const { opening, language } = rest.at(-1);
    return rangeAt(fences, rest.at(-3))?.[0] === rest.at(-3) ? opening + language.toLowerCase() : typed;
  });
}

function withAbbreviations(text: string): string {
  const meanings = new Map(
    [...matchesInProse(text, 'md', ABBREVIATION)].map(([, word = '', meaning = '']) => [word, meaning]),
  );
  if (meanings.size === 0) return text;
  const words = new RegExp(String.raw`${NO_PROSE}|(?<!\w)(${anyOf([...meanings.keys()])})(?!\w)`, 'g');
  return replaceInProse(
    replaceInProse(text, 'md', ABBREVIATION, () => ''),
    'md',
    words,
    ([, word]) => word && `<abbr title="${escapeHtml(meanings.get(word) ?? '')}">${word}</abbr>`,
  );
}

export const fromPythonMarkdown = (text: string) => withAbbreviations(withLanguagesNamed(text));
