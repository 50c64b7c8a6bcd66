// An element that is written in JSX, as HTML writes it.
import { escapeHtml } from '../../../markup/html/characters.ts';
import { isData } from '../../read/data.ts';
import { printed } from '../values/value.ts';

const VOID = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const RENAMED = new Map([
  ['className', 'class'],
  ['htmlFor', 'for'],
]);
/** Of SVG. Its other names, such as `viewBox`, keep their capitals. */
const DASHED = /^(?:stroke|fill|clip|stop|font|text)(?!Length|PathUnits)[A-Z]/;
const UNITLESS = /^(?:opacity|zIndex|flex(?:Grow|Shrink)?|fontWeight|lineHeight|order|zoom|aspectRatio|--.*)$/;

const dashed = (name: string) => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

function styleOf(rules: object): string {
  const declarations = Object.entries(rules).map(([name, value]) => {
    const unit = typeof value === 'number' && value !== 0 && !UNITLESS.test(name) ? 'px' : '';
    return `${name.startsWith('--') ? name : dashed(name)}: ${printed(value) ?? ''}${unit}`;
  });
  return declarations.join('; ');
}

function attribute(written: string, value: unknown): string[] {
  const name = RENAMED.get(written) ?? (DASHED.test(written) ? dashed(written) : written);
  if (value === false || value === null || value === undefined) return [];
  if (value === true) return [name];
  const text = isData(value) ? (printed(value.src ?? value) ?? styleOf(value)) : String(value);
  return [`${name}="${escapeHtml(text.replace(/\s*\n\s*/g, ' '))}"`];
}

export function htmlTags(name: string, values: Map<string, unknown>): [start: string, end: string] {
  const attributes = [...values].flatMap(([key, value]) => attribute(key, value));
  return [`<${[name, ...attributes].join(' ')}>`, VOID.test(name) ? '' : `</${name}>`];
}
