// Tells the styles that an author chose from those that an editor or a paste left behind.
import { attribute, type Element } from '../tree.ts';

const NO_COLOUR =
  /^(?:inherit|initial|unset|transparent|none|currentcolor|windowtext|auto|rgba\(.*,\s*0\))$|var\(|url\(/;
const NAMED_BRIGHTNESS = new Map(Object.entries({ black: 0, white: 255 }));
const FONT_SIZES = ['', 'x-small', '', '', '', 'x-large', 'xx-large', 'xxx-large'];
const PIXELS = new Map(Object.entries({ px: 1, pt: 4 / 3, em: 16, rem: 16, '%': 0.16 }));

export function declarationsOf(node: Element): Map<string, string> {
  const declared = attribute(node, 'style')
    .toLowerCase()
    .split(';')
    .map((part) => /^\s*([a-z-]+)\s*:(.*)/s.exec(part.replace('!important', '')) ?? [])
    .map(([, name = '', value = '']) => [name, value.trim()] as const);
  const implied = {
    'text-align': node.tagName === 'center' ? 'center' : node.tagName === 'table' ? '' : attribute(node, 'align'),
    color: attribute(node, 'color'),
    'background-color': attribute(node, 'bgColor'),
    'font-size': node.tagName === 'font' ? (FONT_SIZES[Number(attribute(node, 'size'))] ?? '') : '',
  };
  const all = [...Object.entries(implied), ...declared];
  return new Map(all.flatMap(([name, value]) => (value ? [[name, value.toLowerCase()]] : [])));
}

function channelsOf(colour: string): number[] | undefined {
  const named = NAMED_BRIGHTNESS.get(colour);
  if (named !== undefined) return [named, named, named];
  const hex = /^#(?:[\da-f]{3}){1,2}$/.test(colour) && colour.slice(1).match(colour.length === 4 ? /./g : /../g);
  if (hex) return hex.map((digits) => Number.parseInt(digits.padEnd(2, digits), 16));
  return /^rgba?\((\d+)\D+(\d+)\D+(\d+)/.exec(colour)?.slice(1).map(Number);
}

const isNearBlack = (colour: string) => channelsOf(colour)?.every((channel) => channel <= 0x55) ?? false;
const isNearWhite = (colour: string) => channelsOf(colour)?.every((channel) => channel >= 0xee) ?? false;

function readableOn(background: string): string | undefined {
  const [red, green = 0, blue = 0] = channelsOf(background) ?? [];
  if (red === undefined) return undefined;
  return 0.3 * red + 0.59 * green + 0.11 * blue > 128 ? '#000' : '#fff';
}

/** Black and white are the old page's own, and would be unreadable on a page with other colours. */
function coloursOf(declared: Map<string, string>): Record<string, string | undefined> {
  const given = (name: string) => (NO_COLOUR.test(declared.get(name) ?? 'none') ? undefined : declared.get(name));
  const [colour, background] = [given('color'), given('background-color') ?? given('background')];
  if (background && !isNearWhite(background)) return { color: colour ?? readableOn(background), background };
  return { color: colour && !isNearBlack(colour) && !isNearWhite(colour) ? colour : undefined };
}

function pixelsOf(length = ''): number {
  const [, number, unit = ''] = /^([\d.]+)([a-z%]+)$/.exec(length) ?? [];
  return Number(number) * (PIXELS.get(unit) ?? Number.NaN);
}

/** What is left of an element's styles, as the value of a `style`. */
export function chosenStyle(node: Element): string | undefined {
  const declared = declarationsOf(node);
  const only = (name: string, pattern: RegExp) => (pattern.test(declared.get(name) ?? '') ? declared.get(name) : '');
  const size = declared.get('font-size');
  const isIndented = node.tagName === 'p' && pixelsOf(declared.get('padding-left')) >= 20;
  const kept = Object.entries({
    ...coloursOf(declared),
    'text-align': only('text-align', /^(?:center|right)$/),
    'font-size': pixelsOf(size) >= 22 && !/^h\d$/.test(node.tagName) ? size : only('font-size', /^x+-/),
    'font-variant': only('font-variant', /small-caps/),
    'padding-left': isIndented ? declared.get('padding-left') : '',
    'list-style-type': node.tagName === 'ol' ? only('list-style-type', /^(?!decimal$|none$)./) : '',
    display: only('display', /^none$/),
  }).filter(([, value]) => value);
  return kept.map(([name, value]) => `${name}: ${value}`).join('; ') || undefined;
}

/** The elements that say what an element's styles say. */
export function emphasisOf(node: Element): string[] {
  const declared = declarationsOf(node);
  const has = (name: string, pattern: RegExp) => pattern.test(declared.get(name) ?? '');
  const tags = {
    strong: has('font-weight', /^(?:bold|[6-9]00)/) && !/^(?:h\d|th)$/.test(node.tagName),
    em: has('font-style', /italic/),
    del: has('text-decoration', /line-through/),
    u: has('text-decoration', /underline/) && node.tagName !== 'a',
    sup: has('vertical-align', /super/),
    sub: has('vertical-align', /sub/),
  };
  return Object.entries(tags).flatMap(([name, isSet]) => (isSet && name !== node.tagName ? name : []));
}
