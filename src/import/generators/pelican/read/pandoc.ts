// Runs pandoc, and writes and walks the tree that it gives as JSON.
import { spawnSync } from 'node:child_process';
import { Refusal } from '../../../../base/problem.ts';
import { errorCode } from '../../../../blog/disk.ts';
import { isData } from '../../../read/data.ts';

/** A type, and a content whose shape depends on it. */
export interface Node {
  t: string;
  c?: unknown;
}

export type Attributes = [id: string, classes: string[], named: [string, string][]];

const SECONDS = 60;

/** With `--sandbox` a document can read no file and ask no host. */
export function pandoc(file: string, input: string, ...options: string[]): { output: string; warnings: string[] } {
  const { error, status, stdout, stderr } = spawnSync('pandoc', ['--sandbox', ...options], {
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: SECONDS * 1000,
  });
  if (errorCode(error) === 'ENOENT' || (status !== 0 && /--sandbox/.test(stderr ?? ''))) {
    const fix = 'Install it, as with apt install pandoc or brew install pandoc, and import again';
    throw new Refusal({ file, cause: 'reStructuredText needs pandoc 2.15 or later', fix });
  }
  if (status !== 0) {
    const reason =
      errorCode(error) === 'ETIMEDOUT' ? `it took over ${SECONDS} seconds` : stderr?.trim() || error?.message;
    throw new Refusal({ file, cause: `pandoc could not read it (${reason?.replace(/\s+/g, ' ')})` });
  }
  return { output: stdout, warnings: stderr.match(/(?<=^\[WARNING\] ).*/gm) ?? [] };
}

const isNode = (value: unknown): value is Node => isData(value) && typeof value.t === 'string';

/** Changes each node in a list, the innermost first. Where `change` gives nothing, the node stays. */
export function mapNodes<T>(tree: T, change: (node: Node) => Node[] | undefined): T {
  if (!Array.isArray(tree)) return tree;
  return tree.flatMap((item) => {
    if (!isNode(item)) return [mapNodes(item, change)];
    const node = { ...item, c: mapNodes(item.c, change) };
    return change(node) ?? node;
  }) as T;
}

export function textOf(tree: unknown): string {
  if (Array.isArray(tree)) return tree.map(textOf).join('');
  if (!isNode(tree)) return '';
  if (tree.t === 'Str') return String(tree.c);
  if (tree.t === 'Code' || tree.t === 'Math') return (tree.c as string[])[1] ?? '';
  return /^(?:Space|SoftBreak|LineBreak)$/.test(tree.t) ? ' ' : textOf(tree.c) + (tree.t === 'Para' ? ' ' : '');
}

/** These reach the Markdown as they are. */
export const rawInline = (text: string): Node => ({ t: 'RawInline', c: ['html', text] });
export const rawBlock = (text: string): Node => ({ t: 'Para', c: [rawInline(text)] });
