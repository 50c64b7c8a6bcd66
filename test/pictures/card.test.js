import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { create } from 'fontkitten';
import { build } from 'rolldown';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { CARD_RENDERER, drawCard } from '../../src/pictures/card.ts';

const pathOf = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const FONTS = pathOf('dist/assets/cards');

const card = (title, blogName = 'Kettle notes') => drawCard(title, blogName, FONTS);

async function areSame(...cards) {
  const [first, second] = await Promise.all(cards);
  return first.equals(second);
}

const BAND = { top: 0, height: 132 };
const PAGE = { top: 132, height: 498 };

/** The box around all that is drawn on one part of a card. */
async function inkOf(png, part) {
  const strip = await sharp(png)
    .extract({ left: 0, width: 1200, ...part })
    .toBuffer();
  const { info } = await sharp(strip).trim().toBuffer({ resolveWithObject: true });
  const [left, top] = [-info.trimOffsetLeft, -info.trimOffsetTop];
  return { ...info, margins: [left, top, 1200 - left - info.width, part.height - top - info.height] };
}

test('a card is a small PNG of 1200 by 630', async () => {
  const png = await card('Why my kettle sings before it boils');
  expect(await sharp(png).metadata()).toMatchObject({ format: 'png', width: 1200, height: 630 });
  expect(png.length).toBeLessThan(25_000);
});

test('it shows both the title and the name', async () => {
  expect(await areSame(card('Green tea'), card('Black tea'))).toBe(false);
  expect(await areSame(card('Tea', 'One blog'), card('Tea', 'Another blog'))).toBe(false);
});

test('cards drawn at once are those drawn one by one', async () => {
  const titles = Array.from({ length: 12 }, (_, index) => `Cup ${'after cup '.repeat(index)}`);
  const together = await Promise.all(titles.map((title) => card(title)));
  for (const [index, title] of titles.entries()) expect(await areSame(card(title), together[index])).toBe(true);
});

describe('scripts', () => {
  test.each([
    'Tiếng Việt: Ẩm thực đường phố',
    'Zażółć gęślą jaźń',
    'İstanbul’da ığdır şöleni',
    'Ґанок, їжак і п’ять «євро»',
    'Ἐν ἀρχῇ ἦν ὁ λόγος',
    '„Quotes“ – “more” — and… a → b ≠ €5',
  ])('%s is drawn, the same with its accents composed or not', async (title) => {
    expect(await areSame(card(title), card(title.normalize('NFD')))).toBe(true);
  });

  test('every character that is said to have a glyph has one of the font', async () => {
    const font = create(readFileSync(join(FONTS, 'literata.ttf')));
    const glyphs = [...readFileSync(join(FONTS, 'characters.txt'), 'utf8')].map(
      (character) => font.glyphForCodePoint(character.codePointAt(0)).id,
    );
    expect(glyphs.length).toBeGreaterThan(1000);
    expect(glyphs).not.toContain(0);
  });

  test.each([
    ['Chinese', '绿茶'],
    ['one Japanese word', 'Brewing 玉露 at home'],
    ['Korean', '녹차'],
    ['Arabic', 'شاي أخضر'],
    ['Hebrew', 'תה ירוק'],
    ['a Latin letter that the font lacks', 'Ɛwɔ'],
    ['half a surrogate pair', 'Tea \ud83c'],
    ['a pile of accents', `Te${'\u0301'.repeat(9)}a`],
    ['only emoji', '🎉 🍵!'],
    ['nothing', ' \n'],
  ])('a title of %s has no card', async (_, title) => {
    expect(await card(title)).toBeUndefined();
  });

  test('nor has any title in a blog whose name cannot be drawn', async () => {
    expect(await card('Green tea', '茶日记')).toBeUndefined();
  });
});

describe('the text', () => {
  test.each([
    ['🎉 Version 2 is out 👩‍👩‍👧!', 'Version 2 is out!'],
    ['Tea🍵time in (🇯🇵 Kyoto) 👍🏽', 'Tea time in (Kyoto)'],
    ['1️⃣ Boil ❤️', '1 Boil'],
    [' Green\n\ttea\0', 'Green tea'],
    ['Tea\u00adpot\u200e', 'Teapot'],
    ['Wi\u2011Fi\u202f?', 'Wi-Fi\u00a0?'],
  ])('%j is drawn as %j', async (title, drawn) => {
    expect(await areSame(card(title), card(drawn))).toBe(true);
  });

  test.each([
    ['<b>Tea</b>', 'Tea'],
    ['Tea &amp; cake', 'Tea & cake'],
    ['Tea™ #1', 'Tea 1'],
  ])('%j is not drawn as %j', async (title, other) => {
    expect(await areSame(card(title), card(other))).toBe(false);
  });
});

describe('the size of the title', () => {
  test.each([
    ['many words', 'The quick brown fox jumps. '.repeat(5000)],
    ['one endless word', 'W'.repeat(400)],
    ['a long word among short ones', 'On Donaudampfschifffahrtsgesellschaft'],
    ['words that may not be parted', 'green\u00a0tea\u00a0'.repeat(8)],
    ['tall and deep letters', 'Ẩj Ẫg Ỗy '.repeat(40)],
  ])('%s stay clear of the edges, as a title and as a name', async (_, text) => {
    const png = await card(text, text);
    expect(Math.min(...(await inkOf(png, PAGE)).margins)).toBeGreaterThan(50);
    const [left, top, right, bottom] = (await inkOf(png, BAND)).margins;
    expect(Math.min(left, right)).toBeGreaterThan(50);
    expect(Math.min(top, bottom)).toBeGreaterThan(25);
  });

  test('at no length does it come near an edge, or shrink to a corner', async () => {
    for (let words = 3; words <= 45; words += 2) {
      const { margins, width } = await inkOf(await card('Steep my tea '.repeat(15).split(' ', words).join(' ')), PAGE);
      expect(Math.min(...margins), `${words} words`).toBeGreaterThan(50);
      expect(width, `${words} words`).toBeGreaterThan(600);
    }
  });

  test('a long word is broken, and shown to its end', async () => {
    const word = 'Donaudampfschifffahrt'.repeat(4);
    expect(await areSame(card(`${word}a`), card(`${word}o`))).toBe(false);
  });

  test('a title that is cut ends in an ellipsis', async () => {
    const word = 'm'.repeat(14);
    expect(await areSame(card(`${word} `.repeat(6)), card(`${`${word} `.repeat(4)}${word}…`))).toBe(true);
  });
});

test('from a bundle, the library is loaded only for a card that is drawn, and gives the same bytes', async () => {
  // Below the checkout, where the library can be found.
  const file = pathOf('node_modules/.cache/card-test/card.cjs');
  await build({ input: pathOf('src/pictures/card.ts'), platform: 'node', output: { file, format: 'cjs' } });
  const script = `
    const { drawCard } = require(process.argv[1]);
    const isLoaded = () => Object.keys(require.cache).some((name) => name.includes('@takumi-rs'));
    const draw = async (title) => [(await drawCard(title, 'Kettle notes', process.argv[2]))?.toString('base64'), isLoaded()];
    (async () => console.log(JSON.stringify([await draw('绿茶'), await draw('Green tea')])))();`;
  const output = execFileSync(process.execPath, ['-e', script, file, FONTS], { env: { LANG: 'tr_TR.UTF-8' } });
  expect(JSON.parse(output)).toEqual([
    [null, false],
    [(await card('Green tea')).toString('base64'), true],
  ]);
});

test('the key of the cache names the installed library and font', () => {
  for (const name of ['@takumi-rs/core', '@expo-google-fonts/literata']) {
    expect(CARD_RENDERER).toContain(JSON.parse(readFileSync(pathOf(`node_modules/${name}/package.json`))).version);
  }
});

test('every install gets the version of the library that the key names', () => {
  const { dependencies } = JSON.parse(readFileSync(pathOf('package.json')));
  expect(CARD_RENDERER).toContain(`takumi ${dependencies['@takumi-rs/core']},`);
});

test('the font comes with its licence', () => {
  expect(readFileSync(join(FONTS, 'OFL.txt'), 'utf8')).toContain('SIL Open Font License');
});
