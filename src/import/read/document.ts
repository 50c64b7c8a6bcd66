import { posix } from 'node:path';
import { decode } from '../../base/encoding.ts';
import { lineAt, type Problem, Refusal } from '../../base/problem.ts';
import { readSource } from '../../blog/source.ts';
import { leavesIn } from '../../post/dialects/leaves.ts';
import { extensionOf, type Format, withoutExtension } from '../../post/formats.ts';
import type { SourceReader } from '../generator.ts';
import { pathBelow, realFileIn, sourceFormatOf } from './files.ts';
import { type DocumentHeader, readDocumentHeader } from './front-matter.ts';
import type { OldSite } from './site.ts';

/** A source of the old site, taken apart. */
export interface Document extends DocumentHeader {
  file: string;
  format: Format;
  /** With LF line ends, whatever `lineEnd` is. */
  text: string;
  lineEnd: string;
  body: string;
  /** From the content folder, with no extension or language: `posts/tea/index`. */
  path: string;
  /** The last part of `path`, or for an `index` the name of its folder. */
  name: string;
  /** The folders above `name`. */
  folders: string[];
  language?: string;
  /** The folder of its own images, if it has one. */
  bundle: string;
  notes: Problem[];
}

const USUAL_LANGUAGES = /^(?:en|zh|de|fr|es|pt|ru|ja|ko|it|nl)(?:[-_][a-z]{2,4})?$/;

/** Notes something about the line on which `place`, an offset or a text, is found. */
export function note(document: Document, place: number | string, cause: string, fix?: string): void {
  const { file, text, notes } = document;
  const offset = typeof place === 'number' ? place : text.indexOf(place);
  notes.push({ file, line: lineAt(text, offset), cause, fix });
}

function languageIn({ generator, config, configFile }: OldSite, name: string): string | undefined {
  const suffix = /[^/]\.([\w-]+)$/.exec(name)?.[1]?.toLowerCase();
  const known = suffix && generator.settings?.languages?.(config);
  if (!known) return undefined;
  const isLanguage = configFile ? known.some((key) => key.toLowerCase() === suffix) : USUAL_LANGUAGES.test(suffix);
  return isLanguage ? suffix : undefined;
}

function readerOf({ generator }: OldSite, file: string): SourceReader | undefined {
  const [readers = {}, extension, format] = [generator.content?.readers, extensionOf(file), sourceFormatOf(file)];
  return Object.hasOwn(readers, extension) ? readers[extension] : format && ((_, __, text) => ({ text, format }));
}

export const isReadable = (site: OldSite, file: string) => readerOf(site, file) !== undefined;

export function readDocument(site: OldSite, file: string): Document {
  const reader = readerOf(site, file);
  if (!reader) throw new Refusal({ file, cause: `np does not read .${extensionOf(file)} files` });
  const real = realFileIn(site.root, file);
  if (!real) throw new Refusal({ file, cause: 'it is a link that leads out of the site, or nowhere' });
  const saved = decode(readSource(real, file), file).text;
  const { text, format, notes = [], header } = reader(site, file, saved.replace(/\r\n?/g, '\n'));
  const top = header
    ? { ...header, found: true, kept: '', leaves: leavesIn(header.data) }
    : readDocumentHeader(text, file, format, site);

  const content = site.contents.find(({ folder }) => pathBelow(folder, file) !== undefined);
  const stem = withoutExtension(pathBelow(content?.folder ?? '', file) ?? file).replace(/\.html$/, '');
  const suffix = languageIn(site, stem);
  const path = suffix ? withoutExtension(stem) : stem;
  const folders = path.replace(/(?<=.)\/_?index$/, '').split('/');
  const name = folders.pop() ?? '';
  const defaults = site.conventions.defaults(site.config, path);
  const inherited = ['permalink', 'published', 'hidden', 'tags', 'categories', 'category'].filter(
    (key) => key in defaults,
  );
  const document: Document = {
    ...top,
    data: { ...Object.fromEntries(inherited.map((key) => [key, defaults[key]])), ...top.data },
    file,
    format,
    text,
    lineEnd: saved.includes('\r\n') ? '\r\n' : '\n',
    body: text.slice(top.bodyAt),
    path,
    name,
    folders,
    language: suffix ?? content?.language,
    bundle: /.\/index$/.test(path) ? posix.dirname(file) : withoutExtension(file),
    notes,
  };
  document.data = { ...site.generator.content?.inherited?.(site, document), ...document.data };
  if (top.damaged) note(document, 0, 'the front matter is not valid, and was read line by line', 'Check the header');
  return document;
}
