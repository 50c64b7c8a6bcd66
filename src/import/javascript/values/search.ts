// Finds calls and properties wherever they stand in a script, each with the variables that it sees.
import type { Node } from '@babel/types';
import { bind, evaluate, listOf } from './evaluate.ts';
import { Scope } from './scope.ts';
import { childrenOf, isCall, isFunction, isMember, nameOf, variablesChangedIn } from './syntax.ts';
import { UNKNOWN } from './value.ts';

export interface Found {
  node: Node;
  scope: Scope;
}

const MAX_FOUND = 200_000;

/** Defines the constants and functions of a block. One that a statement changes is unknown. */
export function declare(statements: Node[], scope: Scope): void {
  const changed: string[] = [];
  for (const statement of statements) {
    const isExport = statement.type === 'ExportNamedDeclaration' || statement.type === 'ExportDefaultDeclaration';
    const node = isExport ? statement.declaration : statement;
    if (node?.type === 'FunctionDeclaration' || node?.type === 'ClassDeclaration')
      bind(node.id ?? null, () => evaluate(node, scope), scope);
    else if (node?.type === 'VariableDeclaration') {
      for (const { id, init } of node.declarations) bind(id, () => evaluate(init, scope), scope);
    } else if (node && !isExport) changed.push(...variablesChangedIn(node));
  }
  for (const name of scope.names) if (changed.includes(name)) scope.replace(name, UNKNOWN);
}

/** The parts of `list.map((item) => body)` or `for (const item of list) body`. */
function repetitionAt(node: Node): { list: Node; patterns: Node[]; body: Node } | undefined {
  if (node.type === 'ForOfStatement' && node.left.type === 'VariableDeclaration')
    return { list: node.right, patterns: node.left.declarations.map(({ id }) => id), body: node.body };
  if (!isCall(node) || !isMember(node.callee) || !/^(?:forEach|map|flatMap)$/.test(nameOf(node.callee) ?? ''))
    return undefined;
  const [each] = node.arguments;
  return each && isFunction(each) ? { list: node.callee.object, patterns: each.params, body: each.body } : undefined;
}

/** Where an item is taken apart, `key` is its first part. */
function standInFor(pattern: Node | undefined, key: unknown): unknown {
  if (pattern?.type === 'ArrayPattern') return [key, UNKNOWN];
  if (pattern?.type !== 'ObjectPattern' || typeof key !== 'string') return key;
  return Object.fromEntries(pattern.properties.map((part, index) => [nameOf(part), index ? UNKNOWN : key]));
}

/**
 * Every node below `top`. What is written once for all items of a list is found for each of them.
 * `item` stands for the items of a list that is not known, or for the key of such an item.
 */
export function search(top: Found, item: unknown = UNKNOWN): Found[] {
  const found: Found[] = [];
  function visit(node: Node, outer: Scope): void {
    if (found.push({ node, scope: outer }) > MAX_FOUND) return;
    const repetition = repetitionAt(node);
    if (repetition) {
      visit(repetition.list, outer);
      const list = evaluate(repetition.list, outer);
      const standIn = standInFor(repetition.patterns[0], item);
      const items = Array.isArray(list) && list.length > 0 ? list : [UNKNOWN];
      for (const each of items.map((known) => (known === UNKNOWN ? standIn : known))) {
        const scope = new Scope(outer);
        for (const [index, pattern] of repetition.patterns.entries())
          bind(pattern, () => (index ? UNKNOWN : each), scope);
        visit(repetition.body, scope);
      }
      return;
    }
    const test = node.type === 'IfStatement' ? evaluate(node.test, outer) : UNKNOWN;
    if (node.type === 'IfStatement' && test !== UNKNOWN) {
      const branch = test ? node.consequent : node.alternate;
      if (branch) visit(branch, outer);
      return;
    }
    const scope = isFunction(node) || node.type === 'BlockStatement' ? new Scope(outer) : outer;
    if (isFunction(node)) for (const pattern of node.params) bind(pattern, () => UNKNOWN, scope);
    if (node.type === 'BlockStatement') declare(node.body, scope);
    for (const child of childrenOf(node)) visit(child, scope);
  }
  visit(top.node, top.scope);
  return found;
}

const calledNames = (callee: Node) => [
  nameOf(callee) ?? '',
  isMember(callee) ? `${nameOf(callee.object)}.${nameOf(callee)}` : '',
];

/** The arguments of each call to a function or method of such a name, which may be `owner.method`. */
export function callsTo(name: RegExp, found: Found[]): unknown[][] {
  return found.flatMap(({ node, scope }) =>
    isCall(node) && calledNames(node.callee).some((each) => name.test(each)) ? [listOf(node.arguments, scope)] : [],
  );
}

/** The value of each property of this name. */
export function propertiesNamed(name: string, found: Found[]): unknown[] {
  return found.flatMap(({ node, scope }) =>
    node.type === 'ObjectProperty' && nameOf(node) === name ? [evaluate(node.value, scope)] : [],
  );
}
