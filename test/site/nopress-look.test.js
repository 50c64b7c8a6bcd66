import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filesIn, PROJECT } from '../support/blog.js';
import { describeInChromium } from '../support/chromium.js';
import { built, NOPRESS } from './building.js';
import { hosted } from './hosting.js';
import { validFeed } from './standards.js';

const ORIGINAL = join(PROJECT, 'test/fixtures/nopress-blog/published/docroot');

test('a NoPress blog keeps every address, and the ids of its feed and entries', () => {
  const [site, original] = [built(NOPRESS), filesIn(ORIGINAL)];
  expect(site.list()).toEqual(expect.arrayContaining(Object.keys(original)));
  const { feed, entries } = validFeed(site.page('feed.xml'));
  // NoPress's own feed is not well formed, so no parser will read it.
  expect([feed, ...entries].map((element) => element.textOf('id'))).toEqual(
    original['feed.xml'].match(/(?<=<id>)[^<]+/g),
  );
});

describeInChromium('a NoPress blog', (newPage) => {
  test('looks as it did, pixel for pixel, apart from the links to older and newer posts', async () => {
    const bases = [await hosted(ORIGINAL), await hosted(built(NOPRESS).path('published/docroot'))];
    const page = await newPage({ viewport: { width: 1280, height: 900 } });
    for (const address of ['water-first.html', 'where-is-my-100.html', 'tags/tag-tea.html']) {
      const pictures = [];
      for (const base of bases) {
        await page.goto(base + address, { waitUntil: 'networkidle' });
        pictures.push(await page.screenshot({ style: '.neighbours { display: none }' }));
      }
      expect(pictures[0].equals(pictures[1]), address).toBe(true);
    }
  });

  test("has its code in colours for a light page whatever the reader's scheme, unless its own CSS says otherwise", async () => {
    const site = built(NOPRESS);
    const [page, base] = [await newPage(), await hosted(site.path('published/docroot'))];
    const colourIn = async (colorScheme) => {
      await page.emulateMedia({ colorScheme });
      await page.goto(`${base}a-timer-in-c.html`);
      return page.$eval('.hljs-number', (number) => getComputedStyle(number).color);
    };
    const light = await colourIn('light');
    expect(light).not.toBe('rgb(0, 0, 0)');
    expect(await colourIn('dark')).toBe(light);
    site.write('published/docroot/includes/css/clean.css', 'code span { color: red }');
    expect(await colourIn('light')).toBe('rgb(255, 0, 0)');
  });
});
