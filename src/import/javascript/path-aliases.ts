// The short names for folders that a tsconfig.json gives, such as `@/assets`.
import { posix } from 'node:path';
import { textIfThere } from '../read/files.ts';
import { evaluate } from './values/evaluate.ts';
import { Scope } from './values/scope.ts';
import { parseExpression } from './values/syntax.ts';
import { asList, asString, knownData, memberAt } from './values/value.ts';

/** Either may end in `*`. */
export type PathAlias = [name: string, path: string];

/** A bundler's own settings often give these. */
const USUAL: PathAlias[] = [
  ['@/*', 'src/*'],
  ['~/*', 'src/*'],
  ['@*', 'src/*'],
  ['src/*', 'src/*'],
];

/** Such a file may have comments and last commas, which JSON does not. */
export function jsonIn(root: string, file: string): unknown {
  const text = textIfThere(root, file);
  try {
    return text && JSON.parse(text);
  } catch {
    return evaluate(parseExpression(text ?? ''), new Scope());
  }
}

export function pathAliasesIn(root: string): PathAlias[] {
  const options = memberAt(jsonIn(root, 'tsconfig.json') ?? jsonIn(root, 'jsconfig.json'), 'compilerOptions');
  const base = asString(memberAt(options, 'baseUrl'));
  const given = Object.entries(knownData(memberAt(options, 'paths'))).flatMap(([name, paths]) =>
    asList(paths).map((path): PathAlias => [name, posix.join(base ?? '.', String(path))]),
  );
  return [...given, ...(base ? [['*', posix.join(base, '*')] as PathAlias] : []), ...USUAL];
}

/** The paths, from the site's root, that a name may stand for. */
export function aliasedPaths(written: string, aliases: PathAlias[]): string[] {
  return aliases.flatMap(([name, path]) => {
    if (!name.endsWith('*')) return name === written ? path : [];
    const start = name.slice(0, -1);
    return written.startsWith(start) ? posix.normalize(path.replace('*', () => written.slice(start.length))) : [];
  });
}
