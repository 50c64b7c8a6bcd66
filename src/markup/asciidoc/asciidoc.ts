import { type Document, load } from '@asciidoctor/core';
import { withoutExtension } from '../../post/formats.ts';
import type { Conversion } from '../conversion.ts';
import { decodeText } from '../html/characters.ts';
import { dropCommentedBlocks, withoutTableComments } from './comments.ts';
import { type Marks, PostConverter } from './converter.ts';
import { Formulas } from './formulas.ts';
import { includesFor } from './includes.ts';
import { isolated } from './isolation.ts';
import { labelAttributes } from './labels.ts';
import { highlighter } from './listings.ts';
import { warnOfLostText } from './lost-text.ts';
import { numberInOrder } from './numbering.ts';
import { ReadMore } from './read-more.ts';
import { SnippetMacros } from './snippets.ts';
import { type Line, linesOf, SourceLines } from './source-lines.ts';
import { isTitleASection } from './top-sections.ts';

const DEFAULTS = { icons: 'font', toc: 'macro' };
const FIXED = {
  backend: 'html5',
  showtitle: null,
  'source-highlighter': highlighter.name,
  'toc-class': 'toc',
  'allow-uri-read': null,
  'max-attribute-value-size': null,
};
const FROM_THE_CLOCK = ['local', 'doc'].flatMap((of) => ['date', 'time', 'datetime', 'year'].map((part) => of + part));
/** These are about the structure of a book, and the page comes out as the author meant. */
const HARMLESS = /^(?:section title out of sequence|level 0 sections can only|list item index)/;
const COMMENT_STYLE = /^\[["']?comment/m;
const FIXES: [complaint: RegExp, fix: string][] = [
  [/^dropping cell/, 'Give each row as many cells as the table has columns, and write a | within a cell as \\|'],
  [/^unterminated \w+ block/, 'End it with the same line that opens it'],
  [/missing attribute/, 'Set the attribute, or write its { as \\{'],
];

export async function toHtml(conversion: Conversion): Promise<string> {
  const marks = {
    texts: new SourceLines(conversion.source.file),
    formulas: new Formulas(conversion),
    readMore: new ReadMore(),
    macros: new SnippetMacros(conversion),
  };
  const { result, complaints } = await isolated(async () => {
    const document = await parsed(conversion, marks);
    if (marks.texts.matches(COMMENT_STYLE)) dropCommentedBlocks(document);
    preferContentsMacro(document);
    const html = firstHeading(document, conversion.source.title) + (await document.convert());
    marks.macros.resolve(document);
    return html;
  });
  for (const { text, cursor } of complaints) {
    if (HARMLESS.test(text)) continue;
    const cause = marks.formulas.asTyped(text).replace(/^./, (initial) => initial.toUpperCase());
    const attribute = /missing attribute: ([\w-]+)$/.exec(text)?.[1];
    const fix = FIXES.find(([complaint]) => complaint.test(text))?.[1];
    conversion.warn({ ...marks.texts.placeOf(cursor, attribute && `{${attribute}}`), cause, ...(fix && { fix }) });
  }
  warnOfLostText(linesOf(conversion.source.text, conversion.source.firstLine), conversion);
  marks.macros.warnOfUnknown(result);
  return marks.formulas.putBack(marks.readMore.putBack(result));
}

async function parsed(conversion: Conversion, marks: Marks): Promise<Document> {
  const { source, settings } = conversion;
  const { texts, formulas, readMore, macros } = marks;
  const prepare = (lines: Line[], file: string) => {
    const cause = 'This comment has no end, so the rest of the table is left out';
    const warnOfOpen = (line: number) => conversion.warn({ file, line, cause, fix: 'End it with ////' });
    return readMore.marked(formulas.takenOut(macros.marked(withoutTableComments(lines, warnOfOpen), file), file), file);
  };
  const docname = withoutExtension(source.file.slice(source.file.lastIndexOf('/') + 1));

  const document = await load(texts.give(source, prepare(linesOf(source.text, source.firstLine), source.file)), {
    parse: false,
    // The only mode in which Asciidoctor reads no image, stylesheet or docinfo file.
    safe: 'secure',
    sourcemap: true,
    attributes: {
      ...overridable({ ...DEFAULTS, ...labelAttributes(source.words), ...settings.asciidoc }),
      ...FIXED,
      docname,
    },
    converter: new PostConverter(marks, conversion),
    syntax_highlighters: { [highlighter.name]: highlighter },
    extension_registry: includesFor(conversion, texts, prepare),
  });
  for (const name of FROM_THE_CLOCK) if (!(name in settings.asciidoc)) delete document.attributes[name];
  document.attributes.docdir = '.';
  readMore.watch(document);
  numberInOrder(document);
  return document.parse();
}

/** A last `@` lets the document set another value, and so does `false`, which unsets. */
function overridable(attributes: Conversion['settings']['asciidoc']): Record<string, string | false> {
  return Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [name, value !== false && `${value === true ? '' : value}@`]),
  );
}

/** With `:toc:` in the header, Asciidoctor would put the list at the top and ignore `toc::[]`. */
function preferContentsMacro(document: Document): void {
  if (document.attributes['toc-placement'] === 'macro' || document.findBy({ context: 'toc' }).length === 0) return;
  document.attributes['toc-placement'] = 'macro';
}

/** A section's heading that is parsed as the document's title would be lost. */
function firstHeading(document: Document, title: string): string {
  const heading = document.header?.title;
  if (!heading || decodeText(heading) === title || !isTitleASection(document)) return '';
  return `<h1 class="sect0">${heading}</h1>\n`;
}
