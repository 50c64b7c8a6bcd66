import { Extensions, type PreprocessorReader, type Registry } from '@asciidoctor/core';
import { Refusal } from '../../base/problem.ts';
import type { Included } from '../body.ts';
import type { Conversion } from '../conversion.ts';
import { withoutControls } from '../html/characters.ts';
import { inMegabytes, LIMITS } from '../limits.ts';
import { select } from './selection.ts';
import { type Line, linesOf, type SourceLines } from './source-lines.ts';

const URL_TARGET = /^[a-z][a-z\d+.-]+:\/\//i;

/** Takes over every `include::`, so that Asciidoctor itself never opens a file. */
export function includesFor(
  { resolver, warn }: Conversion,
  texts: SourceLines,
  prepare: (lines: Line[], file: string) => Line[],
): Registry {
  let count = 0;
  let size = 0;

  function include(reader: PreprocessorReader, target: string, attributes: Record<string, string>): void {
    const place = texts.placeOf(reader.cursorAtPrevLine());
    const refuse = (cause: string, fix: string) => new Refusal({ ...place, cause, fix });
    if (reader.getIncludeDepth() >= LIMITS.includeDepth) {
      throw refuse(`Includes are nested more than ${LIMITS.includeDepth} deep`, 'See whether a file includes itself');
    }
    if (++count > LIMITS.includeCount) throw refuse(`More than ${LIMITS.includeCount} includes`, 'Split the post');

    const found: Included | { cause: string; fix?: string } = URL_TARGET.test(target)
      ? { cause: `${target} is not included, as np fetches nothing`, fix: "Save a copy in the post's folder" }
      : resolver.include(target, place.file);
    if ('cause' in found) {
      if ('optional-option' in attributes) return;
      warn({ ...place, ...found });
      reader.unshiftLine(`Unresolved directive - include::${target}[]`);
      return;
    }
    size += found.text.length;
    if (size > LIMITS.includedSize) {
      throw refuse(`The includes come to more than ${inMegabytes(LIMITS.includedSize)}`, 'Link to large files instead');
    }

    const { file } = found;
    const text = withoutControls(found.text).replace(/\r\n?/g, '\n').replace(/\n$/, '');
    const { lines, missing } = select(found.text ? linesOf(text, 1) : [], attributes);
    for (const directive of missing) warn({ ...place, cause: `${file} has no ${directive}` });
    if (attributes.lines && lines.length === 0) {
      warn({ ...place, cause: `${file} has no lines ${attributes.lines}`, fix: 'Write a range as lines=3..7' });
    }
    reader.pushInclude(texts.give({ file, text, firstLine: 1 }, prepare(lines, file)), file, target, 1, attributes);
  }

  const registry = Extensions.create();
  registry.includeProcessor(function () {
    this.handles(() => true);
    this.process((_, reader, target, attributes) => include(reader, target, attributes));
  });
  return registry;
}
