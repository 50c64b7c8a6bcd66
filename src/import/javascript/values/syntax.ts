// Parses JavaScript and TypeScript, and finds things in the tree.
import { parse } from '@babel/parser';
import type { Expression, Node, Program } from '@babel/types';

/** Undefined for a text that is no script. */
export function parseScript(text: string): Program | undefined {
  // `<T>value` is a cast without JSX, and an element with it.
  for (const plugins of [['typescript'], ['typescript', 'jsx']] as const) {
    try {
      return parse(text, { sourceType: 'module', errorRecovery: true, attachComment: false, plugins: [...plugins] })
        .program;
    } catch {}
  }
  return undefined;
}

export function parseExpression(text: string): Expression | undefined {
  const [statement, ...others] = parseScript(`(${text}\n)`)?.body ?? [];
  return statement?.type === 'ExpressionStatement' && others.length === 0 ? statement.expression : undefined;
}

const isNode = (value: unknown): value is Node => typeof (value as Node | undefined)?.type === 'string';

export const childrenOf = (node: Node): Node[] => Object.values(node).flat().filter(isNode);

export const nodesIn = (node: Node): Node[] => [node, ...childrenOf(node).flatMap(nodesIn)];

/** A variable's name, the last name of `a.b`, or a property's key. */
export function nameOf(node: Node | null | undefined): string | undefined {
  switch (node?.type) {
    case 'Identifier':
      return node.name;
    case 'StringLiteral':
      return node.value;
    case 'MemberExpression':
    case 'OptionalMemberExpression':
      return node.computed ? undefined : nameOf(node.property);
    case 'ObjectProperty':
    case 'ObjectMethod':
      return node.computed ? undefined : nameOf(node.key);
    case 'AssignmentPattern':
      return nameOf(node.left);
    default:
      return undefined;
  }
}

export const isCall = (node: Node) => node.type === 'CallExpression' || node.type === 'OptionalCallExpression';

export const isMember = (node: Node) => node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression';

export const isFunction = (node: Node) =>
  node.type === 'ArrowFunctionExpression' ||
  node.type === 'FunctionExpression' ||
  node.type === 'FunctionDeclaration' ||
  node.type === 'ObjectMethod';

const CHANGING_METHOD = /^(?:push|pop|shift|unshift|splice|add|set|delete|clear)$/;

function changedBy(node: Node): Node | undefined {
  if (node.type === 'AssignmentExpression') return node.left;
  if (node.type === 'UpdateExpression') return node.argument;
  return isCall(node) && CHANGING_METHOD.test(nameOf(node.callee) ?? '') && isMember(node.callee)
    ? node.callee
    : undefined;
}

/** The variables that a statement sets, or whose own items it changes. */
export function variablesChangedIn(statement: Node): string[] {
  return nodesIn(statement).flatMap((node) => {
    const target = changedBy(node);
    const variable = target && isMember(target) ? target.object : target;
    return variable?.type === 'Identifier' ? variable.name : [];
  });
}

/** What a script names in `import`, `export … from` and `require`. */
export const importedNames = (script: Node) =>
  nodesIn(script).flatMap((node) => {
    if (isCall(node) && nameOf(node.callee) === 'require') return nameOf(node.arguments[0]) ?? [];
    return ('source' in node && nameOf(node.source)) || [];
  });
