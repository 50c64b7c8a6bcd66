import axe from 'axe-core';
import { HtmlValidate } from 'html-validate';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { describeInChromium } from '../support/chromium.js';
import { markdown } from '../support/in-process.js';
import { fixture, jpeg, photo, plain } from '../support/pictures.js';
import { built } from './building.js';
import { hosted } from './hosting.js';

const WIDE = { viewport: { width: 1280, height: 800 } };
const DIAGRAMS = '```dot\ndigraph { Boil -> Steep }\n```\n\n```mermaid\ngraph TD; Boil-->Steep\n```';

const siteWith = (body, files = {}, more = '') =>
  built({
    'published/md/tea.md': markdown('Tea', { body, more }),
    ...Object.fromEntries(Object.entries(files).map(([name, bytes]) => [`published/md/tea/${name}`, bytes])),
  });

const sizesOn = (page) =>
  page.$$eval('main img', (images) =>
    Promise.all(images.map((image) => image.decode().then(() => `${image.width}×${image.height}`))),
  );

describeInChromium('pictures in a browser', (newPage) => {
  async function visit(site, options) {
    const page = await newPage(options);
    const images = [];
    page.on('response', (response) => response.url().includes('pot') && images.push(response));
    await page.goto(`${await hosted(site.path('published/docroot'), '/notes/')}tea.html`);
    return { page, images };
  }

  test('a 12-megapixel photo costs a wide window one file of at most 200 kB, and a phone a sharp one', async () => {
    const original = await (await photo({ width: 4032, height: 3024 }))
      .withMetadata({ orientation: 6 })
      .jpeg({ quality: 92 })
      .toBuffer();
    expect(original.length).toBeGreaterThan(3e6);
    const site = siteWith('![A pot](pot.jpg)', { 'pot.jpg': original });
    const { page, images } = await visit(site, WIDE);
    expect([await sizesOn(page), images.length]).toEqual([['656×875'], 1]);
    expect((await images[0].body()).length).toBeLessThanOrEqual(200_000);
    const phone = await visit(site, { viewport: { width: 360, height: 740 }, deviceScaleFactor: 3 });
    expect(phone.images.map((response) => response.url())).toEqual([expect.stringMatching(/-1080\.webp$/)]);
  });

  test('every kind of image shows, upright and in proportion', async () => {
    const turned = (format) => plain(400, 200).withMetadata({ orientation: 6 }).toFormat(format).toBuffer();
    const formats = ['avif', 'png', 'webp', 'tiff'];
    const files = {
      ...Object.fromEntries(await Promise.all(formats.map(async (format) => [`a.${format}`, await turned(format)]))),
      'a.heic': fixture('turned-p3.heic'),
      'box.svg': '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"/>',
      'wide.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="100%" viewBox="0 0 4 1"/>',
    };
    const body = [
      ...Object.keys(files).map((name) => `![A](${name})`),
      '<img src="big.jpg" alt="A" style="height:40px">',
    ];
    const { page } = await visit(siteWith(body.join('\n\n'), { ...files, 'big.jpg': await jpeg() }), {
      viewport: { width: 1280, height: 4000 },
    });
    expect(await sizesOn(page)).toEqual([...formats.map(() => '200×400'), '64×128', '656×328', '656×164', '60×40']);
  });

  test.each(['light', 'dark'])(
    'a diagram has ink that stands out from its ground in the %s scheme',
    async (colorScheme) => {
      const { page } = await visit(siteWith(DIAGRAMS), { ...WIDE, colorScheme });
      const diagrams = await page.locator('img.diagram').all();
      expect(diagrams).toHaveLength(2);
      for (const diagram of diagrams) {
        const [{ min, max, mean }] = (await sharp(await diagram.screenshot()).stats()).channels;
        expect([max - min > 150, mean > 128]).toEqual([true, colorScheme === 'light']);
      }
    },
  );

  test('a page with all of them is valid, accessible, fits a phone, and fetches no video', async () => {
    const body = `![](pot.jpg)\n\n![A pot](pot.jpg "A caption")\n\n![Pouring](pot.mp4 "A clip")\n\n![Boiling](pot.mp3)\n\n${DIAGRAMS}`;
    const files = {
      'pot.jpg': await jpeg(),
      'cover.jpg': await jpeg({ seed: 3 }),
      'pot.mp4': 'A film',
      'pot.mp3': 'A sound',
    };
    const site = siteWith(body, files, 'image: cover.jpg\nimage_alt: A cover\n');
    const validator = new HtmlValidate({ extends: ['html-validate:standard'] });
    for (const address of ['tea.html', 'index.html'])
      expect((await validator.validateString(site.page(address))).results).toEqual([]);
    const { page, images } = await visit(site, { viewport: { width: 360, height: 740 } });
    expect(images.map((response) => response.url()).filter((url) => !url.endsWith('.webp'))).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  });
});
