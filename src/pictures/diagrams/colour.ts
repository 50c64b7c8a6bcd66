// Enough of CSS colours to keep text legible on what an author chose.

const DARK_NAMES = new Set(
  `black navy blue mediumblue midnightblue royalblue slateblue steelblue blueviolet indigo purple rebeccapurple maroon
  brown saddlebrown sienna firebrick crimson red mediumvioletred green forestgreen seagreen olive teal dimgray dimgrey
  gray grey slategray slategrey darkblue darkcyan darkgreen darkmagenta darkolivegreen darkorchid darkred darkslateblue
  darkslategray darkslategrey darkviolet`.split(/\s+/),
);
const PALE_NAME = /white|^(?:snow|ivory|azure|beige|linen|light\w+|none|transparent)$/;

export const COLOUR = /^(?:#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|[a-z]+|(?:rgb|hsl)a?\([\d\s.,%/]+\))$/i;

/** From 0 for black to 1 for white, as seen on a light ground. Names are only told apart roughly. */
export function brightness(colour: string): number {
  const name = colour.toLowerCase();
  if (!/[#(]/.test(name)) return DARK_NAMES.has(name) ? 0.2 : PALE_NAME.test(name) ? 0.95 : 0.65;
  const [first = 0, second = 0, third = 0, alpha = 1] = channels(name);
  const opaque = name.startsWith('hsl') ? third : 0.3 * first + 0.59 * second + 0.11 * third;
  return opaque * alpha + (1 - alpha);
}

function channels(colour: string): number[] {
  if (colour.startsWith('#')) {
    const pairs = colour.length <= 5 ? colour.replace(/\w/g, '$&$&') : colour;
    return (pairs.match(/\w\w/g) ?? []).map((pair) => Number.parseInt(pair, 16) / 255);
  }
  const numbers = colour.match(/[\d.]+%?/g) ?? [];
  return numbers.map((part, index) => Number.parseFloat(part) / (part.endsWith('%') ? 100 : index < 3 ? 255 : 1));
}
