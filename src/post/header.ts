import he from 'he';
import { decode, normalize, oneLine } from '../base/encoding.ts';
import { isTypo } from '../base/nearest.ts';
import { lineAt, type Problem, Refusal } from '../base/problem.ts';
import { aliasAddress } from './address.ts';
import { refuseConflict } from './conflicts.ts';
import { DATE_ADVICE, dayOf, readDate, type Stamp } from './dates.ts';
import type { Field } from './dialects/dialect.ts';
import type { PlacedLeaf } from './dialects/leaves.ts';
import { draftMarkIn, isDraftPage, NOT_PUBLISHED } from './draft-mark.ts';
import { type Format, formatOf, withoutExtension } from './formats.ts';
import { KEY_NAMES, KEYS, type Key, LENIENT_KEYS } from './keys.ts';
import { orgIdsIn } from './names.ts';
import { type Presentation, presentationIn } from './presentation.ts';
import { dialectFor, fieldFor, scanHeader } from './scan.ts';
import { distinctTags, UNTAGGED } from './tags.ts';
import { readsAsProse } from './text/percent-marks.ts';

export interface Moment {
  stamp: Stamp;
  /** In the blog's zone. */
  day: string;
}

export interface Header extends Presentation {
  title: string;
  tags: string[];
  published?: Moment;
  modified?: Moment;
  id?: string;
  /** Its id in the feeds, letter for letter. */
  feedId?: string;
  aliases?: string[];
  /** Earlier titles by which links name it. */
  formerly?: string[];
  /** What `[[id:…]]` calls an Org post, or one of its headings. */
  orgIds?: [id: string, heading: string][];
  summary?: string;
  /** Patterns for the files in its folder that go into the site though nothing links to them. */
  files?: string[];
  /** Marked as a draft, though it is not among the drafts. */
  draft?: true;
}

/** Where a source is kept, which decides what its header must have. */
export type Place = 'drafts' | 'published' | 'pages';

const BLOCK_COMMENT = String.raw`(?<fence>/{4,})[ \t]*\n(?:(?!\k<fence>[ \t]*\n).*\n)*\k<fence>[ \t]*\n`;
const LINE_COMMENT = String.raw`//(?!//+[ \t]*\n).*\n`;
const ATTRIBUTE_ENTRY = String.raw`:[\w-]+!?:.*\n`;
const COMMENT = /(?<![`\\])(?:<!--(?:(?!<!--).)*?-->|%%(?! \d).*?%%)/g;

/** A heading that opens the body stands in for a missing title. */
const HEADING: Record<Format, RegExp | undefined> = {
  adoc: new RegExp(String.raw`^(?:[ \t]*\n|${BLOCK_COMMENT}|${LINE_COMMENT}|${ATTRIBUTE_ENTRY})*=[ \t]+(?<words>.+)`),
  md: /^\s*#[ \t]+(?<words>\S.*?)(?<![ \t])(?:[ \t]+#+)?[ \t]*(?=\n|$)/,
  org: undefined,
  html: /^\s*<h1(?:\s[^>]*)?>(?<words>[^<]+)<\/h1>/i,
};

export interface Parts {
  text: string;
  fields: Field[];
  leaves(): PlacedLeaf[];
  body: string;
  /** The line of the file on which the body starts. */
  firstLine: number;
  heading?: string;
  warnings: Problem[];
}

const textIn = (bytes: Buffer, file: string) => decode(bytes, file).text.replace(/\r(?!\n)/g, '\n');

export const splitSource = (bytes: Buffer, file: string) => splitText(textIn(bytes, file), file);

/** A Markdown heading's words without its comments, and the start of a comment that ends on a later line. */
function splitHeading(written: string, below: string): [words: string, comment: string] {
  const words = written.replace(COMMENT, '');
  const opens = ({ 0: mark, index }: RegExpExecArray) =>
    mark === '%%' && below.includes('%%') && !readsAsProse(words, index);
  const at = [...words.matchAll(/`[^`]*`|\\.|%%/g)].find(opens)?.index ?? words.length;
  return [words.slice(0, at), words.slice(at)];
}

function splitText(text: string, file: string): Parts {
  const { fields = [], leaves = () => [], bodyAt = 0, warnings = [] } = scanHeader(text, file).layout ?? {};
  const parts = {
    text,
    fields,
    leaves,
    warnings,
    body: normalize(text.slice(bodyAt)),
    firstLine: lineAt(text, bodyAt),
  };
  const format = formatOf(file);
  const match = format && !fieldFor(fields, 'title') ? HEADING[format]?.exec(parts.body) : undefined;
  const written = match?.groups?.words;
  if (!match || !written) return parts;
  const below = parts.body.slice(match[0].length);
  const [words, comment] = format === 'md' ? splitHeading(written, below) : [written, ''];
  if (!words) return parts;
  // Asciidoctor needs its document title to find the attributes below it, and does not print it.
  const body = format === 'adoc' ? parts.body : match[0].replace(/[^\n]/g, '') + comment + below;
  return { ...parts, body, heading: format === 'html' ? he.decode(words) : words };
}

export function listIn(field: Field | undefined): string[] {
  const items = field?.items?.map((item) => item.value) ?? field?.value.split(/[,，]/) ?? [];
  return items.map(oneLine).filter(Boolean);
}

/** A pattern runs to the next comma that is not within braces. */
const PATTERN = /(?:\{[^{}]*\}|[^,])+/g;

/** Another generator may have had its own use for the key, so whatever is not a pattern is passed over. */
export function filesIn(fields: Field[]): string[] {
  return fields
    .filter(({ key }) => key === 'files')
    .flatMap(({ items, value }) => items?.map((item) => item.value) ?? value.match(PATTERN) ?? [])
    .map(oneLine)
    .filter(Boolean);
}

/** Another generator may have had its own use for the key, so a list, a table or a yes or no is passed over. */
function feedIdIn(fields: Field[]): string | undefined {
  const field = fieldFor(fields, 'feed_id');
  const id = field && !field.items ? oneLine(field.value) : '';
  return /^(?:true|false|\{|)$/i.test(id) ? undefined : id;
}

/** The tags as written. A post with none has the tag that a new post has. */
export function tagsIn(fields: Field[]): string[] {
  const tags = listIn(fieldFor(fields, 'tags'));
  return tags.length > 0 ? tags : [UNTAGGED];
}

function titleFromName(file: string): string {
  const name = withoutExtension(file).replace(/(?<!^published\/pages)\/index$/, '');
  const words = name.slice(name.lastIndexOf('/') + 1).replace(/[-_]+/g, ' ');
  return oneLine(words.charAt(0).toUpperCase() + words.slice(1)) || 'Page';
}

type Refuse = (field: Field | undefined, cause: string, fix: string) => never;

function refuseDoubtfulKeys(fields: Field[], file: string, refuse: Refuse): void {
  const missing = (['title', 'tags', 'published', 'modified'] as const).filter((key) => !fieldFor(fields, key));
  for (const field of fields) {
    if (LENIENT_KEYS.has(field.key)) continue;
    if (KEY_NAMES.has(field.key)) {
      const first = fields.find(({ key }) => key === field.key);
      if (listIn(first).join() !== listIn(field).join()) refuse(field, `"${field.key}" is given twice`, 'Keep one');
    } else if (formatOf(file) !== 'html') {
      const meant = missing.find((key) => isTypo(field.key, key) && field.key !== 'publisher');
      if (meant) refuse(field, `the header has the unknown key "${field.key}"`, `Did you mean "${meant}"?`);
    }
  }
}

export function readHeader(bytes: Buffer, file: string, place: Place, timezone: string): Header {
  const text = textIn(bytes, file);
  refuseConflict(text, file);
  const parts = splitText(text, file);
  const { fields, heading, body } = parts;
  const refuse: Refuse = (field, cause, fix) => {
    throw new Refusal({ file, line: lineAt(text, field?.lineStart ?? 0), cause, fix });
  };
  const example = (key: Key, value: string) => dialectFor(file).line(key, dialectFor(file).spell(value, ''));
  const textOf = (key: Key) => oneLine(fieldFor(fields, key)?.value ?? '') || undefined;
  const momentOf = (key: 'published' | 'modified'): Moment | undefined => {
    const written = textOf(key);
    if (!written || /^true$/i.test(written) || NOT_PUBLISHED.test(written)) return undefined;
    const date = readDate(written, timezone);
    if ('doubt' in date) return refuse(fieldFor(fields, key), date.doubt, DATE_ADVICE);
    return { stamp: date.stamp, day: dayOf(date.stamp, timezone) };
  };

  refuseDoubtfulKeys(fields, file, refuse);
  const title = textOf('title') ?? (oneLine(heading ?? '') || (place === 'pages' ? titleFromName(file) : ''));
  if (!title) {
    const { fence } = dialectFor(file);
    const fix = `Start it with ${example('title', 'My title')}${fence ? ` between two lines of ${fence}` : ''}`;
    refuse(fieldFor(fields, 'title'), 'the post has no title', fix);
  }

  const aliases = listIn(fieldFor(fields, 'aliases'));
  const stray = aliases.find((alias) => !aliasAddress(alias));
  if (stray) {
    refuse(fieldFor(fields, 'aliases'), `the alias "${stray}" is no address in the site`, 'Write it as old-name.html');
  }

  let published = momentOf('published');
  const modified = momentOf('modified');
  const [draftMark, files, formerly] = [draftMarkIn(fields), filesIn(fields), listIn(fieldFor(fields, 'formerly'))];
  if (place === 'published') {
    if (draftMark) {
      const fix = 'It stays out of the site. Give it a date instead, or move it back with np u';
      refuse(draftMark, 'the post is among the published ones but marked as a draft', fix);
    }
    published ??=
      modified ?? refuse(undefined, 'the post has no date', `Add ${example(KEYS.published[0], '2024-03-01')}`);
  }
  return {
    title,
    tags: place === 'pages' ? [] : distinctTags(tagsIn(fields)),
    published,
    modified,
    id: textOf('id'),
    feedId: feedIdIn(fields),
    aliases: aliases.length > 0 ? aliases : undefined,
    formerly: formerly.length > 0 ? formerly : undefined,
    orgIds: formatOf(file) === 'org' ? orgIdsIn(text) : undefined,
    summary: textOf('summary'),
    files: files.length > 0 ? files : undefined,
    draft: place === 'pages' && isDraftPage(fields, formatOf(file) === 'adoc' ? body : '') ? true : undefined,
    ...presentationIn(parts, file),
  };
}

/** What can be told of a source whose header is refused, so that it can still be listed and found. */
export function salvageHeader(bytes: Buffer | undefined, file: string): Header {
  try {
    const { fields, heading } = splitSource(bytes ?? Buffer.alloc(0), file);
    const title = oneLine(fieldFor(fields, 'title')?.value ?? heading ?? '') || titleFromName(file);
    const aliases = listIn(fieldFor(fields, 'aliases')).filter(aliasAddress);
    return { title, tags: distinctTags(listIn(fieldFor(fields, 'tags'))), aliases, draft: draftMarkIn(fields) && true };
  } catch {
    return { title: titleFromName(file), tags: [] };
  }
}
