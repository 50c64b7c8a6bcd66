// The picture that stands for a post without one, where a link to it is shared.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type * as Takumi from '@takumi-rs/core';
import { version as fontVersion } from '../../node_modules/@expo-google-fonts/literata/package.json' with {
  type: 'json',
};
import { version } from '../../node_modules/@takumi-rs/core/package.json' with { type: 'json' };
import { once } from '../base/once.ts';
import { requireLibrary } from '../base/require-library.ts';
import { drawableText } from './card-text.ts';

/** Stands for the design and for what is drawable: raise it with any change to what `drawCard` gives. */
const RECIPE = 1;

export const CARD_RENDERER: string = `takumi ${version}, literata ${fontVersion}, recipe ${RECIPE}`;

const [WIDTH, HEIGHT] = [1200, 630];
const [PAPER, INK, ACCENT] = ['#fcfbf8', '#23272a', '#0a6670'];
const FAMILY = 'Literata';

interface Font {
  characters: ReadonlySet<string>;
  renderer: () => Promise<Takumi.Renderer>;
}

const fonts = new Map<string, Font>();

function fontIn(folder: string): Font {
  const font = fonts.get(folder) ?? {
    characters: new Set(readFileSync(join(folder, 'characters.txt'), 'utf8')),
    renderer: once(async () => {
      const renderer = new (requireLibrary('@takumi-rs/core') as typeof Takumi).Renderer();
      await renderer.registerFont({ name: FAMILY, data: readFileSync(join(folder, 'literata.ttf')), weight: 400 });
      return renderer;
    }),
  };
  fonts.set(folder, font);
  return font;
}

/** A PNG, or undefined if the font has no glyph for a character. The library is loaded only for a card that is drawn. */
export async function drawCard(title: string, blogName: string, fontFolder: string): Promise<Buffer | undefined> {
  const font = fontIn(fontFolder);
  const [heading, name] = [title, blogName].map((text) => drawableText(text, font.characters));
  if (!heading || name === undefined) return undefined;
  const renderer = await font.renderer();
  const style = {
    width: WIDTH,
    height: HEIGHT,
    padding: 80,
    display: 'flex',
    flexDirection: 'column',
    justifyContent: 'space-between',
    backgroundColor: PAPER,
    fontFamily: FAMILY,
  };
  const children: Takumi.Node[] = [
    {
      type: 'text',
      text: heading,
      style: {
        fontSize: 72,
        lineHeight: 1.2,
        color: INK,
        lineClamp: 4,
        textOverflow: 'ellipsis',
        overflowWrap: 'anywhere',
        textWrap: 'balance',
      },
    },
    { type: 'text', text: name, style: { fontSize: 36, color: ACCENT } },
  ];
  return renderer.render({ type: 'container', style, children }, { width: WIDTH, height: HEIGHT });
}
