import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspectImage, isPhoto } from '../../src/pictures/inspect.ts';
import { fixture, photo, plain } from '../support/pictures.js';

const FORMATS = ['jpeg', 'png', 'webp', 'avif', 'gif', 'tiff'];
const svg = (attributes) => Buffer.from(`<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg" ${attributes}/>`);

test.each(['jpeg', 'png', 'webp', 'avif', 'tiff'])('a %s with a quarter turn is measured upright', async (format) => {
  const turned = await plain(400, 200).withMetadata({ orientation: 6 }).toFormat(format).toBuffer();
  expect(inspectImage(turned).size).toEqual({ width: 200, height: 400 });
  const upsideDown = await plain(400, 200).withMetadata({ orientation: 3 }).toFormat(format).toBuffer();
  expect(inspectImage(upsideDown).size).toEqual({ width: 400, height: 200 });
});

test('a HEIC is measured upright, and is converted however small', () => {
  const info = inspectImage(fixture('turned-p3.heic'));
  expect(info).toMatchObject({ type: 'heic', size: { width: 64, height: 128 } });
  expect(isPhoto(info, 1000)).toBe(true);
});

test.each([
  ['viewBox="0 0 4 2"', { isFluid: true, size: { width: 4, height: 2 } }],
  ['width="100%" viewBox="0 0 4 2" stroke-width="2"', { isFluid: true }],
  ['width="2in" viewBox="0 0 4 2"', { isFluid: false, size: { width: 192, height: 96 } }],
  ['width="100%"', { type: 'svg' }],
])('an SVG with %s', (attributes, expected) => expect(inspectImage(svg(attributes))).toMatchObject(expected));

test.each(FORMATS.filter((format) => format !== 'tiff'))(
  'a %s that is cut short is told from a whole one',
  async (format) => {
    const whole = await (await photo({ width: 120, height: 80 })).toFormat(format).toBuffer();
    expect(inspectImage(whole).fault).toBeUndefined();
    expect(inspectImage(Buffer.concat([whole, Buffer.from('a trailer')])).fault).toBeUndefined();
    for (const length of [20, whole.length >> 1, whole.length - 20]) {
      expect(inspectImage(whole.subarray(0, length)).fault).toBe('truncated');
    }
  },
);

test('a header that claims too many pixels is enough to refuse an image', async () => {
  const bomb = await plain(10, 10).png().toBuffer();
  bomb.writeUInt32BE(12_000, 16);
  bomb.writeUInt32BE(10_001, 20);
  expect(inspectImage(bomb).fault).toBe('too large');
  expect(isPhoto(inspectImage(bomb), bomb.length)).toBe(false);
});

test.each(['', 'version https://git-lfs.github.com/spec/v1', '<!DOCTYPE html><title>404</title>'])(
  '"%s" is no image',
  (text) => expect(inspectImage(Buffer.from(text))).toEqual({}),
);

test('no damage to an image makes inspecting it throw', async () => {
  const made = FORMATS.map((format) => plain(16, 8).withMetadata({ orientation: 6 }).toFormat(format).toBuffer());
  const images = [...(await Promise.all(made)), fixture('turned-p3.heic'), svg('viewBox="0 0 4 2"')];
  const damage = fc.array(fc.tuple(fc.nat(400), fc.constantFrom(0, 1, 127, 255)), { maxLength: 6 });
  const property = fc.property(fc.constantFrom(...images), damage, fc.nat(1500), (image, changes, length) => {
    const bytes = Buffer.from(image.subarray(0, length));
    for (const [at, value] of changes) bytes[at] = value;
    const { size } = inspectImage(bytes);
    expect(!size || (size.width >= 1 && size.height >= 1)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
