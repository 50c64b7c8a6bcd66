// Fills in a Nunjucks or Liquid template, as far as it is values, conditions and loops over known lists.
import { printed, UNKNOWN } from '../../javascript/values/value.ts';
import type { Data } from '../../read/data.ts';
import { valueIn } from './expressions.ts';

interface Part {
  typed: string;
  /** What stands between `{{` and `}}`. */
  output?: string;
  tag?: string;
  code: string;
}

/** Writes a tag that is none of the language's own, given the values that it sees. */
type TagWriter = (name: string, code: string, data: Data) => string | undefined;

const OUTPUT = String.raw`(?:\s*\{\{-|\{\{)(.*?)(?:-\}\}\s*|\}\})`;
const TAG = String.raw`(?:\s*\{%-|\{%)\s*(\w+)(.*?)(?:-%\}\s*|%\})`;
const PART = new RegExp(String.raw`${OUTPUT}|${TAG}|[^{\s]+|\s+|.`, 'gs');
const MAX_PARTS = 200_000;

/** The branches of the `if` or `for` that `parts` start with, each led by its tag, and how many parts they take. */
function branchesOf(parts: Part[]): { branches: Part[][]; length: number } | undefined {
  const branches: Part[][] = [];
  let depth = 0;
  for (const [index, part] of parts.entries()) {
    depth += Number(/^(?:if|unless|for)$/.test(part.tag ?? '')) - Number(/^end(?:if|unless|for)$/.test(part.tag ?? ''));
    if (depth === 0) return { branches, length: index + 1 };
    if (index === 0 || (depth === 1 && /^(?:else|elif|elsif)$/.test(part.tag ?? ''))) branches.push([]);
    branches.at(-1)?.push(part);
  }
  return undefined;
}

const partsOf = (template: string): Part[] =>
  [...template.matchAll(PART)].map(([typed, output, tag, code = '']) => ({ typed, output, tag, code }));

/** How long the `if` or `for` is that a text starts with. */
export function blockLength(text: string): number | undefined {
  const parts = partsOf(text);
  const block = branchesOf(parts);
  return block && parts.slice(0, block.length).reduce((sum, { typed }) => sum + typed.length, 0);
}

/** Undefined if a part of it cannot be told. A value that is missing is such a part: np may have failed to read it. */
export function rendered(template: string, given: Data, filters: Data, writeTag?: TagWriter): string | undefined {
  let partsLeft = MAX_PARTS;

  function ofBranches([first = [], ...others]: Part[][], data: Data): string | undefined {
    const [head, ...body] = first;
    if (!head) return '';
    if (head.tag === 'for') {
      const [, name = '', code = ''] = /^\s*(\w+) +in (.*)/s.exec(head.code) ?? [];
      const list = valueIn(code, data, filters);
      if (!Array.isArray(list)) return undefined;
      const texts = list.map((item, index) => {
        const loop = { index: index + 1, index0: index, first: index === 0, last: index === list.length - 1 };
        return ofParts(body, { ...data, [name]: item, loop, forloop: loop });
      });
      return texts.includes(undefined) ? undefined : list.length > 0 ? texts.join('') : ofBranches(others, data);
    }
    const test = head.tag === 'else' || valueIn(head.code, data, filters);
    if (test === UNKNOWN) return undefined;
    return Boolean(test) === (head.tag !== 'unless') ? ofParts(body, data) : ofBranches(others, data);
  }

  function ofPart({ typed, output, tag, code }: Part, data: Data): string | undefined {
    if (output !== undefined) return printed(valueIn(output, data, filters) ?? UNKNOWN);
    if (!tag) return typed;
    const [, name, value = ''] = /^\s*(\w+)\s*=(.*)/s.exec(code) ?? [];
    if (!name || !/^(?:set|assign)$/.test(tag)) return writeTag?.(tag, code, data);
    data[name] = valueIn(value, data, filters);
    return '';
  }

  function ofParts(parts: Part[], data: Data): string | undefined {
    let [text, next] = ['', 0];
    for (const [index, part] of parts.entries()) {
      if (index < next) continue;
      if (--partsLeft < 0) return undefined;
      const block = /^(?:if|unless|for)$/.test(part.tag ?? '') ? branchesOf(parts.slice(index)) : undefined;
      const piece = block ? ofBranches(block.branches, data) : ofPart(part, data);
      if (piece === undefined) return undefined;
      text += piece;
      next = index + (block?.length ?? 1);
    }
    return text;
  }

  return ofParts(partsOf(template), { ...given });
}
