// Reads what follows a fence's backticks, as Hugo, Zola, Pandoc, MkDocs, Docusaurus and VitePress write it.
import { type Listing, lineNumberIn, linesIn } from '../code/listing.ts';

const LANGUAGE = /^\s*(?:\{\s*(?:#\S+\s+)?\.)?([^\s{}[\](),:="'|/!]+)(?![^\s{[(,:|/!}=])/;
const QUOTED = String.raw`"((?:\\.|[^"\\])*)"|'([^']*)'`;
const LIST = String.raw`\[[^\]]*\]|\{[^{}]*\}`;
/** Zola parts the lines of a list with spaces alone. */
const BARE_LINES = String.raw`\d[\d-]*(?:[ ,]\d[\d-]*)*(?![^\s,}])`;
const OPTION = new RegExp(
  String.raw`([a-z][\w-]*)(?:(?:\s*=\s*|(?=\{\d+\}))(?:${QUOTED}|(${LIST}|${BARE_LINES}|[^\s,{}]+)))?|\{([\d\s,-]+)\}|\[((?=[^\]]{0,200}[a-z])[^\]]{1,200})\]`,
  'gi',
);
const FILE_NAME = /^:(?!(?:no-)?line-numbers\b)([^\s{,]+)/;

const NUMBERING = ['linenos', 'linenums', 'linenumbers', 'showlinenumbers', 'numberlines'];
const FIRST_NUMBER = ['linenostart', 'startfrom', 'startlinenumber', 'start'];
const MARKING = ['hllines', 'highlight', 'mark'];
const TITLE = ['title', 'filename', 'name', 'file', 'caption'];

export interface FenceInfo extends Listing {
  alt?: string;
  isHidden?: (line: number) => boolean;
}

const keyOf = (name: string) => name.toLowerCase().replace(/[-_]/g, '');

/** The first word of `rust,ignore`, `go {linenos=true}`, `js:app.js` or `{.python}`. */
export function languageOf(info: string): string | undefined {
  const [found = '', word] = LANGUAGE.exec(info) ?? [];
  const isOption = NUMBERING.includes(keyOf(word ?? '')) || /^=\D/.test(info.slice(found.length));
  return isOption ? undefined : word;
}

export function readFenceInfo(info: string): FenceInfo {
  const language = languageOf(info);
  const rest = language ? info.slice(info.indexOf(language) + language.length) : info;
  if (!rest) return { language };
  const [named = '', fileName] = FILE_NAME.exec(rest) ?? [];
  const options = new Map<string, string>();
  for (const [, name, double, single, bare, lines, label] of rest.slice(named.length).matchAll(OPTION)) {
    if (name) options.set(keyOf(name), double?.replace(/\\(["\\])/g, '$1') ?? single ?? bare ?? '');
    else options.set(lines ? 'hllines' : 'name', lines ?? label ?? '');
  }
  const given = (names: string[]) => names.map((name) => options.get(name)).find((value) => value !== undefined);
  const [numbering, marked, hidden] = [given(NUMBERING), given(MARKING), options.get('hidelines')];
  const first = lineNumberIn(given(FIRST_NUMBER)) ?? lineNumberIn(numbering?.replace(/[{}]/g, ''));
  const isNumbered = numbering === undefined ? first !== undefined : numbering !== 'false';
  return {
    language,
    title: given(TITLE) || fileName,
    start: isNumbered ? (first ?? 1) : undefined,
    // A word in quotes asks some tools to mark that word, and names no line.
    isMarked: marked && !/[a-z]/i.test(marked) ? linesIn(marked) : undefined,
    isHidden: hidden ? linesIn(hidden) : undefined,
    alt: options.get('alt'),
  };
}
