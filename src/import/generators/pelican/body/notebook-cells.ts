// Reads a Jupyter notebook, of nbformat 3 or 4, into one shape.
import { Refusal } from '../../../../base/problem.ts';
import { type Data, isData, tableAt, textAt, textsIn } from '../../../read/data.ts';

/** One result or attachment in each of its media types. */
export type Bundle = Map<string, string>;

export interface Cell {
  type: string;
  source: string;
  outputs: Bundle[];
  attachments: Map<string, Bundle>;
  /** What the author marked as not for readers. */
  hides: { cell: boolean; source: boolean; outputs: boolean };
}

/** nbformat 3 has these in place of media types. */
const SHORT_NAMES = new Map(
  Object.entries({
    text: 'text/plain',
    html: 'text/html',
    latex: 'text/latex',
    markdown: 'text/markdown',
    png: 'image/png',
    jpeg: 'image/jpeg',
    svg: 'image/svg+xml',
    javascript: 'application/javascript',
  }),
);

const tablesIn = (list: unknown): Data[] => (Array.isArray(list) ? list.filter(isData) : []);
const joined = (lines: unknown) =>
  [lines]
    .flat()
    .filter((line) => typeof line === 'string')
    .join('');

const bundleOf = (data: unknown): Bundle =>
  new Map(
    Object.entries(isData(data) ? data : {}).map(([type, lines]) => [SHORT_NAMES.get(type) ?? type, joined(lines)]),
  );

/** What a cell printed bit by bit is one output. */
function outputsOf(cell: Data): Bundle[] {
  const bundles: Bundle[] = [];
  for (const output of tablesIn(cell.outputs)) {
    const last = bundles.at(-1);
    const bundle = bundleOf(
      Array.isArray(output.traceback) ? { text: output.traceback.join('\n') } : (output.data ?? output),
    );
    if (output.output_type !== 'stream') bundles.push(bundle);
    else if (last?.has('stream')) last.set('stream', last.get('stream') + joined(output.text));
    else bundles.push(new Map([['stream', joined(output.text)]]));
  }
  return bundles;
}

function cellOf(cell: Data): Cell {
  const typed = joined(cell.source ?? cell.input);
  const marks = textsIn(tableAt(cell, 'metadata').tags).join(' ');
  const isMarked = (part: string) => new RegExp(String.raw`\b(?:remove|hide)[-_]${part}\b`).test(marks);
  const level = Math.min(Math.max(Number(cell.level) || 1, 1), 6);
  const isHeading = cell.cell_type === 'heading';
  return {
    type: isHeading ? 'markdown' : String(cell.cell_type),
    source: isHeading ? `${'#'.repeat(level)} ${typed.replace(/\s+/g, ' ')}` : typed,
    outputs: outputsOf(cell),
    attachments: new Map(Object.entries(tableAt(cell, 'attachments')).map(([name, data]) => [name, bundleOf(data)])),
    hides: {
      cell: isMarked('cell') || /^#ignore\b/.test(typed),
      source: isMarked('input'),
      outputs: isMarked('output'),
    },
  };
}

export function cellsIn(json: string, file: string): { cells: Cell[]; metadata: Data; language: string } {
  let notebook: unknown;
  try {
    notebook = JSON.parse(json);
  } catch {
    notebook = undefined;
  }
  if (!isData(notebook) || !(notebook.cells || notebook.worksheets))
    throw new Refusal({ file, cause: 'it is not a notebook that np can read', fix: 'Save it again from Jupyter' });
  const cells = [notebook, ...tablesIn(notebook.worksheets)].flatMap((sheet) => tablesIn(sheet.cells));
  const metadata = tableAt(notebook, 'metadata');
  const language =
    textAt(metadata, 'kernelspec.language', 'language_info.name', 'language') ??
    textAt(
      cells.find((cell) => cell.language),
      'language',
    );
  return {
    cells: cells.map(cellOf),
    metadata,
    language: /^[\w+#-]+$/.exec(language ?? '')?.[0].toLowerCase() ?? 'python',
  };
}
