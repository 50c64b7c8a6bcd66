// Works out the Python expressions that need nothing run: literals, earlier names, and sums of them.
import { isData } from '../../../read/data.ts';

/** What only running the code would tell. Where a text or a table is looked for, it is empty. */
export const COMPUTED = Object.freeze({});

const QUOTED = String.raw`"""(?:\\[^]|[^\\])*?"""|'''(?:\\[^]|[^\\])*?'''|"(?:\\[^]|[^\\"\n])*"|'(?:\\[^]|[^\\'\n])*'`;
const STRING = new RegExp(`^([a-z]{0,2})(${QUOTED})$`, 'i');
export const TOKEN = new RegExp(String.raw`#.*|\\\n|[a-z]{0,2}(?:${QUOTED})|\w+|[-+*/%|=!<>]=|\n[ \t]*|\S`, 'gi');

const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|([\n\\'"nt]))/g;
const ESCAPED: Record<string, string> = { '\n': '', n: '\n', t: '\t' };
const CONSTANTS = new Map<string, unknown>(Object.entries({ True: true, False: false, None: null }));
const MAX_DEPTH = 20;
/** A name that is added to itself doubles, and no setting is this long. */
const MAX_LENGTH = 100_000;

type Names = Map<string, unknown>;

export const depthChange = (token: string) => Number(/^[([{]$/.test(token)) - Number(/^[)\]}]$/.test(token));

/** The runs between each `separator` that stands in no bracket. */
export function splitAt(tokens: string[], separator: string): string[][] {
  const runs: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += depthChange(token);
    if (depth === 0 && token === separator) runs.push([]);
    else runs.at(-1)?.push(token);
  }
  return runs;
}

export function sumOf(a: unknown, b: unknown): unknown {
  if (typeof a === 'string' && typeof b === 'string') return a.length + b.length > MAX_LENGTH ? COMPUTED : a + b;
  return Array.isArray(a) && Array.isArray(b) && a.length + b.length <= MAX_LENGTH ? [...a, ...b] : COMPUTED;
}

function stringOf(token: string, names: Names): unknown {
  const [, prefix = '', quoted = ''] = STRING.exec(token) ?? [];
  const quotes = /^(?:"""|''')/.test(quoted) ? 3 : 1;
  const typed = quoted.slice(quotes, -quotes);
  const text = /r/i.test(prefix)
    ? typed
    : typed.replace(ESCAPE, (_, byte, unit, sign) =>
        sign ? (ESCAPED[sign] ?? sign) : String.fromCharCode(Number.parseInt(byte ?? unit, 16)),
      );
  if (!/f/i.test(prefix)) return text;
  const pieces = text.split(/(\{\{|\}\}|\{[^{}]*\})/).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return piece === '{{' || piece === '}}' ? piece[0] : names.get(piece.slice(1, -1));
  });
  return pieces.reduce(sumOf, '');
}

/** `'%s/feed' % SITEURL` */
function formatted(template: unknown, values: unknown): unknown {
  if (typeof template !== 'string' || /%(?!s)/.test(template)) return COMPUTED;
  const [first, ...rest] = template.split('%s');
  return rest.flatMap((piece, index) => [[values].flat()[index], piece]).reduce(sumOf, first);
}

function tableOf(items: string[][], inner: (tokens: string[]) => unknown): unknown {
  const pairs = items.map((item) => splitAt(item, ':').map(inner));
  if (pairs.length > 0 && pairs.every(({ length }) => length === 1)) return pairs.flat();
  return pairs.every(([key, ...rest]) => typeof key === 'string' && rest.length === 1)
    ? Object.fromEntries(pairs)
    : COMPUTED;
}

function isBracketed(tokens: string[]): boolean {
  let depth = 0;
  return tokens.every((token, index) => {
    depth += depthChange(token);
    return depth > 0 !== (index === tokens.length - 1);
  });
}

export function evaluate(tokens: string[], names: Names, depth = 0): unknown {
  const [first = ''] = tokens;
  const inner = (part: string[]) => evaluate(part, names, depth + 1);
  const itemsIn = (list: string[]) => splitAt(list, ',').filter(({ length }) => length > 0);
  const has = (operator: string) => splitAt(tokens, operator).length > 1;
  if (depth > MAX_DEPTH || tokens.length === 0 || has('for') || has('if')) return COMPUTED;
  if (has(',')) return itemsIn(tokens).map(inner);
  if (has('+')) return splitAt(tokens, '+').map(inner).reduce(sumOf);
  if (has('%')) return splitAt(tokens, '%').map(inner).reduce(formatted);
  if (tokens.every((token) => STRING.test(token))) return tokens.map((token) => stringOf(token, names)).reduce(sumOf);
  if (/^-?\d+$/.test(tokens.join(''))) return Number(tokens.join(''));
  const known = [CONSTANTS, names].find((each) => each.has(first));
  if (tokens.length === 1) return known ? known.get(first) : COMPUTED;
  if (!isBracketed(tokens)) return COMPUTED;
  const content = tokens.slice(1, -1);
  if (splitAt(content, 'for').length > 1) return COMPUTED;
  if (first === '{') return tableOf(itemsIn(content), inner);
  return first === '(' && content.length > 0 ? inner(content) : itemsIn(content).map(inner);
}

/** Whether any part of a value is unknown. No setting has parts that matter deeper than in a table of tables. */
export const isComputed = (value: unknown, depth = 2): boolean =>
  value === COMPUTED ||
  (depth > 0 &&
    (Array.isArray(value) || isData(value)) &&
    Object.values(value).some((part) => isComputed(part, depth - 1)));
