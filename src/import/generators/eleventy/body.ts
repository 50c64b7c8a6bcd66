// Fills the site's data into a body. Shortcodes stay, for the pass over template tags, with their arguments worked out.
import { Splices } from '../../../markup/html/splices.ts';
import { matchesInProse } from '../../body/code-ranges.ts';
import { definitionOf } from '../../javascript/values/evaluate.ts';
import { nameOf } from '../../javascript/values/syntax.ts';
import { memberOf, printed, UNKNOWN } from '../../javascript/values/value.ts';
import { type Data, isData } from '../../read/data.ts';
import { valueIn } from './expressions.ts';
import type { Project } from './project.ts';
import { blockLength, rendered } from './templates.ts';

const RAW = String.raw`\{%-?\s*(?:raw|verbatim)\s*-?%\}.*?\{%-?\s*end(?:raw|verbatim)\s*-?%\}`;
const COMMENT = String.raw`(?<comment>\{#(?![\w-]+\}).*?#\})`;
const OUTPUT = String.raw`(?<output>\{\{[^{}]+\}\})`;
const TAG = String.raw`\{%-?\s*(?<name>\w+)(?<code>.*?)-?%\}`;
const OF_THE_LAYOUT = /^(?:extends|block|endblock)$/;
const INSTRUCTION = new RegExp([RAW, COMMENT, OUTPUT, TAG].join('|'), 'gs');

/** A shortcode with each argument under the name that the site's function has for it. */
function withNamedArguments(project: Project, name: string, code: string, data: Data): string | undefined {
  const paired = memberOf(project.pairedShortcodes, name);
  const made = paired ?? memberOf(project.shortcodes, name);
  const isImage = /^(?:image|img|picture)$/i.test(name);
  // Liquid needs no commas.
  const values = [code, code.replace(/(?<=["'\w])\s+(?=["'])/g, ', ')]
    .map((list) => valueIn(`[${list}]`, data, project.filters))
    .find(Array.isArray);
  if (!(made || isImage) || !values || values.includes(UNKNOWN)) return undefined;
  const parameters = definitionOf(made)?.node.params.slice(paired ? 1 : 0);
  const names = parameters?.map(nameOf) ?? (isImage ? ['src', 'alt'] : []);
  const args = values
    .flatMap((value, at): [string | undefined, unknown][] => {
      const isSource = isImage && !names.includes('src') && at === 0;
      return isData(value) ? Object.entries(value) : [[isSource ? 'src' : names[at], value]];
    })
    .flatMap(([key, value]) => {
      const text = printed(value ?? UNKNOWN)?.replace(/["\\]/g, '\\$&');
      return text ? `${key ? `${key}=` : ''}"${text}"` : [];
    });
  return `{% ${[name, ...args].join(' ')} %}`;
}

export function withValues(body: string, project: Project, given: Data, format: 'md' | 'html', engine: string): string {
  const data = { ...given };
  const writeTag = (name: string, code: string, values: Data) => withNamedArguments(project, name, code, values);
  const result = new Splices(body);
  let done = 0;
  for (const { 0: typed, index, groups = {} } of matchesInProse(body, format, INSTRUCTION)) {
    if (index < done) continue;
    const { comment, output, name = '', code = '' } = groups;
    const isBlock = /^(?:if|unless|for)$/.test(name);
    const end = index + ((isBlock && blockLength(body.slice(index))) || typed.length);
    let text = (comment && engine === 'njk') || OF_THE_LAYOUT.test(name) ? '' : undefined;
    if (output || isBlock) text = rendered(body.slice(index, end), data, project.filters, writeTag);
    else if (name) text ??= writeTag(name, code, data);
    const [, variable, value = ''] = /^\s*(\w+)\s*(?:=(.*))?/s.exec(code) ?? [];
    if (variable && /^(?:set|assign|capture)$/.test(name)) data[variable] = valueIn(value, data, project.filters);
    if (text !== undefined) result.replace(index, end, text);
    // Nothing is filled into a block that readers may not have seen.
    done = end;
  }
  return result.toString();
}
