import type * as Library from 'yaml';
import { once } from '../../base/once.ts';
import { lineAt, Refusal } from '../../base/problem.ts';
import { requireLibrary } from '../../base/require-library.ts';
import { type Dialect, type Field, isStamp, type Layout, leafOf, type Span } from './dialect.ts';
import { frontMatter } from './front-matter.ts';
import { MAX_DEPTH, type PlacedLeaf } from './leaves.ts';
import { plainFields } from './plain-yaml.ts';
import { droppedWords } from './yaml-warnings.ts';

// Required on first use: a blog with no YAML in it does not pay for loading the library.
const library = once(() => requireLibrary('yaml') as typeof Library);

const PLAIN = /^(?!(?:true|false|null|yes|no|on|off)$)\p{L}[\p{L}\p{N} .+/()!?_-]*(?<! )$/iu;

function spellOne(value: string, was: string): string {
  if (was.startsWith("'")) return `'${value.replaceAll("'", "''")}'`;
  const plain = PLAIN.test(value) || isStamp(value) || (value === 'false' && was === 'true');
  return plain && !was.startsWith('"') ? value : JSON.stringify(value);
}

type Contents = Pick<Layout, 'fields' | 'leaves' | 'warnings'>;

function plainContents(fields: Field[]): Contents {
  const leavesOf = (field: Field) =>
    field.items?.map(({ value, start }, index) => ({ path: [field.key, index], value, start })) ?? leafOf(field);
  return { fields, leaves: () => fields.flatMap(leavesOf) };
}

function fieldsOf(text: string, start: number, end: number, file: string): Contents {
  const { parseDocument, isAlias, isMap, isNode, isScalar, isSeq } = library();
  // The failsafe schema reads every value as the text it was written as: `title: 1.10` stays 1.10.
  const options = { schema: 'failsafe', uniqueKeys: false, prettyErrors: false } as const;
  const document = parseDocument(text.slice(start, end).replace(/\r(?!\n)/g, '\n'), options);
  const { contents, errors } = document;
  if (errors[0] || (contents && !isMap(contents))) {
    throw new Refusal({
      file,
      line: lineAt(text, Math.min(start + (errors[0]?.pos[0] ?? 0), end - 1)),
      cause: `the front matter is not valid YAML (${errors[0]?.message ?? 'it has no "key: value" lines'})`,
      fix: 'Put a value that holds ":", "#" or quotes in quotes',
    });
  }
  const spanOf = (node: unknown): Span => {
    const [from = 0, to = 0] = (isNode(node) && node.range) || [];
    const spelling = text.slice(start + from, start + to).trimEnd();
    const meant = isAlias(node) ? node.resolve(document) : node;
    const scalar = isScalar(meant) && !/^(?:~|null)$/.test(spelling) ? String(meant.value ?? '') : '';
    // An alias of nothing, such as `*.csv`, is text.
    const value = isAlias(node) && !meant ? spelling : scalar;
    return { value, start: start + from, end: start + from + spelling.length };
  };
  const fields = (contents?.items ?? []).map(({ key, value }) => ({
    ...spanOf(value),
    key: spanOf(key).value.toLowerCase(),
    lineStart: spanOf(key).start,
    items: isSeq(value) ? value.items.map(spanOf) : undefined,
  }));
  const warnings = fields.flatMap((field, index) =>
    droppedWords(text, field, fields[index + 1]?.lineStart ?? end, file),
  );
  const leavesOf = (node: unknown, path: PlacedLeaf['path']): PlacedLeaf[] => {
    if (path.length > MAX_DEPTH) return [];
    // Aliases within aliases could multiply a few lines into millions of values.
    const meant = isAlias(node) && path.length === 1 ? node.resolve(document) : node;
    if (isMap(meant)) return meant.items.flatMap(({ key, value }) => leavesOf(value, [...path, spanOf(key).value]));
    if (isSeq(meant)) return meant.items.flatMap((item, index) => leavesOf(item, [...path, index]));
    const { value, start } = spanOf(node);
    return [{ path, value, start }];
  };
  return { fields, leaves: () => leavesOf(contents, []), warnings };
}

export const yaml: Dialect = {
  scan(text, file) {
    const found = frontMatter(text, file, '---');
    if (!found) return undefined;
    const { start, end, bodyAt } = found;
    const fields = plainFields(text.slice(start, end), start);
    return { ...(fields ? plainContents(fields) : fieldsOf(text, start, end, file)), insertAt: end, bodyAt };
  },
  spell: (value, was) =>
    typeof value === 'string' ? spellOne(value, was) : `[${value.map((item) => spellOne(item, '')).join(', ')}]`,
  line: (key, spelling) => `${key}: ${spelling}`,
  fence: '---',
};
