import { lineAt } from '../../base/problem.ts';
import { assignmentsOf, parseToml, type Token } from '../../base/toml.ts';
import { type Dialect, type Field, isStamp, type Span } from './dialect.ts';
import { frontMatter } from './front-matter.ts';
import { type Leaf, leavesIn, type PlacedLeaf } from './leaves.ts';

function spellOne(value: string, was: string): string {
  if (/^'(?!'')/.test(was) && !value.includes("'")) return `'${value}'`;
  const bare = isStamp(value) || (value === 'false' && was === 'true');
  return bare && !was.startsWith('"') ? value : JSON.stringify(value);
}

/** The library gives no positions, so a value is looked for in the assignments that could hold it. */
function placed(leaf: Leaf, fields: Field[], text: string): PlacedLeaf {
  const path = `${leaf.path.filter((part) => typeof part === 'string').join('.')}.`.toLowerCase();
  const holders = fields.filter(({ key }) => path.startsWith(`${key}.`));
  const holder = holders.find(({ start, end }) => text.slice(start, end).includes(leaf.value));
  return { ...leaf, start: holder ? text.indexOf(leaf.value, holder.start) : (holders[0]?.start ?? 0) };
}

export const toml: Dialect = {
  scan(text, file) {
    const found = frontMatter(text, file, '+++');
    if (!found) return undefined;
    const matter = text.slice(found.start, found.end);
    const data = parseToml(matter, file, lineAt(text, found.start));

    const spanOf = (token: Token): Span => ({
      value: /^["']/.test(token.text) ? String(parseToml(`v=${token.text}`, file).v) : token.text,
      start: found.start + token.start,
      end: found.start + token.end,
    });
    const fields: Field[] = [];
    let firstTable: number | undefined;
    for (const { path, start, tokens } of assignmentsOf(matter)) {
      const [first, last] = [tokens[0], tokens.at(-1)];
      if (!first || !last) {
        firstTable ??= found.start + start;
        continue;
      }
      const items = first.text === '[' ? tokens.filter((token) => !/^[[\],]$/.test(token.text)).map(spanOf) : undefined;
      const key = path.toLowerCase().replace(/^taxonomies\./, '');
      fields.push({ ...spanOf(first), end: found.start + last.end, key, lineStart: found.start + start, items });
    }
    const leaves = () => leavesIn(data).map((leaf) => placed(leaf, fields, text));
    return { fields, leaves, insertAt: firstTable ?? found.end, bodyAt: found.bodyAt };
  },
  spell: (value, was) =>
    typeof value === 'string' ? spellOne(value, was) : `[${value.map((item) => JSON.stringify(item)).join(', ')}]`,
  line: (key, spelling) => `${key} = ${spelling}`,
  fence: '+++',
};
