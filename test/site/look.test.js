import axe from 'axe-core';
import { expect, test } from 'vitest';
import { describeInChromium } from '../support/chromium.js';
import { adoc, built, KITCHEN_SINK } from './building.js';
import { hosted } from './hosting.js';

const PHONE = { viewport: { width: 360, height: 740 } };
const POSTS = ['asciidoc.html', 'markdown.html', 'org.html', 'html.html', 'habits.html'];
const KINDS = ['index.html', 'about.html', 'archive/', 'tags/', 'tags/tag-formats.html', 'no/such/page'];

const kitchenSink = (more) => hosted(built({ ...KITCHEN_SINK, ...more }).path('published/docroot'), '/notes/');
const styleOf = (page, selector, name, pseudo) =>
  page.$eval(selector, (element, [name, pseudo]) => getComputedStyle(element, pseudo)[name], [name, pseudo]);

describeInChromium('the default theme', (newPage) => {
  test.each(['light', 'dark'])('has no axe violation in the %s scheme', async (colorScheme) => {
    const [base, page] = [await kitchenSink(), await newPage({ colorScheme })];
    const faults = [];
    for (const address of [...POSTS, ...KINDS]) {
      await page.goto(base + address);
      // axe gives no verdict on contrast over a gradient, which the scroll shadows are.
      await page.addStyleTag({ content: '* { background-image: none !important }' });
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
      for (const { id, nodes } of violations) faults.push(`${address}: ${id}: ${nodes[0].html.slice(0, 200)}`);
    }
    expect(faults).toEqual([]);
  });

  test('lets nothing overflow at 360 px, and what is too wide can be scrolled to', async () => {
    const fraction = `tex#\\frac{${'a + '.repeat(40)}b}{2}#`;
    const more = adoc('fraction', {}, `Inline ${fraction}\n\n* Listed ${fraction}`);
    const [base, page] = [await kitchenSink(more), await newPage(PHONE)];
    for (const address of [...POSTS, ...KINDS, 'fraction.html']) {
      await page.goto(base + address);
      const overflowing = await page.evaluate(async () => {
        await document.fonts.ready;
        return [...document.querySelectorAll('html, body *:not(.katex, .katex *, .visually-hidden)')]
          .filter((element) => element.scrollWidth > element.clientWidth + 1 && element.clientWidth > 0)
          .filter((element) => getComputedStyle(element).overflowX !== 'auto')
          .map((element) => element.outerHTML.slice(0, 100));
      });
      expect(overflowing, address).toEqual([]);
    }
  });

  test("has two columns that become one, follows the reader's scheme, and prints the post alone in black", async () => {
    const page = await newPage({ viewport: { width: 1280, height: 800 }, colorScheme: 'light' });
    await page.goto(`${await kitchenSink()}asciidoc.html`);
    const boxes = () => Promise.all(['main', 'aside'].map((name) => page.locator(name).boundingBox()));
    const [main, beside] = await boxes();
    expect(beside.x).toBeGreaterThan(main.x + main.width);
    await page.setViewportSize(PHONE.viewport);
    const [narrow, below] = await boxes();
    expect(below.y).toBeGreaterThan(narrow.y + narrow.height);

    const brightness = async () => Number((await styleOf(page, 'html', 'backgroundColor')).match(/\d+/)[0]);
    expect(await brightness()).toBeGreaterThan(200);
    await page.emulateMedia({ colorScheme: 'dark' });
    expect(await brightness()).toBeLessThan(50);

    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('aside:visible, nav:visible').count()).toBe(0);
    expect(await styleOf(page, 'main p:not(.byline)', 'color')).toBe('rgb(0, 0, 0)');
    expect(await page.$$eval('pre', (all) => all.some((pre) => pre.scrollWidth > pre.clientWidth))).toBe(false);
  });

  test('breaks a long formula into lines on paper, where it cannot be scrolled', async () => {
    const page = await newPage({ viewport: { width: 640, height: 900 } });
    const sum = 'a^2 + '.repeat(40);
    const site = built(
      adoc('sum', {}, `[latexmath]\n++++\n${sum}b\n++++\n\n[latexmath]\n++++\n${sum}b \\tag{1}\n++++`),
    );
    await page.goto(`${await hosted(site.path('published/docroot'))}sum.html`);
    await page.evaluate(() => document.fonts.ready);
    const tooWide = () => page.$$eval('.katex-display', (all) => all.map((box) => box.scrollWidth > box.clientWidth));
    expect(await tooWide()).toEqual([true, true]);
    await page.emulateMedia({ media: 'print' });
    expect(await tooWide()).toEqual([false, false]);
  });

  test('draws admonition labels and callout numbers with no icon font', async () => {
    const page = await newPage();
    const site = built(adoc('tea', {}, 'WARNING: Hot.\n\n----\npour <1>\n----\n<1> Slowly.'));
    await page.goto(`${await hosted(site.path('published/docroot'))}tea.html`);
    expect(await page.locator('link[href*="icons"]').count()).toBe(0);
    expect(await styleOf(page, '.admonitionblock i', 'content', '::after')).toBe('"Warning"');
    expect(await styleOf(page, '.admonitionblock i', 'maskImage', '::before')).toContain('data:image/svg');
    expect(await styleOf(page, 'pre .conum', 'content', '::after')).toBe('"1"');
  });
});
