import { existsSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { Words } from '../../src/i18n/words.ts';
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
    findPost: () => undefined,
    snippet(name) {
      const file = `misc/snippets/${name}.html`;
      const own = new URL(`../../${file}`, import.meta.url);
      const text = files[file] ?? (existsSync(own) ? readFileSync(own, 'utf8') : undefined);
      return text === undefined ? undefined : { file, text, isPackaged: !(file in files) };
    },
  };
}

/** `language` and `overrides` are the blog's settings, and `lang` is in the post's header. */
export function sourceOf(extension, text, { language = 'en', overrides, lang } = {}) {
  const words = new Words(language, overrides).in(lang);
  return {
    file: `posts/tea.${extension}`,
    text,
    firstLine: 5,
    title: 'Tea',
    address: 'tea.html',
    words,
    blogLanguage: language,
  };
}

function converterOf(extension) {
  return (
    text,
    { files, pattern = DEFAULT_MATH_PATTERN, macros = {}, asciidoc = {}, smart = false, ...languages } = {},
  ) =>
    convert(
      sourceOf(extension, text, languages),
      { math: { pattern, macros }, asciidoc, markdown: { smart }, fences: {}, words: {} },
      surroundings(files),
    );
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

/** For a test of something else than the links that headings have to themselves. */
export const withoutSelfLinks = (html) => html.replace(/<a class="heading-link"[^>]*><\/a>/g, '');

export function placesIn({ warnings }) {
  return warnings.map(({ file, line }) => `${file}:${line}`);
}
