import { parse, TomlError } from 'smol-toml';
import { Refusal } from './problem.ts';

export type Table = Record<string, unknown>;

export interface Token {
  text: string;
  start: number;
  end: number;
}

/** A `key = value` line. The library gives no positions, so they are found here, in text that it has accepted. */
export interface Assignment {
  /** Dotted, with its table's name in front. A table's own heading is listed too, with no tokens. */
  path: string;
  start: number;
  tokens: Token[];
}

const TOKEN =
  /#[^\r\n]*|"""(?:\\[\s\S]|[^\\])*?"{3,5}|'''[\s\S]*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|[\r\n[\]{}=,]|\d{4}-\d\d-\d\d \d[^\s,\]}#]*|[^\s"'[\]{}=,#]+/g;

/** `firstLine` is the line of the file on which `text` starts. */
export function parseToml(text: string, file: string, firstLine = 1): Table {
  try {
    return parse(text.replace(/\r(?!\n)/g, '\n'));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.split('\n')[0]?.replace('Invalid TOML document: ', '');
    const fix =
      text.split(/\r\n?|\n/)[error.line - 1]?.[error.column - 1] === '\u00a0'
        ? 'Type a plain space in place of the no-break space'
        : 'Write each key once, as key = "text", with straight quotes';
    throw new Refusal({ file, line: error.line + firstLine - 1, cause: `this is not valid TOML (${reason})`, fix });
  }
}

function statementsOf(text: string): Token[][] {
  const statements: Token[][] = [[]];
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '[' || token === '{') depth++;
    if (token === ']' || token === '}') depth--;
    if (token === '\n' || token === '\r') {
      if (depth === 0) statements.push([]);
    } else if (!token.startsWith('#'))
      statements.at(-1)?.push({ text: token, start: index, end: index + token.length });
  }
  return statements;
}

export function assignmentsOf(text: string): Assignment[] {
  const nameOf = (tokens: Token[]) => tokens.map((token) => token.text.replace(/^["'[\]]|["']$/g, '')).join('');
  let table = '';
  return statementsOf(text).flatMap((tokens) => {
    const start = tokens[0]?.start;
    if (start === undefined) return [];
    const equals = tokens.findIndex((token) => token.text === '=');
    if (equals !== -1)
      return { path: table + nameOf(tokens.slice(0, equals)), start, tokens: tokens.slice(equals + 1) };
    table = `${nameOf(tokens)}.`;
    return { path: nameOf(tokens), start, tokens: [] };
  });
}
