// Fills the site's data into a body. Shortcodes stay, for the pass over template tags, with their arguments worked out.
import { Splices } from '../../../markup/html/splices.ts';
import { matchesInProse, replaceInProse } from '../../body/code-ranges.ts';
import type { Data } from '../../read/data.ts';
import { valueIn } from './expressions.ts';
import type { Project } from './project.ts';
import { importedMacros, type Macros, macroTag, shortcodeTag } from './shortcodes.ts';
import { blockLength, rendered } from './templates.ts';

const RAW = String.raw`(?<raw>\{%-?\s*(?:raw|verbatim)\s*-?%\}.*?\{%-?\s*end(?:raw|verbatim)\s*-?%\})`;
const COMMENTS = {
  njk: new RegExp(String.raw`${RAW}|\{#(?![\w-]+\}).*?#\}`, 'gs'),
  liquid: new RegExp(String.raw`${RAW}|\{%-?\s*#.*?%\}`, 'gs'),
};
const STRING = String.raw`"[^"\n]*"|'[^'\n]*'`;
/** A call may have tables among its arguments. */
const OUTPUT = String.raw`(?<output>\{\{[^{}]+\}\}|\{\{-?\s*[\w.]+\((?:${STRING}|(?!\{\{|\n\n)[^"'])*?\)[\s|\w-]*\}\})`;
const TAG = String.raw`\{%-?\s*(?<name>\w+)(?<code>.*?)-?%\}`;
const OF_THE_LAYOUT = /^(?:extends|block|endblock)$/;
const INSTRUCTION = new RegExp([RAW, OUTPUT, TAG].join('|'), 'gs');
const TEXT_VARIABLE = /^\{%-?\s*set\s+(\w+)\s*-?%\}(.*?)\{%-?\s*endset\s*-?%\}/s;

type Format = 'md' | 'html';

interface Edit {
  start: number;
  end: number;
  text: string;
  /** The variable whose definition it takes out. */
  defined?: string;
}

function edited(body: string, edits: Edit[]): string {
  const result = new Splices(body);
  for (const { start, end, text } of edits) result.replace(start, end, text);
  return result.toString();
}

function filled(body: string, project: Project, given: Data, format: Format, macros: Macros): string {
  const data = { ...given };
  const writeTag = (name: string, code: string, values: Data) => shortcodeTag(project, name, code, values);
  const edits: Edit[] = [];
  let done = 0;
  for (const { 0: typed, index, groups = {} } of matchesInProse(body, format, INSTRUCTION)) {
    if (index < done) continue;
    const { output, name = '', code = '' } = groups;
    const [definition, defined = '', content = ''] = (name === 'set' && TEXT_VARIABLE.exec(body.slice(index))) || [];
    if (definition) {
      data[defined] = filled(content, project, data, format, macros).trim();
      done = index + definition.length;
      edits.push({ start: index, end: done, text: '', defined });
      continue;
    }
    const isBlock = /^(?:if|unless|for)$/.test(name);
    const end = index + ((isBlock && blockLength(body.slice(index))) || typed.length);
    const imported = /^(?:from|import)$/.test(name) ? [...importedMacros(project, code)] : [];
    for (const [macro, parameters] of imported) macros.set(macro, parameters);
    let text = OF_THE_LAYOUT.test(name) || imported.length > 0 ? '' : output && macroTag(project, macros, output, data);
    if (output || isBlock) text ??= rendered(body.slice(index, end), data, project.filters, writeTag);
    else if (name) text ??= writeTag(name, code, data);
    const [, variable, value = ''] = /^\s*(\w+)\s*(?:=(.*))?/s.exec(code) ?? [];
    if (variable && /^(?:set|assign|capture)$/.test(name)) data[variable] = valueIn(value, data, project.filters);
    if (text !== undefined) edits.push({ start: index, end, text });
    // Nothing is filled into a block that readers may not have seen.
    done = end;
  }
  // A text stays where it was defined if it could not be put where it was shown.
  const left = edited(body, edits).match(/\{\{.*?\}\}|\{%.*?%\}/gs) ?? [];
  const stillNeeded = new Set(
    left
      .join(' ')
      .replace(new RegExp(STRING, 'g'), '')
      .match(/\b\w+\b(?!=)/g),
  );
  return edited(
    body,
    edits.filter(({ defined }) => !defined || !stillNeeded.has(defined)),
  );
}

export function withValues(body: string, project: Project, data: Data, format: Format, engine: string): string {
  // Comments go first, so that none is left in a block that stays as text.
  const comments = engine === 'njk' ? COMMENTS.njk : COMMENTS.liquid;
  const shown = replaceInProse(body, format, comments, ({ groups }) => groups?.raw ?? '');
  return filled(shown, project, data, format, new Map());
}
