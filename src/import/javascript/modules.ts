// A site's scripts, with their constants, what they export, and what they import from each other.
import { posix } from 'node:path';
import type { Node, Program } from '@babel/types';
import { remembered } from '../../base/once.ts';
import { extensionOf } from '../../post/formats.ts';
import { type Data, isData } from '../read/data.ts';
import { readConfig, realFileIn, textIfThere } from '../read/files.ts';
import { LIBRARIES } from './libraries.ts';
import { aliasedPaths, jsonIn, type PathAlias, pathAliasesIn } from './path-aliases.ts';
import { evaluate } from './values/evaluate.ts';
import { ENVIRONMENT, GLOBALS } from './values/methods.ts';
import { Scope } from './values/scope.ts';
import { declare, type Found } from './values/search.ts';
import { importedNames, isMember, nameOf, parseScript } from './values/syntax.ts';
import { memberOf, UNKNOWN, withTypes } from './values/value.ts';

export interface Module extends Found {
  file: string;
  exports: Scope;
}

/** What a generator gives to its scripts. */
interface Provided {
  globals?: Data;
  /** The exports of each, by the name that is imported. */
  libraries?: Data;
}

const ENDINGS = ['', '.ts', '.js', '.mjs', '.cjs', '.mts', '.tsx', '.jsx', '.json', '/index.ts', '/index.js'];
const DATA_FILE = /\.(?:json|ya?ml|toml)$/;
const SCRIPT = /^[cm]?[jt]sx?$/;
/** A component has its script between two lines of dashes. */
const FENCED_SCRIPT = /^\s*---\n([\s\S]*?)\n\s*---/;

export const isScript = (file: string) => SCRIPT.test(extensionOf(file));

export const tableOfNames = (scope: Scope): Data =>
  Object.fromEntries(scope.names.map((name) => [name, scope.get(name)]));

/** What a module exports by default, or else all that it exports. */
export const mainExport = ({ exports }: Module) =>
  exports.names.includes('default') ? exports.get('default') : tableOfNames(exports);

export class Modules {
  readonly #root: string;
  readonly #provided: Provided;
  readonly #globals: Scope;
  readonly #modules = new Map<string, Module>();
  readonly #linking = new Set<string>();
  readonly #trees: Map<string, Program | false>;
  readonly #files: Map<string, string>;
  readonly aliases: PathAlias[];

  /** With `sameFiles`, no script is parsed again, but each value is read anew. */
  constructor(root: string, provided: Provided = {}, sameFiles?: Modules) {
    this.#root = root;
    this.#provided = provided;
    this.#globals = new Scope(undefined, { ...GLOBALS, 'import.meta': { env: ENVIRONMENT }, ...provided.globals });
    this.#trees = sameFiles ? sameFiles.#trees : new Map();
    this.#files = sameFiles ? sameFiles.#files : new Map();
    this.aliases = sameFiles?.aliases ?? pathAliasesIn(root);
  }

  /** Undefined for a file that is missing or does not parse. */
  at(file: string): Module | undefined {
    const tree = remembered(this.#trees, file, () => {
      const text = textIfThere(this.#root, file);
      const script = isScript(file) ? text : FENCED_SCRIPT.exec(text ?? '')?.[1];
      return (script !== undefined && parseScript(script)) || false;
    });
    return tree ? remembered(this.#modules, file, () => this.inline(tree, file)) : undefined;
  }

  /** What a script exports, or what a file of JSON, YAML or TOML holds. Undefined if there is no such file. */
  dataIn(file: string): unknown {
    if (!realFileIn(this.#root, file)) return undefined;
    if (file.endsWith('.json')) return jsonIn(this.#root, file);
    if (DATA_FILE.test(file)) {
      const { data, damaged } = readConfig(this.#root, file);
      return damaged ? UNKNOWN : withTypes(data);
    }
    const module = this.at(file);
    return module ? mainExport(module) : UNKNOWN;
  }

  /** A module, and all of the site's scripts that it imports, however indirectly. */
  withImported(first: Module): Module[] {
    const all = new Set([first]);
    for (const { node, file } of all) {
      for (const name of importedNames(node)) {
        const other = this.resolve(name, file);
        const module = other && isScript(other) && this.at(other);
        if (module) all.add(module);
      }
    }
    return [...all];
  }

  /** The site's file that an import names. */
  resolve(name: string, from: string): string | undefined {
    const folder = posix.dirname(from);
    const find = () =>
      (name.startsWith('.') ? [posix.join(folder, name)] : aliasedPaths(name, this.aliases))
        .flatMap((path) => [...ENDINGS.map((ending) => path + ending), path.replace(/\.js$/, '.ts')])
        .find((file) => realFileIn(this.#root, file));
    return remembered(this.#files, `${folder}\n${name}`, () => find() ?? '') || undefined;
  }

  /** With no `key`, the whole module. */
  #imported(name: string, from: string, key?: string): unknown {
    const library = memberOf({ ...LIBRARIES, ...this.#provided.libraries }, name.replace(/^node:/, ''));
    if (library) return key && key !== 'default' ? (memberOf(library, key) ?? UNKNOWN) : library;
    const file = this.resolve(name.replace(/\?.*/, ''), from);
    if (name.endsWith('?raw')) return (file && textIfThere(this.#root, file)) ?? UNKNOWN;
    if (file && DATA_FILE.test(file))
      return key && key !== 'default' ? memberOf(this.dataIn(file), key) : this.dataIn(file);
    if (/\.(?:png|jpe?g|gif|svg|webp|avif|mp[34]|webm|mov|pdf)(?:\?.*)?$/i.test(name))
      return { src: file ? posix.relative(posix.dirname(from), file) : name.replace(/\?.*/, '') };
    const module = file && isScript(file) ? this.at(file) : undefined;
    if (!module) return UNKNOWN;
    if (!key || key === 'default') return mainExport(module);
    const whole = module.exports.names.includes(key) ? undefined : module.exports.get('default');
    return isData(whole) ? memberOf(whole, key) : module.exports.get(key);
  }

  #link(statement: Node, { file, scope, exports }: Module): void {
    if (statement.type === 'ImportDeclaration') {
      for (const part of statement.specifiers) {
        const key = part.type === 'ImportSpecifier' ? nameOf(part.imported) : undefined;
        scope.define(part.local.name, () => this.#imported(statement.source.value, file, key));
      }
    } else if (statement.type === 'ExportDefaultDeclaration') {
      exports.define('default', () => evaluate(statement.declaration, scope));
    } else if (statement.type === 'ExportNamedDeclaration') {
      const declared = new Scope();
      declare([statement], declared);
      for (const name of declared.names) exports.define(name, () => scope.get(name));
      for (const part of statement.specifiers) {
        const local = part.type === 'ExportSpecifier' ? part.local.name : undefined;
        const { source } = statement;
        exports.define(nameOf(part.exported) ?? '', () =>
          source ? this.#imported(source.value, file, local) : scope.get(local ?? ''),
        );
      }
    } else if (statement.type === 'ExportAllDeclaration') {
      const other = this.resolve(statement.source.value, file);
      // Two files may pass on each other's exports.
      if (!other || this.#linking.has(other)) return;
      const passed = this.at(other)?.exports;
      for (const name of passed?.names ?? []) if (name !== 'default') exports.define(name, () => passed?.get(name));
    } else if (statement.type === 'ExpressionStatement' && statement.expression.type === 'AssignmentExpression') {
      const { left, right } = statement.expression;
      const owner = isMember(left) ? nameOf(left.object) : undefined;
      if (owner === 'module') exports.define('default', () => evaluate(right, scope));
      if (owner === 'exports') exports.define(nameOf(left) ?? '', () => evaluate(right, scope));
    }
  }

  /** A script that stands within another kind of file. */
  inline(tree: Program | undefined, file: string, values: Data = {}): Module {
    const node = tree ?? { type: 'Program', body: [], directives: [], sourceType: 'module' };
    const require = (name: unknown) => (typeof name === 'string' ? this.#imported(name, file) : UNKNOWN);
    const scope = new Scope(new Scope(this.#globals, { require, ...values }));
    const module = { file, node, scope, exports: new Scope() };
    declare(node.body, scope);
    this.#linking.add(file);
    for (const statement of node.body) this.#link(statement, module);
    this.#linking.delete(file);
    return module;
  }
}
