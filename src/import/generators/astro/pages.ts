// Reads an `.astro` page that is only text within a layout, as an about page is.
import { Refusal } from '../../../base/problem.ts';
import { escapeHtml } from '../../../markup/html/characters.ts';
import type { SourceReader } from '../../generator.ts';
import { PROGRAM_PAGE } from '../../javascript/notes.ts';
import { evaluate } from '../../javascript/values/evaluate.ts';
import { Scope } from '../../javascript/values/scope.ts';
import { parseExpression } from '../../javascript/values/syntax.ts';
import { isPrimitive, memberOf, printed, UNKNOWN } from '../../javascript/values/value.ts';
import { projectOf } from './project.ts';

const NOT_SHOWN = /^\s*---\n.*?\n\s*---|<!--.*?-->|\{\/\*.*?\*\/\}|<(style|script|head)\b.*?<\/\1>|<!doctype[^>]*>/gis;
const EXPRESSION = /(=?)\{((?:[^{}]|\{[^{}]*\})*)\}/g;
const ATTRIBUTES = `(?:"[^"]*"|'[^']*'|[^<>"'])*`;
const FRAME = new RegExp(String.raw`<\/?([A-Z][\w.]*|html|body|main)\b(${ATTRIBUTES})>`, 'g');

export const readPage: SourceReader = (site, file, text) => {
  const scope = projectOf(site).modules.at(file)?.scope ?? new Scope();
  const filled = text.replace(NOT_SHOWN, '').replace(EXPRESSION, (_, equals, code) => {
    const value = evaluate(parseExpression(code), scope);
    const known = printed(isPrimitive(value) ? value : (memberOf(value, 'src') ?? UNKNOWN));
    if (equals) return `="${escapeHtml(known ?? '')}"`;
    if (known === undefined) throw new Refusal({ file, cause: PROGRAM_PAGE });
    return escapeHtml(known);
  });
  const title = /<[A-Z][^<>]*?\s(?:page)?[tT]itle=(["'])(.+?)\1/.exec(filled)?.[2];
  const left = new Set<string>();
  const body = (/<main\b.*<\/main>/s.exec(filled)?.[0] ?? filled).replace(FRAME, (_, name, attributes) => {
    if (/^(?:Image|Picture)$/.test(name) && attributes) return `<img${attributes}>`;
    if (attributes.endsWith('/')) left.add(`<${name}>`);
    return '';
  });
  if (!body.replace(/<h1.*?<\/h1>|<[^<>]*>/gs, '').trim()) throw new Refusal({ file, cause: PROGRAM_PAGE });
  const notes = left.size > 0 ? [{ file, cause: `its components are left out: ${[...left].join(', ')}` }] : [];
  return { text: `---\n${JSON.stringify({ title })}\n---\n${body.trim()}\n`, format: 'html', notes };
};
