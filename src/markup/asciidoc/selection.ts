import type { Line } from './source-lines.ts';

const TAG_DIRECTIVE = /\b(tag|end)::(\S+?)\[\](?=$|\s)/;

interface Selection {
  lines: Line[];
  /** The directives that the file should have and does not, such as `end::a[]`. */
  missing: string[];
}

/** The lines that an include's `lines`, `tag` or `tags` ask for. */
export function select(lines: Line[], attributes: Record<string, string>): Selection {
  if (attributes.lines) return { lines: byNumber(lines, listOf(attributes.lines)), missing: [] };
  const tags = listOf(attributes.tag ?? attributes.tags ?? '');
  return tags.length ? byTag(lines, tags) : { lines, missing: [] };
}

function listOf(value: string): string[] {
  return value
    .split(/[,;]/)
    .map((item) => item.trim())
    .filter((item) => item && item !== '!');
}

function byNumber(lines: Line[], ranges: string[]): Line[] {
  const bounds = ranges.map((range) => {
    const [from, to = from] = range.split('..');
    return { from: Number(from), to: to === '' || Number(to) < 0 ? Infinity : Number(to) };
  });
  return lines.filter(({ number }) => bounds.some(({ from, to }) => from <= number && number <= to));
}

function byTag(lines: Line[], names: string[]): Selection {
  const wanted = new Map(names.map((name) => [name.replace(/^!/, ''), !name.startsWith('!')]));
  const { untagged, otherTags } = takeWildcards(wanted);
  const missing = new Set([...wanted].flatMap(([name, selected]) => (selected ? [name] : [])));
  const open: { name: string; selected: boolean }[] = [];

  const selection = lines.filter(({ text }) => {
    const inner = open.at(-1);
    const [, directive, name = ''] = TAG_DIRECTIVE.exec(text) ?? [];
    if (!directive) return inner?.selected ?? untagged;
    if (directive === 'end') {
      const depth = open.findLastIndex((region) => region.name === name);
      if (depth !== -1) open.splice(depth, 1);
    } else {
      missing.delete(name);
      const selected = wanted.get(name) ?? (inner?.selected === false ? false : otherTags);
      if (selected !== undefined) open.push({ name, selected });
    }
    return false;
  });
  const unended = open.flatMap(({ name }) => (wanted.has(name) ? `end::${name}[]` : []));
  return { lines: selection, missing: [...[...missing].map((name) => `tag::${name}[]`), ...unended] };
}

/** `**` stands for every line and `*` for every tagged region. Their defaults are Asciidoctor's. */
function takeWildcards(wanted: Map<string, boolean>): { untagged: boolean; otherTags: boolean | undefined } {
  const [first] = wanted.keys();
  const everything = wanted.get('**');
  const regions = wanted.get('*');
  wanted.delete('**');
  wanted.delete('*');
  const choices = [...wanted.values()];
  if (everything !== undefined) {
    return { untagged: everything, otherTags: regions ?? (!everything && choices[0] === false ? true : undefined) };
  }
  if (regions !== undefined) return { untagged: first === '*' && !regions, otherTags: regions };
  return { untagged: !choices.includes(true), otherTags: undefined };
}
