import decode from 'heic-decode';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { inspectImage } from '../../src/pictures/inspect.ts';
import { resizeImage } from '../../src/pictures/resize.ts';
import { colourAt, fixture, jpeg, photo, plain, screenshot } from '../support/pictures.js';

const RED = [220, 60, 30];
const BLUE = [40, 60, 200];

async function decodeHeic(buffer) {
  const { data, width, height } = await decode({ buffer });
  return { data: Buffer.from(data.buffer), width, height, channels: 4 };
}

const resized = (bytes, settings) =>
  resizeImage(
    bytes,
    inspectImage(bytes),
    { widths: [100, 200, 400], quality: 75, resize: true, ...settings },
    decodeHeic,
  );

const widthsOf = ({ copies }) => copies.map(({ width }) => width);
const rawOf = (bytes) => sharp(bytes).raw().toBuffer();

async function expectColour(bytes, across, down, expected) {
  const found = await colourAt(bytes, across, down);
  const distance = Math.max(...expected.map((value, index) => Math.abs(value - found[index])));
  expect(distance, `${found} for ${expected}`).toBeLessThanOrEqual(6);
}

/** Red on the left and blue on the right, as stored. */
async function halves() {
  const input = await plain(300, 300, `rgb(${BLUE})`).png().toBuffer();
  const joined = plain(600, 300, `rgb(${RED})`).composite([{ input, left: 300, top: 0 }]);
  return sharp(await joined.removeAlpha().png().toBuffer());
}

test('a photo gets a WebP at each width, none wider than itself, and none with its metadata', async () => {
  const bytes = await (await photo({ width: 300, height: 200 }))
    .withExif({ IFD0: { Make: 'Camera' } })
    .jpeg()
    .toBuffer();
  const result = await resized(bytes);
  expect(widthsOf(result)).toEqual([100, 200, 300]);
  for (const { bytes, width } of result.copies) {
    const { exif, ...meta } = await sharp(bytes).metadata();
    expect([meta.format, meta.width, exif]).toEqual(['webp', width, undefined]);
    expect(Math.abs(meta.height - (width * 2) / 3)).toBeLessThan(1);
  }
});

test('the quality decides the size', async () => {
  const bytes = await jpeg();
  const sizeAt = async (quality) => (await resized(bytes, { quality })).copies.at(-1).bytes.length;
  expect(await sizeAt(30)).toBeLessThan((await sizeAt(90)) / 1.5);
});

test.each(['jpeg', 'png', 'webp', 'tiff'])('the copy of a turned %s is upright', async (format) => {
  const options = { quality: 100, compressionLevel: 0, compression: 'none' };
  const bytes = await (await halves()).withMetadata({ orientation: 6 }).toFormat(format, options).toBuffer();
  const copy = (await resized(bytes)).copies.at(-1);
  expect(await sharp(copy.bytes).metadata()).toMatchObject({ width: 300, height: 600 });
  await expectColour(copy.bytes, 0.5, 0.25, RED);
  await expectColour(copy.bytes, 0.5, 0.75, BLUE);
});

test.each([
  ['Display P3', (image) => image.withIccProfile('p3').jpeg({ quality: 100 })],
  [
    'Display P3 with 16 bits',
    (image) => image.toColourspace('rgb16').withIccProfile('p3').tiff({ compression: 'none' }),
  ],
  ['sRGB with 16 bits', (image) => image.toColourspace('rgb16').withIccProfile('srgb').png({ compressionLevel: 0 })],
])('a picture in %s keeps its colours', async (_, encode) => {
  const { copies, full } = await resized(await encode(await halves()).toBuffer());
  for (const { bytes } of [copies[0], full ?? copies.at(-1)]) await expectColour(bytes, 0.25, 0.5, RED);
});

test('a picture in CMYK or in grey comes out as it looks', async () => {
  const inks = await (await halves()).withIccProfile('cmyk').toColourspace('cmyk').jpeg({ quality: 100 }).toBuffer();
  const [red, green, blue] = await colourAt((await resized(inks)).copies[0].bytes, 0.25, 0.5);
  expect([red > 190, green < 90, blue < 70]).toEqual([true, true, true]);
  const grey = await plain(600, 300, 'rgb(90,90,90)').toColourspace('b-w').png({ compressionLevel: 0 }).toBuffer();
  await expectColour((await resized(grey)).copies[0].bytes, 0.5, 0.5, [90, 90, 90]);
});

test('a HEIC is upright and in its colours, whether it holds its profile or names it', async () => {
  const turned = (await resized(fixture('turned-p3.heic'))).copies.at(-1).bytes;
  expect(await sharp(turned).metadata()).toMatchObject({ width: 64, height: 128, hasAlpha: false });
  await expectColour(turned, 0.5, 0.25, RED);
  await expectColour((await resized(fixture('named-p3.heic'))).copies.at(-1).bytes, 0.25, 0.5, RED);
});

test('what browsers do not show gets a whole picture that they do, also with resizing off', async () => {
  const tiff = await (await photo()).tiff().toBuffer();
  expect((await resized(tiff)).full).toMatchObject({ width: 900, extension: 'jpg' });
  const { copies, full } = await resized(tiff, { resize: false });
  expect([copies, await sharp(full.bytes).metadata()]).toMatchObject([[], { format: 'jpeg', width: 900, height: 600 }]);
});

test('a screenshot loses nothing at its own size', async () => {
  const png = await screenshot(700, 400).png().toBuffer();
  const own = (await resized(png)).copies.at(-1);
  expect([own.width, own.bytes.length < png.length]).toEqual([700, true]);
  expect((await rawOf(own.bytes)).equals(await rawOf(png))).toBe(true);
});

test('a narrower copy of a screenshot is as sharp as resampling allows', async () => {
  const png = await screenshot(1600, 400).png({ compressionLevel: 0 }).toBuffer();
  const [copy, ideal] = [
    await rawOf((await resized(png)).copies.at(-1).bytes),
    await sharp(png).resize(400).raw().toBuffer(),
  ];
  expect(copy.reduce((most, value, at) => Math.max(most, Math.abs(value - ideal[at])), 0)).toBeLessThanOrEqual(4);
});

test('a photo that was saved as a PNG is compressed as a photo', async () => {
  const png = await (await photo()).png().toBuffer();
  expect((await resized(png)).copies.at(-1).bytes.toString('latin1', 12, 16)).toBe('VP8 ');
});

test('transparency stays', async () => {
  const clear = { top: 0, bottom: 0, left: 300, right: 0, background: { r: 0, g: 0, b: 0, alpha: 0 } };
  const png = await (await photo()).ensureAlpha().extend(clear).png().toBuffer();
  for (const original of [png, fixture('transparent.heic')]) {
    const [{ bytes }] = (await resized(original)).copies;
    expect([(await colourAt(bytes, 0.1, 0.5))[3], (await colourAt(bytes, 0.8, 0.5))[3]]).toEqual([0, 255]);
  }
});

test('an animation keeps its frames, their times and its loop', async () => {
  const frames = await Promise.all([1, 2, 3].map((seed) => jpeg({ width: 500, height: 100, seed })));
  const gif = await sharp(frames, { join: { animated: true } })
    .gif({ delay: [100, 200, 300], loop: 2 })
    .toBuffer();
  const [copy] = (await resized(gif)).copies;
  const meta = await sharp(copy.bytes, { animated: true }).metadata();
  expect(meta).toMatchObject({ width: 400, pageHeight: 80, pages: 3, delay: [100, 200, 300], loop: 2 });
});

test('a copy that would be no smaller is not made', async () => {
  const crushed = await (await photo()).webp({ quality: 1 }).toBuffer();
  const result = await resized(crushed, { widths: [50, 800, 1000], quality: 95 });
  expect(widthsOf(result)).toEqual([50]);
});

test('a width at which WebP cannot hold the height is passed over', async () => {
  const tall = await plain(20, 20_000).png({ compressionLevel: 0 }).toBuffer();
  expect(widthsOf(await resized(tall, { widths: [16, 400] }))).toEqual([16]);
});
