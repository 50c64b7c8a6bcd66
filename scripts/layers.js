// Checks that a folder of src/ imports only from the rows below its own. Biome checks for cycles between files.
import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';

const ROWS = [
  ['cli'],
  ['session', 'import'],
  ['preview', 'check', 'deploy', 'search-page'],
  ['build'],
  ['blog'],
  ['site', 'pictures'],
  ['markup'],
  ['post', 'i18n'],
  ['base'],
];
const PURE = ['site', 'markup', 'post', 'i18n', 'base'];
const EFFECTS = /^(?:node:)?(?:fs|child_process|net|https?|worker_threads)\b/;

const source = process.argv[2] ?? 'src';
const rowOf = (folder) => ROWS.findIndex((row) => row.includes(folder));
const folderOf = (path) => relative(source, path).split(sep)[0];

function faultsIn(file) {
  const folder = folderOf(file);
  if (rowOf(folder) === -1) return [`${file} is in no known layer`];
  return [...readFileSync(file, 'utf8').matchAll(/\b(?:from|import)\s*\(?'([^']+)'/g)].flatMap(([, name]) => {
    if (PURE.includes(folder) && EFFECTS.test(name)) return `${file} must have no effects, but imports ${name}`;
    if (!name.startsWith('.') || !name.endsWith('.ts')) return [];
    const other = folderOf(join(file, '..', name));
    return other === folder || rowOf(other) > rowOf(folder) ? [] : `${file} must not import from ${other}/`;
  });
}

const files = readdirSync(source, { recursive: true }).filter((name) => name.endsWith('.ts'));
const faults = files.flatMap((name) => faultsIn(join(source, name)));
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
