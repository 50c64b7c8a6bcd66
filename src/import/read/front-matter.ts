import { Refusal } from '../../base/problem.ts';
import { attributeLeaves } from '../../post/dialects/attributes.ts';
import { comments } from '../../post/dialects/comments.ts';
import type { Layout } from '../../post/dialects/dialect.ts';
import { type Leaf, leavesIn } from '../../post/dialects/leaves.ts';
import { meta } from '../../post/dialects/meta.ts';
import type { Format } from '../../post/formats.ts';
import { REWRITTEN_KEYS } from '../../post/keys.ts';
import { anyOf, type FrontMatterSyntax, type Names } from '../conventions.ts';
import { readAsciidocHeader } from './asciidoc-header.ts';
import { type Data, type Parsed, parseData } from './data.ts';
import type { OldSite } from './site.ts';

export interface DocumentHeader extends Parsed {
  /** Whether the file says anything about itself. An empty front matter does. */
  found: boolean;
  /** The lines of an AsciiDoc or Org header that stay. */
  kept: string;
  /** The values among which a cover may be. */
  leaves: Leaf[];
  bodyAt: number;
}

const FRONT_MATTER: FrontMatterSyntax[] = [
  [/^\s*-{3,}[ \t]*\n((?:.*\n)*?)(?:-{3,}|\.{3})[ \t]*(?:\n|$)/, 'yaml'],
  [/^\s*\+{3}[ \t]*\n((?:.*\n)*?)[ \t]*\+{3}[ \t]*(?:\n|$)/, 'toml'],
  [/^\s*(\{\s*"(?:.*\n)+?\}|\{\s*".*\})[ \t]*(?:\n|$)/, 'json'],
];

const ORG_LINE = String.raw`#\+(?!caption|name|html:|toc|results|attr_)[\w-]+(?:\[\])?:.*|#(?: (?!\s*(?:read ?)?more).*)?`;
const ORG_HEADER = new RegExp(String.raw`^(?:[ \t]*(?:${ORG_LINE}|:[\w-]+:.*)?\n)*`, 'i');

const dataOf = ({ fields, leaves }: Layout): Data =>
  Object.fromEntries([
    ...fields.map(({ key, value }) => [key, value]),
    ...leaves().map(({ path, value }) => [path[0], value]),
  ]);

function readOrgHeader(text: string, names: Names): Omit<DocumentHeader, 'found' | 'leaves'> {
  const header = ORG_HEADER.exec(text)?.[0] ?? '';
  const data = new Map<string, string | string[]>();
  const marker = new RegExp(String.raw`^#\s*${anyOf(names.orgHeaderMarker)}.*\n`, 'gm');
  const prefix = new RegExp(`^${anyOf(names.orgKeywordPrefix)}|^file(?=tags)`);
  const kept = header
    .replace(marker, '')
    .replace(/^[ \t]*#\+([\w-]+)(\[\])?:(.*)\n/gm, (line, name: string, brackets: string, written: string) => {
      const [key, value] = [name.toLowerCase().replace(prefix, ''), written.trim()];
      const isList = (brackets || /^(?:tags|categories|aliases)$/.test(key)) && !value.includes(',');
      data.set(key, isList ? value.split(/^:.*:$/.test(value) ? ':' : /\s+/) : value);
      return REWRITTEN_KEYS.has(key) ? '' : line;
    });
  return { data: Object.fromEntries(data), kept, bodyAt: header.length };
}

function readFrontMatter(
  text: string,
  file: string,
  format: Format,
  more: FrontMatterSyntax[],
): (Parsed & { bodyAt: number; leaves?: Leaf[] }) | undefined {
  for (const [pattern, syntax, completed = String] of [...FRONT_MATTER, ...more]) {
    const [whole, matter = ''] = pattern.exec(text) ?? [];
    if (whole !== undefined) return { ...parseData(completed(matter), syntax), bodyAt: whole.length };
  }
  const fence = /^\s*(---|\+\+\+)[ \t]*\n\s*\w+\s*[:=]/.exec(text)?.[1];
  if (fence) {
    const fix = `Close it with a line of ${fence}, and import again`;
    throw new Refusal({ file, line: 1, cause: 'the front matter never ends', fix });
  }
  const layout = (format === 'html' ? meta : comments).scan(text, file);
  return layout?.fields.some(({ key }) => key === 'title')
    ? { data: dataOf(layout), leaves: layout.leaves(), bodyAt: layout.bodyAt }
    : undefined;
}

/** Reads all that stands above a document's body. `text` has LF line ends. */
export function readDocumentHeader(
  text: string,
  file: string,
  format: Format,
  { attributes, conventions }: OldSite,
): DocumentHeader {
  const matter = readFrontMatter(text, file, format, conventions.frontMatter);
  const rest = text.slice(matter?.bodyAt);
  let own = { data: {}, kept: '', bodyAt: 0 };
  if (format === 'adoc') own = readAsciidocHeader(rest, attributes, conventions.names);
  if (format === 'org') own = readOrgHeader(rest, conventions.names);
  const ownLeaves =
    format === 'adoc' ? [...(comments.scan(rest, file)?.leaves() ?? []), ...attributeLeaves(rest)] : leavesIn(own.data);
  return {
    found: matter !== undefined || Object.keys(own.data).length > 0,
    damaged: matter?.damaged,
    data: { ...own.data, ...matter?.data },
    kept: own.kept,
    leaves: [...(matter?.leaves ?? leavesIn(matter?.data)), ...ownLeaves],
    bodyAt: (matter?.bodyAt ?? 0) + own.bodyAt,
  };
}
