// Works out the expressions of Nunjucks and Liquid, with their filters.
import { formattedDate, looseSlug, strictSlug } from '../../javascript/libraries.ts';
import { evaluate } from '../../javascript/values/evaluate.ts';
import { methodResult, operatorResult } from '../../javascript/values/methods.ts';
import { Scope } from '../../javascript/values/scope.ts';
import { isCall, isMember, nameOf, nodesIn, parseExpression } from '../../javascript/values/syntax.ts';
import { type Callable, memberOf, ofText, UNKNOWN } from '../../javascript/values/value.ts';
import type { Data } from '../../read/data.ts';

const method =
  (name: string): Callable =>
  (owner, ...args) =>
    methodResult(owner, name, args);
const absoluteUrl = (url: unknown, base: unknown) =>
  (typeof url === 'string' && typeof base === 'string' && URL.parse(url, base)?.href) || UNKNOWN;

export const FILTERS: Record<string, Callable> = {
  slug: ofText((text) => looseSlug(text, { lower: true })),
  slugify: ofText((text, options) => strictSlug(text, { decamelize: false, ...options })),
  date: formattedDate,
  safe: (value) => value,
  url: (value) => value,
  absoluteUrl,
  htmlBaseUrl: absoluteUrl,
  default: (value, usual) => value || usual,
  lower: method('toLowerCase'),
  downcase: method('toLowerCase'),
  trim: method('trim'),
  strip: method('trim'),
  replace: method('replaceAll'),
  remove: (text, part) => methodResult(text, 'replaceAll', [part, '']),
  split: method('split'),
  first: (list) => methodResult(list, 'at', [0]),
  last: (list) => methodResult(list, 'at', [-1]),
  plus: (a, b) => operatorResult('+', a, b),
  append: (a, b) => operatorResult('+', a, b),
  prepend: (a, b) => operatorResult('+', b, a),
};

const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
const FILTER = String.raw`\|\s*(\w+)\s*(?::((?:${STRING}|[^|"'])*)|(\())?`;
const NOT_JAVASCRIPT = new RegExp(String.raw`${STRING}|${FILTER}|\b(?:and|or|not)\b|~`, 'gs');
const OPERATORS: Data = { and: '&&', or: '||', not: '!', '~': '+' };

/** A filter binds as tightly as a method does, so it is parsed as one whose name starts with `$`. */
const asJavaScript = (code: string) =>
  code.replace(NOT_JAVASCRIPT, (typed, filter, args = '', parenthesis) => {
    if (filter) return parenthesis ? `.$${filter}(` : `.$${filter}(${args})`;
    return /^["']/.test(typed) ? typed.replaceAll('\n', '\\n') : String(OPERATORS[typed]);
  });

export function valueIn(code: string, data: Data, filters: Data): unknown {
  const tree = parseExpression(asJavaScript(code));
  const scope = new Scope();
  for (const node of tree ? nodesIn(tree) : []) {
    if (isCall(node) && isMember(node.callee) && nameOf(node.callee)?.startsWith('$'))
      Object.assign(node, { callee: node.callee.property, arguments: [node.callee.object, ...node.arguments] });
    if (node.type !== 'Identifier') continue;
    const { name } = node;
    scope.define(name, () => (name.startsWith('$') ? memberOf(filters, name.slice(1)) : memberOf(data, name)));
  }
  return evaluate(tree, scope);
}
