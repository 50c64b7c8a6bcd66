// Counts by kind how many Mermaid examples in a folder of Markdown np draws, and how many stay source.
// For Mermaid's documentation: node bench/mermaid-examples.js <mermaid>/packages/mermaid/src/docs/syntax [--faults]
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'rolldown';

const FENCE = /^ *(`{3,})mermaid(?:-example)? *\n([\s\S]*?)^ *\1/gm;
const PREAMBLE = /^\s*---\n[\s\S]*?\n\s*---|%%\{[\s\S]*?\}%%|%%.*/g;
const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function kindOf(text) {
  const word = /\w+/.exec(text.replace(PREAMBLE, ''))?.[0] ?? 'none';
  return word === 'graph' ? 'flowchart' : word;
}

/** A text counts once in a file, as generated pages give each example twice. */
function examplesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.md'));
  return files.sort().flatMap((file) => {
    const fences = readFileSync(join(folder, file), 'utf8').matchAll(FENCE);
    return [...new Set([...fences].map((match) => match[2]))].map((text) => ({ file, text }));
  });
}

const { positionals, values } = parseArgs({ allowPositionals: true, options: { faults: { type: 'boolean' } } });
if (positionals.length !== 1) {
  console.error('Usage: node bench/mermaid-examples.js <folder> [--faults]');
  process.exit(2);
}

// Node 20 cannot import TypeScript, so the source is bundled first.
const dir = mkdtempSync(join(tmpdir(), 'np-mermaid-'));
try {
  symlinkSync(inProject('node_modules'), join(dir, 'node_modules'));
  const output = { dir, format: 'cjs', dynamicImportInCjs: false };
  await build({ input: inProject('src/pictures/diagrams/diagram.ts'), platform: 'node', output });
  const { drawDiagram } = createRequire(import.meta.url)(join(dir, 'diagram.js'));
  const counts = new Map();
  const total = { drawn: 0, 'stays source': 0 };
  for (const { file, text } of examplesIn(positionals[0])) {
    const result = await drawDiagram('mermaid', text);
    const row = counts.get(kindOf(text)) ?? { drawn: 0, 'stays source': 0 };
    counts.set(kindOf(text), row);
    for (const each of [row, total]) each['svg' in result ? 'drawn' : 'stays source']++;
    if (values.faults && 'cause' in result) console.log(`${file}: ${result.cause}`);
  }
  console.table(Object.fromEntries([...[...counts].sort(([, a], [, b]) => b.drawn - a.drawn), ['all', total]]));
} finally {
  rmSync(dir, { recursive: true });
}
