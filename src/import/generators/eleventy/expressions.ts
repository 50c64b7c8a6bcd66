// Works out the short Nunjucks and Liquid templates from which addresses are made.
import { formattedDate, looseSlug, strictSlug } from '../../javascript/libraries.ts';
import { evaluate } from '../../javascript/values/evaluate.ts';
import { methodResult, operatorResult } from '../../javascript/values/methods.ts';
import { Scope } from '../../javascript/values/scope.ts';
import { isCall, isMember, nameOf, nodesIn, parseExpression } from '../../javascript/values/syntax.ts';
import { type Callable, memberOf, ofText, printed, UNKNOWN } from '../../javascript/values/value.ts';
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

export const STRING = String.raw`"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'`;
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

const PART =
  /(?:\s*\{\{-|\{\{)(.*?)(?:-\}\}\s*|\}\})|(?:\s*\{%-|\{%)\s*(\w+)(.*?)(?:-%\}\s*|%\})|[^{]+?(?=\s*\{|$)|./gs;

/** Undefined if a part of it cannot be told. A value that is missing is such a part: np may have failed to read it. */
export function rendered(template: string, given: Data, filters: Data): string | undefined {
  const data = { ...given };
  /** For each open `if`: whether its present branch is taken, and whether any was. */
  const branches: { isTaken: boolean; wasTaken: boolean }[] = [];
  let text = '';
  for (const [typed, output, tag, code = ''] of template.matchAll(PART)) {
    if (tag === 'endif' || tag === 'endunless') branches.pop();
    else if (tag && /^(?:if|unless|elif|elsif|else)$/.test(tag)) {
      const wasTaken = tag.startsWith('el') && branches.pop()?.wasTaken === true;
      const test = tag === 'else' || valueIn(code, data, filters);
      if (test === UNKNOWN && !wasTaken && branches.every(({ isTaken }) => isTaken)) return undefined;
      const isTaken = !wasTaken && Boolean(test) === (tag !== 'unless');
      branches.push({ isTaken, wasTaken: wasTaken || isTaken });
    } else if (branches.some(({ isTaken }) => !isTaken)) continue;
    else if (tag) {
      const [, name, value] = /^\s*(\w+)\s*=(.*)/s.exec(code) ?? [];
      if (!name || !value || !/^(?:set|assign)$/.test(tag)) return undefined;
      data[name] = valueIn(value, data, filters);
    } else {
      const part = output === undefined ? typed : printed(valueIn(output, data, filters) ?? UNKNOWN);
      if (part === undefined) return undefined;
      text += part;
    }
  }
  return text;
}
