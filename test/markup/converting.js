import { posix } from 'node:path';
import { DEFAULT_MATH_PATTERN } from '../../src/markup/body.ts';
import { convert } from '../../src/markup/convert.ts';
import { decodeText } from '../../src/markup/html/characters.ts';

/** A disk that holds `files`, on which every PNG is 800 by 600. */
export function surroundings(files = {}) {
  return {
    include(target, from) {
      const file = posix.join(posix.dirname(from), target);
      return file in files ? { file, text: files[file] } : { cause: `${target} is missing` };
    },
    locate: (path) => ({
      address: posix.join('/', path).slice(1),
      ...(path.endsWith('.png') && { size: { width: 800, height: 600 } }),
    }),
  };
}

export function sourceOf(extension, text) {
  return { file: `posts/tea.${extension}`, text, firstLine: 5, title: 'Tea', address: 'tea.html' };
}

function converterOf(extension) {
  return (text, { files, pattern = DEFAULT_MATH_PATTERN, macros = {}, asciidoc = {} } = {}) =>
    convert(sourceOf(extension, text), { math: { pattern, macros }, asciidoc, fences: {} }, surroundings(files));
}

export const adoc = converterOf('adoc');
export const md = converterOf('md');
export const org = converterOf('org');
export const fragment = converterOf('html');

/** The TeX that reached KaTeX, in order. */
export function formulasIn({ html }) {
  return [...html.matchAll(/<annotation [^>]*>([^<]*)/g)].map(([, tex]) => decodeText(tex));
}

export function textIn({ html }) {
  return decodeText(html.replace(/<[^>]*>/g, '')).trim();
}

export function placesIn({ warnings }) {
  return warnings.map(({ file, line }) => `${file}:${line}`);
}
