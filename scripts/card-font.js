// The font in which cards are drawn, with its licence and the characters that it has a glyph for.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { create } from 'fontkitten';

// One file has every script, where the packages made for browsers cut a font into subsets and drop its arrows and signs.
const PACKAGE = 'node_modules/@expo-google-fonts/literata';
const FONT = join(PACKAGE, '600SemiBold/Literata_600SemiBold.ttf');

export function writeCardFont(folder) {
  mkdirSync(folder, { recursive: true });
  copyFileSync(FONT, join(folder, 'literata.ttf'));
  copyFileSync(join(PACKAGE, 'LICENSE_FONT'), join(folder, 'OFL.txt'));
  const font = create(readFileSync(FONT));
  const codePoints = font.characterSet.filter((codePoint) => font.hasGlyphForCodePoint(codePoint));
  writeFileSync(join(folder, 'characters.txt'), String.fromCodePoint(...codePoints));
}
