import { anyOf, type Names } from '../conventions.ts';
import { type Data, unquoted } from './data.ts';

export type Attributes = Map<string, string | undefined>;

const ENTRY = /^:(!?)(\w[\w-]*)(!?):(?:[ \t]+((?:.* \\\n)*.*))?$/gm;
const ENTRIES = String.raw`:!?\w[\w-]*!?:(?:[ \t](?:.* \\\n)*.*)?`;
const COMMENT = String.raw`\/{4,}\n(?:.*\n)*?\/{4,}|\/\/(?!\/\/|\s*(?:read ?)?more\s*\n).*`;
const ASIDES = String.raw`(?:(?:${COMMENT}|${ENTRIES}|(?:ifn?def|ifeval|endif|include)::.*)\n)*`;
const PREAMBLE = String.raw`(?:(?:[ \t]*|${COMMENT}|${ENTRIES})\n)*`;
const TITLE = String.raw`(?:\[.*\]\n)?(?:[=#][ \t]+(?<title>.+)|(?<underlined>[^\s.=].*)\n={3,}[ \t]*)\n`;
const BYLINE = String.raw`(?!---|[\[=]|\/\/\s*(?:read ?)?more)\S.*`;
const HEADER = new RegExp(
  `^${PREAMBLE}(?:${TITLE}${ASIDES}(?:(?<author>${BYLINE})\n${ASIDES}(?:(?<revision>${BYLINE})\n)?)?${PREAMBLE})?`,
);

export function expandAttributes(text: string, attributes: Attributes): string {
  return text.replace(/(?<!\\)\{([\w-]+)\}/g, (typed, name: string) => attributes.get(name.toLowerCase()) ?? typed);
}

/** The attributes that a text sets, on top of those given. */
export function attributesIn(text: string, given: Attributes = new Map()): Attributes {
  const attributes = new Map(given);
  for (const [, before, name = '', after, value = ''] of text.matchAll(ENTRY)) {
    const joined = value.replace(/ \\\n\s*/g, ' ').trim();
    attributes.set(name.toLowerCase(), before || after ? undefined : expandAttributes(joined, attributes));
  }
  return attributes;
}

const SIGNS: Attributes = new Map(
  Object.entries({ nbsp: '\u00a0', sp: ' ', empty: '', amp: '&', plus: '+', cpp: 'C++', pp: '++', apos: "'" }),
);

/** The date in `v1.0, 2020-01-20: a remark`. */
function dateIn(line: string | undefined): string | undefined {
  const date = line?.replace(/^v?\d+(?:\.[\w-]+)*,\s*/i, '').replace(/:\s.*/, '');
  return date && /\b\d{4}\b.*\d|\d.*\b\d{4}\b/.test(date) && date.length < 50 && !/[@<]/.test(date) ? date : undefined;
}

/**
 * Reads a document's header, and the attributes between it and the first text. The header is kept, as the body
 * needs its attributes.
 */
export function readAsciidocHeader(
  text: string,
  given: Attributes,
  names: Names,
): { data: Data; kept: string; bodyAt: number } {
  const match = HEADER.exec(`${text}\n`);
  const header = (match?.[0] ?? '').slice(0, text.length);
  const { title, underlined, author, revision } = match?.groups ?? {};
  const entries = header.replace(/^\/{4,}\n(?:.*\n)*?\/{4,}$/gm, '');
  const attributes = attributesIn(entries, new Map([...SIGNS, ...given]));

  const data = new Map<string, string>();
  const date = dateIn(revision) ?? dateIn(author);
  if (date) data.set('revdate', expandAttributes(date, attributes));
  // Each generator has its own prefix for the same few things.
  const prefix = new RegExp(String.raw`^${anyOf(names.attributePrefix)}-|^[\w-]+-(?=tags$|categories$)`);
  for (const name of attributesIn(entries).keys()) {
    const value = attributes.get(name);
    const key = name.replace(prefix, '');
    // An attribute such as `:url:` or `:path:` is the author's own shorthand, and says nothing of this post.
    if (value === undefined || /^(?:url|path|id|type|status)$/.test(name)) continue;
    const earlier = key === 'tags' && data.get(key);
    data.set(key, earlier ? `${earlier}, ${value}`.replace(/[[\]]/g, '') : value || (key === 'draft' ? 'true' : ''));
  }
  const written = title ?? underlined ?? data.get('doctitle');
  if (written) data.set('title', expandAttributes(unquoted(written), attributes));

  // Some authors quote a title and close the header as they would in YAML.
  const fence = /\S\n$/.test(header) ? (/^---[ \t]*(?=\n|$)\n?/.exec(text.slice(header.length))?.[0] ?? '') : '';
  const kept = title ? header.replace(title, () => unquoted(title)) : header;
  const bodyAt = header.length + fence.length;
  return { data: Object.fromEntries(data), kept: fence && text[bodyAt] !== '\n' ? `${kept}\n` : kept, bodyAt };
}
