// Reads the assignments of a Python file, and runs none of it.
import { isData } from '../../../read/data.ts';
import { textIfThere } from '../../../read/files.ts';
import { COMPUTED, depthChange, evaluate, splitAt, sumOf, TOKEN } from './python-values.ts';

export interface Assignments {
  values: Map<string, unknown>;
  /** Where each name was last set. */
  places: Map<string, { file: string; line: number }>;
  files: Set<string>;
}

interface Statement {
  tokens: string[];
  line: number;
  /** The first word of the block that it stands in, such as `if`. */
  block?: string;
}

const COMPOUND = /^(?:if|elif|else|for|while|try|except|finally|with|def|class)$/;

function statementsIn(text: string): Statement[] {
  const statements: Statement[] = [{ tokens: [], line: 1 }];
  let [depth, line, block]: [number, number, string?] = [0, 1];
  for (const [token] of text.matchAll(TOKEN)) {
    const current = statements.at(-1) as Statement;
    line += token.split('\n').length - 1;
    depth = Math.max(0, depth + depthChange(token));
    if (current.tokens.length === 0 && !current.block && COMPOUND.test(token)) block = token;
    const opensBlock = token === ':' && COMPOUND.test(current.tokens[0] ?? '');
    if (depth === 0 && token[0] === '\n') statements.push({ tokens: [], line, block: token[1] && block });
    else if (depth === 0 && token === ';') statements.push({ tokens: [], line, block: current.block });
    else if (depth === 0 && opensBlock) statements.push({ tokens: [], line, block });
    else if (!/^(?:#|\\?\n)/.test(token)) current.tokens.push(token);
  }
  return statements;
}

const merged = (table: unknown, more: unknown) =>
  [table, more].every((each) => isData(each) && each !== COMPUTED) ? Object.assign({}, table, more) : COMPUTED;

/** The names that a statement sets, each with its new value. */
function changesBy(tokens: string[], values: Assignments['values']): [string, unknown][] {
  const [name = '', sign = '', method = ''] = tokens;
  const [before, valueIn] = [values.get(name), (part: string[]) => evaluate(part, values)];
  const targets = splitAt(tokens, '=');
  const given = targets.pop() ?? [];
  if (sign === '+=') return [[name, sumOf(before, valueIn(tokens.slice(2)))]];
  if (sign === '[' && targets[0]) {
    const key = valueIn(targets[0].slice(2, -1));
    return [[name, typeof key === 'string' ? merged(before, { [key]: valueIn(given) }) : COMPUTED]];
  }
  if (sign === '.' && values.has(name)) {
    const argument = valueIn(tokens.slice(3));
    if (method === 'update') return [[name, merged(before, argument)]];
    return [[name, method === 'append' ? sumOf(before, [argument]) : sumOf(method === 'extend' && before, argument)]];
  }
  if (/^.=$/.test(sign) && values.has(name)) return [[name, COMPUTED]];
  return targets.flatMap((target): [string, unknown][] => {
    const names = splitAt(target, ',').map(([first = '']) => first);
    const value = valueIn(given);
    return names.map((each, at) => [each, names.length === 1 ? value : Array.isArray(value) ? value[at] : COMPUTED]);
  });
}

/** Adds those of `file`, and of the files beside it that it imports whole. */
export function readAssignments(root: string, file: string, found: Assignments): void {
  if (found.files.has(file)) return;
  found.files.add(file);
  for (const { tokens, line, block } of statementsIn(textIfThere(root, file) ?? '')) {
    const imported = /^from (?:\. )?(\w+) import \*$/.exec(tokens.join(' '))?.[1];
    if (imported && !block) readAssignments(root, `${imported}.py`, found);
    if (block === 'def' || block === 'class') continue;
    for (const [name, value] of changesBy(tokens, found.values)) {
      // Whether a block ran is not known.
      found.values.set(name, block ? COMPUTED : value);
      found.places.set(name, { file, line });
    }
  }
}
