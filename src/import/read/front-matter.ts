import { comments } from '../../post/dialects/comments.ts';
import type { Layout } from '../../post/dialects/dialect.ts';
import { meta } from '../../post/dialects/meta.ts';
import type { Format } from '../../post/formats.ts';
import { REWRITTEN_KEYS } from '../../post/keys.ts';
import { Refusal } from '../../post/problem.ts';
import { type Attributes, readAsciidocHeader } from './asciidoc-header.ts';
import { type Data, type Parsed, parseData, type Syntax } from './data.ts';

export interface DocumentHeader extends Parsed {
  /** Whether the file says anything about itself. An empty front matter does. */
  found: boolean;
  /** The lines of an AsciiDoc or Org header that stay. */
  kept: string;
  bodyAt: number;
}

/** The group is the data. Hexo needs no opening fence, and JBake has none. */
const FRONT_MATTER: [RegExp, Syntax, ((text: string) => string)?][] = [
  [/^\s*-{3,}[ \t]*\n((?:.*\n)*?)(?:-{3,}|\.{3})[ \t]*(?:\n|$)/, 'yaml'],
  [/^\s*\+{3}[ \t]*\n((?:.*\n)*?)[ \t]*\+{3}[ \t]*(?:\n|$)/, 'toml'],
  [/^\s*(\{\s*"(?:.*\n)+?\}|\{\s*".*\})[ \t]*(?:\n|$)/, 'json'],
  [/^\s*(?:;;;\s+)?("\w+"\s*:(?:.*\n)+?);{3,}[ \t]*(?:\n|$)/, 'json', (text) => `{${text}}`],
  [/^\s*((?:[\w.-]+[ \t]*=.*\n)+)\s*~{6}[ \t]*(?:\n|$)/, 'properties'],
  [
    /^\s*(?=[a-z_])(?=(?:.+\n)*?(?:title|date):)([a-z_]+:.*\n(?:(?:[\w-]+:.*|[-#\t ].*)?\n)*?)-{3,}[ \t]*(?:\n|$)/,
    'yaml',
  ],
];

const ORG_LINE = String.raw`#\+(?!caption|name|html:|toc|results|attr_)[\w-]+(?:\[\])?:.*|#(?: (?!\s*(?:read ?)?more).*)?`;
const ORG_HEADER = new RegExp(String.raw`^(?:[ \t]*(?:${ORG_LINE}|:[\w-]+:.*)?\n)*`, 'i');

const dataOf = ({ fields }: Layout): Data => Object.fromEntries(fields.map(({ key, value }) => [key, value]));

function readOrgHeader(text: string): Omit<DocumentHeader, 'found'> {
  const header = ORG_HEADER.exec(text)?.[0] ?? '';
  const data = new Map<string, string | string[]>();
  const kept = header
    .replace(/^#\s*SHITE_META.*\n/gm, '')
    .replace(/^[ \t]*#\+([\w-]+)(\[\])?:(.*)\n/gm, (line, name: string, brackets: string, written: string) => {
      const [key, value] = [name.toLowerCase().replace(/^hugo_|^file(?=tags)/, ''), written.trim()];
      const isList = (brackets || /^(?:tags|categories|aliases)$/.test(key)) && !value.includes(',');
      data.set(key, isList ? value.split(/^:.*:$/.test(value) ? ':' : /\s+/) : value);
      return REWRITTEN_KEYS.has(key) ? '' : line;
    });
  return { data: Object.fromEntries(data), kept, bodyAt: header.length };
}

function readFrontMatter(text: string, file: string, format: Format): (Parsed & { bodyAt: number }) | undefined {
  for (const [pattern, syntax, completed = String] of FRONT_MATTER) {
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
    ? { data: dataOf(layout), bodyAt: layout.bodyAt }
    : undefined;
}

/** Reads all that stands above a document's body. `text` has LF line ends. */
export function readDocumentHeader(text: string, file: string, format: Format, attributes: Attributes): DocumentHeader {
  const matter = readFrontMatter(text, file, format);
  const rest = text.slice(matter?.bodyAt);
  let own = { data: {}, kept: '', bodyAt: 0 };
  if (format === 'adoc') own = readAsciidocHeader(rest, attributes);
  if (format === 'org') own = readOrgHeader(rest);
  return {
    found: matter !== undefined || Object.keys(own.data).length > 0,
    damaged: matter?.damaged,
    data: { ...own.data, ...matter?.data },
    kept: own.kept,
    bodyAt: (matter?.bodyAt ?? 0) + own.bodyAt,
  };
}
