// Front matter, directives and comment lines: what surrounds the statements of every kind of diagram.
import type * as Yaml from 'yaml';
import { requireLibrary } from '../../../../base/require-library.ts';
import { DiagramError } from '../../drawing.ts';
import { Scanner, unsupported } from './statements.ts';

const FRONT_MATTER = /^(?:[ \t]*\n)*([ \t]*)---[ \t]*\n((?:.*\n)*?)\1---[ \t]*(?=\n|$)/;
const DIRECTIVE = /^[ \t]*%%\{(?:(?!%%\{)[\s\S])*?\}%%/gm;
const COMMENT_LINE = /^[ \t]*%%.*/gm;
/** The other settings change only how a diagram looks. */
const IS = `["']? *: *["']?`;
const CHANGES_CONTENT = new RegExp(`(showDataLabel|showSequenceNumbers)${IS}true|(hierarchicalNamespaces)${IS}false`);
const MAX_LINE = 2000;

const lineAt = (text: string, index: number) => text.slice(0, index).split('\n').length;
const blanked = (text: string) => text.replace(/[^\n]+/g, '');

function titleIn(frontMatter: string): string | undefined {
  if (!/^\s*["']?title\b/m.test(frontMatter)) return undefined;
  const { parseDocument } = requireLibrary('yaml') as typeof Yaml;
  const document = parseDocument(frontMatter, { schema: 'failsafe' });
  if (document.errors.length > 0) {
    throw new DiagramError({ cause: 'The front matter is not valid YAML', fix: 'Put its title in quotes', line: 1 });
  }
  const title = document.get('title');
  return typeof title === 'string' ? title : undefined;
}

/** A scanner for the statements alone, each still on the line that the author gave it. */
export function scan(text: string): Scanner {
  const long = text.split('\n').findIndex((line) => line.length > MAX_LINE);
  if (long >= 0) {
    throw new DiagramError({ cause: `A line has more than ${MAX_LINE} characters`, fix: 'Break it', line: long + 1 });
  }
  const [head = '', , frontMatter] = FRONT_MATTER.exec(text) ?? [];
  const settings = [head, ...(text.match(DIRECTIVE) ?? [])].join('\n');
  const [setting, turnedOn, turnedOff] = CHANGES_CONTENT.exec(settings) ?? [];
  if (setting) {
    const { fault } = unsupported(`what the setting ${turnedOn ?? turnedOff} asks for`);
    throw new DiagramError({ ...fault, line: lineAt(text, text.indexOf(setting)) });
  }
  const body = blanked(head) + text.slice(head.length).replace(DIRECTIVE, blanked).replace(COMMENT_LINE, '');
  const scanner = new Scanner(body.replace(/[^\S\n]+/g, ' ').replace(/^ | $/gm, ''));
  if (frontMatter) scanner.captions.title = titleIn(frontMatter);
  return scanner;
}
