// Writes the call of a shortcode or of a Nunjucks macro as a tag whose arguments have names and plain values.
import { posix } from 'node:path';
import { oneLine } from '../../../base/encoding.ts';
import { definitionOf } from '../../javascript/values/evaluate.ts';
import { nameOf } from '../../javascript/values/syntax.ts';
import { knownPart, memberOf, printed, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData } from '../../read/data.ts';
import { textIfThere } from '../../read/files.ts';
import { valueIn } from './expressions.ts';
import type { Project } from './project.ts';

type Argument = [name: string | undefined, value: unknown];

/** The names of each macro's parameters, by the name under which a template calls it. */
export type Macros = Map<string, string[]>;

function argumentsIn(code: string, names: (string | undefined)[], project: Project, data: Data) {
  // Liquid needs no commas.
  const values = [code, code.replace(/(?<=["'\w])\s+(?=["'])/g, ', ')]
    .map((list) => valueIn(`[${list}]`, data, project.filters))
    .find(Array.isArray);
  if (!values || values.includes(UNKNOWN)) return undefined;
  return values.flatMap((value, at): Argument[] => (isData(value) ? Object.entries(value) : [[names[at], value]]));
}

function tagOf(name: string, args: Argument[]): string {
  const written = args.flatMap(([key, value]) => {
    const text = Array.isArray(value) ? JSON.stringify(knownPart(value)) : printed(value ?? UNKNOWN);
    return text ? `${key ? `${key}=` : ''}"${oneLine(text).replace(/["\\]/g, '\\$&')}"` : [];
  });
  return `{% ${[name, ...written].join(' ')} %}`;
}

/** Each argument gets the name that the site's function has for it. */
export function shortcodeTag(project: Project, name: string, code: string, data: Data): string | undefined {
  const paired = memberOf(project.pairedShortcodes, name);
  const made = paired ?? memberOf(project.shortcodes, name);
  const isImage = /^(?:image|img|picture)$/i.test(name);
  if (!made && !isImage) return undefined;
  const parameters = definitionOf(made)?.node.params.slice(paired ? 1 : 0);
  const names = parameters?.map(nameOf) ?? (isImage ? ['src', 'alt'] : []);
  const args = argumentsIn(code, isImage && !names.includes('src') ? ['src', ...names.slice(1)] : names, project, data);
  return args && tagOf(name, args);
}

const IMPORT = /^\s*["']([^"']+)["']\s*(?:as\s+(\w+))?/;
const MACRO = /\{%-?\s*macro\s+(\w+)\s*\((.*?)\)\s*-?%\}/gs;

/** Those of the file that a `from` or `import` tag names. */
export function importedMacros({ root, folders }: Project, code: string): Macros {
  const [, path = '', prefix] = IMPORT.exec(code) ?? [];
  const text = [folders.includes, ''].flatMap((folder) => textIfThere(root, posix.join(folder, path)) ?? [])[0];
  return new Map(
    [...(text ?? '').matchAll(MACRO)].map(([, name = '', parameters = '']) => [
      prefix ? `${prefix}.${name}` : name,
      parameters.replace(/"[^"]*"|'[^']*'/g, '').match(/(?<=(?:^|,)\s*)\w+/g) ?? [],
    ]),
  );
}

/** `output` is the likes of `{{ note("Hot", text) }}`. An argument that is the macro's content goes between two tags. */
export function macroTag(project: Project, macros: Macros, output: string, data: Data): string | undefined {
  const [, called = '', code = ''] = /^\{\{-?\s*([\w.]+)\((.*)\)\s*(?:\|\s*safe\s*)?-?\}\}$/s.exec(output) ?? [];
  const names = macros.get(called);
  const args = names && argumentsIn(code, names, project, data);
  if (!args) return undefined;
  const name = called.replace(/.*\./, '');
  const content = args.find(([key, value]) => /^(?:content|body)$/.test(key ?? '') && typeof value === 'string');
  const start = tagOf(
    name,
    args.filter((each) => each !== content),
  );
  return content ? `${start}\n${content[1]}\n{% end${name} %}` : start;
}
