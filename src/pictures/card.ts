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
import { CARD_SIZE, FONT_FAMILY, layOutCard } from './card-layout.ts';
import { drawableText } from './card-text.ts';

/** Stands for the design and for what is drawable: raise it with any change to what `drawCard` gives. */
const RECIPE = 1;

/** The library is not bundled, so package.json pins it: the version read at build time is then the one that draws. */
export const CARD_RENDERER: string = `takumi ${version}, literata ${fontVersion}, recipe ${RECIPE}`;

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
      await renderer.registerFont({ name: FONT_FAMILY, data: readFileSync(join(folder, 'literata.ttf')), weight: 400 });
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
  return renderer.render(await layOutCard(heading, name, renderer), CARD_SIZE);
}
