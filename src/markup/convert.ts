import { describeProblem, type Problem, Refusal } from '../base/problem.ts';
import { type Format, formatOf } from '../post/formats.ts';
import type { Converted, FileResolver, MarkupSettings, Source } from './body.ts';
import type { Conversion } from './conversion.ts';
import { withoutControls } from './html/characters.ts';
import { LIMITS } from './limits.ts';
import { postprocess } from './postprocess.ts';

interface Converter {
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

export async function convert(source: Source, settings: MarkupSettings, resolver: FileResolver): Promise<Converted> {
  const { file } = source;
  const format = formatOf(file);
  if (!format) throw new Refusal({ file, cause: 'No converter reads this kind of file' });
  loaded[format] ??= CONVERTERS[format]();
  const { toHtml } = await loaded[format];

  const warnings = new Map<string, Problem>();
  const warn = (problem: Problem) => warnings.set(describeProblem(problem), problem);
  try {
    // Editors differ in how they end a file, and that must not show in the page.
    const whole = `${withoutControls(source.text).trimEnd()}\n`;
    const text = format === 'adoc' || format === 'org' ? whole.replace(LONG_GAP, '$1') : whole;
    const html = await toHtml({ source: { ...source, text }, settings, resolver, warn });
    return postprocess(html, source, resolver, [...warnings.values()]);
  } catch (error) {
    if (error instanceof RangeError)
      throw new Refusal({ file, cause: 'The text is nested too deeply or is too large' });
    throw error instanceof Refusal && !error.problem ? new Refusal({ file, cause: error.message }) : error;
  }
}
