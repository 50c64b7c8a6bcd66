import { lineAt } from '../../base/problem.ts';
import { assignmentsOf, parseToml, type Token } from '../../base/toml.ts';
import { type Dialect, type Field, isStamp, type Span } from './dialect.ts';
import { frontMatter } from './front-matter.ts';

function spellOne(value: string, was: string): string {
  if (/^'(?!'')/.test(was) && !value.includes("'")) return `'${value}'`;
  const bare = isStamp(value) || (value === 'false' && was === 'true');
  return bare && !was.startsWith('"') ? value : JSON.stringify(value);
}

export const toml: Dialect = {
  scan(text, file) {
    const found = frontMatter(text, file, '+++');
    if (!found) return undefined;
    const matter = text.slice(found.start, found.end);
    parseToml(matter, file, lineAt(text, found.start));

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
    return { fields, insertAt: firstTable ?? found.end, bodyAt: found.bodyAt };
  },
  spell: (value, was) =>
    typeof value === 'string' ? spellOne(value, was) : `[${value.map((item) => JSON.stringify(item)).join(', ')}]`,
  line: (key, spelling) => `${key} = ${spelling}`,
  fence: '+++',
};
