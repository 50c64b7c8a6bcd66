// Makes a drawing of what an outside command printed.
import type { Words } from '../../i18n/words.ts';
import { type Box, finish, viewBoxOf } from './canvas.ts';
import { authorsWords, DiagramError, type Drawing, summary } from './drawing.ts';
import { childElements, descendants, parseSvg, removeAll, type SvgElement, textOf } from './svg-tree.ts';

const PIXELS_IN: Record<string, number> = { px: 1, pt: 4 / 3, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16 };
const LENGTH = /^(\d+(?:\.\d*)?(?:e[+-]?\d+)?|\.\d+)([a-z]*)$/;

/** Nothing for a percentage, which only a page could give a meaning. */
function pixels(length = ''): number | undefined {
  const [, number, unit] = LENGTH.exec(length.trim().toLowerCase()) ?? [];
  return Number(number) * (PIXELS_IN[unit || 'px'] ?? 0) || undefined;
}

function measure(svg: SvgElement): { view: Box; size: { width: number; height: number } } {
  const [width, height] = [pixels(svg.attributes.width), pixels(svg.attributes.height)];
  const view = viewBoxOf(svg) ?? (width && height ? { x: 0, y: 0, width, height } : undefined);
  if (!view) {
    throw new DiagramError({ cause: 'The SVG has no size', fix: 'Make it give a viewBox, or a width and a height' });
  }
  const scale = width ? width / view.width : (height ?? view.height) / view.height;
  return { view, size: { width: width ?? view.width * scale, height: height ?? view.height * scale } };
}

const OUTSIDE = String.raw`(?![\s"']*(?:#|data:))`;
const IMPORT = /@import\s*(?:url\([^)]*\)|"[^"]*"|'[^']*')[^;]*;?/gi;
const OUTSIDE_URL = new RegExp(String.raw`url\(${OUTSIDE}[^)]*\)`, 'gi');
const OUTSIDE_ADDRESS = new RegExp(`^${OUTSIDE}.`);
const ACTIVE = new Set(['script', 'iframe', 'object', 'embed', 'link', 'meta']);
const PICTURES = new Set(['image', 'img', 'use', 'feImage']);

const withoutRequests = (css: string) => css.replace(IMPORT, '').replace(OUTSIDE_URL, 'none');

/** An `<img>` runs and fetches nothing, but the file can also be opened by itself. */
export function makeInert(svg: SvgElement): void {
  removeAll(svg, ({ name }) => ACTIVE.has(name.toLowerCase().replace(/^.*:/, '')));
  for (const each of [svg, ...descendants(svg)]) {
    if (each.name === 'style') each.children = [withoutRequests(textOf(each))];
    for (const [name, value] of Object.entries(each.attributes)) {
      const isOutside = /(?:^|:)(?:href|src)$/.test(name) && OUTSIDE_ADDRESS.test(value);
      if (isOutside && PICTURES.has(each.name)) {
        const cause = `The diagram shows the image ${value}, which a browser does not load from inside an SVG`;
        throw new DiagramError({ cause, fix: 'Embed the image, or leave it out' });
      }
      if (isOutside || /^on/i.test(name)) delete each.attributes[name];
      else each.attributes[name] = withoutRequests(value);
    }
  }
}

/** A browser shows nothing of a file that uses a prefix which it has not declared. */
function declarePrefixes(svg: SvgElement): void {
  const names = [svg, ...descendants(svg)].flatMap((each) => [each.name, ...Object.keys(each.attributes)]);
  for (const name of new Set(names)) {
    const prefix = /^(?!xml(?:ns)?:)([^:]+):/.exec(name)?.[1];
    if (prefix)
      svg.attributes[`xmlns:${prefix}`] ??= prefix === 'xlink' ? 'http://www.w3.org/1999/xlink' : `urn:${prefix}`;
  }
}

function altOf(svg: SvgElement, language: string, words: Words): string {
  const own = (name: string) => childElements(svg).find((child) => child.name === name) ?? '';
  const labels = descendants(svg).filter(({ name }) => name === 'text' || name === 'foreignObject');
  const joined = (label: SvgElement) => label.children.map(textOf).join(' ');
  return (
    authorsWords(textOf(own('title')), textOf(own('desc'))) ||
    summary(`${words.say('diagram')} (${language})`, [...new Set(labels.map(joined))], words)
  );
}

export function readOutsideSvg(output: string, language: string, words: Words): Drawing {
  // A log line before the SVG may hold a stray `<`, or mention the tag.
  const start = [/^[ \t]*<(?:\?xml|!DOCTYPE|!--|svg[\s>])/m, /<svg[\s>]/].map((mark) => output.search(mark));
  const svg = parseSvg(output.slice(start.find((index) => index >= 0) ?? 0));
  if (!svg) {
    const cause = `The command for ${language} printed no complete SVG`;
    throw new DiagramError({ cause, fix: 'Make it write SVG to standard output' });
  }
  makeInert(svg);
  declarePrefixes(svg);
  return finish(svg, { ...measure(svg), background: '#fff', hasDarkColours: false, alt: altOf(svg, language, words) });
}
