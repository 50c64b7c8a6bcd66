import { describeProblem, type Problem, Refusal } from '../base/problem.ts';
import { type Format, formatOf } from '../post/formats.ts';
import type { Converted, FileResolver, MarkupSettings, Source, Unlinked } from './body.ts';
import type { Conversion, Place, Shortened } from './conversion.ts';
import { withHeadingIds } from './headings.ts';
import { withoutControls } from './html/characters.ts';
import { LIMITS } from './limits.ts';
import { postprocess } from './postprocess.ts';
import { Snippets } from './snippets/snippets.ts';
import { mayHoldTags } from './snippets/tags.ts';
import { TitleLinks } from './title-links.ts';

interface Converter {
  /** For what has to go before the text is parsed. */
  withoutPrivateText?(conversion: Conversion): Shortened | undefined;
  toHtml(conversion: Conversion): string | Promise<string>;
}

const CONVERTERS: Record<Format, () => Promise<Converter>> = {
  adoc: () => import('./asciidoc/asciidoc.ts'),
  md: () => import('./markdown/markdown.ts'),
  org: () => import('./org/org.ts'),
  html: () => import('./fragment.ts'),
};

/** The parsers of AsciiDoc and Org take quadratic time over a run of spaces. */
const LONG_GAP = new RegExp(String.raw`(?<![ \t])([ \t]{${LIMITS.spaces}})[ \t]+`, 'g');

const loaded: Partial<Record<Format, Promise<Converter>>> = {};

/** Gathers what a converter reports, once each, at the lines of the file as saved. */
class Reports {
  readonly warnings = new Map<string, Problem>();
  readonly hints = new Map<string, Problem>();
  readonly links = new Map<string, Unlinked>();
  shortened: Shortened | undefined;

  constructor(private readonly source: Source) {}

  asSaved<T extends Place>(found: T): T {
    const { file, firstLine } = this.source;
    const line = found.file === file && found.line ? this.shortened?.lines[found.line - firstLine] : undefined;
    return line === undefined ? found : { ...found, line: firstLine + line };
  }

  warn = (problem: Problem) => void this.warnings.set(describeProblem(problem), this.asSaved(problem));
  hint = (problem: Problem) =>
    void this.hints.set(problem.cause, this.hints.get(problem.cause) ?? this.asSaved(problem));
  unlinked = (link: Unlinked) => void this.links.set(link.name, this.links.get(link.name) ?? this.asSaved(link));
}

export async function convert(source: Source, settings: MarkupSettings, resolver: FileResolver): Promise<Converted> {
  const { file } = source;
  const format = formatOf(file);
  if (!format) throw new Refusal({ file, cause: 'No converter reads this kind of file' });
  loaded[format] ??= CONVERTERS[format]();
  const { withoutPrivateText, toHtml } = await loaded[format];

  const reports = new Reports(source);
  const { warn, hint, warnings, hints, links: unlinked } = reports;
  const [links, snippets] = [new TitleLinks(source, resolver, reports), new Snippets(resolver, source.words, warn)];
  const of = (text: string) => ({ source: { ...source, text }, settings, resolver, links, snippets, warn, hint });
  try {
    // Editors differ in how they end a file, and that must not show in the page.
    const whole = `${withoutControls(source.text).trimEnd()}\n`;
    const text = format === 'adoc' || format === 'org' ? whole.replace(LONG_GAP, '$1') : whole;
    reports.shortened = withoutPrivateText?.(of(text));
    const converted = snippets.expand(await toHtml(of(reports.shortened?.text ?? text)));
    // In AsciiDoc a heading with no id is one that the author wants so.
    const mayLackIds = format !== 'adoc' && (/<h[1-6]/i.test(text) || mayHoldTags(text));
    const html = await links.withAnchors(mayLackIds ? withHeadingIds(converted) : converted);
    return {
      ...postprocess(html, source, resolver, [...warnings.values()]),
      ...(hints.size > 0 && { markupHints: [...hints.values()] }),
      ...(unlinked.size > 0 && { unlinked: [...unlinked.values()] }),
    };
  } catch (error) {
    if (error instanceof RangeError)
      throw new Refusal({ file, cause: 'The text is nested too deeply or is too large' });
    throw error instanceof Refusal
      ? new Refusal(reports.asSaved(error.problem ?? { file, cause: error.message }))
      : error;
  }
}
