// Works out an expression's value from its tree. A function is read as far as it is constants, conditions and a result.
// Only a counting loop is followed, and only a function's own variables change: what depends on more is UNKNOWN.
import type {
  CallExpression,
  ForStatement,
  Function as FunctionNode,
  Node,
  OptionalCallExpression,
} from '@babel/types';
import { type Data, isData } from '../../read/data.ts';
import { ENVIRONMENT, limited, methodResult, operatorResult } from './methods.ts';
import { Scope } from './scope.ts';
import { isMember, nameOf, nodesIn, variablesChangedIn } from './syntax.ts';
import { type Callable, called, memberOf, printed, UNKNOWN } from './value.ts';

const MAX_ROUNDS = 1000;

const definitions = new WeakMap<object, { node: FunctionNode; scope: Scope }>();

/** Where a function of the site is written. */
export const definitionOf = (value: unknown) => definitions.get(Object(value));

/** Defines the variables of `name`, `{ a, b = 1 }` or `[a, ...rest]`. */
export function bind(pattern: Node | null, read: () => unknown, scope: Scope): void {
  if (pattern?.type === 'Identifier') scope.define(pattern.name, read);
  else if (pattern?.type === 'RestElement') bind(pattern.argument, read, scope);
  else if (pattern?.type === 'AssignmentPattern')
    bind(pattern.left, () => read() ?? evaluate(pattern.right, scope), scope);
  else if (pattern?.type === 'ObjectPattern') {
    for (const part of pattern.properties) {
      if (part.type === 'RestElement') bind(part, read, scope);
      else bind(part.value, () => memberOf(read(), nameOf(part) ?? UNKNOWN), scope);
    }
  } else if (pattern?.type === 'ArrayPattern') bindList(pattern.elements, read, scope);
}

function bindList(patterns: (Node | null)[], read: () => unknown, scope: Scope): void {
  for (const [index, part] of patterns.entries()) {
    const isRest = part?.type === 'RestElement';
    bind(part, () => (isRest ? methodResult(read(), 'slice', [index]) : memberOf(read(), index)), scope);
  }
}

function forget(statement: Node, scope: Scope): void {
  for (const name of variablesChangedIn(statement)) scope.replace(name, UNKNOWN);
}

/** The variable that `i++` or `list.push(item)` changes, and its value after that. */
function changeBy(step: Node | null | undefined, scope: Scope): [name: string, value: unknown] | undefined {
  if (step?.type === 'UpdateExpression' && step.argument.type === 'Identifier')
    return [step.argument.name, operatorResult(step.operator.charAt(0), scope.get(step.argument.name), 1)];
  if (step?.type !== 'CallExpression' || !isMember(step.callee) || step.callee.object.type !== 'Identifier')
    return undefined;
  const [{ name }, method] = [step.callee.object, nameOf(step.callee)];
  const list = scope.get(name);
  if (!Array.isArray(list)) return undefined;
  if (method === 'push') return [name, limited([...list, ...listOf(step.arguments, scope)])];
  return method === 'pop' ? [name, list.slice(0, -1)] : method === 'shift' ? [name, list.slice(1)] : undefined;
}

function isApplied(step: Node | null | undefined, scope: Scope): boolean {
  const change = changeBy(step, scope);
  if (!change || !scope.isLocal(change[0])) return false;
  scope.replace(...change);
  return true;
}

/** Follows `for (let i = 0; i < n; i++)`, and says whether it came to the end. */
function isCounted({ init, test, update, body }: ForStatement, outer: Scope): boolean {
  if (nodesIn(body).some(({ type }) => /^(?:Return|Break|Continue)Statement$/.test(type))) return false;
  const scope = new Scope(outer);
  resultOf(init, scope);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const goesOn = evaluate(test, scope);
    if (goesOn !== true) return goesOn === false;
    resultOf(body, scope);
    if (!isApplied(update, scope)) break;
  }
  return false;
}

/** What a statement returns, if it does. */
function resultOf(node: Node | null | undefined, scope: Scope): { value: unknown } | undefined {
  if (!node) return undefined;
  if (node.type === 'ReturnStatement') return { value: node.argument ? evaluate(node.argument, scope) : undefined };
  if (node.type === 'TryStatement') return resultOf(node.block, scope);
  if (node.type === 'BlockStatement') {
    const inner = new Scope(scope);
    for (const each of node.body)
      if (each.type === 'FunctionDeclaration') bind(each.id ?? null, () => evaluate(each, inner), inner);
    return node.body.reduce<ReturnType<typeof resultOf>>((result, each) => result ?? resultOf(each, inner), undefined);
  }
  if (node.type === 'VariableDeclaration') {
    for (const { id, init } of node.declarations) {
      const value = init ? evaluate(init, scope) : undefined;
      bind(id, () => value, scope);
    }
    return undefined;
  }
  if (node.type === 'IfStatement') {
    const test = evaluate(node.test, scope);
    if (test !== UNKNOWN) return resultOf(test ? node.consequent : node.alternate, scope);
  }
  const step = node.type === 'ExpressionStatement' ? node.expression : undefined;
  if (step?.type === 'AssignmentExpression' && step.operator === '=' && step.left.type === 'Identifier') {
    scope.replace(step.left.name, evaluate(step.right, scope));
    return undefined;
  }
  if (node.type === 'FunctionDeclaration' || isApplied(step, scope)) return undefined;
  if (node.type === 'ForStatement' && scope.withinLimits(() => isCounted(node, scope)) === true) return undefined;
  forget(node, scope);
  return !step && nodesIn(node).some(({ type }) => type === 'ReturnStatement') ? { value: UNKNOWN } : undefined;
}

function functionOf(node: FunctionNode, scope: Scope): Callable {
  const read: Callable = (...args) => {
    const inner = new Scope(scope, {}, true);
    bindList(node.params, () => args, inner);
    return node.body.type === 'BlockStatement' ? resultOf(node.body, inner)?.value : evaluate(node.body, inner);
  };
  definitions.set(read, { node, scope });
  return read;
}

export function listOf(items: (Node | null)[], scope: Scope): unknown[] {
  return items.flatMap((item) => {
    if (item?.type !== 'SpreadElement') return [evaluate(item, scope)];
    const spread = evaluate(item.argument, scope);
    return Array.isArray(spread) ? spread : [UNKNOWN];
  });
}

function tableOf(properties: Node[], scope: Scope): Data {
  const getters = properties.filter((part) => part.type === 'ObjectMethod').filter(({ kind }) => kind === 'get');
  const entries = properties.flatMap((part) => {
    if (part.type === 'ObjectMethod' && part.kind !== 'method') return [[nameOf(part), UNKNOWN]];
    if (part.type === 'SpreadElement') return [evaluate(part.argument, scope)].filter(isData).flatMap(Object.entries);
    if (part.type === 'ClassMethod') return [[nameOf(part.key), evaluate(part, scope)]];
    if (part.type !== 'ObjectProperty' && part.type !== 'ObjectMethod') return [];
    const key = nameOf(part) ?? printed(evaluate(part.key, scope));
    return key === undefined ? [] : [[key, evaluate(part.type === 'ObjectMethod' ? part : part.value, scope)]];
  });
  const table: Data = Object.fromEntries(entries);
  // A getter sees the plain values, and those of the getters above it.
  for (const getter of getters)
    table[nameOf(getter) ?? ''] = functionOf(getter, new Scope(scope, { this: { ...table } }))();
  return table;
}

function callResult({ callee, arguments: given }: CallExpression | OptionalCallExpression, scope: Scope): unknown {
  const args = listOf(given, scope);
  if (!isMember(callee)) return called(evaluate(callee, scope), ...args);
  const [owner, name = ''] = [evaluate(callee.object, scope), nameOf(callee)];
  if (callee.type === 'OptionalMemberExpression' && (owner ?? undefined) === undefined) return undefined;
  if (callee.object.type === 'Identifier' && /^(?:pop|shift|splice|push)$/.test(name))
    scope.replace(callee.object.name, UNKNOWN);
  return methodResult(owner, name, args);
}

function choiceOf(operator: string, left: Node, right: Node, scope: Scope): unknown {
  const first = evaluate(left, scope);
  if (first !== UNKNOWN) {
    const isEnough = operator === '??' ? first !== undefined && first !== null : Boolean(first) === (operator === '||');
    return isEnough ? first : evaluate(right, scope);
  }
  // What follows a variable of the environment is the site's own default.
  return operator !== '&&' && isMember(left) && nameOf(left.object) === 'env' ? evaluate(right, scope) : UNKNOWN;
}

function valueOfNode(node: Node, scope: Scope): unknown {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'RegExpLiteral':
      return called(scope.get('RegExp'), node.pattern, node.flags);
    case 'TemplateLiteral': {
      const values = node.expressions.map((part) => printed(evaluate(part, scope)));
      if (values.includes(undefined)) return UNKNOWN;
      return limited(node.quasis.map(({ value }, index) => `${value.cooked}${values[index] ?? ''}`).join(''));
    }
    case 'Identifier':
      return scope.get(node.name);
    case 'ThisExpression':
      return scope.get('this');
    case 'MetaProperty':
      return scope.get('import.meta');
    case 'ArrayExpression':
      return limited(listOf(node.elements, scope));
    case 'ObjectExpression':
      return tableOf(node.properties, scope);
    case 'ClassDeclaration':
    case 'ClassExpression':
      return tableOf(node.body.body, scope);
    case 'MemberExpression':
    case 'OptionalMemberExpression': {
      const owner = evaluate(node.object, scope);
      if (node.type === 'OptionalMemberExpression' && (owner ?? undefined) === undefined) return undefined;
      const value = memberOf(owner, nameOf(node) ?? evaluate(node.property, scope));
      return value === undefined && memberOf(owner, 'MODE') === ENVIRONMENT.MODE ? UNKNOWN : value;
    }
    case 'CallExpression':
    case 'OptionalCallExpression':
      return callResult(node, scope);
    case 'NewExpression':
      return called(evaluate(node.callee, scope), ...listOf(node.arguments, scope));
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
    case 'FunctionDeclaration':
    case 'ObjectMethod':
    case 'ClassMethod':
      return functionOf(node, scope);
    case 'ConditionalExpression': {
      const test = evaluate(node.test, scope);
      return test === UNKNOWN ? UNKNOWN : evaluate(test ? node.consequent : node.alternate, scope);
    }
    case 'LogicalExpression':
      return choiceOf(node.operator, node.left, node.right, scope);
    case 'BinaryExpression':
      return operatorResult(node.operator, evaluate(node.left, scope), evaluate(node.right, scope));
    case 'UnaryExpression': {
      const value = evaluate(node.argument, scope);
      if (value === UNKNOWN) return UNKNOWN;
      if (node.operator === 'typeof') return typeof value;
      return node.operator === '!' ? !value : operatorResult(node.operator, 0, value);
    }
    case 'AwaitExpression':
      return evaluate(node.argument, scope);
    case 'TSAsExpression':
    case 'TSSatisfiesExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
      return evaluate(node.expression, scope);
    default:
      return UNKNOWN;
  }
}

export function evaluate(node: Node | null | undefined, scope: Scope): unknown {
  return node ? scope.withinLimits(() => valueOfNode(node, scope)) : UNKNOWN;
}
